// The fixture was recorded from version 0.1.0: the settings that its pane saved, and the figures that it showed for them.
import { RE } from "../../src";
import { visible, withDefaults } from "../../taskpane/form/fields";
import { writeEntry } from "../../taskpane/form/typed-numbers";
import { parseSettings, viewIn } from "../../taskpane/settings/format";
import { formulaBuilder } from "../../taskpane/views/functions/formula-builder";
import released from "./fixtures/settings-1.json";
import { calculate, FUNCTIONS, viewNamed } from "./headless";

const [firstSaved, lastSaved] = released.settings.map(parseSettings);
const listing = RE.SAMPLE("lognormal(mean=1000, cv=1.5)", 200, 5).map(([amount], i) => [
  44000 + 7 * i,
  Math.round(amount),
]);

test("settings that name no view open where their inputs were typed", () => {
  expect([firstSaved, lastSaved, parseSettings(undefined)].map(viewIn)).toEqual(["claims", "functions", undefined]);
});

test.each([
  ["claims", "25"],
  ["programme", "45"],
  ["factor", "0.2"],
  ["RE.XOL_RETENTION", "35"],
])("the inputs saved for %s open whole, show their loading as %s, and give the same figures", async (id, shown) => {
  const view = viewNamed(id) ?? formulaBuilder(FUNCTIONS.find(({ name }) => `RE.${name}` === id));
  const saved = lastSaved.inputs[id];
  expect(withDefaults(view.fields, saved)).toMatchObject(saved);
  const [field] = visible(view.fields, saved).filter(({ key }) => key === "loading");
  expect(writeEntry(saved.loading, field.format)).toBe(shown);

  const { figures } = await calculate(view, saved, saved.listing && { listing });
  for (const [label, value] of Object.entries(released.figures[id])) expect(figures[label]).toBeNear(value, 1e-5, 1e-9);
});
