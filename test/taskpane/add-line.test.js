// A new line of a renewal: what is asked, what its sheet holds, and what the renewal then makes of it.
import fc from "fast-check";
import { RE } from "../../src";
import { valueOf } from "../../taskpane/calculation/expression";
import { withDefaults } from "../../taskpane/form/fields";
import { EXAMPLE_LINES } from "../../taskpane/renewal/example";
import { renewalData, TABLE_YEARS } from "../support/renewal";
import { calculate, viewNamed } from "./headless";
import { plainWorkbook } from "./plain-workbook";

const { additionOf } = require("../../taskpane/renewal/add-line/add");
const { formFrom } = require("../../taskpane/renewal/add-line/carried");
const { lineView } = require("../../taskpane/renewal/add-line/line");
const { kindOfTable } = require("../../taskpane/renewal/add-line/picked-table");
const { startRenewal } = require("../../taskpane/renewal/edit");
const { lineNames } = require("../../taskpane/renewal/cells");
const { readRenewal } = require("../../taskpane/renewal/read");

const { fire, storm } = renewalData();
const headed = (header, [, ...rows]) => [header, ...rows];

const LISTING = { basis: [["unit", "stated"]], maxClaim: 40e6, threshold: 500_000, inflation: 0.03 };
/** Four claims a year of 250 each. */
const TYPED = { source: "typed", arrivals: "4", severity: "fixed(250)" };
/** A mean loss of 800 a year. */
const EVENTS = [
  ["Rate", "Mean loss"],
  [0.2, 1000],
  [0.05, 6000],
  [0.01, 30_000],
];
const PROFILE = [
  ["Sum insured", "Premium"],
  [500, 4000],
  [8000, 1000],
];

/** A renewal whose one line loses 2m a year. */
const renewalWith = (assumptions = {}, treaties = []) => ({
  book: [
    ["Line", "Arrivals", "Severity", "Notes"],
    ["Motor", 2, "fixed(1000000)", null],
    ["Property", EXAMPLE_LINES[0].arrivals, EXAMPLE_LINES[0].severity, "Example"],
  ],
  treaties: [["Programme", "Cover", "Lines", "Premium"], ...treaties, [null, null, null, null]],
  assumptions: Object.entries({ Currency: null, "Cost of capital": null, Budget: null, ...assumptions }),
});

async function lineOf(values, table, renewal, advice) {
  let line;
  const view = lineView((ready) => (line = ready), advice);
  const ranges = table ? { listing: table } : {};
  const { sheet } = await calculate(view, { name: "Fire", ...values }, ranges, undefined, renewal);
  const row = Object.fromEntries(Object.entries(line.row).map(([column, area]) => [column, valueOf(area)]));
  const said = (kind) => sheet.answer[kind].flatMap(({ statements }) => statements).join(" ");
  return { line, sheet, row, said, sentence: sheet.answer.sentence.statements[0], remarks: line.remarks.join(" ") };
}

const problemOf = (...args) =>
  lineOf(...args).then(
    () => undefined,
    (error) => error.problem ?? error,
  );

/** The year's mean loss, as the renewal reads the line's row and its tables. */
function meanInRenewal({ line, row }) {
  const book = [
    ["line", ...Object.keys(row)],
    [line.name, ...Object.values(row)],
  ];
  const sources = [line.name, ...line.tables.map(({ values }) => values)];
  return RE.DESCRIBE(RE.RENEWAL_LINE(book, [["cover", "premium"]], line.name, "annual_loss", null, ...sources), "mean");
}

test("a line that cannot be compared with the others, whose cells show an error, says so", async () => {
  const renewal = renewalWith();
  renewal.book[1][2] = { code: "#N/A" };
  expect((await lineOf(TYPED, undefined, renewal)).remarks).toMatch(/Check the units. No other line has a mean loss/);
});

test("a listing whose inflation was left empty warns of that, and one whose inflation is 0 does not", async () => {
  const warningWith = async (inflation) => (await lineOf({ ...LISTING, inflation }, fire.listing)).row.warning;
  expect(await warningWith("")).toMatch(/No claims inflation was given/);
  expect(await warningWith(0)).not.toMatch(/inflation/);
});

