import fc from "fast-check";
import { RE } from "../../../src";
import { summarise, uniforms } from "../../support/helpers";
import { ARRIVALS, bookTable, plainCosts, plainYears, SIZES, treatiesTable } from "../../support/plain-book";

const LINES = [
  { arrivals: ARRIVALS.poisson(3), size: SIZES.lomax(4.5, 14) },
  { arrivals: ARRIVALS.poisson(2), size: SIZES.two(2.1, 13.7), small: SIZES.lognormal(1, 0.3) },
];
const BOOK = bookTable(LINES);
const row = (lines, terms) => ({ lines, share: 1, premium: 2, ...terms });

test("rows on another line change no price, wherever they stand", () => {
  // The mean of a layer of Lomax claims, in closed form.
  const above = (amount) => 3 * 4 * (1 + amount / 14) ** -3.5;
  const others = fc.subarray([{ quota: 0.3 }, { attachment: 3, limit: 6, aal: 9 }, { quota: 0.5, aal: 8 }]);
  const places = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(others, places, fc.constantFrom(1, 0.6), (terms, at, kept) => {
      const own = [
        { quota: 1 - kept || 0.2, share: Number(kept < 1) },
        { attachment: 3, limit: 4 },
        { attachment: 7, limit: 12 },
      ].map((each) => row([0], each));
      const treaties = terms.reduce((all, each, i) => all.toSpliced(at[i], 0, row([1], each)), own);
      const top = RE.TREATY_PRICE(BOOK, treatiesTable(treaties), "expected_loss", treaties.indexOf(own[2]) + 1);
      expect(top).toBeNear(kept * (above(7 / kept) - above(19 / kept)), 1e-9);
    }),
    { numRuns: 20 },
  );
});

test.each([
  ["without annual terms", {}],
  ["claim by claim, under annual limits", { aal: 6 }],
])("a layer on two lines is in the tower of one, and net of the other's quota share, %s", (_, annual) => {
  const treaties = [
    row([0], { attachment: 3, limit: 4, ...annual }),
    row([1], { quota: 0.4, ...annual }),
    row([0, 1], { attachment: 7, limit: 12 }),
    row([0, 1], { stopLoss: true, attachment: 20, limit: 30 }),
  ];
  const costs = plainCosts(plainYears(LINES, 20_000, uniforms(21)), treaties);
  const found = RE.TREATY_PRICE(BOOK, treatiesTable(treaties), [["expected_loss", "status"]]);
  found.forEach(([loss], i) => {
    const { mean, meanError } = summarise(costs.map(({ recoveries }) => recoveries[i]));
    expect(loss).toBeNear(mean, 0, 4 * meanError);
  });
  expect(found[2][1]).toMatch(/net of quota\(0.4\)\.$/);
});

describe("a tower may not place a slice twice", () => {
  const price = (...treaties) => RE.TREATY_PRICE(BOOK, treatiesTable(treaties), "expected_loss");
  const layer = (terms) => row([0], { attachment: 3, limit: 4, ...terms });

  test("even with another line's row in between", () => {
    expect(() => price(layer(), row([1], { quota: 0.3 }), layer())).toBeRefused("#VALUE!", /row 4.*overlaps/);
  });

  test("but a back-up follows its layer at any share, once", () => {
    const [[first], [second]] = price(layer({ aal: 4, share: 0.5 }), layer({ aad: 4 }));
    expect(2 * first + second).toBeNear(price(layer()), 1e-5);
    expect(() => price(layer({ aal: 4 }), layer({ aad: 4 }), layer({ aad: 4 }))).toBeRefused("#VALUE!", /overlaps/);
    expect(() => price(layer({ aal: 4 }), layer({ aad: 3 }))).toBeRefused("#VALUE!", /overlaps/);
  });
});
