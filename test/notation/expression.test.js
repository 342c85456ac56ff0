import fc from "fast-check";
import { RE } from "../../src";
import { readModel } from "../../src/notation/read";
import { runs } from "../support/long";

const read = (text) => readModel(text, "environment");

test("RE.FACTOR writes its text from numbers, expressions and data", () => {
  expect(RE.FACTOR(-0.3, "20%", "0.1 * EXP(Y/2)", "Exponential(rate = exp(y)+1)", "2*3")).toBe(
    "factor(drift=-0.3, vol=0.2, intensity=0.1*exp(y/2), severity=exponential(rate=exp(y) + 1), income=6)",
  );
  expect(RE.FACTOR(0, 0, 1, [["Claim"], [3], [0], [1]], ["t", "y"])).toEqual([
    ["factor(drift=0, vol=0, intensity=1, severity=listing(3, 1), income=t)"],
    ["factor(drift=0, vol=0, intensity=1, severity=listing(3, 1), income=y)"],
  ]);
});

test("t and y reach every parameter of a built loss", () => {
  const model = read(
    "factor(0; 0; 1; mixture(t; fixed(0,5); 1-t; ceded(gamma(mean=y; cv=1); layer(y; unlimited))); 0)",
  );
  for (const { value } of [model, read(model.text())]) {
    expect(value.severity.at(0.25, 2).mean).toBeNear(0.125 + 1.5 / Math.E, 1e-12);
  }
});

test("any expression reads back to the same text and exactly the same values", () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("t", "y", "pi", "0.1", "3", "1e-7", "1e21"),
      fc
        .tuple(tie("term"), fc.constantFrom(..."+-*/^"), tie("term"))
        .map(([a, operator, b]) => `(${a})${operator}(${b})`),
      fc.tuple(fc.constantFrom("-", "+", "exp"), tie("term")).map(([name, a]) => `${name}(${a})`),
      fc.tuple(tie("term"), tie("term")).map(([a, b]) => `min(${a}, ${b})`),
    ),
  }));
  fc.assert(
    fc.property(term, (text) => {
      const first = read(`factor(y + (${text}), 0, 0, fixed(1), 0)`);
      const second = read(first.text());
      expect(second.text()).toBe(first.text());
      expect(second.value.drift.at(0.7, 1.3)).toBe(first.value.drift.at(0.7, 1.3));
    }),
    { numRuns: runs(1000) },
  );
});

test.each([
  ["factor(x, 1, 1, fixed(1), 1)", /drift: "x" is not a number or t or y/],
  ["factor(0, 1, evaluate(y), fixed(1), 1)", /intensity: "evaluate" is not an arithmetic function/],
  ["factor(0, 1, y.constructor, fixed(1), 1)", /Only names/],
  ["factor(0, 1, -2, fixed(1), 1)", /intensity is -2/],
  ["factor(0, 1, 1, gama(2, y), 1)", /Did you mean gamma/],
  ["factor(0, 1, 1, gamma(y), 1)", /scale is missing/],
  ["factor(0, 1, 1, gamma(y, z), 1)", /severity: scale: "z"/],
  ["factor(0, 1, 1, 2*y, 1)", /severity: Arithmetic is not enough/],
  ["factor(0, 1, 1, fixed(1))", /income is missing/],
])("%s is refused as it is read", (text, message) => {
  expect(() => read(text)).toBeRefused("#VALUE!", message);
});

test("t and y mean nothing outside a factor", () => {
  expect(() => RE.CDF("gamma(2, y)", 1)).toBeRefused("#VALUE!", /"y" is not a number/);
});

test("T beside t is refused, since it is not the horizon", () => {
  expect(() => RE.XOL_VALUE("factor(0, 0.1, 1 + T - t, gamma(2, 1), 3)", 0.5, 0.1, 0, 1, 0, 0)).toBeRefused(
    "#VALUE!",
    /horizon as a number/,
  );
});
