import { RE } from "../../../src";
import { drawMany, refitter } from "../../../src/core/fitting/draws";
import { fitListing } from "../../../src/core/fitting/listing/fit";
import { calendarDate } from "../../../src/wording/dates";
import { observe } from "../../../src/core/fitting/sample";
import { fitSeverity } from "../../../src/core/fitting/severity";
import { fieldsOf, gaussian, summarise, thinnedClaims, uniforms } from "../../support/helpers";
import { pareto, simulateClaims, START, yearOf } from "../../support/listings";

const parameterOf = (draws, name) => draws.map(([text]) => Number(new RegExp(`\\b${name}=([^,)]+)`).exec(text)[1]));
const spreadOf = (draws, name) => Math.sqrt(summarise(parameterOf(draws, name)).variance);

describe("the 90% range covers the true price of 10 xs 5 in about 90% of simulated listings", () => {
  const [size, truth] = [pareto(1.5, 1), 2 * (5 ** -0.5 - 15 ** -0.5)];
  const priceOf = (loss) => loss.moments(5, 15, 5, 1)[1] + 10 * loss.survival(15);
  const coverage = (runs, pricesOf) => {
    const random = uniforms(21);
    const ranks = Array.from(
      { length: runs },
      () => pricesOf(simulateClaims(6, size, random)).filter((price) => price < truth).length,
    );
    return ranks.filter((below) => below >= 10 && below <= 190).length / runs;
  };

  // The tolerance is 2.5 standard errors of a share of 90% in so many listings.
  test("for FIT", () => {
    const prices = (claims) => {
      const fit = fitSeverity(
        observe(
          Float64Array.from(claims, ({ amount }) => amount),
          1,
        ),
        "pareto1",
      );
      return drawMany(refitter(fit)).map(({ loss }) => priceOf(loss));
    };
    expect(coverage(60, prices)).toBeNear(0.9, 0, 0.097);
  });

  test("for FIT_LISTING, with the error of the rate", () => {
    const prices = (claims) =>
      fitListing(
        claims.map(({ date, amount }) => ({ amount, time: yearOf(date) + 0.5 })),
        calendarDate,
        { from: 2016, to: 2026 },
      )
        .draws()
        .map((model) => (model.claimsAYear() / 6) * priceOf(model.severity()));
    expect(coverage(60, prices)).toBeNear(0.9, 0, 0.097);
  });
});

describe("the draws spread as the standard errors say", () => {
  const random = uniforms(22);
  const claims = Array.from({ length: 300 }, () => Math.exp(8 + 1.5 * gaussian(random)));

  test("for FIT, under its threshold and limit, and the same each time", () => {
    const args = (field) => [claims, "weibull", field, 500, 30_000];
    const draws = RE.FIT(...args("draws"));
    expect([draws.length, new Set(parameterOf(draws, "min"))]).toEqual([200, new Set([500])]);
    expect(spreadOf(draws, "shape")).toBeNear(RE.FIT(...args("shape_se")), 0.2);
    expect(RE.FIT(...args("draws"))).toEqual(draws);
  });

  test("for FIT, which falls back on the limit of a family", () => {
    const light = Array.from({ length: 40 }, (_, i) => 8 * ((1 - (i + 0.5) / 40) ** -0.15 - 1));
    expect(new Set(RE.FIT(light, "lomax", "draws").map(([text]) => text.split("(")[0]))).toEqual(
      new Set(["lomax", "exponential"]),
    );
  });

  test("for FIT_TAIL", () => {
    const [report, draws] = [fieldsOf(RE.FIT_TAIL(claims, 4000)), RE.FIT_TAIL(claims, 4000, "draws")];
    expect([spreadOf(draws, "xi"), spreadOf(draws, "tail_probability")]).toBeNear(
      [report.xi_se, report.tail_probability_se],
      0.2,
    );
  });

  test.each([[[14, 9, 12, 11, 15, 10]], [[140, 90, 230, 110, 310, 170, 80, 200]]])("for FIT_COUNTS of %j", (counts) => {
    expect(spreadOf(RE.FIT_COUNTS(counts, "draws"), "(?:rate|mean)")).toBeNear(RE.FIT_COUNTS(counts, "mean_se"), 0.2);
  });

  test("for HAWKES_FIT", () => {
    const times = thinnedClaims({ base: 20, decay: 40, linear: 0, constant: 20 }, () => 1, 10, random);
    const dates = times.map(({ time }) => START + 365.25 * time);
    const [report, draws] = [fieldsOf(RE.HAWKES_FIT(dates)), RE.HAWKES_FIT(dates, null, "draws")];
    for (const name of ["base", "decay", "constant"])
      expect(spreadOf(draws, name)).toBeNear(report[`${name}_se`], 0.25);
  });
});

test("a status says when a fit contradicts the largest claims", () => {
  const claims = simulateClaims(100, pareto(1.3, 1000), uniforms(23)).map(({ amount }) => amount);
  expect(RE.FIT(claims, "gamma", "status")).toMatch(/contradicts the largest claims: its tail is too light/);
  expect(RE.FIT(claims, "pareto1", "status")).toBe("fitted, with an infinite variance");
  const logs = claims.map((amount) => 1 + Math.log(amount / 1000));
  expect(
    RE.FIT(
      logs.map((log) => log - 0.9),
      "pareto1",
      "status",
    ),
  ).toMatch(/too heavy/);
  const [header, ...ranked] = RE.FIT_RANK(claims);
  expect(ranked.find(([family]) => family === "lognormal")[header.indexOf("status")]).toMatch(/contradicts/);
});
