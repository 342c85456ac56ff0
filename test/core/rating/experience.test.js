import { RE } from "../../../src";
import { column, fieldsOf, gaussian, recordsOf, summarise, uniforms } from "../../support/helpers";

describe("AS_IF", () => {
  const index = [
    ["Year", "CPI"],
    [2019, 100],
    [2020, 104],
    [2021, 110],
    [2022, 121],
  ];

  test("runs a rate for the exact time between dates, with a year at its middle", () => {
    expect(RE.AS_IF("2020-01-01", 100, "10%", "2023-01-01")).toBeNear(133.1, 1e-12);
    expect(RE.AS_IF(2020, 100, 0.1, "2023-01-01")).toBeNear(100 * 1.1 ** 2.5, 1e-12);
    expect(RE.AS_IF(43922, "1m", 0.1, 2020)).toBeNear(1e6 * 1.1 ** (0.5 - 91 / 366), 1e-12);
  });

  test("takes a calendar year's index, from a table down or across", () => {
    const across = index[0].map((_, i) => index.map((row) => row[i]));
    for (const table of [index, index.slice(1), index.map((row) => row.toReversed()), across, [...index, [0, 0]]]) {
      expect(RE.AS_IF(["2019-12-31", "2020-01-01"], [100, 104], table, 2022)).toBeNear([[121], [121]], 1e-12);
    }
    expect(
      RE.AS_IF(
        2019,
        100,
        [
          [2019, 2020],
          [100, 104],
        ],
        2020,
      ),
    ).toBeNear(104, 1e-12);
  });

  test.each([null, 0])("keeps rows in place where an empty cell is %s", (empty) => {
    const result = RE.AS_IF(["Year", 2021, empty, 2022, "Total"], ["Incurred", 10, empty, 5, 15], index, 2022);
    expect(result.flat().map((cell) => (cell === "" ? cell : Math.round(cell)))).toEqual(["", 11, "", 5, ""]);
  });

  test("names the row of a claim outside the index or without a date, and keeps the others", () => {
    const [[good], [early], [undated], [short]] = RE.AS_IF([2022, 2015, 0, 19], [7, 8, 9, 10], index, 2022);
    expect(good).toBe(7);
    expect(early.message).toMatch(/dates \(row 2\) is in 2015.*2019 to 2022/);
    expect(undated.message).toMatch(/dates \(row 3\) is 0, beside an amount of 9/);
    expect(short.message).toMatch(/dates \(row 4\) is 19/);
  });

  test.each([
    [5, /write 5% or 0.05/],
    [
      [
        [2019, 0.03],
        [2020, 0.02],
        [2021, 0.04],
      ],
      /each year's rate of inflation/,
    ],
    [[...index, [2020, 105]], /row 6, column 1\) is in 2020 again/],
    [index.slice(0, 4), /to is in 2022/],
  ])("refuses the index %j", (bad, message) => expect(() => RE.AS_IF(2019, 1, bad, 2022)).toThrow(message));
});

describe("BURNING_COST", () => {
  const dates = ["Date", "2021-03-01", "2021-12-31", "2022-06-01", "2024-01-01", "2024-02-01", "2024-05-05", "Total"];
  const amounts = ["Incurred", 900, 1500, 650, 2400, 1800, 1100, 8350];
  const years = [
    ["Year", "GNPI", "Development", "Threshold"],
    [2021, 10000, 0, 0],
    [2022, 10000, 1, 500],
    [2023, 20000, 1.25, 500],
    [2024, 10000, 2, 700],
    ["Total", 50000, 0, 0],
  ];
  const cost = (treaty, field) => RE.BURNING_COST(dates, amounts, years, treaty, field);

  test("counts a year with no claim, and develops each year's total", () => {
    const report = fieldsOf(cost("1000 xs 700"));
    expect(report).toMatchObject({ recoveries: 5800, count: 5, totals_left_out: 1, status: "ok" });
    expect([report.rate, report.cape_cod_rate]).toBeNear([5800 / 50000, 3400 / 41000], 1e-12);
    expect(recordsOf(cost("1000 xs 700", "years")).map(({ rate }) => rate)).toEqual([0.1, 0, 0, 0.48]);
  });

  test("rates a column of layers at once", () => {
    expect(cost(["1000 xs 700", "unlimited xs 2000"], "recoveries")).toEqual([[5800], [800]]);
  });

  test("applies annual terms after development, and the share last", () => {
    const treaty = [
      ["cover", "aad", "reinstatements", "share"],
      ["1000 xs 700", 300, "2@100%", 0.5],
    ];
    expect(recordsOf(cost(treaty, "years")).map(({ recoveries }) => recoveries)).toEqual([350, 0, 0, 1500]);
  });

  test("takes a stop loss in loss ratios of each year's premium", () => {
    const plain = years.map((row) => row.slice(0, 2));
    expect(RE.BURNING_COST(dates, amounts, plain, "SL 20% xs 20%", "recoveries")).toBeNear(400 + 2000, 1e-12);
  });

  test("has a standard error that matches the rate's scatter over simulated histories", () => {
    const random = uniforms(5);
    const table = [["year", "premium"], ...[1, 2, 4, 8, 5].map((premium, i) => [2020 + i, premium])];
    const reports = Array.from({ length: 400 }, () => {
      const totals = table.slice(1).map(([, premium]) => 10 * premium + Math.sqrt(premium) * gaussian(random));
      return fieldsOf(RE.BURNING_COST([2020, 2021, 2022, 2023, 2024], totals, table, "quota(1)"));
    });
    const { mean, meanError } = summarise(reports.map((report) => report.standard_error ** 2));
    expect(Math.abs(mean - 1 / 20)).toBeLessThan(3 * meanError);
  });

  test("warns of a layer that no claim reached, and of a year left out", () => {
    expect(cost("5m xs 5m", "status")).toMatch(/No claim reached/);
    expect(RE.BURNING_COST(dates, amounts, years.toSpliced(3, 1), "1000 xs 700", "status")).toMatch(/^2023 is not/);
  });

  test.each([
    [years, "1000 xs 600", /years \(row 5, threshold\) is 700, but the cover takes claims from 600.*2024/],
    [years, "30% QS", /years \(row 3, threshold\)/],
    [years.slice(0, 4), "1000 xs 700", /dates \(row 5\) is in 2024, which is not among the years.*2 more/],
    [[...years, [2022, 1, 1, 1]], "1000 xs 700", /years \(row 7, year\) is 2022 again/],
    [years.with(2, [2022, 0, 1, 0]), "1000 xs 700", /years \(row 3, premium\) is 0/],
  ])("names the row at fault: case %#", (table, treaty, message) => {
    expect(() => RE.BURNING_COST(dates, amounts, table, treaty)).toThrow(message);
  });
});