describe("each source", () => {
  test("a listing has the quick advice's model, with its draws, its past claims and its record", async () => {
    const { row, line, sentence, said } = await lineOf(LISTING, fire.listing);
    const field = (name) => RE.NEXT_YEAR(fire.listing, name, fire.basis);
    expect(row).toMatchObject({ arrivals: field("arrivals"), severity: field("insured_severity"), scale: 1 });
    expect(row.threshold).toBe(field("complete_from"));
    expect(line.tables.map(({ values }) => values)).toEqual([field("insured_draws"), field("as_if")]);
    expect(sentence).toMatch(/^The line has [\d.]+ claims a year, with a mean loss of [\d.]+m a year\. The largest/);
    expect(said("details")).toMatch(/no attritional loss stands for those.*90% range held/);
  });

  test("the reader's warnings go with a listing, once, and one with no dates is asked for its years", async () => {
    const amounts = fire.listing.slice(1, 40).map(([, amount]) => [amount]);
    const listing = [["Amount"], ...amounts, [-700_000]];
    const values = { ...LISTING, inflation: "" };
    expect(await problemOf(values, listing)).toMatchObject({ field: "years", isQuestion: true });
    const { row } = await lineOf({ ...values, years: 3 }, listing);
    const warnings = RE.CLAIMS(listing, "warning").split("\n");
    expect(warnings).not.toEqual(["none"]);
    expect(row.warning.split("\n").filter((each) => warnings.includes(each))).toEqual(warnings);
  });

  test("a year table asks for its years, and stays a table", async () => {
    expect(await problemOf({ source: "years" }, storm)).toMatchObject({ field: "years", isQuestion: true });
    const added = await lineOf({ source: "years", years: TABLE_YEARS }, storm);
    expect(added.row).toMatchObject({ simulated_years: TABLE_YEARS });
    expect(added.row.severity).toBeUndefined();
    const total = storm.slice(1).reduce((sum, [, , loss]) => sum + loss, 0);
    expect(meanInRenewal(added) / (total / TABLE_YEARS)).toBeCloseTo(1, 4);
  });

  test("a year table that the renewal would refuse is not added", async () => {
    const table = [
      ["Year", "Event", "Line", "Loss"],
      [1, 1, "Fire", 4e8],
      [150, 2, "Motor", 6e8],
    ];
    const values = { source: "years", years: 200 };
    expect((await problemOf(values, table, renewalWith())).message).toMatch(/Motor/);
    expect(meanInRenewal(await lineOf({ ...values, name: "Storm" }, table))).toBeCloseTo(5e6, 2);
  });

  test("an attritional loss is counted twice beside a listing of all claims, but not beside one of large claims", async () => {
    const amounts = Array.from({ length: 200 }, (_, i) => [Math.round(-1e5 * Math.log((i + 0.5) / 200))]);
    const values = { basis: [], years: 5, attritional: "3m" };
    expect((await lineOf(values, [["Amount"], ...amounts])).row.warning).toMatch(/counts them twice/);
    expect((await lineOf({ ...LISTING, attritional: "3m" }, fire.listing)).row.warning).not.toMatch(/twice/);
  });

  test("a profile asks for what it lacks, brings its premium, and warns of an attritional loss", async () => {
    const values = { source: "profile" };
    expect(await problemOf(values, PROFILE)).toMatchObject({ field: "lossRatio", isQuestion: true });
    expect(await problemOf({ ...values, lossRatio: 0.6 }, PROFILE)).toMatchObject({ field: "curve", isQuestion: true });
    const rated = { ...values, lossRatio: 0.6, curve: "swissre(3)", unit: "1000" };
    const added = await lineOf(rated, PROFILE);
    expect(added.row).toMatchObject({ premium: 5e6, warning: "" });
    expect(meanInRenewal(added) / 3e6).toBeCloseTo(1, 6);
    expect((await lineOf({ ...rated, attritional: "1m" }, PROFILE)).row.warning).toMatch(/counts them twice/);
  });

  test.each([
    ["name", { name: " motor " }, /already has a line “Motor”/],
    ["name", { name: "" }, /What is the line called/],
    ["severity", { severity: "pareto1(0.9, 1000000)" }, /^Size of a claim.*infinite/],
    ["attritional", { attritional: "lots" }, /^Attritional loss/],
    ["attritional", { attritional: "40%" }, /^Attritional loss/],
    ["attritional", { attritional: "-5" }, /below 0/],
    ["premium", { premium: -1 }, /above 0/],
    ["exchangeRate", { exchangeRate: 2 }, /no currency yet/],
  ])("a bad %s is named: %j", async (field, values, message) => {
    const problem = await problemOf({ ...TYPED, severity: "fixed(500000)", ...values }, undefined, renewalWith());
    expect(problem).toMatchObject({ field, message: expect.stringMatching(message) });
  });

  test.each([
    ["listing", fire.listing],
    ["events", [["Windstorm, EUR"], [], ...EVENTS].map((row) => [row[0] ?? null, row[1] ?? null])],
    ["years", storm],
    ["profile", PROFILE],
    [
      "listing",
      [
        ["Date of loss", "Sum insured", "Premium", "Rate", "Loss"],
        [45_000, 1e6, 2000, 0.9, 5000],
        [45_100, 2e6, 3000, 0.8, 9000],
      ],
    ],
    [
      undefined,
      [
        ["year", "size"],
        [72, 520],
        [73, 610],
        [92, 800],
      ],
    ],
    [undefined, [[null]]],
  ])("headers show the kind %s", (kind, table) => expect(kindOfTable(table)).toBe(kind));
});

