import fc from "fast-check";
import { RE } from "../../../src";
import {
  anyLoss,
  between,
  column,
  dot,
  fieldsOf,
  panjer,
  poissonClaims,
  poissonCount,
  summarise,
  total,
  uniforms,
} from "../../support/helpers";
import { runs } from "../../support/long";

// Whole claims, so that everything can be summed directly from Panjer's recursion.
const CLAIMS = [1, 1, 1, 2, 2, 3, 5, 8];
const SIZES = Array.from({ length: 9 }, (_, size) => CLAIMS.filter((claim) => claim === size).length / CLAIMS.length);
const LIST = column(CLAIMS);
const average = (g) => total(CLAIMS.map(g)) / CLAIMS.length;
const totalsFor = (count) => panjer(poissonCount(count), SIZES, 400);
const expected = (totals, g) =>
  dot(
    totals,
    totals.map((_, s) => g(s)),
  );
const gainOf = (totals, paid, bound) => (y) =>
  expected(totals, (s) => Math.max(0, paid + y + s - bound) - Math.max(0, paid + s - bound));

describe.each([
  ["in the money", 3, 4, 12.5],
  ["far out of the money", 0.5, 0, 90],
  ["with no time left", 0, 7, 10],
  ["with the bound passed", 3, 15, 12.5],
])("%s, against direct sums", (_, count, paid, priority) => {
  const totals = totalsFor(count);
  const state = [2, LIST, count / 2, paid];
  const gain = gainOf(totals, paid, priority);
  const momentsOf = (g) => {
    const mean = expected(totals, (s) => g(paid + s));
    return [mean, expected(totals, (s) => (g(paid + s) - mean) ** 2)];
  };

  test("the insurer's mean, variance and hedge", () => {
    const { mean, variance } = fieldsOf(RE.STOPLOSS_RISK(...state, priority, 0.7));
    expect([mean, variance]).toBeNear(
      momentsOf((x) => x - 0.7 * Math.max(0, x - priority)),
      1e-9,
    );
    const hedge = average((y) => y * gain(y)) / average((y) => gain(y) ** 2);
    expect(RE.STOPLOSS_HEDGE(...state, priority)).toBeNear(hedge, 1e-6);
  });

  test("the reinsurer's", () => {
    const upper = priority + 3;
    const { mean, variance, hedge } = fieldsOf(RE.STOPLOSS_REINSURER(...state, priority, upper, 0.6));
    expect([mean, variance]).toBeNear(
      momentsOf((x) => Math.max(0, x - priority) - 0.6 * Math.max(0, x - upper)),
      1e-6,
    );
    const higher = gainOf(totals, paid, upper);
    expect(hedge).toBeNear(average((y) => gain(y) * higher(y)) / average((y) => higher(y) ** 2), 1e-6);
  });

  test("the pair of covers leaves a residual that neither can explain", () => {
    const { amount_share: first, count_share: second } = fieldsOf(RE.STOPLOSS_HEDGE_PAIR(...state, 3, priority, 3));
    const residual = (y) => y - first * gain(y) - second * average((size) => size);
    expect([average(residual), average((y) => (residual(y) * gain(y)) / gain(8))]).toBeNear([0, 0], 0, 1e-6);
  });
});

test("over a short step, simulated years show less residual variance at j than at 0.9j and 1.1j", () => {
  const [rate, timeLeft, step, paid, priority] = [2, 1.5, 0.02, 4, 12.5];
  const j = RE.STOPLOSS_HEDGE(rate, LIST, timeLeft, paid, priority);
  const later = totalsFor(rate * (timeLeft - step));
  const values = Array.from({ length: 60 }, (_, y) => expected(later, (s) => Math.max(0, paid + y + s - priority)));
  const random = uniforms(11);
  const draw = (u) => CLAIMS[Math.floor(u() * CLAIMS.length)];
  const rises = Array.from({ length: 300_000 }, () =>
    total(poissonClaims(rate, draw, step, random).map(({ size }) => size)),
  );
  const [less, at, more] = [0.9, 1, 1.1].map(
    (share) => summarise(rises.map((y) => y - share * j * values[y])).variance,
  );
  expect(at).toBeLessThan(0.8 * Math.min(less, more));
});

test("a fixed claim, for which the two covers move alike, is still hedged in full", () => {
  const report = fieldsOf(RE.STOPLOSS_HEDGE_PAIR(1, "fixed(2)", 2, 2, 1, 6, 3));
  expect(report.amount_share).toBeNear(report.count_share, 1e-9);
  expect((report.amount_share + report.count_share) * (1 - 3 * Math.exp(-2))).toBeNear(1, 1e-9);
});

test("a bound that no claim can reach has no hedge", () => {
  expect(() => RE.STOPLOSS_HEDGE(1, "uniform(0, 1)", 0, 0, 5)).toBeRefused("#N/A", /^priority.*hedges nothing/);
});

test("j is at least 1, and the same in any unit of money", () => {
  fc.assert(
    fc.property(anyLoss, between(0.1, 30), between(0.3, 2), between(1e-6, 1e9), (loss, rate, multiple, unit) => {
      const priority = multiple * rate * RE.DESCRIBE(loss, "mean");
      const j = RE.STOPLOSS_HEDGE(rate, loss, 1, 0, priority);
      expect(j).toBeGreaterThanOrEqual(1 - 1e-9);
      expect(RE.STOPLOSS_HEDGE(rate, RE.SCALED(loss, unit), 1, 0, priority * unit)).toBeNear(j, 1e-5);
    }),
    { numRuns: runs(20) },
  );
});

test.each([3e7, 1e8, 1e9, 1e15])("a priority of %d is too remote to change the gross mean and variance", (priority) => {
  const { mean, variance } = fieldsOf(RE.STOPLOSS_RISK(20, "exponential(1e5)", 0.5, 1.2e6, priority, 0.8));
  expect([mean, variance]).toBeNear([2.2e6, 2e11], 1e-9);
});

test("a priority whose chance underflows has no hedge", () => {
  expect(() => RE.STOPLOSS_HEDGE(20, "exponential(1e5)", 0.5, 1.2e6, 1e8)).toBeRefused("#N/A", /hedges nothing/);
});

test("far out in a power tail of index α, j tends to α / 2", () => {
  expect(RE.STOPLOSS_HEDGE(10, "lomax(3, 1)", 1, 0, 1e9)).toBeNear(1.5, 1e-6);
});
