import fc from "fast-check";
import { RE } from "../../src";
import { shortAmount, shortLayer } from "../../src/wording/amounts";
import { readModel } from "../../src/notation/read";
import { readLayerSlip } from "../../src/notation/slip";

const textOf = (slip) => readModel(slip, "contract").text();

test.each([
  ["5m xs 5m", "layer(5e6, 5e6)"],
  ["€5m xs €2.5m", "layer(2.5e6, 5e6)"],
  ["EUR 5M XS EUR 2,5M", "layer(2.5e6, 5e6)"],
  ["5,000,000 xs 2,000,000", "layer(2e6, 5e6)"],
  ["750,000 xs 250,000", "layer(250000, 750000)"],
  ["1.000.000 xs 500.000", "layer(500000, 1e6)"],
  ["1 000 000 xs 500 000", "layer(500000, 1e6)"],
  ["500k x 250k", "layer(250000, 500000)"],
  ["500kx250k", "layer(250000, 500000)"],
  ["5mxs2m", "layer(2e6, 5e6)"],
  ["1,500k xs 500k", "layer(500000, 1.5e6)"],
  ["1.125m in excess of 4.1m", "layer(4100000, 1125000)"],
  ["1.2bn x/s 800m", "layer(8e8, 1.2e9)"],
  ["5 xs 3", "layer(3, 5)"],
  ["10k xs 500", "layer(500, 10000)"],
  ["1m xs nil", "layer(0, 1e6)"],
  ["Unlimited xs 10m", "layer(1e7)"],
  ["80% of 10m xs 5m", "layer(5e6, 1e7, 0.8)"],
  ["30% QS", "quota(0.3)"],
  ["QS 12,5 %", "quota(0.125)"],
  ["30% Quota Share", "quota(0.3)"],
  ["tower(5m xs 5m,10,000,000 xs 10m)", "tower(layer(5e6, 5e6), layer(1e7, 1e7))"],
  ["chain(30% QS; 2,5m xs 1m)", "chain(quota(0.3), layer(1e6, 2.5e6))"],
  ["layer(2×3, max(1, 2))", "layer(6, 2)"],
])("%s is %s", (slip, notation) => expect(textOf(slip)).toBe(textOf(notation)));

test.each([
  ["5 xs 5m", /one of its amounts has a unit/],
  ["5m xs 500", /one of its amounts has a unit/],
  ["€5m xs $5m", /different currencies/],
  ["2.500 xs 2.500", /ambiguous: 2.5 or 2500/],
  ["1,500m xs 500m", /ambiguous/],
  ["5m xs 5m xs 1m", /not one layer/],
  ["unlimted xs 5m", /"unlimted" is not an amount/],
  ["30% xs 80%", /not an amount/],
  ["30 QS", /not a percentage/],
  ["130% QS", /share is 1.3/],
  ["0 xs 5m", /limit is 0/],
])("%s is refused", (slip, message) => expect(() => textOf(slip)).toBeRefused("#VALUE!", message));

test("a slip is taken wherever a contract is, and is not mistaken for a heading", () => {
  expect(RE.APPLY("750k xs 250k", "1.2m")).toBe(750_000);
  expect(RE.DESCRIBE("ceded(fixed(10), 5 xs 3)", "mean")).toBe(5);
  expect(RE.TOWER([["unlimited xs 10"], ["5 xs 5"]])).toBe(textOf("tower(layer(10), layer(5, 5))"));
  const table = RE.COMPARE(1, "fixed(2e6)", [["Quotes"], ["30% quota share"], ["unlimited xs 1m", "1.5m"]], "net", 0);
  expect(table.slice(2).map((row) => row.slice(0, 2))).toEqual([
    [textOf("quota(0.3)"), 600_000],
    [textOf("layer(1e6)"), 1_500_000],
  ]);
});

test("only an amount of money takes a suffix", () => {
  expect(RE.LAYER_PRICE(1, "fixed(9e6)", "1m", "5m", "expected_loss")).toBeNear(5e6, 1e-12);
  expect(RE.LAYER("250k", "750k")).toBe(textOf("750k xs 250k"));
  expect(() => RE.HAWKES_MOMENTS(1, "fixed(1)", "6m")).toBeRefused("#VALUE!", /horizon is "6m", which is not a number/);
});

test("amounts are rounded for people", () => {
  expect([999_600, 7_512_345, 52_000, 1234.5, 0.04567, -2.5e9].map((amount) => shortAmount(amount))).toEqual([
    "1m",
    "7.51m",
    "52k",
    "1,230",
    "0.0457",
    "-2.5bn",
  ]);
});

test("a printed layer reads back", () => {
  const digits = fc.integer({ min: 100, max: 999 });
  fc.assert(
    fc.property(digits, digits, fc.integer({ min: -3, max: 8 }), (first, second, exponent) => {
      const terms = { attachment: Number(`${first}e${exponent}`), limit: Number(`${second}e${exponent}`), share: 0.8 };
      expect(readLayerSlip(shortLayer(terms.attachment, terms.limit, terms.share))).toEqual(terms);
    }),
  );
});
