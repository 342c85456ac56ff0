import fc from "fast-check";
import { evaluate } from "../../src/cells/evaluate";
import { Refusal } from "../../src/core/refusal";
import { CATALOGUE } from "../../src/functions/catalogue";

const JUNK = [
  null,
  "",
  "abc",
  "=1+1",
  "<b>",
  true,
  { code: "#N/A" },
  [[]],
  [[null], [null]],
  [[1, 2], [3]],
  NaN,
  "unlimited",
];
const EXTREMES = [0, -1, 1, 0.5, 1e-300, 1e-12, 1 - 1e-15, 1e12, 1e308, -1e308];
const LOSSES = [
  "fixed(0)",
  "fixed(3)",
  "fixed(-3)",
  "fixed(1e300)",
  "normal(0, 1)",
  "normal(-5, 1)",
  "normal(1e9, 1e-3)",
  "uniform(0, 1e-300)",
  "lomax(0.01, 1)",
  "lomax(1, 1)",
  "lomax(2.0001, 1)",
  "lognormal(0, 30)",
  "lognormal(600, 1)",
  "lognormal(0, 1e-12)",
  "gamma(1e-8, 1)",
  "gamma(1e12, 1)",
  "weibull(0.01, 1)",
  "weibull(1000, 1)",
  "gpd(-5, 1)",
  "beta(0.001, 0.001)",
  "invgauss(1, 1e-9)",
  "burr(1e-3, 1e4, 1)",
  "swissre(50)",
  "exponential(1e300)",
  "exponential(1e-300)",
  "ceded(exponential(1), layer(500))",
  [[5], [5]],
  [[1e-200], [1e200]],
  [
    [0, 1 - 1e-12],
    [1e9, 1e-12],
  ],
];
const BY_KIND = {
  loss: LOSSES,
  arrivals: ["hawkes(1, 1e-9)", "hawkes(1e9, 1e9, 0, 1)", "hawkes(1, 1, 0, 0.999999999)", "hawkes(1e-300, 1e300, 1)"],
  contract: ["quota(0)", "quota(1)", "layer(1e300)", "layer(0, 1e-300)", "franchise(0)", "threepiece(1, 1.0000000001)"],
};

const hostileValues = ({ kind, choices = [] }) => [...JUNK, ...EXTREMES, ...(BY_KIND[kind] ?? []), ...choices];

function expectSound(table) {
  expect(table.length).toBeGreaterThan(0);
  expect(new Set(table.map((row) => row.length))).toEqual(new Set([table[0].length]));
  const isSound = (cell) =>
    cell instanceof Refusal
      ? !/undefined|\[object|is NaN, but/.test(cell.message)
      : typeof cell === "string"
        ? !/NaN|Infinity|undefined/.test(cell)
        : Number.isFinite(cell);
  expect(table.flat().filter((cell) => !isSound(cell))).toEqual([]);
}

describe.each([...CATALOGUE.values()])("$name gives finite cells or a message of ours", (declaration) => {
  const parameters = Object.values(declaration.parameters);
  const run = (changes) => {
    const args = [...declaration.example];
    for (const [index, value] of changes) args[index] = value;
    try {
      expectSound(evaluate(declaration, args));
    } catch (error) {
      throw new Error(`${JSON.stringify(changes)}: ${error.message}`, { cause: error });
    }
  };

  test("with each hostile value in each argument", () => {
    parameters.forEach((parameter, index) => hostileValues(parameter).forEach((value) => run([[index, value]])));
  });

  test("with hostile values in several arguments at once", () => {
    const change = fc.oneof(
      ...parameters.map((parameter, index) =>
        fc.tuple(fc.constant(index), fc.constantFrom(...hostileValues(parameter).slice(JUNK.length))),
      ),
    );
    fc.assert(fc.property(fc.array(change, { minLength: 2, maxLength: 3 }), run));
  });
});
