import fc from "fast-check";
import { RE } from "../../../src";
import { between, fieldsOf, spaced, summarise, uniforms } from "../../support/helpers";

test("exponential claims have the closed form, from a tiny capital to one of 100,000 claims", () => {
  fc.assert(
    fc.property(between(1e-3, 1e7), between(1e-3, 2), between(1e-4, 100), (mean, margin, exponent) => {
      const coefficient = margin / (1 + margin) / mean;
      const report = fieldsOf(RE.RUIN(7, `exponential(${mean})`, exponent / coefficient, 7 * mean * (1 + margin)));
      expect(report.adjustment_coefficient).toBeNear(coefficient, 1e-8);
      expect(report.probability).toBeNear(Math.exp(-exponent) / (1 + margin), 1e-5 * (1 + (exponent / 10) ** 2));
    }),
    { numRuns: 20 },
  );
});

test("fixed claims have Erlang's closed form", () => {
  const [ratio, capital] = [0.8, 4.3];
  let [survival, factorial] = [0, 1];
  for (let k = 0; k <= capital; factorial *= ++k)
    survival += ((1 - ratio) * (ratio * (k - capital)) ** k * Math.exp(ratio * (capital - k))) / factorial;
  expect(RE.RUIN(ratio, "fixed(1)", capital, 1, "probability")).toBeNear(1 - survival, 1e-5);
});

test("a heavy tail under a limited layer agrees with simulated ladder heights", () => {
  // The integral of the claim's survival function. Ladder heights are drawn by inverting it, without the layer's part.
  const integral = (from) => 2 * (1 + from / 3) ** -1.5;
  const [below, above] = [integral(0) - integral(4), integral(14)];
  const ratio = (below + above) / (2.6 - 1.4 * (2 - below - above));
  const random = uniforms(3);
  const ladderHeight = () => {
    const tail = random() * (below + above);
    const inverse = (value) => 3 * ((value / 2) ** (-1 / 1.5) - 1);
    return tail < above ? inverse(tail) - 10 : inverse(tail - above + integral(4));
  };
  const ruined = Array.from({ length: 200_000 }, () => {
    let deficit = 0;
    while (random() < ratio) deficit += ladderHeight();
    return Number(deficit > 20);
  });
  const { mean } = summarise(ruined);
  const error = Math.sqrt((mean * (1 - mean)) / ruined.length);
  expect(RE.RUIN(1, "lomax(2.5, 3)", 20, 2.6, "probability", "10 xs 4", 0.4)).toBeNear(mean, 0, 4 * error);
});

test("far out, a Pareto tail follows Embrechts and Veraverbeke's limit", () => {
  expect(RE.RUIN(1, "lomax(3, 2)", 1e6, 1.25, "probability")).toBeNear(4 * (1 + 1e6 / 2) ** -2, 1e-4);
});

test.each(["lognormal(0, 1.5)", "gamma(2, 0.5)", "listing(1, 2, 3.5, 40)"])("no retention is safer for %s", (loss) => {
  const income = 1.15 * RE.DESCRIBE(loss, "mean");
  const best = RE.RUIN(1, loss, 1, income, "best_retention", null, 0.3);
  const at = (retention) => RE.RUIN(1, loss, 1, income, "adjustment_coefficient", `layer(${retention})`, 0.3);
  for (const factor of spaced(0.81, 3, 12)) expect(at(factor * best)).toBeLessThanOrEqual(at(best));
});

test("the corners are answers, and what does not exist is refused", () => {
  expect(RE.RUIN(1, "exponential(1)", 5, 0.9, "probability")).toBe(1);
  expect(RE.RUIN(1, "pareto1(0.9, 1)", 5, 100, "probability")).toBe(1);
  expect(RE.RUIN(1, "exponential(1)", 5, 1.5, "probability", "100% QS", 0.2)).toBe(0);
  expect(RE.RUIN(1, "exponential(1)", 5, 1.5, "best_retention", null, 0.2)).toBe(0);
  expect(RE.RUIN(1, "fixed(1)", 5, 1.01, "best_retention", null, 2)).toBe("unlimited");
  expect(() => RE.RUIN(1, "exponential(1)", 5, 0.9, "lundberg_bound")).toBeRefused("#N/A", /^income.*ruin is certain/);
  expect(() => RE.RUIN(1, "invgauss(1, 0.2)", 5, 9, "lundberg_bound")).toBeRefused("#N/A", /too heavy/);
  expect(() => RE.RUIN(1, "exponential(1)", 5, 2, null, "5 xs 5")).toBeRefused("#VALUE!", /^loading is empty/);
});
