import { inverse, Matrix } from "ml-matrix";
import { RE } from "../../../src";
import { fieldsOf, gaussian, summarise, thinnedClaims, total, uniforms } from "../../support/helpers";

const FROM = 36_526;
const TRUTH = { base: 30, decay: 40, linear: 12, constant: 8 };
const NAMES = Object.keys(TRUTH);

const exponential = (random) => -Math.log(random());
const dateOf = (time) => FROM + 365.25 * time;
const simulate = (years, seed, truth = TRUTH) => thinnedClaims(truth, exponential, years, uniforms(seed));
const listingOf = (claims, round = (date) => date) => [
  claims.map(({ time }) => round(dateOf(time))),
  claims.map(({ size }) => size),
];
const fit = ([dates, amounts], from, to) => fieldsOf(RE.HAWKES_FIT(dates, amounts, null, from, to));

describe("against the likelihood summed over every pair of claims", () => {
  // Both lifts must be significant to stay in the model.
  const years = 12;
  const claims = simulate(years, 3, { base: 8, decay: 40, linear: 16, constant: 14 });
  const report = fit(listingOf(claims), FROM, dateOf(years));
  const best = NAMES.map((name) => report[name]);
  const overEarlier = ([, , linear, constant], at, kernel) =>
    total(
      claims.filter(({ time }) => time < at).map(({ time, size }) => (constant + linear * size) * kernel(at - time)),
    );
  const intensity = (p, at) => p[0] + overEarlier(p, at, (age) => Math.exp(-p[1] * age));
  const integral = (p, at) => p[0] * at + overEarlier(p, at, (age) => (1 - Math.exp(-p[1] * age)) / p[1]);
  const loglik = (p) => total(claims.map(({ time }) => Math.log(intensity(p, time)))) - integral(p, years);
  const h = 0.01;
  const moved = (...moves) => loglik(moves.reduce((p, [k, sign]) => p.with(k, p[k] + sign * h), best));

  test("the fit is at its maximum, and starts from the last intensity", () => {
    expect(report.loglik).toBeNear(loglik(best), 1e-10);
    expect(best.map((_, k) => (moved([k, 1]) - moved([k, -1])) / (2 * h))).toBeNear([0, 0, 0, 0], 0, 1e-5);
    expect(report.start).toBeNear(intensity(best, years), 1e-9);
    expect(report.model).toBe(RE.HAWKES(...best, report.start));
  });

  test("the standard errors are those of its curvature", () => {
    const bend = (j, k) =>
      moved([j, 1], [k, -1]) + moved([j, -1], [k, 1]) - moved([j, 1], [k, 1]) - moved([j, -1], [k, -1]);
    const covariance = inverse(new Matrix(best.map((_, j) => best.map((_, k) => bend(j, k) / (4 * h * h)))));
    expect(NAMES.map((name) => report[`${name}_se`])).toBeNear(covariance.diag().map(Math.sqrt), 1e-3);
    const { mean } = summarise(claims.map(({ size }) => size));
    const ratio = (report.constant + report.linear * mean) / report.decay;
    const slope = Matrix.columnVector([0, -ratio, mean, 1]).div(report.decay);
    expect(report.branching_ratio).toBeNear(ratio, 1e-12);
    expect(report.branching_ratio_se ** 2).toBeNear(slope.transpose().mmul(covariance).mmul(slope).get(0, 0), 2e-3);
  });

  test("the rescaled waits are its integrals", () => {
    const marks = [0, ...claims.map(({ time }) => integral(best, time))];
    const uniform = claims.map((_, i) => 1 - Math.exp(marks[i] - marks[i + 1])).sort((a, b) => a - b);
    const ks = Math.max(...uniform.flatMap((u, i) => [u - i / claims.length, (i + 1) / claims.length - u]));
    expect(report.rescaled_ks).toBeNear(ks, 1e-7);
    expect(report.rescaled_p_value).toBeGreaterThan(0.05);
  });
});

test.each([
  ["exact times", (date) => date, dateOf(60)],
  ["dates rounded to the day", Math.floor, dateOf(60) - 1],
])("parameters are recovered within their standard errors from %s", (_, round, to) => {
  const fits = Array.from({ length: 30 }, (_, seed) => fit(listingOf(simulate(60, seed), round), FROM, to));
  for (const [name, value] of Object.entries({ ...TRUTH, branching_ratio: 0.5 })) {
    const { mean, variance } = summarise(fits.map((each) => (each[name] - value) / each[`${name}_se`]));
    expect(mean).toBeNear(0, 0, 0.6);
    expect(Math.sqrt(variance)).toBeNear(1, 0.4);
  }
  expect(fits.filter(({ warning }) => warning !== "none").length).toBeLessThan(4);
});

test.each([
  ["exact times", (date) => date, dateOf(20)],
  ["dates rounded to the day", Math.floor, dateOf(20) - 1],
])(
  "from 20 years of %s the branching ratio is recovered, although a real lift is sometimes dropped",
  (_, round, to) => {
    const fits = Array.from({ length: 40 }, (_, seed) => fit(listingOf(simulate(20, seed), round), FROM, to));
    const { mean, variance } = summarise(fits.map((each) => (each.branching_ratio - 0.5) / each.branching_ratio_se));
    expect(mean).toBeNear(0, 0, 0.6);
    expect(Math.sqrt(variance)).toBeNear(1, 0.4);
    // The manual gives 15% to 19% from 400 listings. The first 40 drop a lift in 6 fits with exact times, and in 4 by the day.
    expect(fits.filter(({ linear, constant }) => linear === 0 || constant === 0).length).toBeLessThanOrEqual(8);
  },
);

