import fc from "fast-check";
import { RE } from "../../../src";
import { anyLoss, between, simpson, spaced, total, trough } from "../../support/helpers";

const retention = (aversion, loading, severity) => RE.XOL_RETENTION(aversion, loading, 0, 0, "variance", severity);

test("on a claims list no retention has a lower Ψ, though there may be several local minima", () => {
  const lists = fc.array(between(0.1, 60), { minLength: 1, maxLength: 5 });
  let withSeveral = 0;
  fc.assert(
    fc.property(lists, between(0.05, 1), between(0.02, 2), (claims, aversion, loading) => {
      // Equation (3.6) with the premium (2.10).
      const psi = (alpha) =>
        total(
          claims.map(
            (z) =>
              Math.max(0, z - alpha) +
              loading * Math.max(0, z - alpha) ** 2 +
              Math.expm1(aversion * Math.min(z, alpha)) / aversion,
          ),
        );
      const grid = spaced(0, Math.max(...claims), 3000).map(psi);
      if (grid.filter((value, i) => value < grid[i - 1] && value < grid[i + 1]).length > 1) withSeveral++;
      expect(psi(retention(aversion, loading, claims))).toBeLessThanOrEqual(Math.min(...grid) * (1 + 1e-12));
    }),
    { numRuns: 400 },
  );
  expect(withSeveral).toBeGreaterThan(10);
});

test.each([0.001, 0.003, 0.01])(
  "in a mixture with a remote component of weight %d the deeper of two minima wins",
  (weight) => {
    const survival = (z) => (1 - weight) * Math.exp(-z) + weight * Math.exp(-z / 30);
    const premium = (alpha) =>
      total(
        [
          [1 - weight, 1],
          [weight, 30],
        ].map(([w, mean]) => w * Math.exp(-alpha / mean) * (mean + 0.2 * 2 * mean ** 2)),
      );
    const psi = (alpha) => premium(alpha) + simpson((z) => Math.exp(0.2 * z) * survival(z), 0, alpha, 400);
    const coarse = spaced(0, 20, 201).reduce((best, alpha) => (psi(alpha) < psi(best) ? alpha : best));
    const found = retention(0.2, 0.2, RE.MIXTURE(1 - weight, "exponential(1)", weight, "exponential(30)"));
    expect(found).toBeNear(trough(psi, coarse - 0.1, coarse + 0.1), 1e-5);
  },
);

test("an exponential severity gives equation (4.11), even thousands of means out", () => {
  fc.assert(
    fc.property(between(1e-5, 10), between(0.001, 10), (aversion, loading) => {
      expect(retention(aversion, loading, "exponential(1)")).toBeNear(Math.log1p(2 * loading) / aversion, 1e-8);
    }),
  );
});

test("for any loss the retention meets its condition and scales with the unit of money", () => {
  fc.assert(
    fc.property(anyLoss, between(0.05, 5), between(0.01, 2), between(1e-6, 1e9), (loss, aversion, loading, unit) => {
      const alpha = retention(aversion, loading, loss);
      const excess = RE.DESCRIBE(RE.CEDED(loss, RE.LAYER(alpha)), "mean") / RE.SURVIVAL(loss, alpha);
      fc.pre(Number.isFinite(excess));
      expect(Math.expm1(aversion * alpha)).toBeNear(2 * loading * excess, 1e-8);
      expect(retention(aversion / unit, loading / unit, RE.SCALED(loss, unit)) / unit).toBeNear(alpha, 1e-8);
    }),
  );
});

test("free cover is bought in full, and the variance principle needs a severity with a variance", () => {
  expect(retention(1, 0, "lognormal(0, 1)")).toBe(0);
  expect(() => retention(1, 0.1, null)).toBeRefused("#VALUE!", /severity is empty/);
  expect(() => retention(1, 0.1, "lomax(2, 1)")).toBeRefused("#N/A", /severity is.*variance is infinite/);
  expect(() => RE.XOL_RETENTION(1, 0.1, 5, 365)).toBeRefused("#VALUE!", /rate 5.*years/);
});

test("the implied aversion undoes the retention, under both principles", () => {
  const principles = fc.constantFrom("expected", "variance");
  fc.assert(
    fc.property(anyLoss, between(0.05, 5), between(0.01, 2), principles, (loss, aversion, loading, principle) => {
      const terms = [loading, -0.02, 3, principle, loss];
      expect(RE.XOL_IMPLIED_AVERSION(RE.XOL_RETENTION(aversion, ...terms), ...terms)).toBeNear(aversion, 1e-7);
    }),
  );
});

test("a retention that no aversion chooses has no implied aversion", () => {
  const implied = (alpha, loading = 0.3) => RE.XOL_IMPLIED_AVERSION(alpha, loading, 0, 0, "variance", [1, 2, 4, 9, 30]);
  expect(() => implied(8.99)).toBeRefused("#N/A", /retention is 8.99.*is better/);
  expect(() => implied(30)).toBeRefused("#N/A", /No claim exceeds/);
  expect(() => implied(5, 0)).toBeRefused("#N/A", /loading is 0/);
});

test("the premium is equation (2.9) or (2.10)", () => {
  fc.assert(
    fc.property(
      fc.array(between(0.1, 60), { minLength: 1 }),
      between(0.05, 80),
      between(0.01, 2),
      (claims, alpha, loading) => {
        const moment = (order) => (7 * total(claims.map((z) => Math.max(0, z - alpha) ** order))) / claims.length;
        expect(RE.XOL_PREMIUM(7, claims, alpha, loading)).toBeNear((1 + loading) * moment(1), 1e-10);
        expect(RE.XOL_PREMIUM(7, claims, alpha, loading, "variance")).toBeNear(moment(1) + loading * moment(2), 1e-10);
      },
    ),
  );
  expect(() => RE.XOL_PREMIUM(1, "lomax(2, 1)", 1, 0.1, "variance")).toBeRefused("#N/A", /variance is infinite/);
});
