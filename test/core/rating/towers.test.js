import fc from "fast-check";
import { RE } from "../../../src";
import { between, fieldsOf, recordsOf, simpson } from "../../support/helpers";
import { runs } from "../../support/long";

const HEADER = ["attachment", "limit", "expected_loss"];

/** The area under a piecewise Pareto's survival function, straight from its text. */
function areaOf(text, from, to) {
  const numbers = text
    .match(/\((.*)\)/)[1]
    .split(",")
    .map(Number);
  let [area, survival] = [Math.max(0, Math.min(to, numbers[0]) - from), 1];
  for (let i = 0; i < numbers.length; i += 2) {
    const [start, alpha, end = Infinity] = numbers.slice(i);
    const [lo, hi] = [Math.max(start, from), Math.min(end, to)];
    const width = Math.log1p((hi - lo) / lo);
    const atLo = survival * Math.exp(-alpha * Math.log1p((lo - start) / start));
    if (lo < hi) area += atLo * lo * (alpha === 1 ? width : Math.expm1((1 - alpha) * width) / (1 - alpha));
    survival *= Math.exp(-alpha * Math.log1p((end - start) / start));
  }
  return area;
}

function expectRepriced(rows) {
  const { frequency, severity } = fieldsOf(RE.MATCH_TOWER([HEADER, ...rows]));
  for (const [attachment, limit, loss] of rows) {
    const top = limit === "unlimited" ? Infinity : attachment + limit;
    expect(frequency * areaOf(severity, attachment, top)).toBeNear(loss, 1e-6);
  }
}

describe("piecewisepareto", () => {
  const text = "piecewisepareto(1000, 0.7, 3000, 0, 4000, 1.5, 5000, 3)";

  test("has the survival function and quantiles of its definition", () => {
    expect(1 - RE.CDF(text, 4500)).toBeNear(3 ** -0.7 * 1.125 ** -1.5, 1e-12);
    expect(RE.CDF(text, 3999)).toBe(RE.CDF(text, 3001));
    for (const x of [1001, 2999, 4001, 1e5]) expect(RE.QUANTILE(text, RE.CDF(text, x))).toBeNear(x, 1e-9);
    expect(RE.PREMIUM(text, "net")).toBeNear(areaOf(text, 0, Infinity), 1e-12);
  });

  test("is written by its constructor, from two columns too", () => {
    expect(RE.PIECEWISEPARETO([1000, 3000], [0.7, 2])).toBe("piecewisepareto(1000, 0.7, 3000, 2)");
  });

  test.each([
    ["piecewisepareto(5, 1, 5, 2)", /from 2 is 5, but must be greater than from 1/],
    ["piecewisepareto(5, 1, 6, 0)", /alpha 2 is 0/],
    ["piecewisepareto(0, 1)", /from 1 is 0/],
  ])("refuses %s", (bad, message) => expect(() => RE.CDF(bad, 1)).toThrow(message));
});

describe("PARETO_ALPHA and PARETO_EXTRAPOLATE", () => {
  const lossOf = (alpha, max, attachment, limit) =>
    simpson((x) => x ** -alpha - max ** -alpha, attachment, Math.min(max, attachment + limit), 400);

  test("agree with the integral of the survival function, with and without a largest claim", () => {
    const maxes = fc.oneof(fc.constant(Infinity), between(1.05, 30));
    fc.assert(
      fc.property(between(0.1, 5), between(0.1, 3), between(1.05, 9), maxes, (alpha, width, ratio, room) => {
        const [first, second] = [
          [10, 10 * width],
          [10 * ratio, 10 * ratio * width],
        ];
        const max = second[0] * room;
        const [low, high] = [first, second].map((each) => lossOf(alpha, max, ...each));
        const given = max === Infinity ? null : max;
        expect(RE.PARETO_EXTRAPOLATE(...first, low, alpha, ...second, given)).toBeNear(high, 1e-7);
        expect(RE.PARETO_ALPHA(...second, high, ...first, low, given)).toBeNear(alpha, 1e-5);
      }),
    );
  });

  test("take unlimited layers, one attachment, and amounts as the market writes them", () => {
    expect(RE.PARETO_ALPHA("1m", "unlimited", 800, "4m", "unlimited", 100)).toBeNear(2.5, 1e-10);
    expect(RE.PARETO_ALPHA(10, 10, 5, 10, 40, 8)).toBeNear(2, 1e-10);
    expect(RE.PARETO_EXTRAPOLATE(10, 10, 5, 2, 50, 10, 40)).toBe(0);
  });

  test.each([
    [[10, 10, 2, 20, 10, 3], /loss2.*rate on line must be lower/],
    [[10, 10, 2, 10, 10, 2], /same amounts/],
    [[10, 10, 2, 10, 20, 1], /contains the other/],
    [[10, 100, 50, 11, 2, 1.5], /two indices or none/],
    [[10, 10, 2, 50, 10, 1, 40], /attachment2.*No claim reaches/],
  ])("refuse %j", (args, message) => expect(() => RE.PARETO_ALPHA(...args)).toThrow(message));
});

