import { readTreaties } from "../../../src/cells/treaties";
import { onLines } from "../../../src/cells/book";
import { fixed } from "../../../src/core/losses/discrete";
import { valueAt } from "../../../src/core/numerics/piecewise-linear";
import { makeBook } from "../../../src/core/year/book";
import { recoveriesInYear } from "../../../src/core/treaties/cash-flows";
import { netCostsIn } from "../../../src/core/year/sampled-cost";
import { Renewal } from "../../../src/core/year/renewal";
import { statedYears } from "../../../src/core/treaties/years";

const LINES = ["A", "B"].map((name) => ({ name, attritional: fixed(1), premium: 100 }));

/** The payments of one year, at each treaty's share, and the year's net cost. */
function settle(table, a, b = {}) {
  const treaties = readTreaties(table, "treaties").map((row) => onLines(LINES, row));
  const { pricing } = new Renewal(makeBook(LINES), [{ name: "net", treaties }]);
  const [structure] = pricing.structures;
  const years = statedYears([[a, b]]);
  const totals = pricing.totalsIn(structure, years);
  const paid = (flow) =>
    structure.rows.map((row, i) =>
      Number((row.share * valueAt(pricing.of(row).flows()[flow], totals[i][0])).toFixed(9)),
    );
  const flows = ["recoveries", "premium", "reinstatementPremium", "commission"].map((flow) => [flow, paid(flow)]);
  return { ...Object.fromEntries(flows), net: Number(netCostsIn(pricing, structure, years)[0].toFixed(9)) };
}

const claims = (...amounts) => ({ claims: amounts.map((amount, i) => [(i + 1) / 10, amount]) });

test("a layer pays claim by claim through its deductible and its reinstatements, each at its own price", () => {
  const table = [
    ["cover", "share", "aad", "reinstatements", "premium"],
    ["10 xs 5", 0.8, 4, "1@50%, 1@100%", 6],
  ];
  // The layer takes 3, 10, 7, 10 and 10 of these claims.
  const year = [8, 20, 12, 40, 15];
  const running = year.map((_, count) => settle(table, claims(...year.slice(0, count + 1))));
  expect(running.map(({ recoveries }) => recoveries[0])).toEqual([0, 7.2, 12.8, 20.8, 24]);
  expect(running.map(({ reinstatementPremium }) => reinstatementPremium[0])).toEqual([0, 2.16, 5.28, 7.2, 7.2]);
  expect(running[4].net).toBe(95 - 24 + 4.8 + 7.2);
});

test("an aggregate limit below the reinstatements leaves its last limit unreinstated", () => {
  const table = [
    ["cover", "aal", "reinstatements", "rol"],
    ["10 xs 5", 25, "unlimited@100%", 0.2],
  ];
  expect(settle(table, claims(20, 20, 20))).toMatchObject({
    recoveries: [25],
    premium: [2],
    reinstatementPremium: [3],
  });
});

test("a tower sees one loss, net of the quota share above it, and only the quota share takes the attritional loss", () => {
  const table = [
    ["cover", "premium", "commission"],
    ["25% QS", null, 0.3],
    ["5 xs 5", 2, null],
    ["20 xs 10", 3, null],
  ];
  expect(settle(table, { attritional: 60, ...claims(8, 24) }, claims(48))).toMatchObject({
    recoveries: [35, 1 + 5 + 5, 8 + 20],
    premium: [50, 2, 3],
    commission: [15, 0, 0],
    net: 140 - 74 + 55 - 15,
  });
});

test.each([
  [20, 0.4 * 40 + 0.5 * (40 - 16 - 2 - 10), 10],
  [50, 0.325 * 40, 25],
  [70, 0.2 * 40, 35 - 0.5 * 3],
  [120, 0.2 * 40, 60 - 0.5 * 8],
])(
  "on a gross loss of %d, commissions follow the loss ratio after the corridor",
  (attritional, commission, recoveries) => {
    const table = [
      ["cover", "premium", "commission", "profit_commission", "margin", "corridor"],
      ["50% QS", 40, "sliding(55%, 40%, 75%, 20%)", 0.5, 0.05, "corridor(80%, 100%, 50%)"],
    ];
    expect(settle(table, { attritional })).toMatchObject({ commission: [commission], recoveries: [recoveries] });
  },
);

test.each([
  [[], 3],
  [[9], 5],
  [[15, 15], 12],
])("a swing premium on the claims %j is %d", (amounts, premium) => {
  const table = [
    ["cover", "premium"],
    ["10 xs 5", "swing(100/80, 3, 12)"],
  ];
  expect(settle(table, claims(...amounts)).premium).toEqual([premium]);
});

test("a stop loss in loss ratios applies to what is left, on the premium that a quota share leaves", () => {
  const table = [
    ["cover", "lines", "premium"],
    ["40% QS", "A", 30],
    ["10 xs 10", "A", 1],
    ["SL 30% xs 80%", "A", 2],
  ];
  // 0.6 × 110 less the layer's 8 leaves 58, against 18 xs 48.
  expect(settle(table, { attritional: 80, ...claims(30) }, claims(500)).recoveries).toEqual([44, 8, 10]);
});

test("where lines share a limit, the earlier claim uses it up", () => {
  const table = [
    ["cover", "lines", "reinstatements", "premium"],
    ["10 xs 5", "A, B", "none", 1],
    ["50% QS", "A", null, 1],
  ];
  const at = (time) => ({ claims: [[time, 15]] });
  expect(settle(table, at(0.2), at(0.7)).recoveries).toEqual([10, 2.5]);
  expect(settle(table, at(0.7), at(0.2)).recoveries).toEqual([10, 7.5]);
});

test("the attritional loss uses up a quota share's cap evenly through the year", () => {
  const table = [
    ["cover", "aal", "premium"],
    ["50% QS", 30, 1],
    ["100 xs 10", null, 1],
  ];
  const withClaimAt = (time) => settle(table, { attritional: 80, claims: [[time, 40]] }).recoveries;
  expect([0.1, 0.5, 0.9].map(withClaimAt)).toEqual([
    [30, 10],
    [30, 20],
    [30, 30],
  ]);
});

test("a year of experience has its recoveries without a book", () => {
  const treaty = (...rows) => readTreaties(rows, "treaty")[0].treaty;
  expect(recoveriesInYear(treaty(["cover", "share", "aad"], ["10 xs 5", 0.5, 4]), 24, 100)).toBe(10);
  expect(recoveriesInYear(treaty(["cover"], ["SL 30% xs 80%"]), 180, 200)).toBeNear(20, 1e-12);
  expect(recoveriesInYear(treaty(["cover", "corridor"], ["50% QS", "80% to 90%"]), 50, 100)).toBeNear(45, 1e-12);
  expect(() => recoveriesInYear(treaty(["cover", "corridor"], ["10 xs 5", "80% to 90%"]), 50, 100)).toThrow(/premium/);
});
