import fc from "fast-check";
import { costsOf, quantile } from "../../../scripts/layer-costs";
import { LAYER, simulateBook, trueCost } from "../../../scripts/simulated-books";
import { core, parseModel, RE } from "../../../src";
import { total } from "../../support/helpers";
import { longTest, sampleOf } from "../../support/long";
import { developedClaims, layoutsOf } from "../../support/loss-runs";

const seeds = (count) => Array.from({ length: count }, (_, i) => 77_000 + i);
const fieldsOf =
  ({ listing, basis, years }, more = []) =>
  (field) =>
    RE.NEXT_YEAR(listing, field, [...basis, ...more], years, "1m xs 1m");

/** Years from 2016 with these numbers of claims, each of which has the same Pareto mix of sizes. */
const withCounts = (counts) => [
  ["Year", "Loss"],
  ...counts.flatMap((count, year) =>
    Array.from({ length: count }, (_, i) => [2016 + year, 1000 * ((i + (year + 1) / 12) / count) ** -0.6]),
  ),
];
const yearsOf = (header, valueIn, count = 11) => [
  ["year", header],
  ...Array.from({ length: count }, (_, i) => [2016 + i, valueIn(i)]),
];
const STEADY = withCounts([40, 44, 37, 41, 35, 46, 39, 42, 38, 38]);
const GROWING = withCounts(Array.from({ length: 10 }, (_, i) => Math.round(50 * 1.1 ** i)));
const BASIS = [
  ["max_claim", 1e6],
  ["threshold", 1000],
];

describe("the forecast of a known truth", () => {
  // Each listing has about 2,000 claims or more, so that a median of three is within 15% unless the model is biased.
  test.each(
    sampleOf(
      [
        ["a shrinking book", { growth: -0.08 }],
        ["inflation over a fixed threshold", { inflation: 0.06, rate: 300 }],
        ["a trend", { trend: 0.08, rate: 300 }],
        ["a shift of the level", { shift: 1.6, rate: 300 }],
        ["a threshold that doubled, unsaid", { raised: "untold", rate: 300 }],
        ["a threshold that doubled, as the table says", { raised: "told", rate: 300 }],
        ["late reports, valued in June", { delay: 2, lastPart: 0.5 }],
        ["high reserves", { settles: 6, reserved: 1.5, years: 10 }],
        [
          "low reserves on large claims, reported late",
          { settles: 6, reserved: 0.4, largeOnly: true, delay: 1, years: 10 },
        ],
      ],
      0.2,
    ),
  )("is near it for %s", (_, changes) => {
    const truth = { rate: 200, ...changes };
    const costs = seeds(3).map((seed) => fieldsOf(simulateBook(truth, seed))("cost"));
    expect(quantile(costs, 0.5)).toBeNear(trueCost(truth), 0.15);
  });

  function coverage(truth, count) {
    const held = seeds(count).filter((seed) => {
      const costs = costsOf(fieldsOf(simulateBook(truth, seed))("draws"), LAYER, 2 * LAYER);
      return quantile(costs, 0.05) <= trueCost(truth) && trueCost(truth) <= quantile(costs, 0.95);
    });
    return held.length / count;
  }
  const TREND = { trend: 0.08, rate: 50 };
  const DEVELOPMENT = { settles: 6, reserved: 0.5, delay: 0.5 };

  test("the draws' 90% range holds it in most listings with a trend and development", () => {
    expect(coverage({ ...TREND, ...DEVELOPMENT }, 4)).toBeGreaterThan(0.7);
  });

  // The bounds are two and a half standard errors on each side of 90%.
  longTest(
    "the draws' 90% range holds it in about 90% of listings with a trend, with development and with both",
    () => {
      const cases = [
        [TREND, 100],
        [DEVELOPMENT, 200],
        [{ ...TREND, ...DEVELOPMENT }, 100],
      ];
      for (const [truth, count] of cases)
        expect(coverage(truth, count)).toBeNear(0.9, 0, 2.5 * Math.sqrt((0.9 * 0.1) / count));
    },
    900_000,
  );

  test("counts the claims that are not yet reported", () => {
    // With a mean delay of 2 years, two years' claims are outstanding at any time.
    expect(fieldsOf(simulateBook({ rate: 300, delay: 2 }, 1))("unreported")).toBeNear(600, 0.15);
    expect(RE.NEXT_YEAR(STEADY, "unreported")).toBe(0);
  });

  test("keeps the clustering of a growing book, and finds none where there is none", () => {
    const arrivals = (branching) =>
      parseModel(
        fieldsOf(simulateBook({ rate: 120, growth: 0.1, branching, lognormal: true }, 5))("arrivals"),
        "arrivals",
      );
    expect([arrivals(0.6).kind, arrivals(0).kind]).toEqual(["hawkes", "negbin"]);
  });
});

