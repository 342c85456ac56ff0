import fc from "fast-check";
import { solvePositiveDefinite } from "../../../src/core/numerics/cholesky";
import { gaussLegendre } from "../../../src/core/numerics/gauss-legendre";
import { ascend } from "../../../src/core/numerics/newton";
import { newtonRoot, newtonRootOfPair } from "../../../src/core/numerics/newton-root";
import { simplexMinimum } from "../../../src/core/numerics/simplex";
import { shiftedSobol } from "../../../src/core/numerics/sobol";
import { between, total } from "../../support/helpers";

const isLast = (_, step) => Math.abs(step) < 1e-9;

describe("Newton's method for a root", () => {
  test("converges from a start at which the plain method diverges", () => {
    const tangentAt = (x) => ({ value: Math.atan(x - 1), slope: 1 / (1 + (x - 1) ** 2) });
    expect(newtonRoot(tangentAt, { start: 30, lo: -100, hi: 100, isLast })).toBeNear(1, 1e-15);
  });

  test("finds a root of any size in logarithms", () => {
    const isFound = (root) => {
      const tangentAt = (x) => ({ value: Math.tanh(Math.log(x / root)), slope: Math.cosh(Math.log(x / root)) ** -2 });
      const search = { start: 1, lo: Number.MIN_VALUE, hi: Number.MAX_VALUE, inLogarithms: true, isLast };
      expect(newtonRoot(tangentAt, search)).toBeNear(root, 1e-14);
    };
    fc.assert(fc.property(between(1e-100, 1e100), isFound));
  });

  test("gives nothing where the function has no root, or no value", () => {
    const search = { start: 1, lo: -Infinity, hi: Infinity, isLast };
    expect(newtonRoot((x) => ({ value: Math.exp(x), slope: Math.exp(x) }), search)).toBeUndefined();
    expect(newtonRoot(() => ({ value: NaN, slope: NaN }), { ...search, lo: 0.5, hi: 2 })).toBeUndefined();
  });

  test("solves a pair of equations, or gives nothing when it runs out of steps", () => {
    const tangentAt = (x, y) => ({
      values: [Math.log((x * y) / 6), Math.log((x + y) / 5)],
      jacobian: [
        [1, 1],
        [x / (x + y), y / (x + y)],
      ],
    });
    expect(newtonRootOfPair(tangentAt, [1, 10], 16)).toBeNear([2, 3], 1e-13);
    expect(newtonRootOfPair(tangentAt, [1, 10], 2)).toBeUndefined();
  });
});

test("Newton's method for a maximum shortens steps that overshoot, and reports a function without one", () => {
  const hill = ([x]) => ({
    value: -Math.hypot(1, x - 3),
    gradient: [(3 - x) / Math.hypot(1, x - 3)],
    information: [[Math.hypot(1, x - 3) ** -3]],
  });
  const { point, converged } = ascend(hill, [20]);
  expect([point[0], converged]).toBeNear([3, true], 1e-9);
  expect(ascend(([x]) => ({ value: x, gradient: [1], information: [[1]] }), [0]).converged).toBe(false);
});

test.each([1, 2, 7, 20, 64])("the Gauss–Legendre rule of %i points is exact up to its degree", (count) => {
  const { nodes, weights } = gaussLegendre(count);
  for (let power = 0; power < 2 * count; power++)
    expect(total(Array.from(nodes, (x, i) => weights[i] * x ** power))).toBeNear(1 / (power + 1), 1e-13);
});

test("a symmetric system is solved only where its shifted matrix is positive definite", () => {
  const matrix = [
    [1, 2],
    [2, 1],
  ];
  expect(solvePositiveDefinite(matrix, [1, 4], 0)).toBeUndefined();
  expect(solvePositiveDefinite(matrix, [1, 4], 0.9)).toBeUndefined();
  expect(solvePositiveDefinite(matrix, [1, 4], 2)).toBeNear([-1, 2], 1e-14);
  expect(solvePositiveDefinite([[4]], [2], 0)).toEqual([0.5]);
});

test("the simplex follows Rosenbrock's valley, and refuses when it runs out of steps", () => {
  const valley =
    (steepness) =>
    ([x, y]) =>
      (1 - x) ** 2 + steepness * (y - x * x) ** 2;
  expect(simplexMinimum(valley(100), [-1.2, 1], 0.4, 1e-8).at).toBeNear([1, 1], 1e-6);
  expect(() => simplexMinimum(valley(1e9), [-3, 9], 0.4, 1e-12)).toBeRefused("#N/A", /optimum/);
});

test("Sobol's points put one in each stratum of every dimension", () => {
  const next = shiftedSobol(10, () => 0.37);
  const points = Array.from({ length: 256 }, () => [...next()]);
  for (let d = 0; d < 10; d++) expect(new Set(points.map((point) => Math.floor(256 * point[d]))).size).toBe(256);
});
