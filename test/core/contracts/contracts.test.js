import fc from "fast-check";
import { RE } from "../../../src";
import { between, column } from "../../support/helpers";

/** Contracts as text, each with its definition written out. */
const anyContract = fc.tuple(fc.nat(4), between(0.5, 20), between(0.5, 20), between(0.05, 1)).map(
  ([kind, a, b, share]) =>
    [
      { text: `quota(${share})`, pays: (x) => share * x },
      { text: `layer(${a}, ${b}, ${share})`, pays: (x) => share * Math.min(b, Math.max(0, x - a)) },
      { text: `changeloss(${a}, ${share})`, pays: (x) => share * Math.max(0, x - a) },
      { text: `threepiece(${a}, ${a + b})`, pays: (x) => Math.min(x, ((a + b) / b) * Math.max(0, x - a)) },
      { text: `franchise(${a * 1.0001})`, pays: (x) => (x > a * 1.0001 ? x : 0) },
    ][kind],
);

test("each link of a chain applies to what the ones before it leave", () => {
  fc.assert(
    fc.property(fc.array(anyContract, { minLength: 1, maxLength: 4 }), between(0.01, 100), (links, gross) => {
      const left = links.reduce((amount, { pays }) => amount - pays(amount), gross);
      expect(RE.APPLY(RE.CHAIN(links.map(({ text }) => text)), gross)).toBeNear(gross - left, 1e-10, 1e-11);
    }),
    { numRuns: 500 },
  );
});

test("a tower adds its layers, and may not pay more than the loss", () => {
  expect(RE.APPLY("tower(layer(0.1, 0.2), layer(0.3, 1), layer(1.3))", [0.05, 0.3, 9])).toBeNear(
    column([0, 0.2, 8.9]),
    1e-14,
  );
  expect(() => RE.TOWER("layer(0, 10)", "layer(2, 10)")).toBeRefused("#VALUE!", /more than the loss.*chain/);
  expect(() => RE.TOWER("layer(100)", "layer(200)")).toBeRefused("#VALUE!", /more than the loss/);
});

test("a franchise pays only above its threshold", () => {
  expect(RE.APPLY("franchise(100)", [100, 100.5])).toEqual(column([0, 100.5]));
});

test("APPLY keeps the shape, with headings and empty cells blank and each fault in its own cell", () => {
  const result = RE.APPLY("layer(100)", [["Claim"], [150], [null], ["1 200"], ["oops"]]);
  expect(result.slice(0, 4)).toEqual(column(["", 50, "", 1100]));
  expect(result[4][0]).toBeRefused("#VALUE!", /amounts \(row 5\) is "oops"/);
  expect(RE.APPLY([["quota(0.5)", "layer(3)"]], [2, 10])).toEqual([
    [1, 0],
    [5, 7],
  ]);
});

test("a limit or a layer's share of 0 is refused, since it may be an empty cell", () => {
  expect(() => RE.LAYER(100, 0)).toBeRefused("#VALUE!", /limit is 0.*unlimited/);
  expect(() => RE.APPLY("layer(100, 0)", 5)).toBeRefused("#VALUE!", /limit is 0/);
  expect(() => RE.LAYER(100, 50, 0)).toBeRefused("#VALUE!", /share is 0/);
  expect(() => RE.LEV("exponential(1)", 0)).toBeRefused("#VALUE!", /limit is 0/);
  expect(RE.LAYER(100, "Unlimited")).toBe("layer(attachment=100, limit=unlimited, share=1)");
});
