import fc from "fast-check";
import { core, RE } from "../../../src";
import { fieldsOf, total } from "../../support/helpers";

const TABLE = [
  ["Year", "Event", "Loss"],
  [1, "A", 30],
  [1, "A", 20],
  [1, "B", 40],
  [4, "C", 60],
  [9, "D", 10],
];

test("the k-th largest of N years has the return period N ÷ k, and its TVaR is the mean of the top k", () => {
  const claim = fc.tuple(
    fc.integer({ min: 1, max: 30 }),
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 1, max: 50 }),
  );
  const check = (claims, k) => {
    const [year, event, amount] = [0, 1, 2].map((column) => claims.map((each) => each[column]));
    const curves = core.yearCurves(core.lossTable({ years: 30, year, event, amount }));
    const events = Array.from({ length: 30 }, (_, y) =>
      [1, 2, 3].map((e) => total(amount.filter((_, i) => year[i] === y + 1 && event[i] === e))),
    );
    const top = (figure) =>
      events
        .map(figure)
        .sort((a, b) => b - a)
        .slice(0, k);
    const [largest, totals] = [top((each) => Math.max(...each)), top(total)];
    expect(["occurrence", "aggregate", "occurrenceTvar", "aggregateTvar"].map((name) => curves[name](30 / k))).toBeNear(
      [largest[k - 1], totals[k - 1], total(largest) / k, total(totals) / k],
      1e-12,
      1e-12,
    );
  };
  fc.assert(fc.property(fc.array(claim, { maxLength: 80 }), fc.integer({ min: 1, max: 30 }), check));
});

test("between two years the loss is straight in the return period", () => {
  expect(fieldsOf(RE.YELT(TABLE, null, 10, 7.5))).toMatchObject({
    aal: 16,
    oep: 55,
    aep: 75,
    oep_tvar: 57.5,
    aep_tvar: 82.5,
  });
});

test("a contract applies to each event", () => {
  expect(RE.YELT(TABLE, [["aal", "oep", "aep"]], 10, 10, "15 xs 35")).toEqual([[12.5, 45, 70]]);
});

test("the model keeps the table's mean, and the report says what was added up", () => {
  const { arrivals, severity, status, ...others } = fieldsOf(RE.YELT(TABLE, null, 10));
  expect(RE.PREMIUM(`compound(${arrivals}, ${severity})`, "net")).toBeNear(16, 1e-12);
  expect(status).toMatch(/5 losses are 4 events/);
  expect(others).not.toHaveProperty("oep");
});

test.each([
  [["aep", 10, 11], /beyond the 10 years/],
  [["aep", 10], /returnPeriod is empty/],
  [["aal"], /years is empty.*year 1 to year 9/],
  [["aal", 8], /row 6, Year/],
])("%j is refused", (args, message) => {
  expect(() => RE.YELT(TABLE, ...args)).toThrow(message);
});
