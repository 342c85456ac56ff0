// Every layout of a loss run gives the claims that it was made from.
import fc from "fast-check";
import { RE } from "../../src";
import { fieldsOf, total } from "../support/helpers";
import { fitOf, isoOf } from "../support/listings";
import { asSent, developedClaims, layoutsOf, yearEnd } from "../support/loss-runs";

const CLAIMS = developedClaims(3);
const { withHistory, latestOnly } = layoutsOf(CLAIMS);
const LAYOUTS = { ...withHistory, ...latestOnly };
const basisOf = (settings) => Object.entries(settings);
const amountsOf = (listing, settings) =>
  RE.CLAIMS(listing, "amounts", settings && basisOf(settings))
    .flat()
    .sort((a, b) => a - b);
const incurredAt = (claims, year) =>
  claims.flatMap(({ history }) => history.find((state) => state.year === year)?.incurred ?? []).sort((a, b) => a - b);

describe.each([
  ["empty", null],
  ["0", 0],
])("with empty cells as %s", (_, empty) => {
  test.each(Object.keys(LAYOUTS))("each claim is read once at its latest value from %s", (name) => {
    const listing = asSent(LAYOUTS[name], empty);
    expect(amountsOf(listing)).toEqual(incurredAt(CLAIMS, 2025));
    expect(RE.CLAIMS(listing, [["years", "from", "asks_for"]])).toEqual([[10, "2016-01-01", "none"]]);
  });

  test.each(Object.keys(withHistory))("as_at gives the claims as they stood, from %s", (name) => {
    const listing = asSent(LAYOUTS[name], empty);
    expect(amountsOf(listing, { as_at: "2021-12-31" })).toEqual(incurredAt(CLAIMS, 2021));
    expect(RE.CLAIMS(listing, "years", basisOf({ as_at: 2021 }))).toBe(6);
  });
});

test("any claims are read back from any layout", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(...Object.keys(LAYOUTS)), fc.constantFrom(null, 0), (seed, name, empty) => {
      const claims = developedClaims(seed, 4);
      const layouts = layoutsOf(claims);
      const listing = asSent(layouts.withHistory[name] ?? layouts.latestOnly[name], empty);
      expect(amountsOf(listing)).toEqual(incurredAt(claims, 2025));
    }),
  );
});

const PLAIN = [["Claim No", "Date of loss", "Incurred"], ...CLAIMS.map((c) => [c.id, c.date, c.incurred])];
const ESSENTIALS = [["count", "years", "severity", "arrivals"]];

test.each([
  "a row for each valuation",
  "a column for each date",
  "rows for paid, outstanding and incurred",
  "claimants",
])("the fit and the table of claims give the plain listing's model for %s", (name) => {
  const model = fitOf(PLAIN, ESSENTIALS);
  expect(fitOf(LAYOUTS[name], ESSENTIALS)).toEqual(model);
  expect(fitOf(RE.CLAIMS(LAYOUTS[name], "claims"), ESSENTIALS)).toEqual(model);
});

test("each claim names the rows that it came from, and each column what it was taken for", () => {
  const listing = withHistory["ages in months"];
  const [first] = CLAIMS;
  expect(RE.CLAIMS(listing, "claims").slice(0, 2)).toEqual([
    ["claim", "year", "date", "amount", "rows"],
    [first.number, first.year, isoOf(first.date), first.incurred, "2 to 11"],
  ]);
  expect(RE.CLAIMS(listing, "columns").map((row) => row.slice(0, 2).join(": "))).toEqual([
    "header: taken_for",
    "ClaimID: claim",
    "AccidentDate: date",
    "Age: valuation",
    "Status: not used",
    "Incurred: amount",
  ]);
  expect(RE.CLAIMS(listing, "notes")).toMatch(
    new RegExp(`^${listing.length - 1} rows are ${CLAIMS.length} claims, each at its latest[^]*not used: Status`),
  );
});

