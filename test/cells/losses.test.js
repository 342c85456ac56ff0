import fc from "fast-check";
import { listing } from "../../src/cells/listing/parameter";
import { losses } from "../../src/cells/losses/parameter";
import { placeOf } from "../../src/core/refusal";

const open = (range) => losses("The losses.").cases(range, "losses").at(0, 0);
const read = (range, years) => open(range).read(years && { years, place: placeOf("years") });
const entries = ({ table }) => Array.from(table.year, (year, i) => [year, table.amount[i]]);
const said = ({ notes, warnings }) => [...notes, ...warnings].join("\n");

const ORD = "Period,PeriodWeight,EventId,Year,Month,Day,Hour,Minute,SummaryId,SampleId,Loss,ImpactedExposure".split(
  ",",
);
const ord = (period, event, sample, loss, { month = 1, summary = 1, weight = 0.1 } = {}) => [
  period,
  weight,
  event,
  1,
  month,
  1,
  0,
  0,
  summary,
  sample,
  loss,
  9e6,
];

describe("a year table", () => {
  test("is put in the order of its years, and otherwise stays as listed", () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: 1, max: 200_000 }), fc.integer({ min: 1, max: 1e9 })), {
      minLength: 1,
    });
    fc.assert(
      fc.property(rows, (listed) => {
        const body = listed.map(([year, loss], i) => [i % 2 ? year : (year % 3) + 1, loss]);
        const found = read([["Trial", "Loss"], ...body], 200_000);
        expect(entries(found)).toEqual(body.toSorted((a, b) => a[0] - b[0]).map(([year, loss]) => [year - 1, loss]));
        expect(Array.from(found.rows, (row) => body[row - 1][1])).toEqual([...found.table.amount]);
      }),
      { numRuns: 20, seed: 1 },
    );
  });

  test("has each of Oasis's samples as a set of years, in the order of the dates", () => {
    const found = read([
      ORD,
      ord(2, 7, -1, 50),
      ord(2, 7, 1, 40, { month: 9 }),
      ord(2, 8, 1, 5),
      ord(2, 7, 2, 60),
      ord(2, 7, -5, 99),
    ]);
    expect(found.table.years).toBe(20);
    expect(entries(found)).toEqual([
      [1, 5],
      [1, 40],
      [11, 60],
    ]);
    expect(found.labelOf(11)).toBe("2, sample 2");
    expect(found.eventOf(0)).toBe(8);
    expect(said(found)).toMatch(/not used: ImpactedExposure/);
  });

  test("takes Oasis's mean only where there is no sample, and never adds two types", () => {
    const means = read([ORD, ord(2, 7, -1, 50), ord(2, 7, -2, 20)]);
    expect(entries(means)).toEqual([[1, 50]]);
    expect(means.warnings[0]).toMatch(/each event's mean/);
    const header =
      "type,summary_id,period_no,event_id,mean,standard_deviation,exposure_value,occ_year,occ_month,occ_day";
    const old = read([header.split(","), [1, 1, 3, 7, 50, 0, 900, 3, 1, 1], [2, 1, 3, 7, 48, 9, 900, 3, 1, 1]], 5);
    expect(entries(old)).toEqual([[2, 48]]);
    expect(old.warnings[0]).toMatch(/Row 2 has another type/);
  });

  test("keeps two occurrences of one of Oasis's events apart", () => {
    const { event } = read([ORD, ord(2, 7, 1, 40), ord(2, 7, 1, 30, { month: 5 })]).table;
    expect(event[0]).not.toBe(event[1]);
  });

  test("takes Verisk's gross loss in its simulated years, and says so", () => {
    const found = read(
      [
        ["CatalogTypeCode", "ModelCode", "YearID", "EventID", "GroundUpLoss", "GrossLoss", "GrossSD"],
        ["STC", 21, 4, 5, 90, 70, 3],
        ["STC", 11, 4, 5, 30, 20, 3],
        ["HIST", 21, 1992, 1, 900, 800, 3],
      ],
      10,
    );
    expect(entries(found)).toEqual([
      [3, 70],
      [3, 20],
    ]);
    expect(found.table.event[0]).not.toBe(found.table.event[1]);
    expect(said(found)).toMatch(/Row 4 has another CatalogTypeCode[^]*GrossLoss, not of GroundUpLoss \(/);
  });

  test("may have a title, a unit, text for numbers and a total", () => {
    const found = read([["Windstorm, EUR '000"], [], ["Year", "Loss"], ["3", "1,200.5"], [5, 2], ["Total", 1202.5]], 5);
    expect(entries(found)).toEqual([
      [2, 1_200_500],
      [4, 2000],
    ]);
  });

  test.each([
    [0.000333, 3000],
    [0.000007, 150_000],
    [0.00002, 50_000],
    [1 / 7, 7],
  ])("with the weight %f may have %i years", (weight, years) => {
    const range = [ORD, ord(2, 7, 1, 40, { weight })];
    expect(read(range, years).table.years).toBe(years);
    if (years < 100_000) expect(read(range).table.years).toBe(years);
    else expect(said(read(range))).toMatch(/is rounded/);
  });

  test("does not know its number of years from its rows", () => {
    const found = read([
      ["Year", "Loss"],
      [3, 1],
      [8, 2],
    ]);
    expect([found.areYearsKnown, found.table.years, found.labelOf(0)]).toEqual([false, 6, 3]);
  });

  test.each([
    [
      [
        ["Year", "Loss"],
        [3, 1],
        [12, 2],
      ],
      10,
      /row 3, Year\) is in year 12, but years gives only 10/,
    ],
    [[ORD, ord(11, 7, 1, 40)], undefined, /row 2, Period\) is in year 11/],
    [[ORD, ord(1, 7, 1, 40)], 12, /years is 12, but in losses the PeriodWeight of 0.1 gives 10/],
    [[ORD, ord(1, 7, 1, 40), ord(1, 7, 1, 4, { summary: 2 })], 10, /row 3, SummaryId/],
    [[ORD, ord(1, 7, 1, 40), ord(2, 7, 1, 4, { weight: 0.2 })], 10, /row 3, PeriodWeight.*equally likely/],
    [
      [
        ["Year", "Perspective", "Loss"],
        [1, "GU", 5],
        [1, "GR", 4],
      ],
      10,
      /row 3, Perspective/,
    ],
    [
      [
        ["Year", "Loss"],
        [1, 5],
        [2, -4],
      ],
      10,
      /row 3, Loss\) is -4/,
    ],
    [
      [
        ["Year", "Loss"],
        [1, 5],
        [null, 4],
        [2, 3],
      ],
      10,
      /row 3, Year\) is empty/,
    ],
    [
      [
        ["Year", "Loss"],
        [1, 5],
        [2, { code: "#N/A" }],
        [3, 3],
      ],
      10,
      /row 3, Loss.*Mend/,
    ],
    [
      [
        ["Year", "Type", "Loss"],
        [1, "Gross", 5],
        [1, "Net", 4],
      ],
      10,
      /row 3, Type.*one perspective/,
    ],
    [
      [
        ["Year", "Perspective", "Loss"],
        [2020, "GU", 5],
        [2020, "GR", 4],
        [2021, "GU", 17],
      ],
      10,
      /row 3, Perspective/,
    ],
    [
      [
        ["Trial", "Year", "Loss"],
        [1, 1, 5],
        [1, 2, 4],
      ],
      10,
      /several years beside Trial/,
    ],
  ])("is refused with the row at fault (%#)", (range, years, message) => {
    expect(() => read(range, years)).toThrow(message);
  });

  test("puts December before the next January, and warns of a period that is longer than a year", () => {
    const dated = (...dates) =>
      read([["Period", "Year", "Month", "Loss"], ...dates.map((date, i) => [1, ...date, i + 1])], 1);
    const winter = dated([2, 1], [1, 12]);
    expect([[...winter.table.amount], winter.warnings]).toEqual([[2, 1], []]);
    expect(dated([1, 8], [2, 8]).warnings[0]).toMatch(/Row 3 is dated a year or more after another loss of its Period/);
  });

  test.each([
    ["Quantile", [0.9, 0.9], /each event's loss at the Quantile 0.9/],
    ["CatalogTypeCode", ["RDS", "RDS"], /"RDS", so they are past events or scenarios/],
    ["Analysis", ["Base", "Adjusted"], /Row 3 has the Analysis "Adjusted", and is added to the Analysis "Base"/],
  ])("warns of a %s that is not one run's simulated losses", (header, cells, warning) => {
    const found = read([["YearID", header, "Loss"], ...cells.map((cell, i) => [i + 1, cell, 5])], 2);
    expect(found.warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("keeps the events of a model with few rows apart from those of a model with many", () => {
    const many = Array.from({ length: 2000 }, (_, i) => [i + 1, i + 1, 27, 5]);
    const { event } = read([["YearID", "EventID", "ModelCode", "Loss"], ...many, [1, 1, 11, 9]], 2000).table;
    expect(event[0]).not.toBe(event[1]);
  });

  test("names its own argument in a refusal, after the same cells were read as a listing", () => {
    const range = [
      ["Year", "Loss"],
      [3, 7],
      [14, 2],
    ];
    listing("The listing.").cases(range, "listing");
    expect(() => read(range, 10)).toThrow(/^losses \(row 3/);
  });

  test("warns of an event in two years, but not of a catalogue's events that come back", () => {
    const header = ["year", "event", "amount"];
    expect(read([header, [2020, "A", 1], [2021, "A", 2]]).warnings[0]).toMatch(/"A" spans two years.*row 3/);
    expect(read([header, [1, 4, 1], [2, 4, 2], [9, 4, 3]], 9).warnings).toEqual([]);
  });

  test("warns of a row with no amount, and of a claim on two rows", () => {
    const found = read(
      [
        ["Trial", "Year", "Claim no", "Loss"],
        [1, 2026, "A", 5],
        [1, 2026, "A", 4],
        [2, 2026, "B", null],
      ],
      2,
    );
    expect(found.warnings.join(" ")).toMatch(/Row 4 has no Loss.*Row 3 repeats a claim/);
  });

  test("warns where it stops far short of its years", () => {
    const body = Array.from({ length: 100 }, (_, i) => [i + 1, 5 + i]);
    expect(read([["Year", "Loss"], ...body], 1000).warnings[0]).toMatch(/end in year 100 of 1,000/);
  });

  test("is read once, and again when a cell changes", () => {
    const range = [
      ["Year", "Loss"],
      [3, 1],
      [8, 2],
    ];
    expect(read(structuredClone(range), 9)).toBe(read(range, 9));
    range[2][1] = 7;
    expect(entries(read(range, 9))).toEqual([
      [2, 1],
      [7, 7],
    ]);
  });
});

describe("a loss run", () => {
  const header = [
    "Claim no",
    "Class",
    "Date of loss",
    "Valuation date",
    "Incurred (EUR '000)",
    "ALAE",
    "Cat code",
    "Insured",
  ];
  const body = [
    ["B", "Motor", "2021-02-10", "2021-12-31", 500, 10, null, "Bee"],
    ["B", "Motor", "2021-02-10", "2022-12-31", 700, 20, null, "Bee"],
    ["A", "Fire", "2020-06-01", "2021-12-31", 900, 0, "S1", "Ay"],
    ["A", "Fire", "2020-06-01", "2022-12-31", 800, 5, "S1", "Ay"],
    ["C", "fire", "2020-06-02", "2022-12-31", 100, 0, "S1", "Sea"],
  ];

  test("has each claim at its latest value, in the currency and in the order of its dates", () => {
    const found = read([header, ...body]);
    const { table } = found;
    expect(entries(found)).toEqual([
      [0, 800_000],
      [0, 100_000],
      [1, 700_000],
    ]);
    expect([...table.expense]).toEqual([5000, 0, 20_000]);
    expect(Array.from(table.line, (line) => table.lines[line])).toEqual(["Fire", "Fire", "Motor"]);
    expect([table.event[0] === table.event[1], table.event[2]]).toEqual([true, -1]);
    expect([found.claimOf(2), found.rows[2], found.labelOf(0), found.areYearsKnown]).toEqual(["B", 2, 2020, false]);
    expect(said(found)).toMatch(/This column is not used: Insured\./);
    expect(said(found)).not.toMatch(/basis|not of ALAE/);
  });

  test("takes its years from the period in its title", () => {
    const found = read([["Large losses, 1 April 2018 to 31 March 2023"], header, ...body]);
    expect([found.areYearsKnown, found.table.years, found.labelOf(0)]).toEqual([true, 5, 2018]);
    expect([...found.table.year]).toEqual([2, 2, 2]);
  });

  test("is refused where a claim has no year", () => {
    const range = [
      ["Claim", "Date", "Amount"],
      ["A", "2020-01-05", 5],
      ["B", null, 7],
      ["C", "2021-03-15", 4],
    ];
    expect(() => read(range)).toThrow(/losses \(row 3, Date\) gives no date/);
  });
});
