import fc from "fast-check";
import { RE } from "../../../src";
import { spaced, total } from "../../support/helpers";
import { runs } from "../../support/long";
import { ARRIVALS, bookTable, costWithCapital, plainCosts, SIZES, treatiesTable } from "../../support/plain-book";

const RATE = 2;
const LEVEL = 0.99;
const BOOK = bookTable([{ arrivals: ARRIVALS.poisson(RATE), size: SIZES.two(2.1, 13.7) }]);

/** Every year with a chance worth counting. No treaty here depends on the order of its claims. */
const poisson = (rate, count) => (count === 0 ? Math.exp(-rate) : (poisson(rate, count - 1) * rate) / count);
const YEARS = [...Array(12).keys()].flatMap((small) =>
  [...Array(8).keys()].map((large) => {
    const sizes = [...Array(small).fill(2.1), ...Array(large).fill(13.7)];
    const line = { claims: sizes.map((size) => ({ time: 0.5, size })), small: 0, gross: total(sizes) };
    return { lines: [line], probability: poisson(0.8 * RATE, small) * poisson(0.2 * RATE, large) };
  }),
);

function costOf(treaties, costOfCapital) {
  const nets = plainCosts(
    YEARS.map(({ lines }) => lines),
    treaties,
  ).map(({ net }, i) => [net, YEARS[i].probability]);
  return costWithCapital(nets, LEVEL, costOfCapital);
}

const row = (terms) => ({ lines: [0], share: 1, ...terms });
const layer = (premium, terms) => row({ attachment: 4, limit: 9, premium, ...terms });
const stopLoss = (premium) => row({ stopLoss: true, attachment: 10, limit: 8, premium });
const atShares = (treaties, shares) => treaties.map((treaty, i) => ({ ...treaty, share: shares[i] }));
const asking = (table, costOfCapital, budget) => (field) =>
  RE.OPTIMAL_SHARES(BOOK, table, costOfCapital, field, null, budget, LEVEL);

test("the answer is never dearer than any programme on the sheet", () => {
  const price = (least) => fc.integer({ min: 10, max: 16 }).map((tenths) => (least * tenths) / 10);
  const programme = fc.oneof(
    fc.tuple(price(3), price(0.6)).map(([first, second]) => [layer(first, { aal: 9 }), layer(second, { aad: 9 })]),
    fc.tuple(price(3.6), price(0.35)).map(([first, second]) => [layer(first), stopLoss(second)]),
    fc.tuple(price(3.6), price(1.6)).map(([first, second]) => [layer(first), row({ quota: 0.3, premium: second })]),
  );
  const sheets = fc.array(programme, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(sheets, fc.constantFrom(0.1, 0.3), (programmes, costOfCapital) => {
      const names = ["programme", ...programmes.flatMap((rows, p) => rows.map(() => `P${p}`))];
      const table = treatiesTable(programmes.flat()).map((cells, i) => [names[i], ...cells]);
      const cost = asking(table, costOfCapital)("cost");
      for (const rows of programmes) expect(cost).toBeLessThan(costOf(rows, costOfCapital) * 1.003);
      for (const [mean, tvar] of RE.PROGRAMME(BOOK, table, [["mean", "tvar"]], null, null, null, LEVEL))
        expect(cost).toBeLessThanOrEqual(mean + costOfCapital * (tvar - mean));
    }),
    { numRuns: runs(4) },
  );
});

test.each([
  [Infinity, /best found is the sheet's programme as it stands.*not proved the best/],
  [3, /budget binds.*at these shares.*is over the budget as it stands/],
])("with a budget of %d, no point of a grid beats the shares of a stop loss over a layer", (budget, status) => {
  const treaties = [layer(4), stopLoss(0.5)];
  const ask = asking(treatiesTable(treaties), 0.2, budget);
  const shares = ask("share").flat();
  const grid = spaced(0, 1, 11).flatMap((a) => spaced(0, 1, 6).map((b) => [a, b]));
  const allowed = grid.filter(([a, b]) => 4 * a + 0.5 * b <= budget);
  const cost = costOf(atShares(treaties, shares), 0.2);
  expect(cost).toBeLessThan(1.001 * Math.min(...allowed.map((point) => costOf(atShares(treaties, point), 0.2))));
  expect(ask("cost")).toBeNear(cost, 0.003);
  expect(ask("premium")).toBeLessThanOrEqual(budget);
  expect(ask("status")).toMatch(status);
  expect(ask("placement")).toMatch(/inuring in that order$/);
  expect(ask("warning")).toMatch(budget < Infinity ? /stoploss\(10, 8\) beneath less cover/ : /^none$/);
});

test("a back-up layer is bought beside its layer among rival quotes, and the status says what was not tried", () => {
  const ask = asking(treatiesTable([layer(3.2, { aal: 9 }), layer(0.7, { aad: 9 }), layer(6), stopLoss(9)]), 0.2);
  expect(ask("share").flat()).toEqual([1, 1, 0, 0]);
  expect(ask("status")).toMatch(
    /^Optimal with every quote on the gross loss.*not tried as a programme.*not tried net of each other/,
  );
});
