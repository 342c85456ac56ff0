// NEXT_YEAR's as_if, and a renewal's programmes settled on it.
import fc from "fast-check";
import { RE } from "../../src";
import { bind } from "../../src/cells/bind";
import { readRenewal, RENEWAL_PARAMETERS } from "../../src/functions/renewal/arguments";
import { pastYears } from "../../src/functions/renewal/past-years";
import { recordsOf, total, uniforms } from "../support/helpers";
import { isoOf, pareto, simulateClaims, tableOf, yearOf } from "../support/listings";
import { LINE_NAMES, plainSettlement, treatyRows } from "../support/plain-settlement";

const totalOf = (rows) => total(rows.map(({ amount, small }) => Number(amount) + Number(small)));
const asIf = (listing, basis) => recordsOf(RE.NEXT_YEAR(listing, "as_if", basis));
const yearsIn = (rows) => [...new Set(rows.map(({ year }) => year))];

describe("as_if", () => {
  const claims = simulateClaims(8, pareto(2, 1000), uniforms(3));

  test("is what the policies paid at next year's prices, with a row for a year with no claim", () => {
    const sizes = [1200, 1500, 2100, 3000, 9000, 1800, 2500];
    const years = [2020, 2020, 2021, 2021, 2023, 2024, 2024];
    const listing = [
      ["Year", "Ground-up loss", "Deductible", "Limit"],
      ...sizes.map((size, i) => [years[i], size, 200, 5000]),
    ];
    const rows = asIf(listing, [
      ["inflation", 0.1],
      ["threshold", 0],
    ]);
    expect(yearsIn(rows)).toEqual([2020, 2021, 2022, 2023, 2024]);
    const paid = sizes.map((size, i) => (Math.min(size, 5000) - 200) * 1.1 ** (2025 - years[i]));
    rows.filter(({ amount }) => amount).forEach(({ amount }, i) => expect(amount).toBeCloseTo(paid[i], 6));
  });

  test("leaves open claims as they stand", () => {
    const listing = [
      ["Claim", "Accident year", 2022, 2023, 2024, 2025],
      ...[2022, 2023, 2024, 2025].flatMap((year) =>
        [300, 450, 700].map((size) => [
          ...[`${year}-${size}`, year],
          ...[2022, 2023, 2024, 2025].map((at) => (at < year ? "" : at === year ? size : 2 * size)),
        ]),
      ),
    ];
    const young = asIf(listing, [["threshold", 0]]).filter(({ year, amount }) => year === 2025 && amount);
    expect(young.map(({ amount }) => amount)).toEqual([300, 450, 700]);
  });

  test("lists the 1,000 largest claims, and keeps each year's total", () => {
    const many = simulateClaims(130, pareto(2, 1000), uniforms(5));
    const rows = asIf(tableOf(many), [["threshold", 1000]]);
    const listed = rows.flatMap(({ amount }) => amount || []);
    expect(rows).toHaveLength(1010);
    expect(Math.min(...listed)).toBe(many.map(({ amount }) => amount).sort((a, b) => b - a)[999]);
    for (const year of yearsIn(rows)) {
      const own = many.filter(({ date }) => yearOf(date) === year);
      expect(totalOf(rows.filter((row) => row.year === year))).toBeCloseTo(total(own.map(({ amount }) => amount)), 5);
    }
  });

  test.each(["2016", "2017"])("follows the period's own years from July %s, to the day", (first) => {
    const edges = [2018, 2019, 2020, 2021].flatMap((year) => [`${year}-06-30`, `${year}-07-01`]);
    const dated = [...claims.map(({ date, amount }) => [isoOf(date), amount]), ...edges.map((day) => [day, 5000])];
    const rows = asIf(
      [["Date", "Amount"], ...dated],
      [
        ["from", `${first}-07-01`],
        ["to", "2023-06-30"],
        ["threshold", 1000],
      ],
    );
    expect(yearsIn(rows).at(-1)).toBe("2022/23");
    for (const label of yearsIn(rows)) {
      const year = Number(label.slice(0, 4));
      const own = dated.filter(([day]) => day >= `${year}-07-01` && day < `${year + 1}-07-01`);
      expect(totalOf(rows.filter((row) => row.year === label))).toBeCloseTo(total(own.map(([, amount]) => amount)), 6);
    }
  });

  test("marks a part of a year and the claims with no date, and has no year if the listing has none", () => {
    expect(yearsIn(asIf(tableOf(claims), [["to", "2025-06-30"]])).slice(-2)).toEqual([2024, "2025 (6 months)"]);
    expect(asIf([...tableOf(claims), ["", 4321]]).at(-1)).toEqual({ year: "undated", amount: "", small: 4321 });
    const undated = [["Amount"], ...claims.map(({ amount }) => [amount])];
    expect(RE.NEXT_YEAR(undated, "as_if", [["years", 10]])).toEqual([["year", "amount", "small"]]);
  });
});

