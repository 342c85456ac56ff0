import fc from "fast-check";
import { RE } from "../../../src";
import { total } from "../../support/helpers";
import { longTest } from "../../support/long";

const HEADER = ["line", "arrivals", "severity", "attritional"];
const CHANCES = [["attach_probability", "exhaust_probability"]];

/** The chances of the whole totals up to `top`, by Panjer's recursion for each line and then by direct convolution. */
function totalsOf(lines, paid, top) {
  const ofLine = ({ mean, isNegbin, amounts }) => {
    const claim = Array.from(
      { length: top + 1 },
      (_, x) => amounts.filter((each) => paid(each) === x).length / amounts.length,
    );
    const [a, b] = isNegbin ? [0.5, (mean - 1) / 2] : [0, mean];
    const chances = [isNegbin ? (2 - claim[0]) ** -mean : Math.exp(mean * (claim[0] - 1))];
    for (let x = 1; x <= top; x++)
      chances.push(
        total(chances.map((chance, y) => (a + (b * (x - y)) / x) * claim[x - y] * chance)) / (1 - a * claim[0]),
      );
    return chances;
  };
  return lines
    .map(ofLine)
    .reduce((first, second) =>
      first.map((_, x) => total(first.slice(0, x + 1).map((chance, y) => chance * second[x - y]))),
    );
}

const tableOf = (lines, money) => [
  HEADER,
  ...lines.map(({ mean, isNegbin, amounts }, i) => [
    `L${i}`,
    isNegbin ? `negbin(${mean}, ${2 * mean})` : mean,
    `listing(${amounts.map(money)})`,
  ]),
];

describe("the chances of attachment and exhaustion on round claims", () => {
  const expectChances = (lines, { scale, aad, reinstatements, unit }, dependence, tolerance) => {
    const money = (units) => Number((units * unit).toPrecision(12));
    const limit = 10 * scale;
    const end = (aad + 10 * (reinstatements + 1)) * scale;
    const chances = totalsOf(lines, (x) => Math.min(limit, Math.max(0, x - 5 * scale)), end);
    const treaties = [
      ["cover", "aad", "reinstatements"],
      [`layer(${money(5 * scale)}, ${money(limit)})`, money(aad * scale), reinstatements || "none"],
    ];
    const [found] = RE.TREATY_PRICE(tableOf(lines, money), treaties, CHANCES, null, null, null, dependence);
    expect(found).toBeNear(
      [1 - total(chances.slice(0, aad * scale + 1)), 1 - total(chances.slice(0, end))],
      tolerance,
      1e-10,
    );
  };
  const TWO_LINES = [
    { mean: 2, isNegbin: true, amounts: [6, 7, 9, 12, 25] },
    { mean: 1, isNegbin: false, amounts: [6, 8, 11, 14, 30] },
  ];

  test("are exact for any number of lines, in any unit", () => {
    const line = fc.record({
      mean: fc.constantFrom(0.5, 2, 5),
      isNegbin: fc.boolean(),
      amounts: fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 8 }),
    });
    const terms = fc.record({
      scale: fc.constant(1),
      aad: fc.constantFrom(0, 5, 10),
      reinstatements: fc.nat(4),
      unit: fc.constantFrom(0.1, 1e6, 2.5e8),
    });
    fc.assert(
      fc.property(fc.array(line, { minLength: 2, maxLength: 5 }), terms, (lines, each) =>
        expectChances(lines, each, null, 1e-6),
      ),
      { numRuns: 15 },
    );
  });

  test("are exact where the totals are too many to add in pairs", () => {
    const lines = TWO_LINES.map((line) => ({ ...line, amounts: [...line.amounts.map((x) => 20 * x), 113, 207] }));
    expectChances(lines, { scale: 20, aad: 10, reinstatements: 2, unit: 1e4 }, null, 1e-6);
  });

  longTest("are within 1.5% where they are simulated", () => {
    expectChances(TWO_LINES, { scale: 1, aad: 10, reinstatements: 3, unit: 1e6 }, "gaussian(1e-6)", 0.015);
  });
});

test("the curve is within 2% at every return period, on books whose years have gaps between their costs", () => {
  const line = fc.record({
    mean: fc.constantFrom(0.11, 0.21, 0.4),
    isNegbin: fc.boolean(),
    amounts: fc.array(fc.integer({ min: 20, max: 120 }), { minLength: 3, maxLength: 9 }),
  });
  const treaties = [
    ["cover", "aal", "premium"],
    ["40 xs 50", 1e5, 3],
  ];
  fc.assert(
    fc.property(line, line, (...lines) => {
      const chances = totalsOf(lines, (x) => x - Math.min(40, Math.max(0, x - 50)), 600);
      const [, ...rows] = RE.PROGRAMME(tableOf(lines, String), treaties, "curve", 1);
      for (const [period, cost] of rows) {
        let beyond = 1;
        expect(cost).toBeNear(3 + chances.findIndex((chance) => (beyond -= chance) <= 1 / period), 0.02);
      }
    }),
    { numRuns: 2 },
  );
});

longTest("a point of the curve that falls exactly on a jump is one of its two ends", () => {
  // Half of all years have no claim, and the least claim is 1.
  const book = [HEADER.slice(0, 3), ["A", Math.LN2 / 2, "listing(1, 5, 9)"], ["B", Math.LN2 / 2, "listing(2, 7)"]];
  const treaties = [
    ["cover", "reinstatements", "premium"],
    ["3 xs 3", "1@100%", 0.5],
  ];
  const [, [period, cost]] = RE.PROGRAMME(book, treaties, "curve", 1);
  expect(period).toBe(2);
  expect([0.5, 1.5]).toContain(cost);
});

test.each(["lognormal(mean=#, cv=0.3)", "lognormal(mean=#, cv=0.1)", "gamma(mean=#, cv=0.02)"])(
  "the sd is the same in any unit of money, with attritional losses of %s",
  (attritional) => {
    const sdIn = (unit) => {
      const book = [HEADER, ["A", 4, `lomax(3, ${40 * unit})`, attritional.replace("#", 30 * unit)]];
      const treaties = [
        ["cover", "aal", "premium"],
        [`layer(${50 * unit}, ${50 * unit})`, 1e-6 * unit, unit],
      ];
      return RE.PROGRAMME(book, treaties, "sd", 1, null, null, 0.9) / unit;
    };
    // The treaty pays next to nothing, so the variance is 4 E X² plus that of the attritional loss.
    const cv = Number(/cv=([\d.]+)/.exec(attritional)[1]);
    for (const unit of [1e-6, 1e9, 1e14]) expect(sdIn(unit)).toBeNear(Math.sqrt(4 * 1600 + (30 * cv) ** 2), 0.01);
  },
);

test("ALLOCATE adds up to the TVaR of PROGRAMME on tabled amounts, although the VaR goes on to further years", () => {
  const book = [
    HEADER,
    ["A", 3, "discrete(1, 0.6, 4, 0.25, 12, 0.1, 30, 0.05)"],
    ["B", 2, "discrete(2, 0.7, 9, 0.2, 25, 0.1)"],
  ];
  const treaties = [
    ["cover", "reinstatements", "premium"],
    ["10 xs 5", "1@100%", 3],
  ];
  const parts = RE.ALLOCATE(book, treaties, "tvar").flat();
  const [[, tvar]] = RE.PROGRAMME(book, treaties, [["var", "tvar"]]);
  expect(total(parts)).toBeNear(tvar, 1e-12);
});
