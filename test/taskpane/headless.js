// Runs a view's calculation without a page.
import { describeFunctions } from "../../src/functions/describe";
import { answer } from "../support/answer";
import { writeRequest } from "../../src/solver/request";
import { Calculation } from "../../taskpane/calculation/calculation";
import { writeInputs } from "../../taskpane/calculation/inputs";
import { visible, withDefaults } from "../../taskpane/form/fields";

// The build supplies this list to pages, and the views read it as they load.
export const FUNCTIONS = (globalThis.FUNCTIONS = describeFunctions());
export const { VIEWS } = require("../../taskpane/views");
export const viewNamed = (name) => VIEWS.find(({ id }) => id === name);

const answers = new Map();

/** Like the pane's own, it answers each request once. */
export const ENGINE = {
  functions: FUNCTIONS,
  async call(name, args) {
    const request = writeRequest(name, args);
    if (!answers.has(request)) answers.set(request, answer(request));
    return answers.get(request);
  },
};

/** `ranges` gives the rows of a sheet for each field that is to be a range. `onProgress` sees the work so far. */
export async function calculate(view, inputs = {}, ranges = {}, onProgress = () => {}) {
  const read = Object.entries(ranges).map(([key, values]) => [key, { address: "Data!$A$1", values }]);
  const values = withDefaults(view.fields, {
    ...inputs,
    ...Object.fromEntries(read.map(([key]) => [key, "=Data!A1"])),
  });
  const sheet = new Calculation(ENGINE, () => onProgress(sheet));
  await view.calculate(sheet.body, writeInputs(sheet, visible(view.fields, values), values, Object.fromEntries(read)));
  const of = (kind) => sheet.parts.filter((part) => part.kind === kind);
  return {
    sheet,
    figures: Object.fromEntries(
      of("figures").flatMap(({ figures }) => figures.map(({ label, value }) => [label, value])),
    ),
    tables: of("table"),
    charts: Object.fromEntries(of("chart").map((chart) => [chart.title, chart])),
    problems: of("problem").map(({ problem }) => problem),
  };
}
