// A broker's table that is copied into the renewal's quotes keeps every term.
import { RE } from "../../src";
import { areaOf } from "../../taskpane/calculation/expression";
import { prepareCopy } from "../../taskpane/renewal/copy";
import { addTreaties, setAssumptions, startRenewal } from "../../taskpane/renewal/edit";
import { readRenewal } from "../../taskpane/renewal/read";
import { plainWorkbook } from "./plain-workbook";

async function copied(values, purpose = { isExpiring: false }, assumptions = {}) {
  const workbook = plainWorkbook();
  await setAssumptions(workbook, await startRenewal(workbook, { example: true }), assumptions);
  const renewal = await readRenewal(workbook);
  const table = areaOf({ address: "'Broker A'!$C$3", values });
  const { treaties, programmes, notes } = await prepareCopy(table, renewal, purpose);
  await addTreaties(workbook, renewal, treaties, { programmes, example: true });
  const [header, ...rows] = (await readRenewal(workbook)).treaties.values;
  const filled = rows.filter((row) => row.some((cell) => cell !== null));
  const entries = (row) => row.flatMap((cell, i) => (cell === null ? [] : [[header[i], cell]]));
  return { notes, range: [header, ...rows], rows: filled.map((row) => Object.fromEntries(entries(row))) };
}

test("units and prices in titles and headers go into the cells, and what is no term into the notes", async () => {
  const { rows, notes } = await copied(
    [
      ["All amounts in EUR '000", null, null, null, null, null, null, null],
      ["Layer", "Limit", "Retention", "Reinstatements @ 100%", "Order (%)", "Quote", "Reinsurer", "Brokerage"],
      ["First", 3000, 2000, 2, 85, 1234.5, "North Re", 0.1],
      ["Second", "unlimited", 5000, null, 100, 410, "=South", 0.1],
      ["Total", null, null, null, null, 1644.5, null, null],
    ],
    { isExpiring: true },
  );
  const common = { Programme: "Expiring" };
  expect(rows).toEqual([
    {
      ...common,
      Name: "First",
      Cover: "3m xs 2m",
      Reinstatements: "2@100%",
      Share: 0.85,
      Premium: 1_234_500,
      Currency: "€",
      Notes: "Reinsurer: North Re; Brokerage: 0.1",
    },
    {
      ...common,
      Name: "Second",
      Cover: "unlimited xs 5m",
      Share: 1,
      Premium: 410_000,
      Currency: "€",
      Notes: "Reinsurer: =South; Brokerage: 0.1",
    },
  ]);
  expect(notes.join(" ")).toMatch(/"Brokerage" was not used.*converted to whole units/);
});

test("every kind of term is priced in the copy as in the broker's table", async () => {
  const HEADER = [
    "Option",
    "Cover (€m)",
    "Class",
    "Placed",
    "AAD (€m)",
    "AAL (€m)",
    "Reinst",
    "Premium (€m)",
    "ROL %",
    "Rate",
    "GNPI (€m)",
    "Ceding commission",
    "Profit commission",
    "Management expenses",
    "Loss corridor",
    "Event limit (€m)",
    "Per",
    "LAE",
  ];
  const row = (entries) => HEADER.map((header) => ({ Placed: 1, ...entries })[header] ?? null);
  const table = [
    HEADER,
    row({
      Option: "A",
      "Cover (€m)": "3 xs 2",
      Class: "Fire",
      Placed: 0.6,
      "AAD (€m)": 1.5,
      Reinst: "1@100%, 1@50%",
      "ROL %": 22.5,
    }),
    row({ Option: "A", "Cover (€m)": "50% of 10 xs 5", "AAL (€m)": 10, Rate: 0.02, "GNPI (€m)": 40 }),
    row({
      Option: "B",
      "Cover (€m)": "30% QS",
      "Ceding commission": "sliding(50%, 35%, 70%, 25%)",
      "Loss corridor": "corridor(80%, 90%, 50%)",
    }),
    row({
      Option: "C",
      "Cover (€m)": "20% QS",
      "Ceding commission": 0.3,
      "Profit commission": 0.2,
      "Management expenses": 0.05,
    }),
    row({ Option: "D", "Cover (€m)": "SL 10 xs 30", "Premium (€m)": 0.7 }),
    row({ Option: "E", "Cover (€m)": "4 xs 1", Reinst: "none", "Premium (€m)": "swing(1.25, 1, 4)", Per: "risk" }),
  ];
  const book = [
    ["line", "arrivals", "severity", "attritional", "premium"],
    ["Fire", 3, "discrete(1500000, 0.6, 4000000, 0.3, 12000000, 0.1)", 15e6, 40e6],
  ];
  const figures = (treaties) =>
    RE.TREATY_PRICE(book, treaties).map((cells) => cells.filter((cell) => typeof cell === "number"));
  const expected = figures(table);
  expect(expected.flat().length).toBeGreaterThan(40);
  expect(figures((await copied(table)).range)).toBeNear(expected, 1e-9, 1e-6);
});

test("a title that states a term stays with the copy", async () => {
  const { rows, notes } = await copied([
    ["All layers have 2 reinstatements", null],
    ["Cover", "Premium"],
    ["5m xs 5m", 1e6],
  ]);
  expect(rows).toEqual([
    { Programme: "Broker A", Cover: "5m xs 5m", Share: 1, Premium: 1e6, Notes: "All layers have 2 reinstatements" },
  ]);
  expect(notes[0]).toMatch("was not used as a term");
});

test("the expiring programme takes the name that the assumptions give it", async () => {
  const table = [
    ["Programme", "Cover", "Premium"],
    ["2025", "5m xs 5m", 1e6],
  ];
  expect((await copied(table, { isExpiring: true }, { expiring: "Last year" })).rows[0].Programme).toBe("Last year");
});

test.each([
  [
    [
      ["Cover", "Premium"],
      ["5m xs 5m", 1e6],
      ["5m xs", 1e6],
    ],
    false,
    /^'Broker A'!C5 is "5m xs"/,
  ],
  [
    [
      ["Cover", "Premium", "Our share"],
      ["5m xs 5m", 1e6, 0.2],
    ],
    false,
    /^'Broker A'!E3 is "Our share", but terms/,
  ],
  [
    [
      ["Programme", "Cover"],
      ["A", "5m xs 5m"],
      ["B", "5m xs 5m"],
    ],
    true,
    /holds 2 programmes/,
  ],
  [
    [
      ["Programme", "Cover"],
      ["A", "5m xs 5m"],
      [null, "5m xs 5m"],
    ],
    false,
    /on every row, or on none/,
  ],
  [[[null]], false, /no header row/],
])("a table that cannot be copied says why: %j", async (table, isExpiring, message) => {
  await expect(copied(table, { isExpiring })).rejects.toThrow(message);
});
