import fc from "fast-check";
import { RE } from "../../src";
import { readData } from "../../src/cells/data";
import { readDatedClaims } from "../../src/cells/dated-claims";
import { caught } from "../../src/core/refusal";
import { column, fieldsOf, total } from "../support/helpers";

const CLAIMS = [1250.5, 310.25, 4800, 95.1, 2700, 640.75];
const SUM = total(CLAIMS);
const amounts = (cells) => readData(column(cells), "claims").amounts;
const dated = (rows) => readDatedClaims(...[0, 1].map((k) => rows.map((row) => [row[k]])));

describe("totals", () => {
  test.each([
    ["at the foot", [...CLAIMS, null, SUM]],
    ["at the head", ["Paid", SUM, ...CLAIMS]],
    ["as text", [...CLAIMS, "€9,796.60"]],
    ["before empty cells sent as 0", [...CLAIMS, SUM, 0, 0]],
    ["under a label", [...CLAIMS, "Total", SUM]],
    ["made before the claims were rounded", [...CLAIMS, SUM + 0.01]],
    ["with labelled subtotals", [1250.5, 310.25, "Subtotal", 1560.75, ...CLAIMS.slice(2), "Grand total", SUM]],
  ])("are left out %s", (_, cells) => {
    expect(amounts(cells).filter(Boolean)).toEqual(CLAIMS);
  });

  test("are left out with unlabelled subtotals", () => {
    expect(amounts([...CLAIMS, SUM, 11, 20, 31, SUM + 31])).toEqual([...CLAIMS, 11, 20]);
  });

  test.each([
    ["round amounts that may add up by chance", [1000, 2000, 1000, 5000, 1000, 10_000], /row 6\) is 10000.*a total/],
    ["a total with an average under it", [...CLAIMS, SUM, SUM / 6], /row 7\).*a total/],
    ["a total over short subtotals", [1250.5, 310, 1560.5, 95, 2700, 2795, 4355.5], /row 7\).*a total/],
    ["a labelled total that does not add up", [...CLAIMS, "Total", 5], /row 8\) is 5.*not the sum/],
    ["a short rounded list", [940_000, 260_000, 195_000, 190_000, 185_000, 110_000], /row 1\) is 940000.*a total/],
    ["round amounts that were indexed", [940, 260, 195, 190, 185, 110].map((x) => x * 1037.291), /row 1\).*a total/],
    ["a total loss", [...CLAIMS, "Total loss"], /row 7\) is "Total loss"/],
  ])("are refused for %s", (_, cells, message) => {
    expect(() => amounts(cells)).toBeRefused("#VALUE!", message);
  });

  test("never pass for claims once one claim under them is edited", () => {
    const sizes = fc.array(fc.integer({ min: 3, max: 25 }), { minLength: 4, maxLength: 12 });
    fc.assert(
      fc.property(fc.nat(), sizes, fc.nat(), fc.boolean(), fc.boolean(), (seed, sizes, edited, above, hasGrand) => {
        const claims = RE.SAMPLE("lognormal(9, 1.5)", total(sizes), seed).map(([x]) => Math.ceil(x));
        const grand = hasGrand ? [total(claims)] : [];
        const groups = sizes.map((size) => claims.splice(0, size)).map((group) => [...group, total(group)]);
        groups[edited % groups.length][0] += 777;
        const cells = [...groups.flat(), ...grand];
        expect(() => amounts(above ? cells.reverse() : cells)).toBeRefused("#VALUE!", /may be a total/);
      }),
    );
  });

  test("are not seen in a long list of round amounts in another currency", () => {
    const claims = RE.SAMPLE("pareto1(1.2, 20)", 10_000, 1).map(([x]) => Math.round(x) * 152.449017237);
    expect(amounts(claims)).toEqual(claims);
  });

  test("never take a claim from a short rounded list", () => {
    const draws = RE.SAMPLE("pareto1(1.1, 100000)", 7 * 5000, 1).map(([x]) => Number(x.toPrecision(2)));
    let refused = 0;
    for (let start = 0; start < draws.length; start += 7) {
      const claims = draws.slice(start, start + 7).sort((a, b) => b - a);
      const read = caught(() => amounts(claims));
      if (read instanceof Error) refused++;
      else if (read.length < 7) expect(read).toEqual(claims);
    }
    expect(refused).toBeLessThan(25);
  });

  test("never take a claim from a list that has none, and never stay in one that has", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 5, max: 200 }), fc.constantFrom(1, 100), (seed, count, cents) => {
        const claims = RE.SAMPLE("pareto1(0.9, 1000)", count, seed).map(([x]) => Math.round(x * cents) / cents);
        expect(amounts(claims)).toEqual(claims);
        expect(amounts([...claims, total(claims)])).toEqual(claims);
      }),
    );
  });
});

