// The period, the threshold and the unit that a listing states, and the block of settings.
import fc from "fast-check";
import { RE } from "../../src";
import { fieldsOf, total, uniforms } from "../support/helpers";
import { fitOf, isoOf, pareto, simulateClaims, tableOf, yearOf } from "../support/listings";
import { yearEnd } from "../support/loss-runs";

const claimsOf = (perYear, seed = 5) =>
  simulateClaims(perYear, (random) => Math.round(pareto(1.6, 250_000)(random)), uniforms(seed));
const between = (claims, from, to) => claims.filter(({ date }) => isoOf(date) >= from && isoOf(date) <= to);
const CLAIMS = between(claimsOf(7), "2018", "2023-12-31");
const periodOf = (listing, basis) => RE.CLAIMS(listing, [["from", "to"]], basis)[0].join(" ");

describe("the period", () => {
  test.each([
    [["Period 1 January 2015 to 31 December 2024"], "2015-01-01 2024-12-31"],
    [["Losses 2015-2024"], "2015-01-01 2024-12-31"],
    [["Losses 2015–24"], "2015-01-01 2024-12-31"],
    [["Accident years 2015 to 2024, as at 30 June 2024"], "2015-01-01 2024-06-30"],
    [["From 01/07/2015 to 30/06/2024"], "2015-07-01 2024-06-30"],
    [["07/01/2015 - 06/30/2024"], "2015-07-01 2024-06-30"],
    [["01/04/2015 - 01/04/2024"], "2015-04-01 2024-03-31"],
    [["January 1, 2015 through March 31, 2024"], "2015-01-01 2024-03-31"],
    [["Jul 2015 - Jun 2024"], "2015-07-01 2024-06-30"],
    [["Großschäden vom 01.01.2015 bis 31.12.2024"], "2015-01-01 2024-12-31"],
    [["Sinistres du 1er janvier 2015 au 31 décembre 2024"], "2015-01-01 2024-12-31"],
    [["Period", yearEnd(2014) + 1, yearEnd(2024)], "2015-01-01 2024-12-31"],
    [["All losses since 2015"], "2015-01-01 2023-12-31"],
    [["Renewal 2025/26, treaty period 1 January 2026 to 31 December 2026"], "2018-01-01 2023-12-31"],
    [["Valued as at 31/12/2025"], "2018-01-01 2023-12-31"],
  ])("under the title %j is %s", (title, period) => {
    expect(periodOf([title, [], ...tableOf(CLAIMS)])).toBe(period);
  });

  test("of a title counts in the rate, also for claims with no dates, and gives way to the user's", () => {
    const title = ["Losses of 2015 to 2024"];
    expect(fitOf([title, ...tableOf(CLAIMS)], "claims_a_year")).toBe(CLAIMS.length / 10);
    expect(fitOf([title, ["Amount"], ...CLAIMS.map(({ amount }) => [amount])], "claims_a_year")).toBe(
      CLAIMS.length / 10,
    );
    expect(periodOf([title, ...tableOf(CLAIMS)], [["from", 2019]])).toBe("2019-01-01 2024-12-31");
  });

  test("of a title that is out of date loses no claim, and is warned of", () => {
    expect(fieldsOf(RE.CLAIMS([["Losses 2015-2022"], ...tableOf(CLAIMS)]))).toMatchObject({
      count: CLAIMS.length,
      years: 9,
      warning: expect.stringMatching(`^${between(CLAIMS, "2023", "2024").length} claims lie outside the period`),
    });
  });

  test("is whole years from July where the claims fill those", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const claims = between(claimsOf(40, seed), "2019-07", "2023-06-30");
        expect(periodOf(tableOf(claims))).toBe("2019-07-01 2023-06-30");
        expect(periodOf([["Losses 2019-2023"], ...tableOf(claims)])).toBe("2019-07-01 2023-06-30");
        expect(RE.CLAIMS(tableOf(claimsOf(8, seed)), "years")).toBe(10);
      }),
    );
    const claims = between(claimsOf(40), "2019-07", "2023-06-30");
    expect(fitOf(tableOf(claims), "arrivals")).toBe(
      fitOf(tableOf(claims), "arrivals", { from: "2019-07-01", to: "2023-06-30" }),
    );
  });

  test("is that of the treaty years beside a few dates, or in the title", () => {
    const claims = between(claimsOf(3), "2017-04", "2023-03-31");
    const label = (date) => yearOf(date - 90);
    const listing = [
      ["Treaty year", "Date of loss", "Loss"],
      ...claims.map((c) => [`${label(c.date)}/${(label(c.date) + 1) % 100}`, c.date, c.amount]),
    ];
    expect(periodOf(listing)).toBe("2017-04-01 2023-03-31");
    expect(RE.CLAIMS([["Years 2017/18 to 2022/23"], ...tableOf(claims)], "years")).toBe(6);
  });

  test("ends at a valuation in the middle of the last year", () => {
    const claims = between(CLAIMS, "2018", "2023-06-30");
    expect(periodOf([["As at 30 June 2023"], ...tableOf(claims)])).toBe("2018-01-01 2023-06-30");
    expect(periodOf([["Date", "Incurred 30/06/2023"], ...tableOf(claims).slice(1)])).toBe("2018-01-01 2023-06-30");
  });

  test.each([
    [["2018-2020", "2021-2023"], 6],
    [["2018 to 20", "2021 to 23"], 6],
    [["2018-2019", "2020-2021", "2022-2023"], 6],
    [["2018-2019", "2019-2020", "2020-2021"], 3],
    [["2018/19", "2019/20"], 2],
    [["2001-03", "2001-09", "2002-11"], 2],
  ])("of claims dated %j is %d years", (labels, years) => {
    const listing = [["Period", "Loss"], ...CLAIMS.map(({ amount }, i) => [labels[i % labels.length], amount])];
    expect(fitOf(listing, [["claims_a_year", "years"]])).toEqual([[CLAIMS.length / years, years]]);
    expect(RE.CLAIMS(RE.CLAIMS(listing, "claims"), "years")).toBe(years);
  });

  test("may not cut a run of years", () => {
    const listing = [["Years", "Loss"], ...CLAIMS.map(({ amount }, i) => [i % 2 ? "2018-2020" : "2021-2023", amount])];
    expect(fitOf(listing, "arrivals")).toMatch(/^poisson/);
    expect(fitOf(listing, "count", { from: 2021 })).toBe(Math.ceil(CLAIMS.length / 2));
    expect(() => fitOf(listing, "count", { from: 2019 })).toBeRefused("#VALUE!", /^from.*within a run of years/);
  });
});

