import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { RE } from "../../src";
import { statementsIn } from "../../taskpane/calculation/answer";
import { withDefaults, withNewRange } from "../../taskpane/form/fields";
import { describeInBrowser } from "../support/browser";
import { longTest } from "../support/long";
import { faultsOf } from "./accessibility";
import { drivePane } from "./driver";
import { calculate, viewNamed } from "./headless";

const view = viewNamed("advice");
const listing = [["Date of loss", "Incurred"], ...DATES.map((date, i) => [date, AMOUNTS[i]])];
const [arrivals, severity, from] = RE.FIT_LISTING(
  listing,
  ["arrivals", "insured_severity", "complete_from"],
  25e6,
).flat();
const LAYERS = [
  ["1m xs 1m", 600_000, "", "3@100%"],
  ["3m xs 2m", 850_000, "", "2@100%"],
  ["10m xs 5m", 1_000_000, "", "1@100%"],
];
const TABLE = [["cover", "premium", "aad", "reinstatements"], ...LAYERS];
const adviceAt = (field, ...prices) => RE.ADVICE(arrivals, severity, 0.1, field, null, ...prices, 0.995, from);

/** The flow up to the end of its prices. */
async function pricesOf(inputs, ranges = {}) {
  const stop = (sheet) => {
    if (sheet.parts.some(({ text }) => text === "The alternatives")) throw sheet;
  };
  const sheet = await calculate(view, { maxClaim: 25e6, ...inputs }, { listing, ...ranges }, stop).catch(
    (thrown) => thrown,
  );
  if (!sheet.answer) throw sheet;
  const { sentence, details, warnings } = sheet.answer;
  const said = (texts) => statementsIn(texts).join("\n");
  return { parts: sheet.parts, sentence: sentence.statements[0], details: said(details), warnings: said(warnings) };
}

test("last year's layers are asked for next after the listing", () => {
  expect(view.fields.flatMap(({ group }) => group ?? [])[1]).toMatch(/^2\. Give last year’s layers/);
});

test("typed or picked, they price the advice on their curve, and a chart shows both", async () => {
  const book = [
    ["line", "arrivals", "severity"],
    ["A", arrivals, severity],
  ];
  const expected = adviceAt("sentence", RE.PRICE_CURVE(book, TABLE, "curve"), null);
  // A loading that was given before plays no part, and neither does a row that is still blank.
  const typed = await pricesOf({ layers: [...LAYERS, ["", "", "", ""]], loading: 3 });
  const picked = await pricesOf({ lastYear: "range" }, { layerRange: TABLE });
  expect([typed.sentence, picked.sentence]).toEqual([expected, expected]);
  expect(typed.details).toMatch(/prices come from last year’s layers. On the curve fitted to 3 quotes/);
  const { series } = typed.parts.find(({ kind }) => kind === "chart");
  expect(series.map(({ x }) => x.values.length)).toEqual([25, 3]);
});

test("without them the advice is that of saved settings, beside a softer and a harder market", async () => {
  const { sentence, details, parts } = await pricesOf({ pricing: "level", loading: 0.5, minRateOnLine: 0.03 });
  expect(sentence).toBe(adviceAt("sentence", 0.5, 0.03));
  const [softer, harder] = [adviceAt("attachment", 0.25, 0.015), adviceAt("attachment", 1, 0.06)];
  expect(details).toMatch(/prices are assumed/);
  expect(details).toContain(
    RE.SENTENCE(
      "the retention would be {money}. In a harder one, with twice those, the retention would be {money}.",
      softer,
      harder,
    ),
  );
  expect(parts.find(({ kind }) => kind === "table").rows.map((row) => row[2])).toEqual([
    softer,
    adviceAt("attachment", 0.5, 0.03),
    harder,
  ]);
});

test("a layer below the threshold is named, and one that cannot be read is pointed out in its row", async () => {
  expect((await pricesOf({ layers: [["150k xs 100k", 2e6, "", ""], ...LAYERS] })).warnings).toMatch(
    /150k xs 100k starts below the threshold/,
  );
  await expect(pricesOf({ layers: LAYERS.with(1, ["3m xs 2m", 8e5, "", "some"]) })).rejects.toMatchObject({
    problem: { field: "layers", row: 1, column: 3 },
  });
});

test("another listing sets typed layers aside, but the first listing keeps them", () => {
  const sourceAfter = (saved) =>
    withNewRange(view.fields, "listing", "=New!A1", withDefaults(view.fields, saved)).lastYear;
  expect([{ layers: LAYERS, listing: "=Old!A1" }, { layers: LAYERS }, { listing: "=Old!A1" }].map(sourceAfter)).toEqual(
    ["none", "typed", "typed"],
  );
});

test("the view of quote sheets prices a treaty with no quote on a curve", async () => {
  const curve = "pricecurve(0.1, 0.12, 0.35)";
  const inputs = {
    treaties: "cover\n5m xs 5m",
    lines: [["A", "3", "lomax(3, 4e6)", "", ""]],
    principle: "curve",
    curve,
  };
  const { sheet } = await calculate(viewNamed("book"), inputs);
  const premium = RE.COMPARE(3, "lomax(3, 4e6)", [["5m xs 5m"]], curve)[2][1];
  expect(sheet.parts.flatMap(({ rows = [] }) => rows.flat())).toContainEqual(expect.closeTo(premium, 2));
  expect(statementsIn(sheet.answer.assumptions)).toContain(`A treaty with no quote is priced on ${curve}.`);
});

describeInBrowser("last year's layers in the pane", (session) => {
  longTest("a typed layer prices the advice, and the inserted sheet follows its premium", async () => {
    const user = await drivePane(session, "excel");
    await user.fill({ Layer: "10m xs 5m", "Premium for 100%": "1m" });
    await user.pane.getByText("The prices come from last year’s layers.").waitFor();
    await user.calculated();
    expect(await faultsOf(user)).toEqual([]);
    await user.insert();
    const { answer } = await user.expectSheetToAgree();
    await user.set(await user.cellLabelled("10m xs 5m"), [[2e6]]);
    await user.expectCells("A4", ([[sentence]]) => {
      expect(sentence).toMatch(/^An example: Buy/);
      expect(sentence).not.toBe(answer[0]);
    });
    expect(user.page.faults).toEqual([]);
    await user.close();
  });
});
