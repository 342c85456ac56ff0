import { RE } from "../../../src";
import { fieldsOf, gaussian, thinnedClaims, total, uniforms } from "../../support/helpers";
import { fitOf, pareto, simulateClaims, START, tableOf, yearOf } from "../../support/listings";

const lognormal = (mu, sigma) => (random) => Math.exp(mu + sigma * gaussian(random));
const inLayer = (amount, attachment, limit) => Math.min(limit, Math.max(0, amount - attachment));
const layerMean = (severity, attachment, limit) =>
  RE.DESCRIBE(RE.CEDED(severity, `layer(${attachment}, ${limit})`), "mean");
const yearlyCost = (report, ...layer) => report.claims_a_year * layerMean(report.insured_severity, ...layer);
const paretoLayer = (alpha, min, from, to) => (min ** alpha * (from ** (1 - alpha) - to ** (1 - alpha))) / (alpha - 1);

describe("the cost of a high layer is that of claims which the fit has not seen", () => {
  const settlements = (random) =>
    random() < 0.45 ? 1200 : random() < 0.9 ? lognormal(7, 1)(random) : pareto(1.4, 5000)(random);
  test.each([
    ["Pareto claims above a threshold", pareto(1.5, 1000)],
    ["lognormal claims from the ground up", lognormal(8, 1.5)],
    ["standard settlements under a heavy tail", settlements],
  ])("for %s", (_, size) => {
    const random = uniforms(11);
    const unseen = Float64Array.from({ length: 200_000 }, () => size(random)).sort();
    const [attachment, top] = [unseen.at(-4000), unseen.at(-200)];
    const truth = (100 * unseen.reduce((sum, x) => sum + inLayer(x, attachment, top - attachment), 0)) / unseen.length;
    const costs = Array.from({ length: 15 }, () =>
      yearlyCost(fieldsOf(fitOf(tableOf(simulateClaims(100, size, random)))), attachment, top - attachment),
    );
    // One listing's estimate has a standard error of about 30%, so the mean of 15 has one of 8%.
    expect(total(costs) / costs.length).toBeNear(truth, 0.2);
  });
});

test("a standard settlement keeps its place and its cost", () => {
  const random = uniforms(18);
  const amounts = Array.from({ length: 2000 }, () => (random() < 0.6 ? 1200 : lognormal(7, 1.2)(random)));
  const severity = fitOf(amounts, "severity");
  expect(RE.QUANTILE(severity, 0.5)).toBeNear(1200, 0.001);
  expect(layerMean(severity, 0, 3000)).toBeNear(total(amounts.map((amount) => Math.min(amount, 3000))) / 2000, 0.02);
});

test("a floor is found where there is one, and not where there is none", () => {
  const random = uniforms(12);
  const thresholdOf = (perYear, size) => fitOf(tableOf(simulateClaims(perYear, size, random)), "threshold");
  expect([2, 10, 100].map((perYear) => thresholdOf(perYear, pareto(1.3, 500_000)))).toEqual([
    500_000, 500_000, 500_000,
  ]);
  expect([5, 20, 100].map((perYear) => thresholdOf(perYear, lognormal(9, 1.4)))).toEqual([0, 0, 0]);
});

describe("claims under their own deductibles and limits", () => {
  const random = uniforms(13);
  const pick = (values) => values[Math.floor(values.length * random())];
  const all = simulateClaims(600, lognormal(9, 1.5), random).map((claim) => ({
    ...claim,
    deductible: pick([1000, 5000, 20_000]),
    limit: pick([50_000, 250_000, 1e6]),
  }));
  const seen = all.filter(({ amount, deductible }) => amount > deductible);
  const listing = [
    ["Date", "Loss", "Deductible", "Policy limit"],
    ...seen.map(({ date, amount, deductible, limit }) => [date, Math.min(amount, limit), deductible, limit]),
  ];

  test.each([undefined, "lognormal"])(
    "give the ground-up claims and the policies' payments, with family %s",
    (family) => {
      const report = fieldsOf(fitOf(listing, null, { family }));
      const over = (amount) => all.filter((claim) => claim.amount > amount).length / 10;
      for (const amount of [3000, 30_000, 100_000])
        expect(report.claims_a_year * RE.SURVIVAL(report.severity, amount)).toBeNear(over(amount), 0.1);
      for (const [attachment, limit] of [
        [0, 1e6],
        [20_000, 80_000],
      ]) {
        const paid = seen.map((claim) =>
          inLayer(Math.min(claim.amount, claim.limit) - claim.deductible, attachment, limit),
        );
        expect(yearlyCost(report, attachment, limit)).toBeNear(total(paid) / 10, 0.06);
      }
      expect(RE.SURVIVAL(report.insured_severity, 1e6)).toBe(0);
      expect(report).toMatchObject({
        warning: "none",
        censored: seen.filter(({ amount, limit }) => amount >= limit).length,
      });
    },
  );

  test.each([
    "gamma",
    "weibull",
    "lomax",
    "gpd",
    "pareto1",
    "burr",
    "loglogistic",
    "invgamma",
    "invgauss",
    "exponential",
  ])("can be fitted by %s, and drawn from", (family) => {
    const short = listing.slice(0, 250);
    const median = (model) => RE.QUANTILE(`truncated(${model}, 20000)`, 0.5);
    const fitted = median(fitOf(short, "severity", { family }));
    expect(fitted).toBeNear(median("lognormal(9, 1.5)"), family === "pareto1" ? 2 : 0.35);
    expect(median(fitOf(short, "draws", { family })[0][1])).toBeNear(fitted, 0.5);
  });

  test("a column of flags, or a pile-up at the largest amount, censors as a limit does", () => {
    const capped = all.slice(0, 800).map(({ amount }) => Math.min(amount, 100_000));
    const flagged = [["Loss", "Censored"], ...capped.map((amount) => [amount, Number(amount === 100_000)])];
    const expected = RE.FIT(capped, "lognormal", "model", 0, 100_000);
    for (const each of [flagged, capped])
      expect(RE.QUANTILE(fitOf(each, "severity", { family: "lognormal" }), 0.99)).toBeNear(
        RE.QUANTILE(expected, 0.99),
        1e-9,
      );
    expect(fitOf(capped, "warning_data")).toMatch(/exactly 100k.*policy limit/);
  });
});