describe("the unit", () => {
  const inUnit = (header, unit, ...titles) => [
    ...titles.map((title) => [title]),
    ["Date", header],
    ...CLAIMS.map(({ date, amount }) => [date, amount / unit]),
  ];
  const TOTAL = total(CLAIMS.map(({ amount }) => amount));

  test.each([
    ["Incurred (EUR '000)", 1e3],
    ["Incurred €000s", 1e3],
    ["Loss in 1,000 USD", 1e3],
    ["Aufwand TEUR", 1e3],
    ["Loss (k€)", 1e3],
    ["Loss £m", 1e6],
    ["Amount (millions)", 1e6],
    ["Schaden in Mio. CHF", 1e6],
    ["Loss USD bn", 1e9],
    ["Loss over 100 000", 1],
    ["Incurred 2000", 1],
    ["Incurred at 12m", 1],
  ])("of %s is %d", (header, unit) => {
    expect(RE.CLAIMS(inUnit(header, unit), [["unit", "total"]])).toEqual([[unit, TOTAL]]);
  });

  test.each([
    ["Losses over EUR 240,000 (amounts in thousands)", 1e3],
    ["Losses over 240, all amounts in €'000", 1e3],
    ["Losses above €0.24m", 1],
    ["Losses over 0.24 million", 1],
    ["Schäden über 240'000 CHF", 1],
  ])("and the threshold are read from %s", (title, unit) => {
    const listing = inUnit("Loss", unit, title);
    expect(RE.CLAIMS(listing, [["unit", "total", "threshold"]])).toEqual([[unit, TOTAL, 240_000]]);
    expect(fitOf(listing, "threshold")).toBe(240_000 / unit);
  });

  test("may be a title by itself", () => {
    expect(RE.CLAIMS(inUnit("Loss", 1000, "CHF 1'000"), "total")).toBe(TOTAL);
  });

  test("is kept and warned of by the fit, unless basis gives it", () => {
    const listing = inUnit("Incurred (EUR '000)", 1000);
    const fit = (field, ...basis) => RE.FIT_LISTING(listing, field, ...Array(8).fill(null), basis);
    const largest = Math.max(...CLAIMS.map(({ amount }) => amount));
    expect(fitOf(listing, "warning_data")).toMatch(/in thousands. They stay in that unit/);
    expect(fit("severity", ["max_claim", "50m"])).toBe(fitOf(listing, "severity", { maxClaim: 50_000 }));
    expect(fit([["largest", "warning_data"]], ["unit", 1000], ["max_claim", "50m"])).toEqual([[largest, "none"]]);
  });

  test("of a largest possible claim far above the claims is doubted", () => {
    expect(fitOf(inUnit("Loss", 1e6), "warning", { maxClaim: "300m" })).toMatch(/probably in another unit/);
    expect(fitOf(inUnit("Loss", 1), "warning_data", { maxClaim: "300m" })).toBe("none");
  });

  test("of a deductible may differ from that of the amounts", () => {
    const listing = [
      ["Date", "Loss (EUR '000)", "Deductible (EUR)"],
      ...CLAIMS.map((c) => [c.date, c.amount / 1000, 5000]),
    ];
    expect(RE.CLAIMS(listing, "claims")[1].at(-1)).toBe(5000);
  });
});

