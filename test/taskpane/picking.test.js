// One selected cell stands for the range that a field wants.
import { areaToRead, parseReference } from "../../src/hosts/reference";
import { isOneCell, tableAround } from "../../src/hosts/table-around";
import { formatReference } from "../../src/sheet/address";
import { pickRange } from "../../taskpane/form/pick-range";
import { argumentFields } from "../../taskpane/views/functions/argument-fields";
import { mapArea, Sheet } from "../support/excel/book";
import { FUNCTIONS, VIEWS } from "./headless";

/** What a field takes with `address` selected, on a sheet that has these rows from B2. */
async function picked(field, rows, address) {
  const sheet = new Sheet("S");
  rows.forEach((cells, r) =>
    cells.forEach(
      (cell, c) => cell !== null && sheet.enter(1 + r, 1 + c, typeof cell === "string" ? `'${cell}` : cell),
    ),
  );
  const read = (wanted) => {
    const area = areaToRead(wanted, sheet.used(wanted));
    return { address: formatReference("S", area), values: mapArea(area, (row, column) => sheet.value(row, column)) };
  };
  const { area } = parseReference(address);
  const workbook = {
    selection: async () => read(area),
    table: async () =>
      isOneCell(area) ? tableAround(area, { read, region: (at) => sheet.regionAround(at) }) : read(area),
  };
  return (await pickRange(workbook, field)).replace(/^S!|\$/g, "");
}

const [TABLE, COLUMN, CELL] = [{ range: "only" }, { picks: "column" }, { range: "allowed" }];

const QUOTES = [
  ["Quotes for 2027"],
  [],
  ["Programme", "Cover", "Premium", "Reinstatements", null, "Year", "Exposure"],
  ["Low", "3m xs 2m", "4.2m", "2@100%", null, 2020, 100],
  ["Low", "15m xs 5m", "2.5m", null, null, 2021, 110],
  [],
  ["High", "15m xs 5m", "2.5m"],
  ...Array(10).fill([]),
  ["The table may fill the rows above this one."],
];
const CLAIMS = [
  ["Fire claims"],
  ["Threshold", 500],
  [],
  ["Date", "Paid (€000)", "Note"],
  [43000, 700],
  [43100, 900, "open"],
  [],
  [43400, 650],
  [],
  ["Line", "Premium"],
  ["Fire", 5000],
];
const TRIANGLE = [
  [null, 1, 2, 3],
  [2020, 10, 15, 17],
  [2021, 11, 16],
  [2022, 12],
];

test.each([
  ["its header", "C4"],
  ["a row", "D5"],
  ["an empty cell in a row", "E6"],
  ["its gap", "C7"],
  ["a narrower part after the gap", "B8"],
  ["its title", "B2"],
  ["the first spare row", "C9"],
  ["a later spare row", "C14"],
])("a quote sheet that is all text is found from %s, without its neighbour", async (_, cell) => {
  expect(await picked(TABLE, QUOTES, cell)).toBe("B2:E8");
});

test.each([
  ["the table beside another", TABLE, QUOTES, "H5", "G4:H6"],
  ["a listing with titles and a gap, above another table", TABLE, CLAIMS, "C9", "B2:D9"],
  ["the table under it", TABLE, CLAIMS, "C12", "B11:C12"],
  ["a triangle from its blank corner", TABLE, TRIANGLE, "B2", "B2:E5"],
  ["a triangle from its last row", TABLE, TRIANGLE, "C5", "B2:E5"],
  ["several cells as they are", TABLE, CLAIMS, "B6:C7", "B6:C7"],
  ["an empty cell far from any table", TABLE, CLAIMS, "H30", "H30"],
  ["amounts without the figure in their titles", COLUMN, CLAIMS, "C7", "C5:C9"],
  ["amounts from a header with a unit", COLUMN, CLAIMS, "C5", "C5:C9"],
  ["dates in the same rows", COLUMN, CLAIMS, "B9", "B5:B9"],
  ["bare amounts", COLUMN, [[5], [7], [9]], "B3", "B2:B4"],
  ["amounts along a row", COLUMN, [["Claims", 5, 7, 9]], "D2", "B2:E2"],
  [
    "amounts with their probabilities",
    COLUMN,
    [
      ["Loss", "Chance"],
      [5, 0.9],
      [70, 0.1],
    ],
    "B3",
    "B2:C4",
  ],
  [
    "a model above figures",
    COLUMN,
    [
      ["Loss", "gamma(2, 1000)"],
      ["Budget", 400],
      ["Beta", 3],
    ],
    "C2",
    "C2",
  ],
  [
    "a curve among other settings",
    CELL,
    [
      ["Curve", "pricecurve(0.1, 0.12, 0.35)"],
      ["Level", 0.995],
    ],
    "C2",
    "C2",
  ],
])("it finds %s", async (_, field, rows, cell, range) => {
  expect(await picked(field, rows, cell)).toBe(range);
});