function pastOf({ book, treaties, assumptions = null, sources }) {
  const bound = bind({ name: "RENEWAL", parameters: RENEWAL_PARAMETERS }, [book, treaties, assumptions, ...sources]);
  const renewal = readRenewal(Object.fromEntries(bound.map(({ name, cases }) => [name, cases.at(0, 0)])));
  const { table, sentence } = pastYears(renewal, { expiring: renewal.expiring, recommended: renewal.offered[0] });
  return { years: recordsOf(table), sentence };
}

const history = (years) => [
  ["year", "amount", "small"],
  ...years.flatMap(([year, amounts, small = 0]) => [...amounts.map((amount) => [year, amount, ""]), [year, "", small]]),
];

test("the past years agree with a plain settlement", () => {
  const YEARS = [2021, 2022, 2023];
  const book = [["line", "arrivals", "severity"], ...LINE_NAMES.map((name) => [name, 3, "lomax(3, 100)"])];
  const amounts = fc.array(fc.array(fc.integer({ min: 1, max: 300 }), { maxLength: 5 }), {
    minLength: 3,
    maxLength: 3,
  });
  const lines = fc.constantFrom([0], [1], [0, 1]);
  const terms = { lines, premium: fc.integer({ min: 1, max: 60 }), share: fc.constantFrom(1, 0.6) };
  const layer = (attachment) =>
    fc.record({
      ...terms,
      kind: fc.constant("xl"),
      attachment: fc.constant(attachment),
      limit: fc.integer({ min: 10, max: 60 }),
      aad: fc.constantFrom(undefined, 15),
      reinstatements: fc.constantFrom(undefined, { count: 0, rate: 0 }, { count: 1, rate: 1 }, { count: 2, rate: 0.5 }),
    });
  const share = fc.record({ ...terms, kind: fc.constant("qs"), part: fc.constantFrom(0.2, 0.5) });
  const stopLoss = fc.record({
    ...terms,
    lines: fc.constant([0, 1]),
    kind: fc.constant("sl"),
    attachment: fc.constant(200),
    limit: fc.constant(150),
  });
  const programme = fc.tuple(share, layer(20), layer(80), stopLoss).chain((all) => fc.subarray(all, { minLength: 1 }));
  fc.assert(
    fc.property(amounts, amounts, programme, (fire, motor, treaties) => {
      const pasts = [fire, motor];
      const { years } = pastOf({
        book,
        treaties: treatyRows(treaties),
        sources: LINE_NAMES.flatMap((name, line) => [name, history(YEARS.map((year, i) => [year, pasts[line][i]]))]),
      });
      const claims = pasts.flatMap((past, line) =>
        past.flatMap((own, year) => own.map((amount) => ({ year, line, amount }))),
      );
      const plain = plainSettlement(claims, treaties);
      years.forEach((row, year) => {
        const gross = total(claims.map((claim) => (claim.year === year ? claim.amount : 0)));
        const paid = total(plain.flatMap(({ byClaim }) => byClaim.filter((_, i) => claims[i].year === year)));
        const premiums = total(
          treaties.map((each, i) => each.share * each.premium + (plain[i].reinstating.get(year) ?? 0)),
        );
        expect(row.gross).toBe(gross);
        expect(row.recommended_recoveries).toBeCloseTo(paid, 8);
        expect(row.recommended_net).toBeCloseTo(gross - paid + premiums, 8);
        expect(row.expiring_net).toBe("");
      });
    }),
    { numRuns: 40 },
  );
});