describe("the level", () => {
  test("of a steady book is FIT_LISTING's, with the error of the rate in its variance", () => {
    expect(RE.NEXT_YEAR(STEADY, [["trend", "severity", "warning"]], BASIS)).toEqual([
      [0, RE.FIT_LISTING(STEADY, "severity", 1e6, 1000), "none"],
    ]);
    const { mean, variance } = parseModel(RE.NEXT_YEAR(STEADY, "arrivals", BASIS), "arrivals");
    expect(mean).toBeNear(40, 1e-12);
    expect(variance).toBeGreaterThan(40 + 40 / 10);
    expect(variance).toBeLessThan(60);
  });

  test("counts growth once, whether it is exposure, a trend that is given or one that is fitted", () => {
    const exposure = yearsOf("exposure", (i) => 1.1 ** i);
    const fields = (basis, years) =>
      RE.NEXT_YEAR(GROWING, [["claims_a_year", "trend"]], [...BASIS, ...basis], years)[0];
    const next = 50 * 1.1 ** 10;
    expect(fields([], exposure)).toBeNear([next, 0], 0.005);
    expect(fields([["trend", "10%"]])).toBeNear([next, 0.1], 0.005);
    expect(fields([])).toBeNear([next, 0.1], 0.08);
    expect(fields([["trend", "none"]])).toBeNear([(GROWING.length - 1) / 10, 0], 1e-12);
  });

  test("counts inflation once, whether it is typed, in an index or both", () => {
    const inflated = STEADY.map(([year, loss], row) => (row ? [year, loss * 1.05 ** (year - 2026)] : [year, loss]));
    const index = (count) => yearsOf("index", (i) => 100 * 1.05 ** i, count);
    const cost = (listing, basis, years) =>
      RE.NEXT_YEAR(listing, "cost", [["max_claim", 1e6], ...basis], years, "5000 xs 3000");
    const typed = [["inflation", 0.05]];
    const costs = [
      cost(inflated, typed),
      cost(inflated, [], index(11)),
      cost(inflated, typed, index(11)),
      cost(inflated, [], index(10)),
    ];
    expect(costs).toBeNear(Array(4).fill(cost(STEADY, [])), 0.01);
    expect(RE.NEXT_YEAR(inflated, "notes", typed, index(11))).toMatch(/inflation is not used/);
    expect(RE.NEXT_YEAR(inflated, "notes", null, index(10))).toMatch(/runs on at its recent rate, 5% a year/);
  });

  test("is not pulled down by last years that look under-reported, and says so", () => {
    const thin = withCounts([40, 44, 37, 41, 35, 46, 39, 38, 22, 8]);
    expect(RE.NEXT_YEAR(thin, "claims_a_year", BASIS)).toBeNear(40, 0.01);
    expect(RE.NEXT_YEAR(thin, "warning", BASIS)).toMatch(
      /2025, looks incomplete or under-reported.*thin count of 2024/,
    );
  });

  test("warns of a fall that late reports could explain, and of a trend that doubles the highest year", () => {
    expect(RE.NEXT_YEAR(withCounts([90, 84, 75, 70, 62, 58, 51, 47, 42, 38]), "warning", BASIS)).toMatch(
      /under-reported it is too low/,
    );
    expect(RE.NEXT_YEAR(STEADY, "warning_trend", [...BASIS, ["trend", 0.3]])).toMatch(
      /more than double the 46 of the listing's highest year, 2021/,
    );
  });

  test("gives a finite model for any counts, in which the bridge adds up", () => {
    const counts = fc
      .array(fc.integer({ min: 0, max: 60 }), { minLength: 1, maxLength: 11 })
      .filter((each) => total(each) > 8);
    fc.assert(
      fc.property(counts, (each) => {
        const [, ...steps] = RE.NEXT_YEAR(withCounts(each), "bridge", BASIS, null, "2000 xs 1000");
        const model = RE.NEXT_YEAR(withCounts(each), [["arrivals", "severity"]], BASIS);
        expect(total(steps.map(([, , change]) => change))).toBeNear(costsOf(model, 1000, 3000)[0], 1e-8);
      }),
      { numRuns: 25 },
    );
  });
});