test("inflation moves each year's threshold with its claims, and leaves no trend", () => {
  // In 2026's prices there are 300 claims a year above 100. A claim is listed if it passed 100 in its own prices.
  const nominal = simulateClaims(300, pareto(1.8, 100), uniforms(14))
    .map(({ date, amount }) => ({ date, amount: amount / 1.08 ** (10.5 - (date - START) / 365.25) }))
    .filter(({ amount }) => amount >= 100);
  expect(fitOf(tableOf(nominal), "warning_trend")).toMatch(/trend: it rises by about 1\d/);
  const report = fieldsOf(fitOf(tableOf(nominal), null, { inflation: 0.08 }));
  expect(report).toMatchObject({ threshold: 100, count: nominal.length, warning_trend: "none" });
  expect(report.complete_from).toBeNear(100 * 1.08 ** 10.5, 0.01);
  expect(yearlyCost(report, 150, 350)).toBeNear(300 * paretoLayer(1.8, 100, 150, 500), 0.08);
});

describe("the arrivals", () => {
  const size = pareto(3, 1000);
  const kindOf = (claims) => fitOf(tableOf(claims), "arrivals").split("(")[0];

  test("are Poisson for steady claims, and negative binomial where the years differ", () => {
    const random = uniforms(15);
    expect(kindOf(simulateClaims(40, size, random))).toBe("poisson");
    const shares = [1, 0.3, 0.8, 0.4, 1, 0.25, 0.9, 0.5, 0.3, 1];
    const uneven = simulateClaims(80, size, random).filter(({ date }) => random() < shares[yearOf(date) - 2016]);
    expect(kindOf(uneven)).toBe("negbin");
  });

  test("are Hawkes for clustered claims, with the listing's rate next year", () => {
    const claims = thinnedClaims({ base: 30, decay: 40, linear: 0, constant: 20 }, size, 10, uniforms(16));
    const listing = tableOf(
      claims.map(({ time, size }) => ({ date: START + Math.floor(365.25 * time), amount: size })),
    );
    const { arrivals, severity } = fieldsOf(fitOf(listing));
    expect(RE.HAWKES_MOMENTS(arrivals, severity, 1, "expected_count")).toBeNear(claims.length / 10, 1e-9);
    expect(RE.HAWKES_MOMENTS(arrivals, severity, 1, "branching_ratio")).toBeNear(0.5, 0.2);
  });
});

describe("the warnings", () => {
  const claims = simulateClaims(40, pareto(1.4, 1000), uniforms(17));

  test("ask for a cap on a heavy tail, and are silent once there is one", () => {
    expect(fitOf(tableOf(claims), "warning")).toMatch(/^The tail index is 1\.\d+.*largest possible claim/);
    const capped = fieldsOf(fitOf(tableOf(claims), null, { maxClaim: "10m" }));
    expect([capped.warning, RE.QUANTILE(capped.severity, 1)]).toEqual(["none", 1e7]);
  });

  test.each([
    ["warning_few_claims", claims.filter((_, i) => i % 27 === 0), {}, /only 1\d claims/],
    [
      "warning_incomplete_years",
      claims.filter(({ date }) => date < START + 3450),
      {},
      /last year, 2025.*last \d months/,
    ],
    [
      "warning_incomplete_years",
      claims.filter(({ date }, i) => date > START + 365 || i % 4 === 0),
      {},
      /first year, 2016/,
    ],
    ["warning_incomplete_years", [{ date: START - 3000, amount: 1500 }, ...claims], {}, /no claim from 2008 to 2015/],
    ["warning_burning_cost", claims, { family: "exponential" }, /far from the burning cost/],
    ["warning_data", claims, { maxClaim: 20_000 }, /above the largest possible claim/],
  ])("give %s, case %#", (field, some, options, message) => {
    expect(fitOf(tableOf(some), field, options)).toMatch(message);
    expect(fitOf(tableOf(some), "warning", options)).toMatch(message);
  });

  test("rest on checks that hold each layer's own burning cost and model cost", () => {
    const report = fieldsOf(fitOf(tableOf(claims)));
    const [, ...layers] = fitOf(tableOf(claims), "checks");
    expect(layers).toHaveLength(5);
    for (const [attachment, limit, count, burningCost, low, high, modelCost] of layers) {
      expect(count).toBe(claims.filter(({ amount }) => amount > attachment).length);
      expect(burningCost).toBeNear(total(claims.map(({ amount }) => inLayer(amount, attachment, limit))) / 10, 1e-12);
      expect(modelCost).toBeNear(yearlyCost(report, attachment, limit), 1e-9);
      expect([low < burningCost, burningCost < high]).toEqual([true, true]);
    }
  });
});
