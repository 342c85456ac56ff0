// An example's figures are labelled, and do not reach the user's data.
import { statementsIn } from "../../taskpane/calculation/answer";
import { exampleLabel, holdsExample, withConsequences } from "../../taskpane/form/examples";
import { hasExample, visible, withDefaults } from "../../taskpane/form/fields";
import { layOut } from "../../taskpane/insert/layout";
import { calculate, FUNCTIONS, viewNamed, VIEWS } from "./headless";

const { formulaBuilder } = require("../../taskpane/views/functions/formula-builder");

const edit = ({ fields }, values, changes) => ({ ...values, ...withConsequences(fields, values, changes) });
const opened = ({ fields }, saved) => withDefaults(fields, saved);
const SOURCES = { source: "range", lineSource: "range", pricing: "range" };
const LISTING = [["Year", "Incurred"], ...Array.from({ length: 40 }, (_, i) => [2016 + (i % 10), 3e5 + 2500 * i * i])];

test("in every view and every function's form, picking any range takes out each figure of the example", () => {
  let picked = 0;
  for (const view of [...VIEWS, ...FUNCTIONS.map(formulaBuilder)]) {
    for (const field of view.fields.filter(({ range }) => range)) {
      const start = [opened(view), opened(view, SOURCES)].find((values) => field.when?.(values) ?? true);
      if (!start) continue;
      const values = edit(view, start, { [field.key]: "=Data!A1:C9" });
      const kept = view.fields.filter((each) => hasExample(each) && String(values[each.key]) === String(each.initial));
      expect([view.id, field.key, kept.map(({ key }) => key)]).toEqual([view.id, field.key, []]);
      picked++;
    }
  }
  expect(picked).toBeGreaterThan(100);
});

test("every view that opens on figures says that they are an example", () => {
  const unlabelled = VIEWS.filter((view) => !exampleLabel(view.fields, opened(view))?.isWhole);
  // The first view has none in its form, and its sentence starts "An example".
  expect(unlabelled.map(({ id }) => id)).toEqual(["advice"]);
});

test("what the user typed stays, even if the example had the same, and the example returns with its data", () => {
  const view = viewNamed("rating");
  const typed = edit(view, opened(view), { limit: 4e6, attachment: 2e6 });
  const picked = edit(view, opened(view, typed), { listing: "=Data!A1:B9" });
  expect(picked).toMatchObject({ limit: 4e6, attachment: 2e6, inflation: "", lossRatio: "", curve: "" });
  expect(exampleLabel(view.fields, picked)).toBeUndefined();
  expect(edit(view, picked, { listing: "" })).toMatchObject({ attachment: 2e6, inflation: 0.04 });
});

test("a listing is rated with no inflation until one is given, and the answer says which", async () => {
  const paid = LISTING.slice(1).reduce((sum, [, amount]) => sum + Math.min(3e6, Math.max(0, amount - 1e6)), 0);
  const { tables, sheet } = await calculate(viewNamed("rating"), { limit: 3e6, maxClaim: 1e7 }, { listing: LISTING });
  expect(tables[0].rows[0][1]).toBeNear(paid / 10, 1e-12);
  expect(statementsIn(sheet.answer.assumptions)[0]).toMatch(/^No claims inflation is applied/);
});

test("settings saved with the example's figures beside a listing open whole, and the figures are named", async () => {
  const view = viewNamed("rating");
  const saved = { limit: 3e6, attachment: 1e6, listing: "=Data!A1", inflation: 0.04, lossRatio: 0.55, maxClaim: 1e7 };
  expect(opened(view, saved)).toMatchObject(saved);
  const { sheet } = await calculate(view, saved, { listing: LISTING });
  expect(layOut(view.title, sheet).cells.A2.value).toMatch("still in “In excess of” and “Claims inflation”.");
});

test("a pasted quote sheet is not priced on the example's lines, and an edited one is still labelled", async () => {
  const view = viewNamed("book");
  const start = opened(view);
  const pasted = edit(view, start, { treaties: "cover\tpremium\n5m xs 5m\t1m" });
  await expect(calculate(view, pasted)).rejects.toMatchObject({ problem: { field: "lines", isQuestion: true } });

  const lines = start.lines.map((row) => row.with(0, "Mine").with(1, "9"));
  const edited = edit(view, start, { treaties: start.treaties.replace("4.2m", "4m"), lines });
  const held = visible(view.fields, edited).filter((field) => holdsExample(field, edited));
  expect(held.map(({ key }) => key)).toEqual(["treaties", "lines", "costOfCapital", "loading"]);
});