describe("the listing", () => {
  const claims = developedClaims(4, 10);
  const { withHistory } = layoutsOf(claims);
  const basis = [
    ["max_claim", 5e7],
    ["threshold", 250_000],
  ];
  const [first] = Object.values(withHistory);

  test.each(sampleOf(Object.entries(withHistory), 0.25))("gives one forecast from %s", (_, listing) => {
    const fields = (cells) => RE.NEXT_YEAR(cells, [["cost", "unreported", "count"]], basis, null, "1m xs 1m").flat();
    expect(fields(listing)).toBeNear(fields(first), 1e-6);
  });

  test("has every field of FIT_LISTING, and the same model from code", () => {
    const names = (report) => report.map(([name]) => name);
    expect(names(RE.NEXT_YEAR(first))).toEqual(expect.arrayContaining(names(RE.FIT_LISTING(first))));
    const run = claims.map(({ year, incurred, history }) => ({
      amount: incurred,
      time: year + 0.5,
      valuations: history.map((state) => ({ at: state.year + 1, amount: state.incurred })),
    }));
    const model = core.nextYear(run, { maxClaim: 5e7, threshold: 250_000 });
    expect(model.bridge(core.layer(1e6, 1e6)).forecast).toBeNear(
      RE.NEXT_YEAR(first, "cost", basis, null, "1m xs 1m"),
      1e-6,
    );
    expect(core.backtest(run).sentence).toBe(RE.BACKTEST(first, "sentence"));
    expect(() => core.nextYear([{ amount: 1, time: 2020.5, reported: 2019 }])).toThrow(/reported is before the loss/);
  });

  test("starts its bridge from the burning cost, with the undeveloped figure beside the developed", () => {
    const years = [
      ["year", "exposure", "index"],
      ...Array.from({ length: 11 }, (_, i) => [2016 + i, 10 + i, 100 + 5 * i]),
    ];
    const paid = (factor) =>
      total(claims.map(({ incurred, year }) => Math.min(1e6, Math.max(0, incurred * factor(year - 2016) - 5e5))));
    const indexed = paid((i) => 150 / (100 + 5 * i));
    expect(
      RE.NEXT_YEAR(first, "bridge", basis, years, "1m xs 500k")
        .slice(1, 4)
        .map(([, cost]) => cost),
    ).toBeNear([paid(() => 1) / 10, indexed / 10, (indexed * 20) / 145], 1e-9);
    expect(RE.NEXT_YEAR(first, "layer", basis, years, "1m xs 500k")).toBe("1m xs 500k");
  });

  test.each([
    ["Status", (claim) => (claim.outstanding > 0 ? "Open" : "Closed")],
    ["Outstanding", (claim) => claim.outstanding],
    ["Paid", (claim) => claim.paid],
  ])("warns of open claims with no valuations, by the column %s", (header, cell) => {
    const listing = [
      ["Accident year", "Incurred", header],
      ...claims.map((claim) => [claim.year, claim.incurred, cell(claim)]),
    ];
    const open = claims.filter(({ outstanding }) => outstanding > 0).length;
    expect(RE.NEXT_YEAR(listing, "warning", [["threshold", 0]])).toMatch(`${open} are still open`);
  });

  test("with no dates has a severity, and a rate once it has its years", () => {
    const amounts = STEADY.map(([, loss]) => [loss]);
    expect(RE.NEXT_YEAR(amounts, "severity", BASIS)).toBe(RE.FIT_LISTING(amounts, "severity", 1e6, 1000));
    expect(() => RE.NEXT_YEAR(amounts, "arrivals")).toThrow(/^basis does not give years: .*number of years/);
    expect(RE.NEXT_YEAR(amounts, "notes", [["years", 10]])).not.toMatch(/too few years|Poisson/);
    expect(RE.NEXT_YEAR(amounts, "claims_a_year", [["years", 10]])).toBeNear(40, 1e-12);
    expect(RE.NEXT_YEAR(amounts, "draws", [["years", 10]])).toHaveLength(200);
  });

  test("tells the table of years from the setting years in a refusal", () => {
    const amounts = STEADY.map(([, loss]) => [loss]);
    const table = yearsOf("threshold", () => 1e9);
    expect(() => RE.NEXT_YEAR(STEADY, "cost", [["years", 3]])).toThrow(/^basis \(row 1, years\)/);
    expect(() => RE.NEXT_YEAR(amounts, "cost", [["years", 10]], table)).toThrow(/^years cannot be matched/);
    expect(() => RE.NEXT_YEAR(STEADY, "cost", null, table)).toThrow(/^years \(the column threshold\)/);
    expect(() => RE.FIT_LISTING(amounts, "arrivals")).toThrow(/^years is left out/);
  });

  test("does not say that the amounts start at a threshold that has risen with prices", () => {
    const rising = STEADY.map(([year, loss], row) => [year, row ? loss * 1.05 ** (year - 2016) : loss]);
    const notes = RE.NEXT_YEAR(rising, "notes", [["inflation", 0.05]]);
    expect(notes).toMatch(/^The last year's reporting threshold is taken to be 1,5\d\d,/);
    expect(RE.NEXT_YEAR(STEADY, "notes")).toMatch(/^The amounts start at 1,000,/);
  });

  test("counts the claims that a raised deductible hides, so that it is no trend", () => {
    const screened = withCounts(Array(10).fill(200))
      .slice(1)
      .map(([year, loss]) => [year, loss, year > 2020 ? 2000 : 0])
      .filter(([, loss, deductible]) => loss > deductible);
    const listing = [["Year", "Ground up loss", "Deductible"], ...screened];
    expect(RE.NEXT_YEAR(listing, [["claims_a_year", "trend"]], BASIS)[0]).toBeNear([200, 0], 0.02);
  });

  test("names the row of a missing year, an early report and an early valuation", () => {
    const gapped = yearsOf("exposure", () => 5).filter(([year]) => year !== 2019);
    expect(() => RE.NEXT_YEAR(STEADY, "arrivals", null, gapped)).toThrow(
      /years \(row 5, year\) is 2020, and there is no row for 2019/,
    );
    expect(() =>
      RE.NEXT_YEAR(
        STEADY,
        "arrivals",
        null,
        yearsOf("index", (i) => (i === 2 ? null : 100 + i)),
      ),
    ).toThrow(/row 4, index\) is empty/);
    const { listing } = simulateBook({ delay: 1, settles: 3 }, 1);
    const changed = (column, cell) =>
      listing.map((row, i) => (row[0] === listing[1][0] && (column !== 4 || i === 1) ? row.with(column, cell) : row));
    expect(() => RE.NEXT_YEAR(changed(2, "2011-06-01"), "arrivals")).toThrow(
      /row \d+, Date reported\) is "2011-06-01", which is before the loss/,
    );
    expect(() => RE.NEXT_YEAR(changed(4, "2010-12-31"), "arrivals")).toThrow(
      /row 2, Valuation date\).*before the claim's loss/,
    );
    expect(() => RE.NEXT_YEAR(changed(2, "2025-06-01"), "arrivals")).toThrow(
      /row 2, Valuation date\).*before the claim's report/,
    );
  });
});

