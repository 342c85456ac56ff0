import fc from "fast-check";
import { core, RE } from "../../../src";
import { between, fieldsOf, recordsOf } from "../../support/helpers";

const BOOK = [
  ["line", "arrivals", "severity", "premium"],
  ["Fire", 20, "retained(pareto1(1.5, 250000), layer(25000000))", 3e7],
];
const CURVE = "pricecurve(0.1, 0.12, 0.35)";
const quotes = (...rows) => [["cover", "premium"], ...rows];

/** The treaties with their premiums on a curve. */
function quotedOn(curve, [header, ...rows]) {
  const premiums = RE.TREATY_PRICE(BOOK, [header, ...rows], "premium", null, curve);
  return [
    [...header, "premium"],
    ...rows.map((row, i) => [...row, premiums[i][0] / (row[header.indexOf("share")] ?? 1)]),
  ];
}

test("the fit finds the curve that priced the quotes, whatever their terms and shares", () => {
  const programme = [
    ["cover", "aad", "reinstatements", "share"],
    ["25% QS", null, null, 1],
    ["1m xs 1m", 1e6, "3@50%", 0.8],
    ["3m xs 2m", null, "1@100%", 1],
    ["10m xs 5m", null, null, 0.3],
  ];
  fc.assert(
    fc.property(between(0.01, 1), between(0.02, 0.98), (margin, power) => {
      const fit = fieldsOf(RE.PRICE_CURVE(BOOK, quotedOn(`pricecurve(0.1, ${margin}, ${power})`, programme)));
      expect([fit.margin, fit.power]).toBeNear([margin, power], 1e-4);
      expect(fit.warning).toBe("Left out of the price curve: 25% QS is a quota share.");
    }),
    { numRuns: 5 },
  );
});

test("each quote's premium on the curve is TREATY_PRICE's, and it is called dear or cheap", () => {
  const terms = [
    ["cover", "reinstatements"],
    ["1m xs 1m", "2@100%"],
    ["3m xs 2m", "1@100%"],
    ["10m xs 5m", null],
    ["SL 10m xs 15m", null],
  ];
  const factors = [1, 1.2, 0.85, 1];
  const quoted = quotedOn(CURVE, terms).map((row, i) => (i === 0 ? row : row.with(2, row[2] * factors[i - 1])));
  const rows = recordsOf(RE.PRICE_CURVE(BOOK, quoted, "quotes"));
  const repriced = RE.TREATY_PRICE(BOOK, terms, "premium", null, RE.PRICE_CURVE(BOOK, quoted, "curve"));
  expect(rows.map((row) => row.curve_premium)).toBeNear(repriced.flat(), 1e-9);
  expect(rows.slice(1, 3).map(({ verdict }) => verdict)).toEqual(["dear", "cheap"]);
  const expectedLoss = 40 * 250_000 ** 1.5 * (5e6 ** -0.5 - 15e6 ** -0.5);
  const { loss_on_line, rate_on_line, multiple, premium } = rows[2];
  expect([loss_on_line, rate_on_line, multiple]).toBeNear(
    [expectedLoss / 1e7, premium / 1e7, premium / expectedLoss],
    1e-9,
  );
});

test("the curve holds the losses on line at the bottom and the top of the quotes", () => {
  expect(RE.PRICE_CURVE(BOOK, quotes(["3m xs 1m", 3e6], ["21m xs 4m", 3e6]), "curve")).toMatch(
    /lowest=0.02, highest=2.5\)$/,
  );
});

test("rival quotes may overlap, and those for one layer leave the power at 0.5", () => {
  const fit = fieldsOf(RE.PRICE_CURVE(BOOK, quotes(["5m xs 5m", 1e6], ["5m xs 5m", 1.44e6])));
  expect([fit.count, fit.power]).toEqual([2, 0.5]);
  expect(RE.TREATY_PRICE(BOOK, [["cover"], ["5m xs 5m"]], "premium", 1, fit.curve)).toBeNear(1.2e6, 1e-7);
  expect(fit.warning).toMatch(/power is assumed to be 0.5/);
});

test("a quote that several programmes repeat counts once", () => {
  const table = [
    ["programme", "cover", "premium"],
    ["A", "5m xs 5m", 1e6],
    ["B", "3m xs 2m", 1.6e6],
    ["B", "5m xs 5m", 1e6],
  ];
  expect(RE.PRICE_CURVE(BOOK, table, [["count", "notes"]]).flat()).toEqual([
    2,
    expect.stringMatching(/counts once: 5m xs 5m/),
  ]);
});

test("every treaty that is left out is named with its reason", () => {
  const table = quotes(
    ["200k xs 100k", 4e6],
    ["3m xs 2m", "swing(1.4, 1e5, 2e6)"],
    ["5m xs 5m", 1e6],
    ["5m xs 10m", null],
    ["5m xs 30m", 1e5],
  );
  expect(RE.PRICE_CURVE(BOOK, table, "warning", null, 250_000)).toMatch(
    /200k xs 100k starts below the threshold.*3m xs 2m is swing rated; 5m xs 10m has no premium; 5m xs 30m is beyond the reach/,
  );
  expect(RE.PRICE_CURVE(BOOK, table, "warning")).toMatch(/200k xs 100k starts below the model's smallest claim, 250k/);
  expect(() => RE.PRICE_CURVE(BOOK, quotes(["30% QS", 9e6]))).toBeRefused(
    "#VALUE!",
    /30% QS is a quota share. Give a layer/,
  );
});

test("a quote below its expected loss is a warning that the model and the market disagree", () => {
  const fit = fieldsOf(RE.PRICE_CURVE(BOOK, quotes(["1m xs 1m", 9e5])));
  expect(fit.margin).toBe(0);
  expect(fit.warning).toMatch(
    /model and the market disagree.*1m xs 1m \(900k against 1.46m\)[^]*no margin above the loading/,
  );
});

test("the library fits the same curve", () => {
  const claims = { arrivals: core.poisson(3), severity: core.pareto1(2, 1) };
  const treaties = [{ name: "Layer", cover: core.layer(2, 2), premium: 2 }];
  const { curve } = core.fitPriceCurve({
    book: core.makeBook([{ name: "A", claims }]),
    programmes: [{ name: "P", treaties }],
    loading: 0,
  });
  // The expected loss is 3/4, and the integral of the root of 3/x² is √3 ln 2.
  expect(curve.margin).toBeNear(1.25 / (Math.sqrt(3) * Math.LN2), 1e-8);
});