/** Rows are parted by ; and cells by a comma. */
const rowsOf = (text) => text.split(";").map((row) => row.split(",").map((cell) => (isNaN(cell) ? cell : +cell)));

test.each([
  ["probabilities beside a third column", "Case,Loss,Chance;Mild,5,0.9;Bad,70,0.1", "C3", "C2:D4"],
  ["the same from a probability", "Case,Loss,Chance;Mild,5,0.9;Bad,70,0.1", "D3", "C2:D4"],
  ["probabilities with their running sum", "Loss,Chance,Up to;0,0.7,0.7;5,0.2,0.9;70,0.1,1", "B3", "B2:C5"],
  ["probabilities that do not add up, for the function to refuse", "Loss,Probability;5,0.5;70,0.1", "B3", "B2:C4"],
  ["small amounts whose rows add up to 1", "Paid,Reserve;0.4,0.6;2,3;0.3,0.7;5,1", "B4", "B2:B6"],
  ["probabilities as text", "Loss,Chance;5,90%;70,10%", "B3", "B2:C4"],
  ["probabilities that come first, for the function to refuse", "Chance,Loss;0.9,5;0.1,70", "C3", "B2:C4"],
  ["probabilities in a second row", "0,5,70;0.7,0.2,0.1", "C2", "B2:D3"],
  ["amounts without their shares of the total", "Loss,Share;20,0.2;30,0.3;50,0.5", "B3", "B2:B5"],
  ["amounts without the lines that were written", "Loss,Line;20,0.5;30,0.8;50,0.4", "B3", "B2:B5"],
  ["amounts under a row of years", "2020,2021,2022,2023;5,7,9,4", "C3", "B3:E3"],
  ["the same with their labels", "Year,2020,2021,2022;Loss,5,7,9", "D3", "B3:E3"],
  ["a lone claim without its date", "Ref,Date,Paid;A,43000,700", "D3", "D3"],
  ["the amounts above a caption too", "5;7;Motor;9;11", "B2", "B2:B6"],
  ["amounts from a header with a year", "Incurred (2024);5;7", "B2", "B2:B4"],
  ["two amounts of a wide table", "Year,Paid,Reserve,Incurred;2020,5,2,7;2021,4,4,8", "E3", "E2:E4"],
])("a column's field takes %s", async (_, rows, cell, range) => {
  expect(await picked(COLUMN, rowsOf(rows), cell)).toBe(range);
});

test("every field of a view that takes a table finds it, and a curve or a rate stays one cell", async () => {
  const fields = VIEWS.flatMap(({ fields }) => fields).filter(({ range }) => range);
  const others = [];
  for (const field of fields) {
    const found = await picked(field, CLAIMS, "C6");
    if (field.grows || field.range === "only") expect([field.key, found]).toEqual([field.key, "B2:D9"]);
    else if (/range of amounts/.test(field.hint)) expect([field.key, found]).toEqual([field.key, "C5:C9"]);
    else if (["curve", "arrivals"].includes(field.key)) others.push(found);
  }
  expect(new Set(others)).toEqual(new Set(["C6"]));
});

test("each table in a function's example is found from one cell of it", async () => {
  const missed = [];
  for (const info of FUNCTIONS) {
    const fields = argumentFields(info);
    for (const [i, { name, kind }] of info.parameters.entries()) {
      const rows = info.example[i];
      // Lists of rates, names or models are a grid of cases, and are selected whole.
      const isCases = ["number", "limit", "arrivals", "contract", "parts", "field", "choice"].includes(kind);
      if (!Array.isArray(rows) || rows.flat().length === 1 || isCases || /\(/.test(rows[0][0])) continue;
      const { area } = parseReference(await picked(fields[i], rows, "B2"));
      const size = [area.lastRow - area.row + 1, area.lastColumn - area.column + 1];
      if (String(size) !== String([rows.length, rows[0].length])) missed.push(`${info.name} ${name} ${size}`);
    }
  }
  expect(missed).toEqual([]);
});
