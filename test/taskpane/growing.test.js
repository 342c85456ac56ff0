// An inserted sheet whose tables are then changed must agree with the pane on the changed tables.
import { EXAMPLES } from "../../examples";
import { RE } from "../../src";
import { addressOf } from "../../src/sheet/address";
import { calculateSheet } from "../../src/sheet/calculate";
import { layOut } from "../../taskpane/insert/layout";
import { readerOf } from "../support/examples";
import { calculate, viewNamed } from "./headless";

const LINE = ["Fire", "2", "discrete(3000000, 0.9, 30000000, 0.1)", "", ""];
const lines = (rows) => rows.map((row) => row.join(" | ")).join("\n");

/** The sheet with `rows` typed over its input table from the cell that holds `first`, which is calculated anew. */
function retyped({ cells }, first, rows) {
  const flat = Object.entries(cells).filter(([, cell]) => cell.value === first && cell.role === "input");
  const [, letter, number] = /^([A-Z])(\d+)/.exec(flat[0][0]);
  const typed = rows.flatMap((row, r) =>
    row.map((value, c) => [
      addressOf(Number(number) - 1 + r, letter.charCodeAt(0) - 65 + c),
      value === "" ? {} : { value },
    ]),
  );
  const addresses = typed.map(([address]) => address);
  const kept = Object.entries(cells).filter(
    ([address, cell]) => !addresses.includes(address) && (cell.formula || cell.value !== undefined),
  );
  return calculateSheet({ name: "Sheet", cells: Object.fromEntries([...typed, ...kept]) }, RE);
}

const valuesOf = (calculated) => [...calculated.values()].map(({ value }) => value);

function expectToHold(calculated, { tables, charts }, titles = []) {
  const numbers = valuesOf(calculated).filter((value) => typeof value === "number");
  const plotted = titles.flatMap((title) => charts[title].series.slice(0, 2).flatMap(({ y }) => y.values.flat()));
  const shown = [...tables.flatMap(({ rows }) => rows.flat()), ...plotted].filter((value) => typeof value === "number");
  expect(shown.length).toBeGreaterThan(5);
  expect(shown.filter((value) => !numbers.some((each) => Math.abs(each - value) <= 1e-9 * Math.abs(value)))).toEqual(
    [],
  );
}

describe("the Renewal sheet", () => {
  const HEADER = ["programme", "cover", "premium"];
  const dear = (count) => Array.from({ length: count }, (_, i) => [`P${i}`, "25m xs 5m", 7e6 + 1e5 * i]);
  const run = (rows) => calculate(viewNamed("book"), { lines: [LINE], treaties: lines([HEADER, ...rows]) });

  test.each([
    ["more programmes", dear(2), [...dear(11), ["Cheap", "25m xs 5m", 5.5e6]]],
    ["a second programme", dear(1), [...dear(1), ["Cheap", "25m xs 5m", 5.5e6]]],
    ["one programme left", dear(3), [["Cheap", "25m xs 5m", 5.5e6]]],
  ])("follows %s", async (_, before, after) => {
    const inserted = layOut("Title", (await run(before)).sheet);
    const cleared = before.slice(after.length).map(() => ["", "", ""]);
    const calculated = retyped(inserted, "P0", [...after, ...cleared]);
    const fresh = await run(after);
    expect(readerOf(calculated)("A4")).toMatch(/^Buy the programme “Cheap” for 5.5m/);
    expect(readerOf(calculated)("A4")).toBe(fresh.sheet.answer.sentence.statements[0]);
    expectToHold(calculated, fresh);
  });

  test.each([
    ["a fourth programme", [...Array(8).fill([]), ["Cheap", "15m xs 5m", "all", 1, "", "", "2@100%", 9e5]]],
    [
      "a single programme",
      [["Cheap", "15m xs 5m", "all", 1, "", "", "2@100%", 9e5], ...Array(7).fill(Array(9).fill(""))],
    ],
  ])("of the examples follows %s", (_, rows) => {
    const { sheet } = EXAMPLES.find(({ id }) => id === "renewal");
    expect(readerOf(retyped(sheet, "Expiring", rows))("A4")).toMatch(/^Buy Cheap for 900k/);
  });
});

test("the sheet of contracts has room for more", async () => {
  const contracts = Array.from({ length: 6 }, (_, i) => [`${i + 1}m xs 1m`, ""]);
  const run = (rows) =>
    calculate(viewNamed("programme"), { contracts: rows, risk: "sd", severity: LINE[2], arrivals: "2" });
  expectToHold(
    retyped(layOut("Title", (await run(contracts.slice(0, 1))).sheet), "1m xs 1m", contracts),
    await run(contracts),
  );
});

test.each([
  ["weight", "Retention by weight"],
  ["limit", "Retention by limit"],
])("the game's sweep over %s takes in an insurer that is added", async (sweep, title) => {
  const insurer = (name, weight, rate) => [name, 0.5, weight, rate, "exponential(1)", "", "", "unlimited", "unlimited"];
  const run = (insurers) =>
    calculate(viewNamed("stackelberg"), { insurers, sweep, contract: "xol", dependence: "comonotonic" });
  const three = [insurer("A", 0.3, 2), insurer("B", 0.3, 2.5), insurer("C", 0.4, 4)];
  const inserted = layOut("Title", (await run([insurer("A", 0.5, 2), insurer("B", 0.5, 2.5)])).sheet);
  expectToHold(retyped(inserted, "A", three), await run(three), [title]);
});