describe("BACKTEST", () => {
  const book = simulateBook({ growth: 0.05, delay: 0.7, settles: 4, reserved: 0.5, years: 11 }, 2);
  const backtest = (field) => RE.BACKTEST(book.listing, field, book.basis, book.years, "1m xs 500k");

  test("is NEXT_YEAR on what was known before each year", () => {
    const [, ...rows] = backtest();
    expect(rows.map(([year]) => year)).toEqual([2020, 2021, 2022, 2023, 2024, 2025]);
    const latest = [...new Map(book.listing.slice(1).map((row) => [row[0], row])).values()];
    for (const [year, actual, forecast, low, high, percentile, burningCost] of rows.slice(0, 2)) {
      const then = [...book.basis.slice(0, 3), ["to", year - 1], ["as_at", year - 1]];
      const field = (name) => RE.NEXT_YEAR(book.listing, name, then, book.years, "1m xs 500k");
      const cost = RE.COMPOUND(field("arrivals"), RE.CEDED(field("severity"), "1m xs 500k"));
      const ofYear = latest.filter(([, date]) => date.startsWith(year));
      expect(actual).toBeNear(total(ofYear.map((row) => Math.min(1e6, Math.max(0, row[3] - 5e5)))), 1e-12);
      expect([forecast, burningCost]).toBeNear([field("cost"), field("undeveloped_cost")], 1e-6);
      expect([low, high, percentile]).toBeNear(
        [RE.QUANTILE(cost, 0.05), RE.QUANTILE(cost, 0.95), RE.CDF(cost, actual)],
        2e-3,
      );
    }
  });

  test("marks the years that are still developing, and its sentence counts the others", () => {
    const statuses = backtest("status").flat();
    const judged = statuses.filter((status) => status !== "developing");
    const held = judged.filter((status) => status === "within").length;
    expect([statuses[0] === "developing", statuses[5]]).toEqual([false, "developing"]);
    expect(backtest("covered")).toBe(held / judged.length);
    expect(backtest("sentence")).toMatch(
      `held in ${held} of ${judged.length} years, not counting ${6 - judged.length} that`,
    );
  });

  test("warns of a poor record, and not of a good one", () => {
    const field = (listing, name, basis) => RE.BACKTEST(listing, name, [...BASIS, ...basis], null, "1000 xs 1000");
    expect(field(GROWING, "warning", [["trend", -0.15]])).toMatch(
      /held in only \d of 5 years, with \d above it and 0 below[^]*too low/,
    );
    expect(field(GROWING, "warning", [["trend", 0.1]])).toBe("none");
    expect(field(STEADY, "sentence", [])).toBe(
      "Fitted to the years before, the model's 90% range held in 5 of 5 years.",
    );
    expect(() => field(withCounts([9, 9, 9, 9, 9]), "covered", [])).toThrow(
      /needs 6 whole years, and the period has 5/,
    );
  });

  /** Eleven years of claims, of which a share is reported in the year of the loss and the rest six years later. */
  function reportedLate(countIn, early) {
    const rows = withCounts(Array.from({ length: 11 }, (_, i) => countIn(i))).slice(1);
    const dated = rows.map(([year, loss], i) => [
      `${year}-06-01`,
      `${year + (i % 50 < 50 * early ? 0 : 6)}-12-31`,
      loss,
    ]);
    return [["Date of loss", "Date reported", "Loss"], ...dated.filter(([, reported]) => reported < "2027")];
  }
  const lateField = (listing, name) => RE.BACKTEST(listing, name, [...BASIS, ["trend", "none"]], null, "500 xs 1000");

  test("judges a year that is nine tenths developed, however narrow its range", () => {
    expect(
      lateField(
        reportedLate(() => 400, 0.92),
        "judged",
      ),
    ).toBe(6);
  });

  test("warns of years that are still developing and already above their range", () => {
    const growing = reportedLate((i) => Math.round(30 * 1.5 ** i), 0.7);
    expect(lateField(growing, "judged")).toBe(0);
    expect(lateField(growing, "record_warning")).toMatch(
      /poor so far.* \d of 6 years are already above[^]*one-sided.*too low/,
    );
    expect(
      lateField(
        reportedLate(() => 100, 0.6),
        "record_warning",
      ),
    ).toBe("none");
  });
});