describe("MATCH_TOWER", () => {
  test("reprices any adjoining tower whose rate on line never rises", () => {
    const fall = fc.oneof(
      between(1e-3, 1),
      fc.constant(1),
      between(1e-10, 1e-2).map((gap) => 1 - gap),
    );
    const layers = fc.array(fc.tuple(between(0.02, 20), fall), { minLength: 1, maxLength: 25 });
    fc.assert(
      fc.property(layers, between(1e-3, 1e9), fc.boolean(), fc.boolean(), (steps, unit, fromGround, isOpen) => {
        let [attachment, rate] = [fromGround ? 0 : unit, 3];
        const rows = steps.map(([width, factor]) => {
          const limit = width * (attachment || unit);
          attachment += limit;
          return [attachment - limit < 1e-9 * limit ? 0 : attachment - limit, limit, limit * (rate *= factor)];
        });
        if (isOpen && rows.length > 1) rows.at(-1)[1] = "unlimited";
        expectRepriced(rows.reverse());
      }),
      { numRuns: runs(300) },
    );
  });

  test("reprices layers of one distribution that leave gaps and overlap", () => {
    const severities = fc.constantFrom("lognormal(1, 1.5)", "lomax(0.8, 2)", "discrete(3, 0.7, 10, 0.2, 100, 0.1)");
    const layers = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 30 })), { minLength: 2, maxLength: 10 });
    fc.assert(
      fc.property(severities, layers, (severity, pairs) =>
        expectRepriced(pairs.map(([a, l]) => [a, l, RE.PREMIUM(severity, "net", null, `layer(${a}, ${l})`)])),
      ),
    );
  });

  test("gives a Pareto's own layers that Pareto back, across a gap", () => {
    const rows = [
      [1, 1],
      [2, 3],
      [10, 10],
    ].map(([a, l]) => [a, l, 4 * 2 * (a ** -0.5 - (a + l) ** -0.5)]);
    const { frequency, severity, tail_index, status } = fieldsOf(RE.MATCH_TOWER([HEADER, ...rows]));
    expect([frequency, tail_index]).toBeNear([4, 1.5], 1e-9);
    expect([severity.split(",").length, status]).toEqual([2, "ok"]);
  });

  test("says when it assumes the tail, and lists the repriced layers", () => {
    const table = [
      ["Layer", "Limit", "Retention", "Expected loss"],
      ["First", "5m", "5m", "400k"],
      ["Total", 0, 0, 4e5],
    ];
    expect(RE.MATCH_TOWER(table, "status")).toMatch(/index of 2 is assumed/);
    expect(recordsOf(RE.MATCH_TOWER(table, "layers"))[0].repriced).toBeNear(4e5, 1e-9);
  });

  test.each([
    [
      [
        [10, 10, 2],
        [20, 10, 3],
      ],
      /row 3.*10 xs 20 in row 3 has a rate on line of 0.3, and 10 xs 10 in row 2 only 0.2/,
    ],
    [
      [
        [10, 30, 2],
        [20, 10, 3],
      ],
      /row 3.*contains it/,
    ],
    [
      [
        [10, 10, 5],
        [20, 10, 3],
        [10, 20, 7],
        [30, 10, 1],
      ],
      /all of 10 xs 10 in row 2, 20 xs 10 in row 4, 10 xs 20 in row 3 their/,
    ],
    [
      [
        [10, 10, 2],
        [20, 10, 0],
      ],
      /row 3, expected_loss\) is 0/,
    ],
    [[[10, 0, 2]], /row 2, limit\) is 0/],
  ])("names the layers at fault in %j", (rows, message) => {
    expect(() => RE.MATCH_TOWER([HEADER, ...rows])).toThrow(message);
  });
});
