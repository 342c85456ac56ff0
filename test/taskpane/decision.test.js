// The decision as the pane and the board's report show it.
import { RE } from "../../src";
import { parseAddress } from "../../src/sheet/address";
import { amountIn } from "../../taskpane/report/amounts";
import { reportOf } from "../../taskpane/report/content";
import { addReportSheets } from "../../taskpane/report/sheets";
import { sampleOf } from "../support/long";
import { renewalArguments, typedRenewal } from "../support/renewal";
import { calculate } from "./headless";

const { DECISION } = require("../../taskpane/views/renewal");
const { linesOfYears } = require("../../taskpane/views/renewal/effect");
const { BOOK } = require("../../taskpane/views/book");

const reportOn = (work) => reportOf({ plan: DECISION.report, work, fields: [], values: {} });
const headingsOf = ({ items }) => items.filter(({ kind }) => kind === "heading").map(({ text }) => text);
const ofKind = ({ items }, wanted) => items.filter(({ kind }) => kind === wanted);
const tableIn = (report, title) => ofKind(report, "table").find((table) => table.title === title);
const textsOf = (report) =>
  report.items
    .flatMap((item) => [item.text, item.texts, item.pairs, item.rows, item.remarks].flat(2))
    .filter((cell) => typeof cell === "string");

async function decide(renewal) {
  const notices = [];
  const onProgress = (work) => notices.push(ofKind(reportOn(work), "notice")[0]?.text);
  const result = await calculate(DECISION, {}, {}, onProgress, renewal);
  expect(result.problems).toEqual([]);
  const field = (name) => RE.RENEWAL(...renewalArguments(renewal, name));
  return { ...result, notices, field, report: reportOn(result.sheet) };
}

