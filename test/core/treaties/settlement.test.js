import fc from "fast-check";
import { core, RE } from "../../../src";
import { total as sum } from "../../support/helpers";
import { runs } from "../../support/long";
import { LINE_NAMES, lossRows, plainSettlement, treatyRows } from "../../support/plain-settlement";

const PATTERNS = [
  [0.6, 0.3, 0.1],
  [0.1, 0.1, 0.2, 0.3, 0.3],
];
const FIRST_YEAR = 2021;

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const amount = (min, max) => fc.integer({ min, max }).map((each) => 1000 * each);
const LINES = fc.constantFrom([0, 1], [0, 1], [0], [1]);
const TERMS = {
  lines: LINES,
  aad: maybe(amount(1, 9)),
  aal: maybe(amount(5, 60)),
  premium: amount(1, 9),
  share: fc.constantFrom(1, 0.6),
};
const INDEX = fc.record({
  kind: fc.constantFrom("full", "franchise", "severe"),
  inflation: fc.constantFrom(0.03, 0.1),
  margin: fc.constant(0.1),
});
const REINSTATEMENTS = fc.record({ count: fc.nat(2), rate: fc.constantFrom(0.5, 1) });

/** Random programmes, in an order in which they can inure. */
function programmes(treatments) {
  const alae = fc.constantFrom(...treatments);
  const quotaShare = fc.record({
    ...TERMS,
    kind: fc.constant("qs"),
    part: fc.constantFrom(0.25, 0.5),
    eventLimit: maybe(amount(3, 20)),
    alae,
  });
  const tower = (per) =>
    fc
      .record({
        start: amount(1, 20),
        index: maybe(INDEX),
        alae,
        layers: fc.array(
          fc.record({
            ...TERMS,
            limit: amount(10, 30),
            reinstatements: maybe(REINSTATEMENTS),
            eventLimit: per === "risk" ? maybe(amount(5, 40)) : fc.constant(undefined),
            isExcluded: fc.constantFrom(false, false, true),
          }),
          { maxLength: 2 },
        ),
      })
      .map(({ start, index, alae, layers }) =>
        layers.map((layer, i) => ({
          ...layer,
          // Limits that are worth different amounts on two lines cannot be counted together with money.
          ...(index && layer.reinstatements && layer.lines.length > 1 ? { aad: undefined, aal: undefined } : {}),
          kind: "xl",
          per,
          index,
          alae: alae && layer.isExcluded ? "excluded" : alae,
          attachment: start + (i > 0 ? layers[0].limit : 0),
        })),
      );
  const stopLoss = fc.record({
    ...TERMS,
    kind: fc.constant("sl"),
    attachment: amount(1, 60),
    limit: amount(10, 60),
    alae,
  });
  return fc
    .tuple(maybe(quotaShare), tower("risk"), tower("event"), maybe(quotaShare), maybe(stopLoss))
    .map((parts) => parts.flat().filter(Boolean))
    .filter((treaties) => treaties.length > 0);
}

const claimsWith = (alae) =>
  fc
    .array(
      fc.record({
        year: fc.integer({ min: FIRST_YEAR, max: FIRST_YEAR + 2 }),
        line: fc.nat(1),
        event: fc.constantFrom("Storm", "Flood", undefined),
        amount: fc.integer({ min: 100, max: 60_000 }),
        alae,
      }),
      { minLength: 2, maxLength: 16, size: "max" },
    )
    .filter((claims) => new Set(claims.map(({ line }) => line)).size === 2)
    .map((claims) => claims.toSorted((a, b) => a.year - b.year));

const CASES = fc.oneof(
  fc.tuple(claimsWith(fc.constant(undefined)), programmes([undefined])),
  fc.tuple(claimsWith(fc.integer({ min: 1, max: 20_000 })), programmes(["included", "pro rata", "excluded"])),
);

