import { parseModel, RE } from "../../../src";
import { gaussian, poissonClaims, summarise, uniforms } from "../../support/helpers";

/** The mean frequency of each year of one long history, by exact steps of the model's linear drift. */
function yearlyFrequencies(text, years, steps) {
  const { drift, vol, intensity } = parseModel(text, "environment");
  const random = uniforms(7);
  const speed = drift.at(0, 0) - drift.at(0, 1);
  const centre = drift.at(0, 0) / speed;
  const kept = Math.exp(-speed / steps);
  const sd = vol.at(0, 0) * Math.sqrt((1 - kept ** 2) / (2 * speed));
  let y = 0;
  return Array.from({ length: years }, () => {
    let claims = 0;
    for (let step = 0; step < steps; step++) {
      claims += intensity.at(0, y) / steps;
      y = centre + kept * (y - centre) + sd * gaussian(random);
    }
    return claims;
  });
}

test.each([
  [0.3, 10, 2],
  [1, 20, 0.5],
])(
  "a simulation of the factor runs %s above normal one year in %s, and fades by half in %s",
  (swing, years, halfLife) => {
    const text = RE.XOL_FACTOR(50, "fixed(1)", swing, years, halfLife);
    const frequencies = yearlyFrequencies(text, 60_000, 12);
    const sorted = frequencies.toSorted((a, b) => a - b);
    expect(summarise(frequencies).mean).toBeNear(50, 0.015);
    expect(sorted[Math.floor(sorted.length * (1 - 1 / years))]).toBeNear(50 * (1 + swing), 0.02);
    const { drift } = parseModel(text, "environment");
    expect(Math.exp((drift.at(0, 1) - drift.at(0, 0)) * halfLife)).toBeNear(0.5, 1e-12);
  },
);

test("a swing that no such frequency can have is refused, with the largest that it can", () => {
  expect(() => RE.XOL_FACTOR(50, "fixed(1)", 1.5, 10, 2)).toThrow(/swing.*127%.*Lower it/);
});

test("a stop loss's outlook agrees with a simulation of mixed claims and an attritional loss", () => {
  const random = uniforms(3);
  const exponentials = (count, mean) =>
    Array.from({ length: count }, () => -mean * Math.log(random())).reduce((a, b) => a + b);
  // The year's rate is gamma with mean 8 and variance 16. Half a year of the attritional loss is gamma(8, 50).
  const totals = Array.from({ length: 40_000 }, () => {
    const claims = poissonClaims(exponentials(4, 2), () => -100 * Math.log(random()), 0.5, random);
    return claims.reduce((sum, claim) => sum + claim.size, 900 + exponentials(8, 50));
  });
  const field = (name) =>
    RE.STOPLOSS_OUTLOOK("negbin(8, 24)", "exponential(100)", 0.5, 900, 2100, 0.9, name, "gamma(16, 50)");
  const recovered = totals.map((amount) => 0.9 * Math.max(0, amount - 2100));
  expect(field("probability")).toBeNear(summarise(totals.map((amount) => Number(amount > 2100))).mean, 0.04);
  expect(field("recoveries")).toBeNear(summarise(recovered).mean, 0.05);
  expect(field("mean") + field("recoveries")).toBeNear(1700, 1e-6);
  expect(field("gross_sd")).toBeNear(Math.sqrt(4 * 2e4 + 4 * 1e4 + 8 * 2500), 1e-4);
});

test("on Poisson claims alone the outlook is the paper's", () => {
  const terms = [20, "gamma(mean=100, cv=1)", 0.5, 1200, 2500];
  expect(RE.STOPLOSS_OUTLOOK(...terms, 0.8, [["mean", "sd", "hedge"]])).toEqual([
    [RE.STOPLOSS_RISK(...terms, 0.8, "mean"), RE.STOPLOSS_RISK(...terms, 0.8, "sd"), RE.STOPLOSS_HEDGE(...terms)],
  ]);
});