describe("a list to fit", () => {
  test("gives the clean list's fit, and counts what was left out", () => {
    const cells = [
      "Fire claims",
      null,
      "Paid",
      "€1.250,50",
      "310,25",
      null,
      0,
      "4.800",
      "Paid",
      95.1,
      "2.700,-",
      640.75,
      SUM,
    ];
    expect(fieldsOf(RE.FIT(cells, "gamma"))).toMatchObject({
      model: RE.FIT(CLAIMS, "gamma", "model"),
      count: 6,
      zeros_left_out: 1,
      totals_left_out: 1,
      rows_skipped: 5,
    });
  });

  test("names its negative amounts", () => {
    expect(() => RE.FIT(["Paid", 5, "(40)", 7, -2], "gamma")).toBeRefused(
      "#VALUE!",
      /^claims \(row 3\) is -40, a negative amount.*2 in all: claims \(row 5\) is -2\.$/,
    );
  });

  test.each([null, 0])("may be a whole column whose empty cells are %j", (empty) => {
    const days = [43840, 43842, 43901, 43947, 44075, 44176];
    const whole = (cells) => Array.from({ length: 1_048_576 }, (_, row) => [cells[row] ?? empty]);
    const paid = whole(["Paid", ...CLAIMS]);
    expect(RE.FIT(paid, "gamma", "model")).toBe(RE.FIT(CLAIMS, "gamma", "model"));
    expect(RE.HAWKES_FIT(whole(["Date", ...days]), paid, "model")).toBe(RE.HAWKES_FIT(days, CLAIMS, "model"));
  });

  test("may be no longer, and is refused before its cells are read", () => {
    const range = new Array(1_048_577).fill([true]);
    expect(() => RE.FIT_RANK(range)).toBeRefused("#VALUE!", /^claims is 1048577 cells long.*1048576/);
    expect(() => RE.HAWKES_FIT(range)).toBeRefused("#VALUE!", /^dates is 1048577 cells long/);
  });
});

describe("dates with amounts", () => {
  test("stay paired whatever is skipped", () => {
    expect(
      dated([
        ["Claims as at 31/12/2020", null],
        ["Date of loss", "Paid"],
        ["13/04/2020", "€1,200.50"],
        [null, null],
        ["03/04/2020", 70],
        [43_950, null],
        ["Subtotal", 1270.5],
        ["Date of loss", "Paid"],
        [43_960, "5"],
        ["Total", 999],
      ]),
    ).toEqual({
      dates: [43_934, 43_924, 43_960],
      amounts: [1200.5, 70, 5],
      whereDate: expect.any(Function),
      zerosLeftOut: 1,
      totalsLeftOut: 2,
      rowsSkipped: 4,
    });
  });

  test("stay paired with gaps anywhere", () => {
    const row = fc.tuple(
      fc.integer({ min: 30_000, max: 50_000 }),
      fc.constantFrom("claim", "claim", "nil", null, 0, ""),
    );
    fc.assert(
      fc.property(fc.uniqueArray(row, { minLength: 1, selector: ([date]) => date }), (rows) => {
        const dates = rows.filter(([, kind]) => kind === "claim").map(([date]) => date);
        fc.pre(dates.length > 0);
        const cells = rows.map(([date, kind]) =>
          kind === "claim" ? [date, date / 7] : kind === "nil" ? [date, 0] : [kind, kind],
        );
        expect(dated([["Date", "Paid"], ...cells])).toMatchObject({ dates, amounts: dates.map((date) => date / 7) });
      }),
    );
  });

  test.each([
    [[null, 9], /dates \(row 2\) is empty, beside an amount of 9/],
    [["soon", 9], /dates \(row 2\) is "soon", which is not a date/],
    [["03/04/2020", 9], /dates \(row 2\).*ambiguous: 2020-04-03 or 2020-03-04/],
    [[43_901, "(9)"], /amounts \(row 2\) is -9, a negative/],
    [[43_901, "1,200"], /amounts \(row 2\).*ambiguous/],
    [[{ code: "#REF!" }, 9], /dates \(row 2\) is the error #REF!/],
  ])("refuse the row %j", (row, message) => {
    expect(() => dated([[43_900, 5], row, [43_907, 6]])).toBeRefused("#VALUE!", message);
  });

  test("must be of one length", () => {
    expect(() => RE.HAWKES_FIT([43_900, 43_901, 43_907], [5, 6])).toBeRefused("#VALUE!", /3 cells and amounts has 2/);
  });
});