describe("a listing dated by the day", () => {
  const [dates, amounts] = listingOf(simulate(10, 1), Math.floor);
  const report = fit([dates, amounts]);

  test("gives one fit in any order of rows and unit of money, and says how claims were timed", () => {
    expect(fit([dates.toReversed(), amounts.toReversed()])).toEqual(report);
    const scaled = fit([dates, amounts.map((amount) => amount * 1e6)]);
    expect([scaled.base, scaled.decay, scaled.linear * 1e6, scaled.constant]).toBeNear(
      NAMES.map((name) => report[name]),
      1e-6,
    );
    expect(report).toMatchObject({ status: "clustered", from: dates[0], to: dates.at(-1) });
    expect(report.timing).toMatch(/spread over its day/);
  });

  test("goes on to a contract", () => {
    expect(RE.HAWKES_CONTRACT(report.model, RE.FIT(amounts, "gamma", "model"), 1, 0.4, 0.02, "contract")).toMatch(
      /^threepiece/,
    );
  });

  test("has no linear lift without amounts", () => {
    expect(fit([dates])).toMatchObject({ status: "clustered", linear: 0, linear_se: "none" });
  });

  test("is cut to a window that includes both its days", () => {
    const inside = dates.filter((date) => date >= dates[50] && date <= dates[400]).length;
    expect(fit([dates, amounts], dates[50], dates[400])).toMatchObject({
      count: inside,
      outside_window: dates.length - inside,
      years: (dates[400] - dates[50] + 1) / 365.25,
    });
    expect(fit([dates, amounts], "1990-01-01").warning).toMatch(/days on end with no claim/);
  });

  test.each([
    [[dates, null, null, FROM + 9, FROM], /^to is.*before from/],
    [[dates, null, null, "2030-01-01"], /^from is.*holds 0 of/],
    [[dates, null, null, 2000], /^from is 2000: It is a year/],
    [[[FROM, FROM, FROM]], /same date/],
  ])("refuses a bad window, case %#", (args, message) => {
    expect(() => RE.HAWKES_FIT(...args)).toBeRefused("#VALUE!", message);
  });
});

describe("without clustering", () => {
  const steady = (count, days, random) => Array.from({ length: count }, () => FROM + Math.floor(days * random()));

  test("twenty claims a day come back as Poisson", () => {
    const report = fit([steady(7300, 365, uniforms(1))], FROM, FROM + 364);
    expect(report).toMatchObject({ status: "Poisson: no significant clustering", decay: "none", branching_ratio: 0 });
    expect(report.model).toBe(RE.POISSON(report.base));
    expect([report.base, report.base_se]).toBeNear([20 * 365.25, (20 * 365.25) / Math.sqrt(7300)], 1e-12);
  });

  test.each([
    ["no amounts", () => null],
    ["lognormal amounts", (dates, random) => dates.map(() => Math.exp(gaussian(random)))],
  ])("the test at 5%% rejects somewhat less often than that, with %s", (_, amountsOf) => {
    const random = uniforms(2);
    const pValues = Array.from({ length: 500 }, () => {
      const dates = steady(300, 2000, random);
      return RE.HAWKES_FIT(dates, amountsOf(dates, random), "p_value");
    });
    const share = pValues.filter((p) => p < 0.05).length / pValues.length;
    expect(share).toBeGreaterThan(0.01);
    expect(share).toBeLessThan(0.05);
  });

  test("a season is warned of", () => {
    const random = uniforms(4);
    const dates = steady(4000, 3652, random).filter(
      (date) => random() < 0.5 + 0.4 * Math.sin((2 * Math.PI * date) / 365.25),
    );
    expect(fit([dates]).warning).toMatch(/season/);
  });

  test("one day's storm has no maximum, and gives the evidence but no model", () => {
    const report = fit([[...steady(1000, 3652, uniforms(5)), ...new Array(3000).fill(FROM + 900)]]);
    expect(report.model).toBeRefused("#N/A", /no interior maximum.*Combine the claims/);
    expect(report.p_value).toBeLessThan(1e-9);
  });

  test.each([1.2, 1.5, 2, 10])("a portfolio that grows %d-fold is warned of", (growth) => {
    const random = uniforms(3);
    const times = Array.from({ length: 10_000 }, () => Math.log1p((growth - 1) * random()) / Math.log(growth));
    expect(fit([times.map((time) => Math.floor(dateOf(10 * time)))]).warning).toMatch(/trend/);
  });
});

test("rounding that biases the fit is warned of", () => {
  const rounded = (truth, years) => fit(listingOf(simulate(years, 1, truth), Math.floor)).warning;
  expect(rounded({ base: 100, decay: 500, linear: 150, constant: 100 }, 5)).toMatch(/under two days/);
  expect(rounded({ base: 300, decay: 120, linear: 60, constant: 0 }, 20)).toMatch(/% of linear into constant/);
});

test("rows repeated to the second are warned of", () => {
  const dates = listingOf(simulate(3, 1))[0].flatMap((date) => [date, date]);
  const report = fit([dates]);
  expect(report.warning).toMatch(/rounding of the dates to the second/);
});