test("a title's threshold that the claims contradict is warned of", () => {
  expect(RE.CLAIMS([["Losses over 300,000"], ...tableOf(CLAIMS)], "warning")).toMatch(
    `but ${CLAIMS.filter(({ amount }) => amount < 300_000).length} claims are smaller`,
  );
});

describe("basis", () => {
  const listing = [
    ["When", "Opened", "Cost", "Fees", "Cap"],
    ...CLAIMS.map((c) => [c.date, c.date + 800, c.amount, 10, 4e5]),
  ];

  test("names columns, turns guesses off, and leaves empty values out", () => {
    const basis = [
      ["Setting", "Value"],
      ["Amount", "Cost + Fees"],
      ["date:", 2],
      ["limit", "cap"],
      ["alae", "none"],
      ["where", 0],
      ["threshold", 0],
      [null, null],
    ];
    expect(RE.CLAIMS(listing, "columns", basis).map((row) => row[1])).toEqual([
      "taken_for",
      "not used",
      "date",
      "amount",
      "amount",
      "limit",
    ]);
    expect(RE.CLAIMS(listing, [["largest", "threshold"]], basis)).toEqual([
      [Math.max(...CLAIMS.map((c) => c.amount)) + 10, 250_000],
    ]);
    expect(
      RE.CLAIMS(listing, "years", [
        ["date", "none"],
        ["amount", "Cost"],
        ["years", 4],
      ]),
    ).toBe(4);
  });

  test("selects by period and threshold, and names what only a fit uses", () => {
    const basis = [
      ["from", 2020],
      ["threshold", "400k"],
      ["maxClaim", "5m"],
      ["trend", "auto"],
    ];
    const count = between(CLAIMS, "2020", "2024").filter(({ amount }) => amount >= 4e5).length;
    expect(fieldsOf(RE.CLAIMS(tableOf(CLAIMS), null, basis))).toMatchObject({
      count,
      years: 4,
      notes: expect.stringMatching(/not used: max_claim, trend/),
    });
    expect(RE.FIT_LISTING(tableOf(CLAIMS), "count", ...Array(8).fill(null), basis)).toBe(count);
  });

  test.each([
    [[["treshold", 1]], /^basis \(row 1\) is "treshold".*threshold/],
    [
      [
        ["by", "claim"],
        ["by", "event"],
      ],
      /^basis \(row 2, by\).*earlier row/,
    ],
    [[["unit", -1]], /^basis \(row 1, unit\)/],
    [[["rows", "payments"]], /valuations, parts/],
    [[["date", "Loss date"]], /no such column.*Date, Amount/],
    [[["amount", "none"]], /needs an amount/],
    [[["amount", "Amount + Amount"]], /twice/],
    [[["as_at", 1990]], /^basis \(row 1, as_at\) leaves no claim/],
    [[["unit", 1000, "EUR"]], /two columns/],
  ])("refuses %j", (basis, message) => {
    expect(() => RE.CLAIMS(tableOf(CLAIMS), "count", basis)).toBeRefused("#VALUE!", message);
  });

  test("may not contradict an argument of the fit", () => {
    expect(() =>
      RE.FIT_LISTING(tableOf(CLAIMS), "count", "5m", ...Array(7).fill(null), [["max_claim", "6m"]]),
    ).toBeRefused("#VALUE!", /differs from the argument maxClaim/);
  });
});