describe("rows under one number that the listing does not explain", () => {
  const twice = [PLAIN[0], ...CLAIMS.flatMap((c) => [c.paid, c.incurred].map((amount) => [c.id, c.date, amount]))];
  const sumOf = (key) => total(CLAIMS.map((claim) => claim[key]));

  test("are asked about, by both functions", () => {
    expect(() => RE.CLAIMS(twice, "count")).toBeRefused("#VALUE!", /^listing \(row 3, Claim No\).*set rows to/);
    expect(() => fitOf(twice, "count")).toBeRefused("#VALUE!", /valuations.*parts/);
    expect(RE.CLAIMS(twice, "asks_for")).toBe("rows");
    expect(RE.CLAIMS(twice, "columns")).toHaveLength(4);
    const redated = twice.map(([id, date, amount], i) => (i ? [id, date + i, amount] : [id, "Date", amount]));
    expect(RE.CLAIMS(redated, "asks_for")).toBe("rows");
  });

  test.each([
    [{ rows: "valuations" }, CLAIMS.length, sumOf("incurred")],
    [{ rows: "parts" }, CLAIMS.length, sumOf("incurred") + sumOf("paid")],
    [{ claim: "none" }, 2 * CLAIMS.length, sumOf("incurred") + sumOf("paid")],
  ])("are read as %j says", (settings, count, amount) => {
    expect(RE.CLAIMS(twice, [["count", "total"]], basisOf(settings))).toEqual([[count, amount]]);
  });

  test("include two different amounts at one valuation, but not a row that is there twice", () => {
    const listing = withHistory["a row for each valuation"];
    const last = listing.at(-1);
    expect(amountsOf([...listing, last])).toEqual(amountsOf(listing));
    expect(() => amountsOf([...listing, last.with(3, 5)])).toBeRefused("#VALUE!", /at the same valuation/);
    expect(() => amountsOf(listing.with(2, listing[2].with(2, "soon")))).toBeRefused("#VALUE!", /row 3, Evaluation/);
  });
});

describe("amounts that may or may not add up over a claim's rows", () => {
  const listingOf = (headers, cells) => [
    ["Claim No", "Date of loss", ...headers],
    ...CLAIMS.flatMap((c) => c.history.map((state) => [c.id, c.date, ...cells(c, state)])),
  ];

  test.each([
    ["the whole claim on each claimant's row", ["Claimant", "Incurred"], (c, s) => [`P${s.age}`, c.incurred]],
    ["an incurred after each transaction", ["Transaction no", "Incurred"], (_, s) => [s.age + 1, s.incurred]],
    ["amounts that leap about", ["Dev", "Amount"], (c, s) => [s.age, c.number * [9, 2, 30][s.age % 3]]],
  ])("are asked about: %s", (_, headers, cells) => {
    expect(RE.CLAIMS(listingOf(headers, cells), "asks_for")).toBe("rows");
  });

  test("are warned of where payments stand beside reserves, and the remedy reads them", () => {
    const cells = (c, s) => [yearEnd(s.year) - (c.number % 40), s.payment, s.outstanding];
    const listing = listingOf(["Transaction date", "Paid", "Reserve"], cells);
    expect(RE.CLAIMS(listing, "warning", basisOf({ rows: "parts" }))).toMatch(/^Reserve is added up.*as valuation/);
    expect(RE.CLAIMS(listing, "warning", basisOf({ rows: "valuations" }))).toMatch(/latest Paid.*as valuation/);
    expect(amountsOf(listing, { valuation: "Transaction date" })).toEqual(incurredAt(CLAIMS, 2025));
  });
});

test("the largest amount is doubted if it has no date", () => {
  expect(RE.CLAIMS([...PLAIN, ["Others", null, 7e8]], "warning")).toMatch(`in row ${PLAIN.length + 1}, has no date`);
});

test.each([
  ["Last 11 years", 11],
  ["12 years to 31 December 2025", 12],
  ["FY14-FY25", 12],
  ["2015 onwards", 11],
  ["Last 5 years", 10],
  ["Client since 1987", 10],
  ["Indexed from 2010 to 2026", 10],
  ["Policy no 2001-2044", 10],
])("the title %s gives %d years", (title, years) => {
  expect(RE.CLAIMS([[title], ...PLAIN], "years")).toBe(years);
});

test("years of report do not pass for treaty years", () => {
  const rows = [2020, 2021, 2022, 2023].flatMap((year) => [
    [`${year}-02-11`, year, 7001 + year],
    [`${year}-11-23`, year + 1, 9500 + year],
  ]);
  expect(RE.CLAIMS([["Date of loss", "Report year", "Incurred"], ...rows], "years")).toBe(4);
});

test("a stated period is doubted if its ends are empty", () => {
  expect(RE.CLAIMS([["Losses 2005-2025"], ...PLAIN], "warning")).toMatch("all the claims lie in 2016 to 2025");
  expect(RE.CLAIMS([["Losses 2016-2025"], ...PLAIN], "warning")).toBe("none");
});

test("a claim that is nil at its latest valuation is no claim", () => {
  const long = withHistory["a row for each valuation"];
  const wide = withHistory["a column for each age"];
  const rest = incurredAt(CLAIMS.slice(1), 2025);
  expect(amountsOf(long.with(10, long[10].with(3, 0)))).toEqual(rest);
  expect(amountsOf(wide.with(1, wide[1].with(11, 0)))).toEqual(rest);
});