/** No heading is without content, no table is without rows, and no column is empty. */
function expectNothingEmpty(report) {
  report.items.forEach(({ kind }, i) => kind === "heading" && expect(report.items[i + 1].kind).not.toBe("heading"));
  for (const { title, columns, rows } of ofKind(report, "table"))
    for (const [c, { label }] of columns.entries())
      expect([title, label, rows.some((row) => !["", "–"].includes(row[c]))]).toEqual([title, label, true]);
  expect(textsOf(report).filter((text) => /^none$|undefined|NaN|\b0% of|\w\(\w*[=\d]|![$A-Z]/.test(text))).toEqual([]);
}

const [FIRE] = typedRenewal().book.slice(1);
const oneLine = (...treaties) => ({
  book: [typedRenewal().book[0], FIRE],
  treaties: [["programme", "cover", "share", "reinstatements", "premium"], ...treaties],
  assumptions: [["cost_of_capital", 0.1]],
  sources: [],
});
const EXPIRING = ["Expiring", "15m xs 5m", 1, "2@100%", 1.5e6];

describe("a renewal with an expiring programme and quotes", () => {
  const renewal = {
    ...typedRenewal(),
    assumptions: [
      ["Company", "=Harbour <b>Mutual</b>"],
      ["Treaty year", 2027],
      ["Currency", "GBP"],
      ["Budget", 4e6],
    ],
  };
  let decided;
  beforeAll(async () => (decided = await decide(renewal)));

  test("the answer and the tables are RENEWAL's own", () => {
    const { sheet, field, report } = decided;
    const details = sheet.answer.details.flatMap(({ statements }) => statements).join("\n");
    expect(sheet.answer.sentence.statements.join(" ")).toBe(field("sentence"));
    for (const name of ["details", "design", "range"]) expect(details).toContain(field(name));
    expect(tableIn(report, "The effect on the result and on capital").rows).toEqual(field("effect").slice(1));
    const options = [...field("options").slice(1), field("design_option")[1]];
    expect(tableIn(report, "The options").rows.map((row) => row.at(-1))).toEqual(options.map((row) => row[8]));
    expect(tableIn(report, "The options").remarks).toContain("Fire: 40m xs 10m");
  });

  test("the report has the head, the layers side by side, and the warnings and assumptions last", () => {
    const { report } = decided;
    expect(report.head).toEqual([
      ["Company", "=Harbour <b>Mutual</b>"],
      ["Treaty year", "2027"],
      ["Amounts in", "GBP"],
    ]);
    expect(headingsOf(report).filter((text) => text !== "Warnings")).toEqual([
      ...["The layers", "The effect on the result and on capital", "The options", "The designed programme"],
      ...["The lines", "Assumptions", "Terms"],
    ]);
    const { columns, rows } = tableIn(report, "The layers");
    expect(columns.map(({ label }) => label).join()).toBe(
      "Line,Recommended,Premium,Rate on line,Expiring,Premium,Rate on line",
    );
    expect(rows[0].slice(4)).toEqual(["Fire XL: 15m xs 5m\n2 reinstatements at 100%", 1.5e6, 0.1]);
    expectNothingEmpty(report);
  });

  test("it defines its terms, each once", () => {
    const texts = textsOf({ items: decided.report.items.filter(({ kind }) => kind !== "table") });
    for (const term of ["Net cost", "Capital", "1-in-200 year", "Rate on line", "Reinstatement", "A xs B"]) {
      const definitions = texts.filter((text) => text === term || new RegExp(`^(The )?${term} is the `).test(text));
      expect([term, definitions.length]).toEqual([term, 1]);
    }
  });

  test("a report says what it lacks until the last step, and the answer comes first", () => {
    const { notices, report } = decided;
    expect([...new Set(notices)].map((text) => /lacks (\w+ \w+)/.exec(text)[1])).toEqual([
      "most of",
      "the designed",
      "how the",
    ]);
    expect(textsOf(report).join()).not.toMatch(/unfinished/);
  });

  test("on a sheet it is whole, in plain values, nine columns wide", async () => {
    const { report, field } = decided;
    const sheets = [];
    await addReportSheets({ addSheet: async (sheet) => (sheets.push(sheet), sheet.name) }, report);
    const { cells, charts, pageBreaks, rowHeights } = sheets.at(-1);
    const values = Object.values(cells).map(({ value }) => value);
    const words = values.join(" ").replaceAll("• ", "").replace(/ +/g, " ");
    for (const { text, texts } of report.items) for (const each of texts ?? [text ?? ""]) expect(words).toContain(each);
    expect(values).toEqual(expect.arrayContaining(["=Harbour <b>Mutual</b>", field("var"), field("capital")]));
    expect(Object.values(cells).filter(({ formula }) => formula)).toEqual([]);
    expect(Math.max(...Object.keys(cells).map((address) => parseAddress(address).lastColumn))).toBe(8);
    expect(new Set(charts[0].series.map(({ dash }) => dash)).size).toBe(3);
    const chart = parseAddress(charts[0].over);
    expect(pageBreaks.filter((row) => row > chart.row && row <= chart.lastRow)).toEqual([]);
    for (const [i, first] of [0, ...pageBreaks].entries())
      expect(rowHeights.slice(first, pageBreaks[i]).reduce((a, b) => a + b)).toBeLessThanOrEqual(1260);
  });
});

const SPARSE = [
  ["no expiring programme", oneLine(["Offer", "60% of 45m xs 5m", 0.5, "2@100%", 1.2e6]), "Recommended"],
  ["no quotes", oneLine(EXPIRING), "Recommended,Expiring"],
  ["only a quote that is too dear", oneLine(EXPIRING, ["Dear", "15m xs 5m", 1, "2@100%", 9e6]), "Expiring"],
  ["no treaties", oneLine(), undefined],
];

test.each(sampleOf(SPARSE, 0.5))("a renewal of one line with %s has no empty part", async (_, renewal, sides) => {
  const { report } = await decide(renewal);
  expectNothingEmpty(report);
  const labels = tableIn(report, "The layers")?.columns.map(({ label }) => label);
  expect(labels?.filter((label) => !/Premium|Rate/.test(label)).join()).toBe(sides);
  const options = tableIn(report, "The options")?.rows.map(([name]) => name) ?? [];
  expect(new Set(options).size).toBe(options.length);
});

test("the quote sheet's report has no address, no row of 0% and no programme called gross or net", async () => {
  const treaties = [
    ["cover", "premium"],
    ["25m xs 5m", 5.5e6],
    ["2m xs 1m", 9e6],
  ];
  const values = { lines: [["Fire", "2", "discrete(3000000, 0.9, 30000000, 0.1)", "", ""]] };
  const { sheet, tables } = await calculate(BOOK, values, { treaties });
  const fields = BOOK.fields.filter(({ key }) => key === "treaties");
  const report = reportOf({ plan: BOOK.report, work: sheet, fields, values: { treaties: "='Joe''s quotes'!A1:B3" } });
  expect(ofKind(report, "pairs")[0].pairs).toEqual([["Quote sheet", "from the sheet “Joe's quotes”"]]);
  const [ranking, shares] = ofKind(report, "table").map(({ rows }) => rows.map(([name]) => name));
  expect([ranking, shares]).toEqual([["No cover", "With the programme"], ["25m xs 5m"]]);
  expect(tables[1].rows).toHaveLength(2);
});

test.each([
  [[31_124_000, 413_912, 0, 127_640_000, -549_230, 1e-7], "31.1m 0.414m 0 128m -0.549m 0"],
  [[1_374_960, 44_212, 903.4, 2_125_000, 9_996_300], "1.37m 0.044m 0.0009m 2.125m 10.0m"],
  [[480_000, 4_312.5], "480k 4.31k"],
  [[999_960, 20_000], "1.00m 0.020m"],
  [[2_345_678_000, 5e6], "2,346m 5.00m"],
  [[2_345_678_000, 5e8], "2.35bn 0.500bn"],
  [[31.124, 0.041391], "31.1 0.0414"],
])("the report's column %j has one unit and three digits", (column, texts) => {
  expect(column.map((value) => amountIn(column, value).text).join(" ")).toBe(texts);
});

test("a sheet's format shows an amount as the page does", () => {
  const formats = [[31_124_000], [480_000], [2_345_678_000], [31.124]].map((cells) => amountIn(cells, cells[0]).format);
  expect(formats).toEqual(['#,##0.0,,"m"', '#,##0,"k"', '#,##0.00,,,"bn"', "#,##0.0"]);
});

test("the past years name their lines once for each run of years, and only if they differ", () => {
  const yearsOf = (...lists) => lists.map((lines, i) => ({ year: 2020 + i, lines }));
  expect(linesOfYears(yearsOf("Fire", "Fire"))).toEqual([]);
  expect(linesOfYears(yearsOf("Fire", "Fire, Motor", "Fire, Motor"))).toEqual([
    "2020: Fire",
    "",
    "2021 to 2022: Fire, Motor",
  ]);
});

test("a report that recommends no cover does not show that twice", async () => {
  const renewal = typedRenewal();
  const premium = renewal.treaties[0].indexOf("premium");
  const treaties = renewal.treaties.slice(0, 4).map((row, i) => (i > 0 ? row.with(premium, 10 * row[premium]) : row));
  const past = [
    ["year", "amount", "small"],
    [2024, 9e6, 0],
  ];
  const { report, field } = await decide({ ...renewal, treaties, sources: ["Fire", past] });
  const labelsOf = (title) => tableIn(report, title).columns.map(({ label }) => label);
  expect(field("recommended")).toBe("No cover");
  expect(labelsOf("The effect on the result and on capital")).toEqual(["Measure", "Expiring", "No cover"]);
  expect(labelsOf("Past years, as if the cover had been in place").join()).toMatch(/^(?!.*Recommended).*Expiring/s);
});