describe("lines with different pasts", () => {
  // The three lines have one severity, so they share any layer's expected loss as 1 : 1 : 2.
  const book = [
    ["line", "arrivals", "severity", "attritional", "premium", "threshold"],
    ["Fire", 1, "lomax(3, 100)", 400, 1000, 10],
    ["Motor", 1, "lomax(3, 100)", "", 500, ""],
    ["Wind", 2, "lomax(3, 100)", "", 500, ""],
  ];
  const sources = [
    ...[
      "Fire",
      history([
        [2023, [150, 30]],
        [2024, [60], 25],
        ["2025 (6 months)", [20]],
      ]),
    ],
    ...[
      "Motor",
      history([
        [2024, [120]],
        [2025, []],
      ]),
    ],
  ];
  const HEADERS = ["programme", "name", "lines", "cover", "reinstatements", "premium", "commission"];
  const under = (...rows) =>
    pastOf({ book, treaties: [HEADERS, ...rows], assumptions: [["currency", "EUR"]], sources });
  const column = ({ years }, name) => years.map((year) => year[name]);
  const near = (values) => values.map((value) => expect.closeTo(value, 6));

  test("bear only their own part of the premiums, and the whole of a reinstatement", () => {
    const past = under(
      ["Expiring", "XL", "all", "100 xs 50", "1@100%", 40],
      ["New", "Cat", "Wind", "100 xs 50", "none", 30],
    );
    expect(column(past, "lines")).toEqual(["Fire", "Fire, Motor", "Fire in 2025 (6 months), Motor"]);
    expect(column(past, "gross")).toEqual([180, 205, 20]);
    expect(column(past, "expiring_recoveries")).toEqual([100, 80, 0]);
    expect(column(past, "expiring_net")).toEqual(near([180 - 100 + 10 + 40, 205 - 80 + 20 + 32, 20 + 15]));
    expect(column(past, "recommended_net")).toEqual([180, 205, 20]);
    expect(past.sentence.split("\n")).toEqual([
      "At next year's prices, the claims of Fire in 2023 to 2025 (6 months) and Motor in 2024 to 2025 come to EUR 405.",
      "The recommended programme would have paid nothing.",
      "The expiring programme would have paid EUR 180, in 2 of the 3 years, for premiums of EUR 117.",
      "Wind has no past claims, and is left out.",
      expect.stringMatching(/only the part that belongs to the lines and years covered/),
      expect.stringMatching(/volume of business.*undeveloped/),
      expect.stringMatching(/^XL, in the expiring programme, shares its annual terms/),
    ]);
  });

  test("a quota share takes the small claims and the mean attritional loss, for its lines' part of the premium", () => {
    const past = under(["Expiring", "QS", "Fire, Wind", "50% QS", "", "", 0.2]);
    expect(column(past, "gross")).toEqual([580, 605, 220]);
    expect(column(past, "expiring_recoveries")).toEqual(near([290, 242.5, 110]));
    expect(column(past, "expiring_net")).toEqual(near([290 + 400, 362.5 + 400, 110 + 200]));
    expect(past.sentence).toMatch(/Those of Fire are taken at next year's mean/);
  });

  test("a stop loss is settled only on whole years of all its lines", () => {
    const past = under(["Expiring", "SL", "Fire, Motor", "SL 300 xs 500", "", 50]);
    expect(column(past, "expiring_recoveries")).toEqual([0, 105, 0]);
    expect(column(past, "expiring_net")).toEqual([580, 550, 220]);
    expect(past.sentence).toMatch(/SL, in the expiring programme, is a stop loss, and is left out/);
  });

  test("a layer below the listed claims, or with no premium, is named", () => {
    const past = under(["Expiring", "Low", "Fire", "30 xs 15", "", ""]);
    expect(column(past, "expiring_recoveries")).toEqual([45, 30, 5]);
    expect(column(past, "expiring_net")).toEqual(["", "", ""]);
    expect(past.sentence).toMatch(
      /Low, in the expiring programme, starts below EUR 20, under which the claims of Fire/,
    );
    expect(past.sentence).toMatch(/has no premium/);
  });

  test("with no past there is nothing to say", () => {
    expect(pastOf({ book, treaties: [HEADERS], sources: ["Fire", history([])] })).toEqual({
      years: [],
      sentence: "none",
    });
  });
});
