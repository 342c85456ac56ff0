// Runs a view's calculation without a page.
import { describeFunctions } from "../../src/functions/describe";
import { answer } from "../support/answer";
import { writeRequest } from "../../src/solver/request";
import { Calculation } from "../../taskpane/calculation/calculation";
import { areaOf } from "../../taskpane/calculation/expression";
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

/** The arguments of RENEWAL as the pane reads them, each from a sheet of its own. */
export function renewalCells({ book, treaties, assumptions = [[null, null]], sources = [] }) {
  const on = (sheet, given, key) =>
    areaOf(
      { address: `${sheet}!$A$1`, values: Array.isArray(given) ? given : [[given]] },
      key && { key, label: sheet },
    );
  return {
    book: on("Lines", book, "book"),
    treaties: on("Quotes", treaties, "treaties"),
    assumptions: on("Assumptions", assumptions, "assumptions"),
    sources: sources.map((source, i) => on(`Source_${i}`, source)),
    formulas: [],
  };
}

/** `ranges` gives the rows of a sheet for each field that is to be a range. `onProgress` sees the work so far. */
export async function calculate(view, inputs = {}, ranges = {}, onProgress = () => {}, renewal) {
  const read = Object.entries(ranges).map(([key, values]) => [key, { address: "Data!$A$1", values }]);
  const values = withDefaults(view.fields, {
    ...inputs,
    ...Object.fromEntries(read.map(([key]) => [key, "=Data!A1"])),
  });
  const sheet = new Calculation(ENGINE, () => onProgress(sheet));
  const fields = visible(view.fields, values);
  const cells = renewal && renewalCells(renewal);
  await view.calculate(sheet.body, writeInputs(sheet, fields, values, Object.fromEntries(read), cells));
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