describe("CREDIBILITY", () => {
  // By hand: means 2 and 6 on weights 2 and 4, within (2 + 4) / 2, between (64/3 − 3) / (8/3).
  const [ratios, weights] = [
    [
      [1, 3],
      [5, 7],
    ],
    [
      [1, 1],
      [2, 2],
    ],
  ];
  const z = [2, 4].map((weight) => weight / (weight + 3 / (55 / 8)));

  test("gives the estimators of Bühlmann and Straub, and premiums that balance", () => {
    expect(["within", "between"].map((field) => RE.CREDIBILITY(ratios, weights, field))).toBeNear([3, 55 / 8], 1e-12);
    expect(RE.CREDIBILITY(ratios, weights, "z")).toBeNear(column(z), 1e-12);
    const [[first], [second]] = RE.CREDIBILITY(ratios, weights, "premium");
    expect(2 * first + 4 * second).toBeNear(28, 1e-12);
  });

  test.each([null, 0])(
    "reads names, years, totals and periods with no experience where an empty cell is %s",
    (empty) => {
      const dress = ([first, second]) => [
        ["By region", empty, empty, empty, empty],
        [empty, 2021, 2022, 2023, "Total"],
        ["North", ...first, empty, 99],
        ["South", empty, ...second, 99],
        ["Total", 9, 9, 9, 99],
      ];
      const rows = recordsOf(RE.CREDIBILITY(dress(ratios), dress(weights)));
      expect(rows.map(({ risk }) => risk)).toEqual(["North", "South"]);
      expect(rows.map((row) => row.z)).toBeNear(z, 1e-12);
    },
  );

  test("keeps the row of a new risk, and gives it the collective premium", () => {
    const premiums = RE.CREDIBILITY([ratios[0], [0, 0], ratios[1]], [weights[0], [0, 0], weights[1]], "premium");
    expect(premiums[1][0]).toBeNear(RE.CREDIBILITY(ratios, weights, "collective"), 1e-12);
  });

  test("gives every risk the weighted mean where risks differ by less than chance", () => {
    expect(
      RE.CREDIBILITY(
        [
          [1, 9],
          [2, 9],
        ],
        weights,
        "premium",
      ),
    ).toBeNear([[32 / 6], [32 / 6]], 1e-12);
  });

  test.each([
    [[[1, 3]], [[1, 1]], /fewer than two risks/],
    [[[1], [3]], 1, /only one period/],
    [ratios, [[1, 1]], /weights has 1 rows and 2 columns/],
    [
      ratios,
      [
        [1, -1],
        [2, 2],
      ],
      /weights \(row 1, column 2\) is -1/,
    ],
    [
      [
        [1, null],
        [5, 7],
      ],
      weights,
      /ratios \(row 1, column 2\) is empty, beside a weight/,
    ],
  ])("refuses %j with weights %j", (bad, badWeights, message) => {
    expect(() => RE.CREDIBILITY(bad, badWeights)).toThrow(message);
  });
});

describe("HILL", () => {
  test("is the mean logarithm of the largest claims over the next", () => {
    const report = fieldsOf(RE.HILL(["Claim", 16, 1.5, 64, 0, 4, 2], 2));
    expect(Object.values(report)).toBeNear([Math.log(8), 1 / Math.log(8), 1 / Math.log(8) / Math.SQRT2, 4], 1e-12);
  });

  test("finds a Pareto's index within its standard error", () => {
    const random = uniforms(3);
    const claims = Array.from({ length: 5000 }, () => random() ** (-1 / 1.7));
    for (const { alpha, alpha_se } of recordsOf(RE.HILL(claims, [100, 1000, 4999]))) {
      expect(Math.abs(alpha - 1.7)).toBeLessThan(3 * alpha_se);
    }
  });

  test("refuses too large a k, and claims that are all at a limit", () => {
    expect(() => RE.HILL([5, 7, 11], 3)).toThrow(/k is 3, but must be a whole number from 1 to 2/);
    expect(() => RE.HILL([9, 9, 9, 2], 2)).toThrow(/3 largest claims are equal/);
  });
});
