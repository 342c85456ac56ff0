import fc from "fast-check";
import jStat from "jstat";
import { BoundedCache } from "../../../src/core/memo";
import { exponentialConvolution } from "../../../src/core/numerics/exponential-convolution";
import { gammaLower, gammaUpper } from "../../../src/core/numerics/incomplete-gamma";
import { integrate, integrateDecaying } from "../../../src/core/numerics/quadrature";
import { seededRandom } from "../../../src/core/numerics/random";
import { findRoot, solveIncreasing } from "../../../src/core/numerics/roots";
import { between, summarise } from "../../support/helpers";

describe("roots", () => {
  test("are found to full precision at any scale", () => {
    fc.assert(
      fc.property(between(1e-100, 1e100), (root) => {
        expect(solveIncreasing((x) => (x / root) ** 3 - 1, { from: 0, step: 1 })).toBeNear(root, 1e-14);
      }),
    );
  });

  test("include a jump across 0", () => {
    expect(findRoot((x) => (x < 0.3 ? -1 : Infinity), 0, 1)).toBeNear(0.3, 1e-14);
  });

  test("are refused, not guessed, without a change of sign or on NaN", () => {
    expect(() => findRoot((x) => x * x + 1, -1, 1)).toBeRefused("#N/A", /root/);
    expect(() => findRoot((x) => (Math.abs(x) < 1 ? NaN : x), -1, 2)).toBeRefused("#N/A", /root/);
    expect(() => solveIncreasing(() => -1, { from: 0, step: 1 })).toBeRefused("#N/A", /root/);
  });
});

describe("quadrature", () => {
  test("integrates peaks, poles and slow decay", () => {
    expect(integrate((x) => 1 / (1e-4 + x * x), [-1, 1])).toBeNear(200 * Math.atan(100), 1e-12);
    expect(integrate((x) => 1 / Math.sqrt(x), [0, 1])).toBeNear(2, 1e-9);
    expect(integrateDecaying((t) => t * Math.exp(-t / 10), 0, Infinity)).toBeNear(100, 1e-12);
  });

  test("refuses an integral that does not exist", () => {
    expect(() => integrate((x) => 1 / x, [0, 1])).toBeRefused("#N/A", /integral/);
    expect(() => integrateDecaying((t) => 1 / (1 + t), 0, Infinity)).toBeRefused("#N/A", /integral/);
  });
});

describe("the incomplete gamma function", () => {
  test("agrees with jStat where jStat is accurate", () => {
    fc.assert(
      fc.property(between(0.01, 50), between(0.01, 100), (shape, x) => {
        expect(gammaLower(shape, x)).toBeNear(jStat.lowRegGamma(shape, x), 0, 1e-7);
        expect(gammaLower(shape, x) + gammaUpper(shape, x)).toBeNear(1, 1e-14);
      }),
    );
  });

  test("keeps a tiny shape's upper tail, which is shape × E₁(x)", () => {
    expect(gammaUpper(1e-14, 1)).toBeNear(1e-14 * 0.21938393439552029, 1e-12);
  });

  test.each([-30, -1, 0, 2, 30])("is continuous where its method changes, %d sd from the mean", (z) => {
    const tail = z < 0 ? gammaLower : gammaUpper;
    expect(tail(1e5 - 1e-10, 1e5 + z * 316)).toBeNear(tail(1e5, 1e5 + z * 316), 1e-10);
  });
});

test("exponential convolutions match closed forms, with rates equal, close or far apart", () => {
  fc.assert(
    fc.property(between(1e-12, 1e4), between(0.01, 10), (rate, time) => {
      const ramp = -Math.expm1(-rate * time) / rate;
      expect(exponentialConvolution([0, rate, 2 * rate], time)).toBeNear(ramp ** 2 / 2, 1e-13);
      expect(exponentialConvolution([rate, rate, rate], time)).toBeNear(
        (Math.exp(-rate * time) * time ** 2) / 2,
        1e-13,
        1e-300,
      );
    }),
  );
});

test("random numbers are uniform, and neighbouring seeds are unrelated", () => {
  const { mean, variance, meanError, varianceError } = summarise(Array.from({ length: 100_000 }, seededRandom(1)));
  expect(mean).toBeNear(0.5, 0, 4 * meanError);
  expect(variance).toBeNear(1 / 12, 0, 4 * varianceError);
  const products = summarise(
    Array.from({ length: 20_000 }, (_, seed) => (seededRandom(seed)() - 0.5) * (seededRandom(seed + 1)() - 0.5)),
  );
  expect(products.mean).toBeNear(0, 0, 4 * products.meanError);
});

test("a bounded cache forgets what was used least recently, and never holds more than its capacity", () => {
  const cache = new BoundedCache(10);
  cache.set("a", 1, 4);
  cache.set("b", 2, 4);
  cache.get("a");
  cache.set("c", 3, 4);
  cache.set("too big", 4, 11);
  expect(["a", "b", "c", "too big"].map((key) => cache.get(key))).toEqual([1, undefined, 3, undefined]);
});
