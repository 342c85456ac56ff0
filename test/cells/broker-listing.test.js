import { fieldsOf, total, uniforms } from "../support/helpers";
import { fitOf, isoOf, pareto, simulateClaims, tableOf, yearOf } from "../support/listings";

const CLAIMS = simulateClaims(7, (random) => Math.round(pareto(1.6, 250_000)(random)), uniforms(5));
const PLAIN = fieldsOf(fitOf(tableOf(CLAIMS)));
const ESSENTIALS = [["count", "years", "largest", "severity", "claims_a_year"]];
const rows = (row) => CLAIMS.map(({ date, amount }, i) => row({ date, amount, year: yearOf(date), i }));
const sumOf = (claims) => total(claims.map(({ amount }) => amount));

/** The claims year by year, each year's followed by the rows that `foot` makes of its sum. */
const byYear = (row, foot) =>
  [...new Set(CLAIMS.map(({ date }) => yearOf(date)))].flatMap((year) => {
    const claims = CLAIMS.filter(({ date }) => yearOf(date) === year);
    return [...claims.map((claim, i) => row({ ...claim, year, i })), ...foot(year, sumOf(claims))];
  });
const dayFirst = (date) => isoOf(date).split("-").reverse().join("/");

const LAYOUTS = {
  "titles with figures, and a note at the foot": [
    ["Acme Insurance", null, null],
    ["As at", 46_022, null],
    [null, null, null],
    ["Claim no", "Date of loss", "Amount"],
    ...rows(({ date, amount, i }) => [900_100 + 7 * i, date, amount]),
    [null, null, "Source: the claims system"],
  ],
  "paid, outstanding and incurred": [
    ["Reported", "DOL", "Paid to date", "O/S", "Total incurred", "Recoveries"],
    ...rows(({ date, amount }) => [date + 400, date, 100_000, amount - 100_000, amount, 5000]),
  ],
  "paid and outstanding alone": [
    ["Loss date", "Paid", "Reserve"],
    ...rows(({ date, amount, i }) => (i % 2 ? [date, amount, "-"] : [date, 1000, amount - 1000])),
  ],
  "labelled subtotals that are out of date": [
    ["Date", "Insured", "Loss"],
    ...byYear(
      ({ date, amount, i }) => [date, i ? "Mill" : "Total Marine Ltd", amount],
      (year, sum) => [[`${year} Total`, null, sum + 999], []],
    ),
    [null, "Grand total", 1e9],
    ["Average", null, 612_345],
  ],
  "subtotals with no label": [
    ["Date", "Cause", "Loss"],
    ...byYear(
      ({ date, amount }) => [date, "Total loss by fire", amount],
      (_, sum) => [[null, null, sum]],
    ),
    [null, null, sumOf(CLAIMS)],
  ],
  "years with subtotals beside them": [
    ["AY", "Ref", "Gross claim"],
    ...byYear(
      ({ year, amount, i }) => [year, `F${year}-${i}`, amount],
      (year, sum) => [[year, "Total", sum]],
    ),
  ],
  "years of two digits": [["size", "year"], ...rows(({ year, amount }) => [amount, (year - 21) % 100])],
  "years as text": [
    ["Underwriting year", "Amount"],
    ...rows(({ year, amount }) => [`${year}/${(year + 1) % 100}`, amount]),
  ],
  "each year written once": [
    ["Year", "Amount"],
    ...byYear(
      ({ year, amount, i }) => [i ? null : year, amount],
      () => [],
    ),
  ],
  "a year and a date, with dates missing": [
    ["Year", "Occurred", "Cost"],
    ...rows(({ year, date, amount, i }) => [year, [date, null, "unknown"][i % 3], amount]),
  ],
  "dates missing, and no year": [
    ["Date", "Cost"],
    ...rows(({ date, amount, i }) => [i % 9 === 4 ? null : date, amount]),
  ],
  "year, month and day": [
    ["Year", "Month", "Day", "Loss"],
    ...rows(({ date, amount }) => [...isoOf(date).split("-").map(Number), amount]),
  ],
  "text amounts and dates, in German": [
    ["Schaden-Nr.", "Schadendatum", "Schadenaufwand", "Währung"],
    ...rows(({ date, amount, i }) => [
      i + 1,
      dayFirst(date),
      `${amount.toLocaleString("de")},00 €`,
      i % 2 ? "EUR" : "€",
    ]),
  ],
  "a unit under the header, and the header on each page": [
    ["Date", "Incurred"],
    [null, "EUR"],
    ...rows(({ date, amount }) => [date, amount]).toSpliced(30, 0, ["Date", "Incurred"]),
  ],
  "original currencies beside converted amounts": [
    ["Date", "Original currency", "Original amount", "Incurred (EUR)"],
    ...rows(({ date, amount, i }) => [date, i % 2 ? "USD" : "GBP", amount * 1.2, amount]),
  ],
  "a policy's figures beside the loss": [
    ["Policy no", "Inception", "Date of loss", "Sum insured", "Premium", "Loss", "ALAE"],
    ...rows(({ date, amount, i }) => [5000 + i, date - 200, date, 5e7, 12_000, amount, 900 + i]),
  ],
  "headers from a database": [
    ["CLAIMNO", "LOSSDATE", "CLAIMAMOUNT"],
    ...rows(({ date, amount, i }) => [70 + i, date, amount]),
  ],
  "quarters, and amounts for 100%": [
    ["Period", "Amount 100%", "Share %"],
    ...rows(({ year, amount }) => [`${year} Q2`, amount, 30]),
  ],
  "amounts net of their deductibles": [
    ["Date", "Loss net of deductible", "Deductible"],
    ...rows(({ date, amount }) => [date, amount - 5000, 5000]),
  ],
  "no header": rows(({ date, amount }) => [date, amount]),
  "a title and no header": [["Large losses", null], ...rows(({ date, amount }) => [isoOf(date), amount])],
  "nil claims and recoveries": [...tableOf(CLAIMS), [43_000, 0], [43_001, "nil"], [43_002, -5000], [43_003, "(700)"]],
};

