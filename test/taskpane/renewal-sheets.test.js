// The sheets that start a renewal, calculated with no host.
import { RE } from "../../src";
import { MOST_LINES } from "../../src/core/year/book";
import {
  EFFECT_COLUMNS,
  LAYER_COLUMNS,
  OPTION_COLUMNS,
  RANGE_COLUMNS,
} from "../../src/functions/renewal/decision-tables";
import { PAST_YEAR_COLUMNS } from "../../src/functions/renewal/past-years";
import { statementsOf } from "../../src/notation/lines";
import { addressOf } from "../../src/sheet/address";
import { valuesIn } from "../../src/sheet/calculate";
import { ASSUMPTIONS } from "../../taskpane/renewal/columns";
import { addLine, addTreaties, setAssumptions, startRenewal } from "../../taskpane/renewal/edit";
import { readRenewal } from "../../taskpane/renewal/read";
import { plainWorkbook } from "./plain-workbook";

async function started(example = true) {
  const workbook = plainWorkbook();
  return { workbook, renewal: await startRenewal(workbook, { example }) };
}

async function fieldOf(workbook, field) {
  const { book, treaties, assumptions } = await readRenewal(workbook);
  return RE.RENEWAL(book.values, treaties.values, field, assumptions.values);
}

const wordsIn = (cells) => cells.flat().join(" ").replace(/\s+/g, " ").trim();

test("the example's decision fills the sheet, says that it is an example, and has each number under a format", async () => {
  const { workbook } = await started();
  const cells = workbook.calculate("Decision", RE);
  expect(wordsIn(valuesIn(cells, "A4:A7"))).toBe(await fieldOf(workbook, "sentence"));
  expect(await fieldOf(workbook, "recommended")).toBe("Higher tower");
  const warnings = statementsOf([await fieldOf(workbook, "warning")]);
  expect(warnings).toEqual([expect.stringMatching(/example/i)]);
  expect(wordsIn(valuesIn(cells, "A9:A20"))).toContain(warnings[0]);
  expect(Math.max(...[...cells.values()].map(({ column }) => column))).toBeLessThan(10);
  const [{ row }] = [...cells.values()].filter(({ value }) => value === "The options");
  const [, [option, , , ...figures]] = await fieldOf(workbook, "options");
  expect(valuesIn(cells, addressOf(row + 2, 0, 1, 8))).toEqual([
    [option, ...figures.slice(0, 6).map((each) => expect.closeTo(each, 1)), `Recommended · ${figures.at(-1)}`],
  ]);
  const [effect] = [...cells.values()].filter(({ value }) => value === "Reinsurance premium");
  expect(valuesIn(cells, addressOf(effect.row, 1, 1, 5))).toEqual([[undefined, undefined, 0, 5.65e6, 2.84e6]]);
  const results = [...cells.values()].filter(({ calculated }) => calculated);
  expect(results.filter(({ value, format }) => typeof value === "number" && !format)).toEqual([]);
  expect(
    results.filter(
      ({ value, format, role }) => format && !role && !["", "unlimited"].includes(value) && typeof value === "string",
    ),
  ).toEqual([]);
  expect(results.filter(({ value }) => /^[a-z]+_[a-z_]+$/.test(value))).toEqual([]);
});

test("results that outgrow their room spill over nothing and say so, and no warning is cut off", async () => {
  const { workbook } = await started(false);
  const texts = (count) => Array.from({ length: count }, (_, i) => `Warning ${i} ${"word ".repeat(35)}ends.`);
  const tableOf = (columns, count) => {
    const names = Object.keys(columns);
    return [names, ...new Array(count).fill(names.map(() => 1))];
  };
  // The most that RENEWAL can give, without the time that it would take.
  const warnings = texts(4 * MOST_LINES);
  const largest = {
    options: tableOf(OPTION_COLUMNS, 63),
    layers: tableOf(LAYER_COLUMNS, 120),
    effect: tableOf(EFFECT_COLUMNS, 7),
    past_years: tableOf(PAST_YEAR_COLUMNS, 100),
    design_layers: tableOf(LAYER_COLUMNS, 120),
    range_table: tableOf(RANGE_COLUMNS, 63),
    warning: warnings.join("\n"),
    notes: texts(10).join("\n").replaceAll("Warning", "Note"),
  };
  const cells = workbook.calculate("Decision", {
    ...RE,
    RENEWAL: (book, treaties, [[field]]) => largest[field] ?? "A sentence.",
  });
  const lines = valuesIn(cells, "A1:A500").flat().filter(Boolean).map(String);
  expect(lines.flatMap((line) => /^… and (\d+) more/.exec(line)?.[1] ?? []).map(Number)).toEqual([
    158, 55, 110, 151, 88, 114, 56, 9,
  ]);
  const [above, atFoot] = ["The warnings", "More warnings"].map((title) => lines.indexOf(title) + 1);
  expect(wordsIn([...lines.slice(above, above + 9), ...lines.slice(atFoot)])).toBe(warnings.join(" "));
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(120);
});

test("every assumption and every column is read under the name that the sheets give it", async () => {
  const { workbook, renewal } = await started(false);
  const values = {
    ...{ company: "Acme", treaty_year: 2027, currency: "EUR", author: "A. N.", cost_of_capital: 0.07, level: 0.99 },
    ...{ max_var: 9e7, max_retention: 2e7, budget: 5e6, reinstatements: "2@100%", min_attachment: 1e6 },
    ...{ dependence: "independent", expiring: "Old", prices: "pricecurve(0.1, 0.1, 0.5)", loading: "", seed: 7 },
  };
  expect(Object.keys(values)).toEqual(ASSUMPTIONS.map(({ key }) => key));
  await setAssumptions(workbook, renewal, values);
  const line = { line: "Fire", arrivals: 2, severity: 5, scale: 1e6, threshold: 1, warning: "Few claims." };
  await addLine(workbook, renewal, {
    cells: Object.fromEntries(Object.entries(line).map(([key, value]) => [key, { value }])),
    tables: [],
  });
  await addTreaties(workbook, renewal, [
    { programme: "Old", cover: "1m xs 4m", premium: 3e6 },
    { programme: "New", cover: "4m xs 1m", share: 0.5, premium: 8.1e6 },
  ]);
  const fields = ["company", "treaty_year", "cost_of_capital", "level", "recommended", "premium", "mean"];
  // Two claims of 5m a year, of which half of 4m each is ceded for half of the premium.
  const expected = ["Acme", expect.anything(), 0.07, 0.99, "New", 4.05e6, expect.closeTo(2 * 3e6 + 4.05e6, -2)];
  expect(await Promise.all(fields.map((field) => fieldOf(workbook, field)))).toEqual(expected);
  expect(await fieldOf(workbook, "warning")).toMatch("Fire: Few claims.");

  // The user inserts a column after the lines' names.
  const { book, treaties, assumptions } = await readRenewal(workbook);
  const parted = ({ values }) => values.map((row) => row.toSpliced(1, 0, null));
  expect(RE.RENEWAL(parted(book), treaties.values, "cost_of_capital", parted(assumptions))).toBe(0.07);
});