describe("money", () => {
  test("a stated unit is applied once, whether its reader multiplies it out or leaves it", async () => {
    const events = await lineOf({ source: "events" }, headed(["Rate", "Mean loss (EUR '000)"], EVENTS));
    expect(meanInRenewal(events)).toBeCloseTo(800_000, 3);
    expect(events.sentence).toMatch(/mean loss of 800k/);
    const table = [
      ["Year", "Event", "Loss (EUR '000)"],
      [1, 1, 4000],
      [150, 2, 6000],
    ];
    const years = await lineOf({ source: "years", years: 200 }, table);
    expect(meanInRenewal(years)).toBeCloseTo(50_000, 3);
    expect(await problemOf({ source: "years", years: 200, unit: "1000" }, table)).toMatchObject({ field: "unit" });
    const inThousands = fire.listing.slice(1).map(([date, amount]) => [date, amount / 1000]);
    const listing = await lineOf(LISTING, [["Date", "Amount (EUR '000)"], ...inThousands]);
    expect(meanInRenewal(listing) / meanInRenewal(await lineOf(LISTING, fire.listing))).toBeCloseTo(1, 6);
  });

  test("a size far from the other lines' or from the premium is asked about", async () => {
    const asked = { field: "unit", isQuestion: true };
    expect(await problemOf(TYPED, undefined, renewalWith())).toMatchObject(asked);
    expect(await problemOf({ ...TYPED, premium: 3e6 })).toMatchObject(asked);
    expect(await problemOf({ ...TYPED, severity: "fixed(1e9)" }, undefined, renewalWith())).toMatchObject(asked);
    expect(await problemOf({ ...TYPED, premium: 3000 })).toBeUndefined();
    const added = await lineOf({ ...TYPED, unit: "1000", attritional: "2m" }, undefined, renewalWith());
    expect(meanInRenewal(added)).toBeCloseTo(3e6, 3);
    expect(added.remarks).toBe("");
  });

  test("the size is compared too while a quote names the line to come, and with an example that was typed over", async () => {
    const asked = { field: "unit", isQuestion: true };
    expect(await problemOf(TYPED, undefined, renewalWith({}, [["A", "5m xs 5m", "Fire", 1e6]]))).toMatchObject(asked);
    const typedOver = renewalWith();
    typedOver.book[1][3] = "Example";
    expect(await problemOf(TYPED, undefined, typedOver)).toMatchObject(asked);
  });

  test("a renewal that has lines but no currency is asked for it, and does not take the new line's", async () => {
    const titled = [["Losses in DKK thousands", null], ...EVENTS];
    const values = { source: "events" };
    expect(await problemOf(values, titled, renewalWith())).toMatchObject({
      field: "renewalCurrency",
      isQuestion: true,
    });
    const added = await lineOf({ ...values, renewalCurrency: "eur", exchangeRate: 0.134 }, titled, renewalWith());
    expect([added.row.scale, added.line.assumptions]).toEqual([134, { currency: "EUR" }]);
    expect((await lineOf({ ...values, currency: "NOK" }, titled)).remarks).toMatch(/name DKK, but .* in NOK/);
  });

  test("a surplus in whole units beside a profile in thousands is warned of", async () => {
    const table = [["In CHF thousands", null], ...PROFILE];
    const values = { source: "profile", lossRatio: 0.6, curve: "swissre(3)" };
    expect((await lineOf({ ...values, surplus: 2e6 }, table)).row.warning).toMatch(/surplus takes nothing/);
    expect((await lineOf({ ...values, surplus: 2000 }, table)).row.warning).not.toMatch(/surplus takes nothing/);
  });

  test("another currency needs a rate, a first one is taken, and an unstated one is shown", async () => {
    const inEuros = renewalWith({ Currency: "€" });
    const values = { source: "events" };
    const titled = [["Losses in DKK thousands", null], ...EVENTS];
    expect(await problemOf(values, titled, inEuros)).toMatchObject({
      field: "exchangeRate",
      message: expect.stringMatching(/1 DKK in EUR/),
    });
    expect(meanInRenewal(await lineOf({ ...values, exchangeRate: 0.134 }, titled, inEuros))).toBeCloseTo(107_200, 3);

    const first = await lineOf(values, titled);
    expect([first.line.assumptions, first.remarks]).toEqual([{ currency: "DKK" }, expect.stringMatching(/takes this/)]);
    const unstated = await lineOf({ ...values, unit: "1000" }, EVENTS, inEuros);
    expect([unstated.sheet.findings.currency.placeholder, unstated.line.assumptions]).toEqual(["EUR, assumed", {}]);
    expect(await problemOf({ ...values, currency: "usd" }, EVENTS, inEuros)).toMatchObject({ field: "exchangeRate" });
  });
});

