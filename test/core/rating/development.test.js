import fc from "fast-check";
import { core, RE } from "../../../src";
import { total } from "../../support/helpers";
import { developedClaims, LAST_YEAR, layoutsOf } from "../../support/loss-runs";

const padded = (rows, future = null) => rows.map((row) => rows[0].map((_, age) => row[age] ?? future));

/** Mack's (1993) Theorem 3 and its corollary, as they are printed. */
function mack(rows) {
  const n = rows.length;
  const ages = [...Array(n - 1).keys()];
  const known = (k) => rows.slice(0, n - 1 - k);
  const volume = (k) => total(known(k).map((row) => row[k]));
  const f = ages.map((k) => total(known(k).map((row) => row[k + 1])) / volume(k));
  const s = ages.map((k) => total(known(k).map((row) => row[k] * (row[k + 1] / row[k] - f[k]) ** 2)) / (n - 2 - k));
  s[n - 2] = Math.min(s[n - 3] ** 2 / s[n - 4], s[n - 4], s[n - 3]) || 0;
  const full = rows.map((row) => ages.reduce((all, k) => (k + 1 < row.length ? all : [...all, all[k] * f[k]]), row));
  const ultimate = full.map((row) => row[n - 1]);
  const over = (i, term) => total(ages.slice(n - 1 - i).map((k) => (s[k] / f[k] ** 2) * term(k)));
  const squares = ultimate.map((amount, i) => amount ** 2 * over(i, (k) => 1 / full[i][k] + 1 / volume(k)));
  const shared = ultimate.map((amount, i) => amount * total(ultimate.slice(i + 1)) * over(i, (k) => 2 / volume(k)));
  return { f, ultimate, errors: squares.map(Math.sqrt), error: Math.sqrt(total(squares) + total(shared)) };
}

const ROWS = [[100, 180, 210, 220], [120, 200, 245], [90, 175], [130]];

describe("CHAIN_LADDER", () => {
  test("gives Mack's printed formulas on any triangle", () => {
    const increments = fc.array(fc.integer({ min: 3000, max: 1e6 }), { minLength: 81, maxLength: 81 });
    fc.assert(
      fc.property(fc.integer({ min: 4, max: 9 }), increments, (n, steps) => {
        const rows = Array.from({ length: n }, (_, i) =>
          Array.from({ length: n - i }, (_, k) => total(steps.slice(9 * i, 9 * i + k + 1))),
        );
        const field = (name) => [RE.CHAIN_LADDER(padded(rows), name)].flat(2);
        const { f, ultimate, errors, error } = mack(rows);
        expect([...field("factors"), ...field("ultimate")]).toBeNear([...f, ...ultimate], 1e-12);
        expect([...field("standard_error"), ...field("reserve_error")]).toBeNear([...errors, error], 1e-9, 1e-6);
        expect(core.chainLadder(rows).reserveError).toBeNear(error, 1e-9, 1e-6);
      }),
    );
  });

  test("gives Cape Cod and Bornhuetter–Ferguson on the pattern with its tail", () => {
    const field = (name) =>
      RE.CHAIN_LADDER(
        [
          [50, 100],
          [80, null],
        ],
        name,
        [[200], [300]],
        1.25,
        0.5,
      );
    // The years are 80% and 40% developed, so 280 of the exposure is used and 220 is to come.
    expect(field("developed").flat()).toBeNear([0.8, 0.4], 1e-12);
    expect(["reserve", "cape_cod_rate", "cape_cod_reserve", "bf_reserve"].map(field)).toBeNear(
      [145, 180 / 280, (220 * 180) / 280, 110],
      1e-12,
    );
    expect(() => field("reserve_error")).toThrow(/no standard error/);
  });

  test.each([
    ["its labels", [["year", 1, 2, 3, 4], ...padded(ROWS).map((row, i) => [2022 + i, ...row])]],
    ["a title and months", [["Motor"], [null, 12, 24, 36, 48], ...padded(ROWS).map((row, i) => [2022 + i, ...row])]],
    ["years alone", padded(ROWS).map((row, i) => [2022 + i, ...row])],
    ["ages alone", [[12, 24, 36, 48], ...padded(ROWS)]],
    [
      "words for ages, and a total",
      [
        ["AY", "Dev 1", "Dev 2", "Dev 3", "Dev 4"],
        ...padded(ROWS).map((row, i) => [i + 1, ...row]),
        ["Total", 440, 555, 455, 220],
      ],
    ],
    ["zeros for the future", [[0, 1, 2, 3, 4], ...padded(ROWS, 0).map((row, i) => [2022 + i, ...row])]],
    ["spare cells", [...padded(ROWS).map((row) => [...row, null]), [null, null, null, null, null]]],
  ])("reads a triangle with %s", (_, cells) => {
    expect(RE.CHAIN_LADDER(cells, "ultimate").flat()).toBeNear(mack(ROWS).ultimate, 1e-12);
  });

  test("takes zeros for values, and says which factors are assumed", () => {
    const rows = padded([[0, 0, 40, 60], [0, 30, 50], [0, 10], [0]]);
    expect(RE.CHAIN_LADDER(rows, "factors").flat()).toBeNear([1, 3, 1.5], 1e-12);
    expect(RE.CHAIN_LADDER(rows, "warning")).toMatch(/at age 1, so it is assumed to be 1[^]*1 year is at nil/);
  });

  test.each([
    [
      [
        [100, 180, 210],
        [120, null, null],
        [90, null, null],
      ],
      /row 2, column 2\) is empty/,
    ],
    [
      [
        [null, 180, 210],
        [120, 200, null],
        [90, null, null],
      ],
      /row 1, column 1\) is empty/,
    ],
    [
      [
        [100, 180, 210],
        [120, "soon", null],
        [90, null, null],
      ],
      /row 2, column 2/,
    ],
    [
      [
        ["year", 1, 2],
        [2020, 5, 6],
        [2022, 5, null],
      ],
      /row 3, column 1\) is 2022, after 2020/,
    ],
    [
      [
        ["year", 1, 2, "Premium"],
        [2020, 5, 6, 50],
        [2021, 5, null, 60],
      ],
      /"Premium", which is no age/,
    ],
  ])("names the faulty cell, case %#", (cells, message) => {
    expect(() => RE.CHAIN_LADDER(cells, "reserve")).toThrow(message);
  });
});