describe.each([
  ["empty", null],
  ["0", 0],
])("with empty cells as %s, the model is that of the plain listing for", (_, empty) => {
  test.each(Object.keys(LAYOUTS))("%s", (name) => {
    const width = Math.max(...LAYOUTS[name].map((row) => row.length)) + 1;
    const padded = [...LAYOUTS[name], [], []].map((row) => Array.from({ length: width }, (_, i) => row[i] ?? empty));
    expect(fitOf(padded, ESSENTIALS)).toEqual([ESSENTIALS[0].map((field) => PLAIN[field])]);
  });
});

test("the plain listing is read whole", () => {
  expect(PLAIN).toMatchObject({
    count: CLAIMS.length,
    largest: Math.max(...CLAIMS.map(({ amount }) => amount)),
    threshold: 250_000,
    threshold_source: "found",
    from: "2016-01-01",
    to: "2025-12-31",
    claims_a_year: CLAIMS.length / 10,
  });
  expect(fitOf(tableOf(CLAIMS), "claims").slice(1)).toEqual(
    rows(({ year, amount, i }) => [i + 2, year, amount, amount]),
  );
});

test("it says what it took and what it left out", () => {
  expect(fieldsOf(fitOf(LAYOUTS["paid, outstanding and incurred"]))).toMatchObject({
    amount_column: "Total incurred",
    date_column: "DOL",
    notes: expect.stringMatching(/those of Total incurred, not of Paid to date/),
  });
  expect(fieldsOf(fitOf(LAYOUTS["nil claims and recoveries"]))).toMatchObject({
    zeros_left_out: 2,
    negatives_left_out: 2,
    warning_data: expect.stringMatching(/2 negative amounts/),
  });
  expect(fitOf(LAYOUTS["subtotals with no label"], "totals_left_out")).toBe(11);
  expect(fitOf(LAYOUTS["text amounts and dates, in German"], "currency")).toBe("EUR");
  expect(fitOf([["Losses over EUR 240,000"], ...tableOf(CLAIMS)], "threshold")).toBe(240_000);
  const twice = [
    ["Claim no", "Date of loss", "Paid"],
    ...rows(({ date, amount, i }) => [`C${i >> 1}`, date + (i % 2), amount]),
  ];
  expect(fitOf(twice, "warning_data")).toMatch(/paid amounts.*\n.*repeat an earlier claim number/);
});