describe("a triangle is no listing", () => {
  const rows = Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 - i }, (_, k) => 9000 * (k + 1) + 731 * i));
  test.each([
    ["by age", [["Year", 1, 2, 3, 4, 5, 6], ...rows.map((row, i) => [2020 + i, ...row])]],
    ["with no header", rows],
    [
      "by calendar year",
      [["AY", 2020, 2021, 2022, 2023, 2024, 2025], ...rows.map((row, i) => [2020 + i, ...Array(i).fill(null), ...row])],
    ],
    ["filled to a square", [["AY", "12m", "24m", "36m"], ...rows.map((row, i) => [2020 + i, 5, 6, row[0]])]],
    [
      "with a row for each cell",
      [["AY", "Dev", "Incurred"], ...rows.flatMap((row, i) => row.map((x, k) => [2020 + i, k + 1, x]))],
    ],
  ])("%s", (_, listing) => {
    expect(() => RE.CLAIMS(listing, "count")).toBeRefused("#VALUE!", /triangle/);
    expect(() => fitOf(asSent(listing, 0), "count")).toBeRefused("#VALUE!", /triangle/);
  });
});

test("amounts at the prices of several years are not valuations", () => {
  const listing = [["Date", "Cost 2018", "Cost 2025"], ...CLAIMS.map((c) => [c.date, c.incurred, 1.2 * c.incurred])];
  expect(RE.CLAIMS(listing, "asks_for")).toBe("amount");
});

test("a second table under the listing is refused, and is not read as claims", () => {
  const listing = [...PLAIN, [], ["Year", "Number of claims", "Premium"], [2024, 12, 5e6], [2025, 14, 6e6]];
  expect(() => RE.CLAIMS(listing, "count")).toBeRefused("#VALUE!", /starts another table/);
});

describe("where", () => {
  const classOf = (c) => ["Fire", "Motor", "Marine"][(c.number % 7) % 3];
  const listing = [
    ["Claim No", "Date of loss", "Class", "Ccy", "Incurred"],
    ...CLAIMS.map((c) => [c.id, c.date, classOf(c), classOf(c) === "Marine" ? "USD" : "EUR", c.incurred]),
  ];
  const of = (...classes) =>
    incurredAt(
      CLAIMS.filter((c) => classes.includes(classOf(c))),
      2025,
    );
  const kept = (table, ...conditions) =>
    RE.CLAIMS(
      table,
      "amounts",
      conditions.map((each) => ["where", each]),
    )
      .flat()
      .sort((a, b) => a - b);

  test("keeps any of one column's values, and all of several columns'", () => {
    expect(kept(listing, "class=fire")).toEqual(of("Fire"));
    expect(kept(listing, "Class = Fire", "Class = Motor")).toEqual(of("Fire", "Motor"));
    expect(kept(listing, "Class = Fire", "Class = Marine", "Ccy = USD")).toEqual(of("Marine"));
  });

  test("takes a class that is written once", () => {
    const sections = ["Fire", "Motor"].flatMap((name) =>
      CLAIMS.filter((c) => classOf(c) === name).map((c, i) => [i ? null : name, c.date, c.incurred]),
    );
    expect(kept([["Class", "Date", "Loss"], ...sections], "Class = Motor")).toEqual(of("Motor"));
  });

  test("goes by a claim's latest row, or picks one valuation", () => {
    const open = CLAIMS.filter(({ outstanding }) => outstanding > 0);
    expect(kept(withHistory["ages in months"], "Status = Open")).toEqual(incurredAt(open, 2025));
    expect(kept(withHistory["the latest valuations first, with a total"], "As at = 31/12/2020")).toEqual(
      incurredAt(CLAIMS, 2020),
    );
  });

  test.each([
    ["Class = Aviation", /^basis \(row 1, where\) is "Class = Aviation".*holds: .*Fire/],
    ["Line = Fire", /no such column/],
    ["Class <> Fire", /as in Class = Motor/],
    ["Incurred >= 5", /as in Class = Motor/],
  ])("refuses %s", (condition, message) => {
    expect(() => kept(listing, condition)).toBeRefused("#VALUE!", message);
  });
});

test("by event adds up the claims that share a code, each after its own terms", () => {
  const listing = [
    ["Date of loss", "Cat code", "Loss", "Deduct", "Limit"],
    ["2020-02-09", "Ciara", 500, 100, 400],
    ["2020-03-01", "n/a", 700, 0, null],
    ["2020-02-08", "CIARA", 300, 50, null],
    ["2020-06-01", "n/a", 900, 0, null],
  ];
  expect(RE.CLAIMS(listing, "claims", [["by", "event"]]).map((row) => row.slice(2, 5))).toEqual([
    ["date", "amount", "rows"],
    ["2020-02-08", 550, "2, 4"],
    ["2020-03-01", 700, 3],
    ["2020-06-01", 900, 5],
  ]);
  expect(RE.CLAIMS(listing, "notes")).toMatch(/2 claims of 1 event in Cat code count one by one/);
  expect(() => RE.CLAIMS(PLAIN, "count", [["by", "event"]])).toBeRefused(
    "#VALUE!",
    /^basis \(row 1, by\).*event codes/,
  );
});