describe("TRIANGLE", () => {
  const claims = developedClaims(3);
  const { withHistory } = layoutsOf(claims);
  const years = [["year", "index"], ...Array.from({ length: 11 }, (_, i) => [2016 + i, 100 * 1.04 ** i])];
  const cut = (amount) => Math.min(1e6, Math.max(0, amount - 4e5));
  const expected = (key, measure = cut) =>
    Array.from({ length: 10 }, (_, i) => 2016 + i).flatMap((year) =>
      Array.from({ length: LAST_YEAR + 1 - year }, (_, age) =>
        total(
          claims
            .filter((claim) => claim.year === year)
            .map(({ history }) => measure(history[age][key] * 1.04 ** (2026 - year))),
        ),
      ),
    );
  const amountsIn = (table) => table.slice(1).flatMap((row) => row.slice(1).filter((cell) => cell !== ""));

  test.each(Object.entries(withHistory))("indexes and layers every valuation, from %s", (_, listing) => {
    expect(amountsIn(RE.TRIANGLE(listing, "1m xs 400k", null, years))).toBeNear(expected("incurred"), 1e-9, 1e-6);
  });

  test("gives payments and counts, and follows as_at", () => {
    const listing = withHistory["the latest valuations first, with a total"];
    const triangle = (measure, basis) => RE.TRIANGLE(listing, "1m xs 400k", basis, years, measure);
    expect(amountsIn(triangle("paid"))).toBeNear(expected("paid"), 1e-9, 1e-6);
    expect(amountsIn(triangle("count"))).toEqual(expected("incurred", (amount) => Math.sign(cut(amount))));
    expect(triangle("incurred", [["as_at", 2018]])).toEqual(
      triangle("incurred")
        .slice(0, 4)
        .map((row, i) => row.slice(0, 4).map((cell, k) => (i + k > 4 ? "" : cell))),
    );
  });

  test("leaves the ages before the first valuation empty, and CHAIN_LADDER takes them as not known", () => {
    const listing = [
      ["Claim no", "Accident year", "Incurred 2024", "Incurred 2025"],
      ["A", 2022, 100, 110],
      ["B", 2023, 200, 240],
      ["C", 2024, 50, 100],
      ["D", 2025, null, 70],
    ];
    const triangle = RE.TRIANGLE(listing);
    expect(triangle.slice(1)).toEqual([
      [2022, "", "", 100, 110],
      [2023, "", 200, 240, ""],
      [2024, 50, 100, "", ""],
      [2025, 70, "", "", ""],
    ]);
    expect(RE.CHAIN_LADDER(triangle, "factors").flat()).toBeNear([2, 1.2, 1.1], 1e-12);
  });

  test("counts claims by their report dates, and refuses a listing with no history", () => {
    const listing = [
      ["Date of loss", "Date reported", "Incurred"],
      ["2024-03-01", "2024-12-31", 5],
      ["2024-05-01", "2025-01-01", 7],
      ["2025-02-01", "2025-11-20", 9],
    ];
    expect(RE.TRIANGLE(listing).slice(1)).toEqual([
      [2024, 5, 12],
      [2025, 9, ""],
    ]);
    expect(() => RE.TRIANGLE(listing, null, [["reported", "none"]])).toThrow(
      /no earlier valuations and no report dates/,
    );
  });

  test("is the same from code", () => {
    const run = claims.map(({ year, incurred, history }) => ({
      amount: incurred,
      time: year + 0.5,
      valuations: history.map((state) => ({ at: state.year + 1, amount: state.incurred })),
    }));
    const { triangle } = core.triangle(run, { contract: core.layer(4e5, 1e6), inflation: 0.04 });
    expect(triangle.flat()).toBeNear(expected("incurred"), 1e-9, 1e-6);
  });
});
