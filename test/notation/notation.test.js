import fc from "fast-check";
import { RE, Refusal } from "../../src";
import { MODELS } from "../../src/notation/models";
import { readModel } from "../../src/notation/read";
import { anyLoss } from "../support/helpers";
import { runs } from "../support/long";

const printed = (text, kind = "loss") => readModel(text, kind).text();

test.each([
  ["Gamma( 2 ; 1000,5 )", "gamma(shape=2, scale=1000.5)"],
  ["gamma(SCALE=3, Shape=2)", "gamma(shape=2, scale=3)"],
  ["gamma(2, rate=4)", "gamma(shape=2, scale=0.25)"],
  ["gamma(mean=100, sd=50)", "gamma(shape=4, scale=25)"],
  ["normal(mean=100, cv=20%)", "normal(mean=100, sd=20)"],
  ["exponential(rate=1/(2^3 - 4))", "exponential(mean=4)"],
  ["fixed(100 + 10%)", "fixed(amount=100.1)"],
  ["fixed(max(sqrt(16), -2) * 1e-7)", "fixed(amount=4e-7)"],
  ["gpd(mean=30, sd=20, threshold=10)", "gpd(xi=0, scale=20, threshold=10)"],
  [
    "ceded(fixed(5); layer(1,5; unlimited))",
    "ceded(loss=fixed(amount=5), contract=layer(attachment=1.5, limit=unlimited, share=1))",
  ],
])("%s reads as %s", (text, expected) => {
  expect(printed(text)).toBe(expected);
});

test("arrivals may be a plain number, and a Hawkes process starts at its base", () => {
  expect(printed("2 * 6", "arrivals")).toBe("poisson(rate=12)");
  expect(RE.HAWKES(2, 3)).toBe("hawkes(base=2, decay=3, linear=0, constant=0, start=2)");
});

test.each([
  ["gama(2, 1)", /Did you mean gamma\(shape, scale\)/],
  ["gamma(2)", /scale is missing/],
  ["gamma", /shape is missing/],
  ["gamma(2, 1, 5)", /too many/],
  ["gamma(2, shape=3)", /shape is given twice/],
  ["gamma(2, scal=3)", /Did you mean scale/],
  ["gamma(2, scale=1, rate=1)", /rate or scale, not both/],
  ["gamma(shape=2, mean=1)", /either shape and scale, or mean/],
  ["gamma(-2, 1)", /shape is -2, but must be/],
  ["gamma(2, 1/0)", /scale: .*finite/],
  ["gamma(2, unlimited)", /scale: It cannot be unlimited/],
  ["gamma(2, 1,000)", /thousands separators/],
  ["gamma(2, 1 000)", /cannot be read|no operator/],
  ["gamma(2; 1.000,5)", /cannot be read|no operator/],
  ["gamma(2, 5k)", /no operator/],
  ["gamma(2, 1", /brackets/],
  ["gamma(B1, 2)", /cannot refer to cells/],
  ["lognormal(50000, 2)", /mu is 50000.*mean=/],
  ["layer(1, 2)", /model of contract/],
  ["mixture(0.5, fixed(1), 0.5)", /weight then loss/],
  [`fixed(${"(".repeat(5000)}1${")".repeat(5000)})`, /nested/],
  [`fixed(1${"+1".repeat(5000)})`, /nested/],
  ["x".repeat(40_000), /longer than/],
])("faulty text %# is refused with the reason", (text, message) => {
  expect(() => RE.CDF(text, 1)).toBeRefused("#VALUE!", message);
});

test.each([
  'fixed(evaluate("1"))',
  "fixed(import(1))",
  "fixed(constructor)",
  "constructor(1)",
  "__proto__",
  "fixed(amount.constructor)",
  "fixed(f(x)=x)",
  "fixed([1])",
  "fixed(5!)",
  "fixed(5 mod 2)",
  "fixed(true)",
  "fixed(1) # note",
  "a = fixed(1)",
])("%s reaches nothing but our own names and arithmetic", (text) => {
  expect(() => RE.CDF(text, 1)).toBeRefused("#VALUE!", /^loss is/);
});

test("printed text reads back to exactly the same numbers", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);
  fc.assert(
    fc.property(finite, (amount) => expect(RE.QUANTILE(RE.FIXED(amount), 0.5)).toBe(amount)),
    { numRuns: runs(500) },
  );
  fc.assert(fc.property(anyLoss, (text) => expect(printed(printed(text))).toBe(printed(text))));
});

test.each(MODELS)("$name is also a function, whose text reads back", ({ name, kind, example }) => {
  const args = { listing: [example], discrete: [[example.slice(0, 2), example.slice(2)]] }[name] ?? example;
  const text = RE[name.toUpperCase()](...args);
  expect(text.startsWith(`${name}(`)).toBe(true);
  expect(printed(text, kind)).toBe(text);
});

test("any string of the notation's own tokens gives a model or a refusal", () => {
  const token = fc.constantFrom(
    ..."(),;=+-*/^%. 01e".split(""),
    "gamma",
    "mixture",
    "layer",
    "ceded",
    "mean",
    "cv",
    "exp",
    "2",
    "unlimited",
    "1e308",
  );
  fc.assert(
    fc.property(
      fc.constantFrom("", "gamma(", "ceded(fixed(1),"),
      fc.array(token, { maxLength: 12 }),
      (start, tokens) => {
        try {
          expect(printed(start + tokens.join(""))).not.toMatch(/NaN|undefined/);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      },
    ),
    { numRuns: runs(3000) },
  );
});

describe("constructors", () => {
  test("write data into the text of a built loss", () => {
    expect(RE.SCALED([["Claim"], [3], [1]], 2)).toBe("scaled(loss=listing(3, 1), factor=2)");
    expect(
      RE.DESCRIBE(
        RE.CEDED(
          [
            [0, 0.5],
            [10, 0.5],
          ],
          "layer(4)",
        ),
        "mean",
      ),
    ).toBe(3);
    expect(() => RE.SCALED(RE.SAMPLE("exponential(1)", 5000), 2)).toBeRefused("#VALUE!", /a cell holds 32767/);
  });

  test("take their parts one by one, or listed in ranges", () => {
    const expected = "mixture(0.25, fixed(amount=1), 0.75, fixed(amount=2))";
    expect(RE.MIXTURE(0.25, "fixed(1)", "75%", "fixed(2)")).toBe(expected);
    expect(
      RE.MIXTURE([
        [0.25, "fixed(1)"],
        [0.75, "fixed(2)"],
        [0, 0],
      ]),
    ).toBe(expected);
    expect(RE.MIXTURE([0.25, 0.75], ["fixed(1)", "fixed(2)"])).toBe(expected);
    expect(RE.CHAIN(["quota(0.1)", "quota(0.2)"], "quota(0.5)")).toEqual([
      ["chain(quota(share=0.1), quota(share=0.5))"],
      ["chain(quota(share=0.2), quota(share=0.5))"],
    ]);
  });
});