test("an unsettled amount is refused, its candidates can be read, and one can be named", () => {
  const listing = [
    ["Date", "Cost", "Indexed cost", "ALAE"],
    ...rows(({ date, amount }) => [date, amount, 2 * amount, 10]),
  ];
  expect(() => fitOf(listing, "count")).toBeRefused("#VALUE!", /^amount.*Cost, Indexed cost, ALAE/);
  expect(fitOf(listing, "amount_columns")).toEqual([["Cost"], ["Indexed cost"], ["ALAE"]]);
  expect(fitOf(listing, "date_column")).toBe("Date");
  const largest = ["indexed cost", 3, "Cost + ALAE"].map((amount) => fitOf(listing, "largest", { amount }));
  expect(largest).toEqual([2 * PLAIN.largest, 2 * PLAIN.largest, PLAIN.largest + 10]);
});

test("without dates there is a severity, and arrivals once the years are given", () => {
  const amounts = [["Amount"], ...rows(({ amount }) => [amount]), [sumOf(CLAIMS)]];
  expect(fitOf(amounts, "severity")).toBe(PLAIN.severity);
  expect(() => fitOf(amounts, "arrivals")).toBeRefused("#VALUE!", /^years.*Give the number of years/);
  expect(fitOf(amounts, "claims_a_year", { years: 10 })).toBe(PLAIN.claims_a_year);
  expect(fitOf(amounts, "claims_a_year", { from: 2016, to: 2025 })).toBe(PLAIN.claims_a_year);
});

test("the period takes years or days, and includes both its ends", () => {
  const inside = CLAIMS.filter(({ date }) => isoOf(date) >= "2019" && isoOf(date) <= "2023-06-30").length;
  expect(fieldsOf(fitOf(tableOf(CLAIMS), null, { from: 2019, to: "2023-06-30" }))).toMatchObject({
    count: inside,
    outside_period: CLAIMS.length - inside,
    years: expect.closeTo(4 + 181 / 365, 9),
    to: "2023-06-30",
  });
});

test("a listing that a program changes between calls is read again", () => {
  const listing = tableOf(CLAIMS);
  fitOf(listing, "largest");
  listing[5][1] = 9e8;
  expect(fitOf(listing, "largest")).toBe(9e8);
});

const changed = (row, cells) => tableOf(CLAIMS).with(row, cells);
test.each([
  [changed(4, [43_000, "TBA"]), {}, /^listing \(row 5, Amount\) is "TBA"/],
  [changed(4, ["31/02/2020", 300_000]), {}, /^listing \(row 5, Date\).*not a date/],
  [changed(4, [43_000, "$300,000.00"]).with(5, [43_000, "€300,000.00"]), {}, /row 6.*one currency/],
  [
    [["Date", "Ccy", "Loss"], ...rows(({ date, amount, i }) => [date, i === 8 ? "usd" : "EUR", amount])],
    {},
    /row 10.*usd.*EUR/,
  ],
  [[...tableOf(CLAIMS), [null, sumOf(CLAIMS) * 0.97]], {}, /may be a total/],
  [[["Event", "Rate", "Loss"], ...rows(({ amount, i }) => [i + 1, 0.01, amount])], {}, /ELT/],
  [tableOf(CLAIMS.map(({ date, amount }) => ({ date: date - 1462, amount }))), { from: 2016, to: 2025 }, /1904/],
  [[["Date", "Amount"], ...rows(({ date, amount }) => [date, -amount])], {}, /change their sign/],
  [tableOf(CLAIMS.slice(0, 4)), {}, /at least 5 claims/],
  [tableOf(CLAIMS), { threshold: 1e9 }, /^threshold.*Lower it/],
  [tableOf(CLAIMS), { maxClaim: 50 }, /^maxClaim.*unit of the claims/],
  [tableOf(CLAIMS), { years: 7 }, /^years.*from and to/],
  [tableOf(CLAIMS), { amount: "Paid" }, /^amount.*Name one of: Amount/],
])("bad input is refused with its place, case %#", (listing, options, message) => {
  expect(() => fitOf(listing, "count", options)).toBeRefused("#VALUE!", message);
});