const bookOf = (years) => [
  ["line", "payments", ...(years ? ["simulated_years"] : [])],
  ...LINE_NAMES.map((name, i) => [name, `pattern(${PATTERNS[i]})`, ...(years ? [years] : [])]),
];
const column = ([header, ...rows], name) => rows.map((row) => row[header.indexOf(name)]);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test("SETTLE pays each claim as a plain settlement does, and its tables add up", () => {
  fc.assert(
    fc.property(CASES, ([claims, treaties]) => {
      const settle = (field, treaty) => RE.SETTLE(lossRows(claims), treatyRows(treaties), field, treaty, bookOf());
      const expected = plainSettlement(claims, treaties, PATTERNS);
      const byClaim = settle("claims");
      const byYear = settle("years");
      const years = column(byYear, "year");
      const inYears = (values) => years.map((year) => sum(values.filter((_, i) => claims[i].year === year)));
      expected.forEach(({ byClaim: paid }, i) => {
        expect(column(byClaim, `T${i + 1}`)).toEqual(near(paid));
        expect(column(byYear, `T${i + 1}`)).toEqual(near(inYears(paid)));
      });
      const reinstating = years.map((year) => sum(expected.map((each) => each.reinstating.get(year) ?? 0)));
      expect(column(byYear, "reinstatement_premium")).toEqual(near(reinstating));

      const gross = claims.map(({ amount, alae = 0 }) => amount + alae);
      const net = column(byClaim, "net");
      expect(net).toEqual(near(gross.map((cost, i) => cost - sum(expected.map((each) => each.byClaim[i])))));
      expect(column(byYear, "gross")).toEqual(near(inYears(gross)));
      expect(column(byYear, "net")).toEqual(near(inYears(net)));
      const premium = sum(treaties.map(({ premium, share }) => share * premium));
      expect(column(byYear, "net_cost")).toEqual(near(inYears(net).map((kept, i) => kept + premium + reinstating[i])));
      expect(Math.min(...net)).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: runs(1000) },
  );
});

test("the book's functions give a table the figures of its plainly settled years", () => {
  const years = [0, 1, 2, 3];
  const mean = (values) => sum(values) / years.length;
  fc.assert(
    fc.property(CASES, ([given, treaties]) => {
      const claims = given.map((claim) => ({ ...claim, year: claim.year - FIRST_YEAR + 1 }));
      const tables = [bookOf(years.length), treatyRows(treaties)];
      const inYears = (values) => years.map((year) => sum(values.filter((_, i) => claims[i].year === year + 1)));
      const fields = [["expected_loss", "sd", "reinstatement_premium", "erd"]];
      const net = inYears(claims.map(({ amount, alae = 0 }) => amount + alae));
      plainSettlement(claims, treaties, PATTERNS).forEach(({ byClaim, reinstating }, i) => {
        const premium = treaties[i].share * treaties[i].premium;
        const paid = inYears(byClaim);
        const reinstated = years.map((year) => reinstating.get(year + 1) ?? 0);
        const costs = years.map((year) => premium + reinstated[year] - paid[year]);
        costs.forEach((cost, year) => (net[year] += cost));
        const sd = Math.sqrt(mean(paid.map((amount) => (amount - mean(paid)) ** 2)));
        const deficit = mean(costs.map((cost) => Math.max(0, -cost))) / premium;
        expect(RE.TREATY_PRICE(...tables, fields, i + 1, null, null, null, null, lossRows(claims))).toEqual([
          near([mean(paid), sd, mean(reinstated), deficit]),
        ]);
      });
      expect(RE.PROGRAMME(...tables, [["mean", "tvar"]], null, null, null, 0.75, null, null, lossRows(claims))).toEqual(
        [near([mean(net), Math.max(...net)])],
      );
    }),
    { numRuns: runs(500) },
  );
});

test("core.settle takes typed arrays, and matches the lines that it is given by name", () => {
  const losses = core.lossTable({
    years: 2,
    year: Int32Array.of(2, 2, 2),
    amount: Float64Array.of(6, 5, 4),
    line: [0, 1, 0],
    lines: ["Fire", "Motor"],
    event: [7, 7, -1],
  });
  const lines = [{ name: "Marine" }, { name: "Motor", premium: 20 }, { name: "Fire" }];
  const treaties = [
    { name: "Motor", cover: core.quota(0.4), lines: [1] },
    { name: "Cat", cover: core.layer(3, 3), per: "event", reinstatements: [{ count: 1, rate: 1 }] },
  ];
  const { gross, treaties: settled } = core.settle(losses, treaties, lines);
  expect([...gross]).toEqual([0, 15]);
  expect([...settled[0].premium]).toEqual([8, 8]);
  expect([...settled[1].claims().recoveries]).toEqual(near([2, 1, 1]));
  expect(settled[1].reinstatementPremium).toBeUndefined();
  expect(() => core.settle(losses, treaties, lines.slice(0, 2))).toThrow(/lines lacks Fire/);
});

describe("a per-event tower whose layers cover different lines", () => {
  const storm = (fire, motor) => [
    ["year", "line", "event", "amount"],
    [1, "Fire", "Storm", fire],
    [1, "Motor", "Storm", motor],
  ];
  const sheet = (...rows) => [
    ["name", "cover", "lines", "per", "share", "premium"],
    ...rows.map(([name, cover, lines, share = 1]) => [name, cover, lines, "event", share, 1]),
  ];
  const FIRE = ["Low fire", "10 xs 5", "Fire"];
  const MOTOR = ["Low motor", "10 xs 5", "Motor"];
  const BOTH = ["Top", "50 xs 15", "all"];

  test.each([[[FIRE, BOTH]], [[BOTH, FIRE]]])("pays no claim more than it cost, in either order", (tower) => {
    const treaties = sheet(...tower, ["Share", "QS 50%", "Motor"]);
    // The top layer's 50 falls on the 5 and the 50 that the lower layer leaves.
    const claims = RE.SETTLE(storm(15, 50), treaties, "claims");
    expect(column(claims, "Top")).toEqual(near([50 / 11, 500 / 11]));
    expect(column(claims, "net")).toEqual(near([5 / 11, 25 / 11]));
    expect(RE.SETTLE(storm(15, 50), treaties, "recoveries", "Share")).toBeCloseTo(25 / 11, 9);
  });

  test("is refused if it could pay more than the event, and both remedies work", () => {
    const paid = (...rows) => RE.SETTLE(storm(15, 15), sheet(FIRE, MOTOR, ...rows), "recoveries");
    expect(() => paid(BOTH)).toThrow(/row 4, cover\) starts at 15, but Low fire and Low motor can pay 20/);
    expect(paid(["Top", "50 xs 20", "all"])).toBe(30);
    expect(paid(["Net", "QS 100%", "all", 0], ["Top", "50 xs 8", "all"])).toBeCloseTo(22, 9);
  });

  test("is never bought in shares that pay more than the event", () => {
    const tables = [bookOf(2), sheet(FIRE, MOTOR, BOTH)];
    const shares = RE.OPTIMAL_SHARES(...tables, 0.1, "share", null, null, 0.5, null, null, storm(15, 15)).flat();
    expect(10 * shares[0] + 10 * shares[1] + 15 * shares[2]).toBeCloseTo(30, 6);
  });
});