test("as_at leaves out later reports, and warns that it cannot take amounts back", () => {
  const listing = [["Date of loss", "Reported", "Incurred"], ...CLAIMS.map((c) => [c.date, c.date + 200, c.incurred])];
  expect(fieldsOf(RE.CLAIMS(listing, null, [["as_at", "2021-12-31"]]))).toMatchObject({
    count: CLAIMS.filter(({ date }) => date + 200 <= yearEnd(2021)).length,
    warning: expect.stringMatching(/no earlier valuations/),
  });
});

describe("a deductible is taken off once", () => {
  const withNet = (net, ...gross) => [
    ["Date of loss", "Deduct", net, ...gross],
    ...CLAIMS.map((c) => [c.date, 200_000, c.incurred, ...gross.map(() => c.incurred + 200_000)]),
  ];
  test.each([
    ["Net Paid", withNet("Net Paid", "Total Paid"), /^The amounts are paid[^\n]*$/],
    ["Payable", withNet("Payable", "Gross loss"), /^none$/],
    ["Net incurred", withNet("Net incurred"), /is taken to be net of Deduct/],
  ])("from %s", (amount, listing, warning) => {
    expect(fitOf(listing, "insured_amounts", { amount }).flat()).toEqual(CLAIMS.map((c) => c.incurred));
    expect(RE.CLAIMS(listing, "warning", [["amount", amount]])).toMatch(warning);
  });

  test("from amounts that are net of recoveries", () => {
    const listing = [
      ["Date", "Gross", "Recoveries", "Net", "Deductible"],
      ...CLAIMS.map((c) => [c.date, c.incurred + 70, 70, c.incurred, 1000]),
    ];
    expect(fitOf(listing, "insured_amounts", { amount: "Net" }).flat()).toEqual(CLAIMS.map((c) => c.incurred - 1000));
  });
});

test("claims at one amount are cut off there, but the largest possible claim that is given caps the model", () => {
  const listing = [PLAIN[0], ...CLAIMS.map((c) => [c.id, c.date, Math.min(c.incurred, 700_000)])];
  const top = (options) => RE.QUANTILE(fitOf(listing, "insured_severity", options), 0.999999);
  expect([top(), top({ maxClaim: "5m" })]).toEqual([700_000, 5e6]);
  expect(fitOf(listing, "censored", { maxClaim: "5m" })).toBe(CLAIMS.filter((c) => c.incurred >= 700_000).length);
});

test("a chance sum among hundreds of unlabelled claims is a claim, and a total among them is not", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 15 }), fc.nat({ max: 250 }), (seed, group, start) => {
      const claims = RE.SAMPLE("pareto1(1.5, 250000)", 300, seed).map(([x]) => Math.round(x));
      claims[start + group] = total(claims.slice(start, start + group));
      expect(RE.FIT(claims, "lognormal", "count")).toBe(300);
      expect(RE.CLAIMS(claims, "count")).toBe(300);
      const grown = [...claims, total(claims), ...claims.slice(0, 20)];
      expect(() => RE.CLAIMS(grown, "count")).toBeRefused("#VALUE!", /may be a total/);
    }),
    { examples: [[1, 6, 0]] },
  );
});

test("total losses beside partial ones are claims", () => {
  const listing = [
    ["Year", "Type", "Loss"],
    ...CLAIMS.map((c, i) => [c.year, i % 4 ? "Partial" : "Total", c.incurred]),
  ];
  expect(amountsOf([...listing, [null, "Total", 9e9]])).toEqual(incurredAt(CLAIMS, 2025));
});

test("claimants of one day with no claim number are claims of their own", () => {
  const rows = CLAIMS.flatMap((c, i) =>
    ["paid", "outstanding", "incurred"].map((key) => [`Person ${c.id}`, CLAIMS[i - (i % 2)].date, key, c[key]]),
  );
  expect(amountsOf([["Claimant", "Date of loss", "Type", "Amount"], ...rows])).toEqual(incurredAt(CLAIMS, 2025));
});

test.each(["Paid", "O/S"])("rows of measures are read although the label %s is not known", (label) => {
  const listing = withHistory["rows for paid, outstanding and incurred"];
  expect(amountsOf(listing.map((row) => (row[2] === label ? row.with(2, "Utbetalt") : row)))).toEqual(
    incurredAt(CLAIMS, 2025),
  );
});