describe("from the quick advice", () => {
  const adviceOf = (values, tables = {}) => ({
    values: withDefaults(viewNamed("advice").fields, values),
    ranges: Object.fromEntries(Object.entries(tables).map(([key, rows]) => [key, { address: "Q!A1", values: rows }])),
  });
  const LARGE = { ...TYPED, severity: "fixed(500000)" };

  test("the listing comes with all its choices", () => {
    const choices = {
      ...LISTING,
      listing: "=Data!A1:B9",
      from: "2018",
      trend: 0.01,
      family: "lomax",
      model: "average",
    };
    expect(formFrom(adviceOf({ ...choices, years: 8, yearRange: "=Y!A1:B9" }).values)).toMatchObject(choices);
  });

  test("layers are the expiring programme, and each quote is a programme with a name of its own", async () => {
    const advice = adviceOf(
      {
        layers: [
          ["5m xs 5m", 1e6, 2e5, "2@100%"],
          ["", "", "", ""],
        ],
        pricing: "range",
        quoteRange: "=Q!A1",
      },
      {
        quoteRange: [
          ["5m xs 5m", "900k"],
          ["5m xs 5m", 8e5],
          ["30% QS", 7e5],
        ],
      },
    );
    const { line } = await lineOf(LARGE, undefined, undefined, advice);
    expect(line.treaties).toMatchObject([
      { programme: "Expiring", lines: "Fire", cover: "5m xs 5m", premium: 1e6, aad: 2e5, reinstatements: "2@100%" },
      { programme: "5m xs 5m", lines: "Fire", premium: 9e5 },
      { programme: "5m xs 5m (2)", premium: 8e5 },
      { programme: "30% QS", cover: "30% QS", premium: 7e5 },
    ]);
  });

  test("layers join the programme that the decision takes for the expiring one", async () => {
    const advice = adviceOf({ layers: [["5m xs 5m", 1e6, "", ""]] });
    const renewal = renewalWith({}, [["Expiring 2025", "1m xs 1m", "Motor", 1e5]]);
    expect((await lineOf(LARGE, undefined, renewal, advice)).line.treaties).toMatchObject([
      { programme: "Expiring 2025" },
    ]);
  });

  test("covers are converted with the line, so that each recovers the same at the rate of exchange", async () => {
    const amount = fc.integer({ min: 1, max: 240 });
    const property = fc.asyncProperty(
      amount,
      amount,
      fc.double({ min: 0.01, max: 9, noNaN: true }),
      async (limit, attachment, rate) => {
        const advice = adviceOf(
          { lastYear: "range", layerRange: "=Q!A1" },
          {
            layerRange: [
              ["Limit", "Retention", "Premium"],
              [limit, attachment, limit / 4],
            ],
          },
        );
        const values = { ...TYPED, unit: "1000000", currency: "DKK", exchangeRate: rate };
        const { line } = await lineOf(values, undefined, renewalWith({ Currency: "EUR" }), advice);
        const [{ cover, premium }] = line.treaties;
        const scale = 1e6 * rate;
        expect(RE.APPLY(cover, 250 * scale) / scale / Math.min(limit, 250 - attachment)).toBeCloseTo(1, 3);
        expect(premium / scale / (limit / 4)).toBeCloseTo(1, 4);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  });

  test("covers are not carried beside a listing whose unit has been changed since the advice", async () => {
    const advice = adviceOf({ ...LISTING, layers: [["5m xs 5m", 1e6, "", ""]] });
    const inThousands = { ...LISTING, basis: [["unit", 1000]], maxClaim: 40e9, threshold: 5e8 };
    expect(await problemOf(inThousands, fire.listing, undefined, advice)).toMatchObject({ field: "basis" });
  });

  test("an assumption of the user's is replaced only when they say so", async () => {
    const advice = adviceOf({ costOfCapital: 0.08, level: 0.99, pricing: "tower", budget: 3000, loading: 0.5 });
    const values = { ...TYPED, unit: "1000" };
    const all = { cost_of_capital: 0.08, level: 0.99, budget: 3e6 };
    expect((await lineOf(values, undefined, undefined, advice)).line.assumptions).toEqual(all);
    const renewal = renewalWith({ "Cost of capital": 0.12, Level: 0.99 });
    expect(await problemOf(values, undefined, renewal, advice)).toMatchObject({ field: "differing", isQuestion: true });
    const taken = async (differing) =>
      (await lineOf({ ...values, differing }, undefined, renewal, advice)).line.assumptions;
    expect(await taken("keep")).toEqual({});
    expect(await taken("replace")).toEqual({ cost_of_capital: 0.08, budget: 3e6 });
  });

  test("a treaty on all lines is pointed out, since it will cover the new one", async () => {
    const { remarks } = await lineOf(LARGE, undefined, renewalWith({}, [["Expiring", "5m xs 5m", null, 1e6]]));
    expect(remarks).toMatch(/^1 treaty on Quotes is for all lines/);
  });
});

test("an addition that is refused half way leaves the book as it was, and goes on from there", async () => {
  const workbook = plainWorkbook();
  await startRenewal(workbook, { example: false });
  const { line, sheet } = await lineOf({ ...TYPED, name: "Bob's: =A1", currency: "EUR" });
  const add = additionOf(workbook, line, { blocks: sheet.blocks, parts: sheet.parts, answer: sheet.answer });
  const names = async () => lineNames(await readRenewal(workbook));
  workbook.protectedSheets.add("Lines");
  await expect(add()).rejects.toThrow(/protected/);
  expect(await names()).toEqual([]);
  workbook.protectedSheets.clear();
  await add();
  expect(await names()).toEqual(["Bob's: =A1"]);
  expect([...workbook.sheets.keys()]).toEqual(["Lines", "Quotes", "Decision", "Bob's =A1 model"]);
});
