import fc from "fast-check";
import { RE } from "../../src";
import { fieldsOf, total } from "../support/helpers";

describe("an event loss table", () => {
  /** Rate, mean, sd and exposure. */
  const EVENTS = [
    [0.02, 1e6, 1.5e6, 2e7],
    [0.01, 5e6, 4e6, 5e7],
    [0.002, 2e7, 1e7, 1e8],
  ];
  const SD = Math.sqrt(total(EVENTS.map(([rate, mean, sd]) => rate * (mean ** 2 + sd ** 2))));
  const PLAIN = fieldsOf(RE.ELT([["rate", "mean", "sd", "exposure"], ...EVENTS]));
  const MELT =
    "EventId,SummaryId,SampleType,EventRate,ChanceOfLoss,MeanLoss,SDLoss,MaxLoss,FootprintExposure,MeanImpactedExposure,MaxImpactedExposure";
  const table = (headers, rowsOf) => [headers.split(","), ...EVENTS.flatMap((event, i) => rowsOf(i + 1, ...event))];

  test.each([
    ["id,rate,mean,sdevi,sdevc,exp", (id, r, m, s, e) => [[id, r, m, s / 4, 0.75 * s, e]]],
    ["EventID,Rate,MeanLoss,StdDevLoss,ExpValue", (id, r, m, s, e) => [[id, r, m, s, e]]],
    ["Event ID,Annual Freq.,Average loss,Std. dev. of loss,Exposure amount", (id, r, m, s, e) => [[id, r, m, s, e]]],
    ["EventID,Rate,GrossLoss,GrossSD,GrossMaxLoss", (id, r, m, s, e) => [[id, r, m, s, e]]],
    ["Event Id,Rate,Loss,Std Dev (Correlated),Std Dev (Independent),Exposure", (id, r, m, s, e) => [[id, r, m, s / 2, s / 2, e]]],
    ["Rate (%),Loss (€),CoV,Exposure (€m)", (id, r, m, s, e) => [[100 * r, m, s / m, e / 1e6]]],
    [MELT, (id, r, m, s, e) => [[id, 1, 1, r, 0, 0.9 * m, 0, e, 2 * e, e, e], [id, 1, 2, r, 1, m, s, e, 2 * e, e, e]]],
    [MELT, (id, r, m, s, e) => [0.25, 0.75].map((part, i) => [id, i + 1, 2, r, 1, part * m, part * s, part * e, e, e, e])],
    ["summary_id,type,event_id,mean,standard_deviation,exposure_value,rate", (id, r, m, s, e) => [[1, 1, id, m, 0, e, r], [1, 2, id, m, s, e, r]]],
  ])("headed %s gives the same model", (headers, rowsOf) => {
    const { aal, sd, arrivals, severity } = fieldsOf(RE.ELT(table(headers, rowsOf)));
    const price = (...model) => RE.LAYER_PRICE(...model, 3e7, 2e7, "expected_loss");
    expect([aal, sd, price(arrivals, severity)]).toBeNear([110000, SD, price(PLAIN.arrivals, PLAIN.severity)], 1e-9);
  }); // prettier-ignore

  test.each([
    [MELT, (id, r, m, s, e) => [1, 2].map((type) => [id, 1, type, r, 1, m, s, e, e, e, e]), /^The rows of SampleType 2/],
    [MELT, (id, r, m, s, e) => [[id, 1, 2, r, 1, m, s, e, e, e, e]], /^ok$/],
    ["rate,loss,Spread,Demand surge", (id, r, m, s) => [[r, m, s, 1.1]], /"Spread", "Demand surge" were not used/],
    ["rate,loss,GrossLoss,Loss 2020", (id, r, m) => [[r, m, m / 2, m / 3]], /"GrossLoss", "Loss 2020" were not used/],
    ["rate,GrossLoss,GroundUpSD", (id, r, m, s) => [[r, m, s]], /"GroundUpSD" was not used/],
    ["rate,Loss (EUR '000)", (id, r, m) => [[r, m]], /left in thousands/],
    ["Rate (%),loss", (id, r, m) => [[r, m]], /read as fractions/],
    ["rate,MeanLoss,SDLoss", (id, r, m, s) => [[r, m, s]], /no exposure, so it gives no severity/],
  ])("headed %s says what it did", (headers, rowsOf, message) => {
    expect(RE.ELT(table(headers, rowsOf), "status")).toMatch(message);
    expect(RE.ELT(table(headers, rowsOf), "aal")).toBeNear(110000, 1e-12);
  }); // prettier-ignore

  test.each([
    ["PERSPCODE,RATE,PERSPVALUE", (id, r, m) => [["GU", r, m], ["GR", r, m]], /cannot be added/],
    ["Rate,GroundUpLoss,GrossLoss", (id, r, m) => [[r, m, m]], /"GrossLoss", a second mean/],
    ["Year,EventID,GrossLoss", (id, r, m) => [[id, id, m]], /no rate column.*RE.YELT/],
    ["Probability,Loss", (id, r, m) => [[r, m]], /no rate column.*"Probability"/],
    ["rate,mean,SD (%),exposure", (id, r, m, s, e) => [[r, m, s / m, e]], /not a rate/],
    ["rate,MeanLoss,SDLoss", (id, r, m, s) => [[r, m, s]], /no exposure/],
  ])("headed %s gives no severity", (headers, rowsOf, message) => {
    expect(() => RE.ELT(table(headers, rowsOf), "severity")).toBeRefused("#VALUE!", message);
  }); // prettier-ignore

  test("takes all-or-nothing events in single precision, and from samples", () => {
    const property = fc.property(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 1e6, max: 1e9 }), (hits, exposure) => {
      const mean = (hits / 10) * exposure;
      const sd = Math.sqrt((mean * (exposure - mean) * 10) / 9);
      const event = [2, 0.1, Math.fround(mean), Math.fround(sd), exposure];
      const { arrivals, severity } = fieldsOf(RE.ELT([["SampleType", "rate", "mean", "sd", "exp"], event]));
      expect(RE.LAYER_PRICE(arrivals, severity, exposure / 2, exposure, "expected_loss")).toBeNear(0.05 * mean, 5e-3);
    }); // prettier-ignore
    fc.assert(property, { numRuns: 12 });
  });

  test("leaves out a total that has no label", () => {
    const rows = [...EVENTS.map(([rate, mean], i) => [i + 1, rate, mean]), [null, 0.032, 26e6]];
    expect(fieldsOf(RE.ELT([["id", "rate", "mean"], ...rows]))).toMatchObject({
      count: 3,
      status: expect.stringMatching(/Row 5 adds up/),
    });
  });
});

describe("a risk profile", () => {
  const LABELS = ["0 - 1,000,000", "1,000,001 - 3,000,000", "3,000,001 - 10,000,000"];
  const COLUMNS = {
    labels: LABELS,
    from: [0, 1e6, 3e6],
    to: [1e6, 3e6, 1e7],
    risks: [2000, 300, 40],
    means: [5e5, 2e6, 8e6],
    totals: [1e9, 6e8, 3.2e8],
    premium: [4e6, 2.5e6, 1.2e6],
  };
  const { labels, from, to, risks, means, totals, premium } = COLUMNS;
  const over = (column, unit) => column.map((amount) => amount / unit);
  const profile = (columns) => [
    Object.keys(columns),
    ...LABELS.map((_, i) => Object.values(columns).map((column) => column[i])),
  ];
  const rate = (columns, field, unit = 1) =>
    RE.EXPOSURE_RATE(profile(columns), 1e6 / unit, 4e6 / unit, field, 0.6, "swissre(3)");

  /** By Bernegger's curve in NumPy. */
  const LOSS = 617199.85;

  test.each([[labels], [["0-1m", "1m-3m", "3m-10m"]]])("totals in thousands are found under the labels %j", (Band) => {
    const columns = { Band, risks, "Sum insured ('000)": over(totals, 1e3), "Premium ('000)": over(premium, 1e3) };
    expect(rate(columns, "expected_loss", 1e3)).toBeNear(LOSS / 1e3, 1e-6);
  });

  test("a few large risks at a low rate are not taken for totals", () => {
    const cheap = { sum_insured: means, premium: over(premium, 1e4) };
    expect(rate({ ...cheap, risks: [3, 2, 2] }, "expected_loss")).toBeNear(LOSS / 1e4, 1e-6);
  });

  test.each([
    { Band: labels, "No. of risks": risks, "Sum insured": totals, premium, Remarks: ["", "new", ""] },
    { from, to, Policies: risks, "Sum insured": totals, premium },
    { "Total sum insured": totals, "# of risks": risks, "Total premium": premium, "% of premium": [0.52, 0.32, 0.16] },
    { "SI band": ["up to 1m", "1-3m", "> 3m"], Count: risks, TIV: totals, premium, "Loss ratio (%)": [60, 60, 60] },
    { "Band (€m)": ["0-1", "1-3", "3+"], risks, "TSI (€)": totals, "Premium (€'000)": over(premium, 1e3) },
    { Tranche: ["0 – 1.000.000", "1.000.001 – 3.000.000", "3.000.001 – 10.000.000"], risks, SI: totals, premium },
    { Band: labels, risks, "Sum insured": totals, "Average SI": means, premium },
    { Band: labels, risks, "Sum insured": means, premium, Occupancy: ["Homes", "Shops", "Plants"] },
    { Band: labels, risks, TSI: means, premium },
    { Band: ["0-1", "1-3", "3-10"], risks, "Sum insured": means, premium },
    { Band: ["0-1", "1-3", "3-10"], risks, "Sum insured": totals, premium },
    { "Lower band": from, "Upper band": to, "Nr of risks": risks, "Aggregate exposure": totals, premium },
    { Band: ["0-2m", "4m-6m", "10m-20m"], PML: means, premium },
    { risks, "Sum insured": means, premium },
    { risks, "Sum insured": means, "Premium (EUR '000)": over(premium, 1e3) },
    { Band: labels, risks: ["2,000", 300, 40], "Sum insured": totals, premium },
    { Risk: ["A", "B", "C"], TSI: means, premium },
    { "Sum insured": ["0-1m", "1m-3m", "6m-10m"], premium },
  ])("is read from %j", (columns) => {
    expect(rate(columns, "expected_loss")).toBeNear(LOSS, 1e-7);
  });

  test("stays in its own unit, and says so", () => {
    const columns = { Band: labels, risks, "TSI (€'000)": over(totals, 1e3), "Premium (€m)": over(premium, 1e6) };
    expect(rate(columns, "expected_loss", 1e3)).toBeNear(LOSS / 1e3, 1e-7);
    expect(rate(columns, "status", 1e3)).toMatch(/left in thousands/);
    expect(() => rate(columns, "expected_loss")).toThrow(/attachment is 1000000, but the profile is in thousands/);
  });

  test("falls back on midpoints where totals have no number of risks, and says so", () => {
    const columns = { Band: labels, TSI: totals, premium };
    expect(rate(columns, "expected_loss")).toBeNear(rate({ from, to, premium }, "expected_loss"), 1e-6);
    expect(rate(columns, "status")).toMatch(/midpoint/);
  });

  test.each([
    [{ Band: labels, "Sum insured": totals, premium }, /outside its band.*add a column risks/],
    [{ Band: labels, risks: [2, 3, 4], TSI: totals, premium }, /over the number of risks.*outside its band/],
    [{ Band: labels, risks: ["many", 3, 4], "Sum insured": totals, premium }, /row 2, risks.*not a number/],
    [{ risks, "Sum insured": totals, premium }, /looks like the total/],
    [{ Band: ["< 1m", "1m-3m", "> 3m"], TSI: totals, premium }, /Add a column risks/],
    [{ "Sum insured": means, premium, "Deductible (%)": [1, 1, 2] }, /not a rate/],
    [{ "Sum insured": means, "Net premium": premium }, /^(?!.*Did you mean).*not a known header/],
  ])("%j is refused", (columns, message) => {
    expect(() => rate(columns, "expected_loss")).toBeRefused("#VALUE!", message);
  });

  test("names the columns that it does not use", () => {
    const columns = { SI: means, premium, Occupancy: ["a", "b", "c"].map((x) => `Class ${x}`), Claims: [9, 4, 1] };
    expect(rate(columns, "status")).toBe('The columns "Occupancy", "Claims" were not used.');
  });
});

describe("the years of a burning cost", () => {
  const rate = (header, premiums, amounts = [[3e6], [2e6]]) => {
    const years = [["Year", header], ...premiums.map((premium, i) => [2021 + i, premium])];
    const dates = [...(amounts.length > 2 ? [["Date"]] : []), [2021], [2022]];
    return RE.BURNING_COST(dates, amounts, years, amounts.at(-1)[0] > 1e5 ? "5m xs 1m" : "5000 xs 1000", "rate");
  };

  test("are brought to the unit of the claims", () => {
    const rates = [
      rate("GNPI (€m)", [40, 60]),
      rate("GNPI (€'000)", [4e4, 6e4]),
      rate("GNPI (€'000)", [4e4, 6e4], [[3000], [2000]]),
      rate("GNPI (€m)", [40, 60], [["Claim (€'000)"], [3000], [2000]]),
    ];
    expect(rates).toBeNear([0.03, 0.03, 0.03, 0.03], 1e-12);
  });
});

test("a tower's columns are brought to one unit, and annual terms are refused", () => {
  const rows = [
    [1, 1, 420],
    [2, 3, 390],
  ];
  const table = [["Attachment (€m)", "Limit (€m)", "Expected loss (€'000)"], ...rows];
  const { arrivals, severity, status } = fieldsOf(RE.MATCH_TOWER(table));
  expect(RE.LAYER_PRICE(arrivals, severity, 2, 3, "expected_loss")).toBeNear(0.39, 1e-6);
  expect(status).toMatch(/left in millions/);
  expect(() => RE.MATCH_TOWER(table.map((row, i) => [...row, i ? 2 : "Reinstatements"]))).toThrow(/annual terms/);
});

describe("an index", () => {
  const asIf = (header, values) =>
    RE.AS_IF(2021, 100, [["Year", header], ...values.map((value, i) => [2021 + i, value])], 2023);

  test.each([
    ["Inflation", [1, 1.04, 1.1], 110],
    ["Index (%)", [100, 96, 110], 110],
    ["Index", [1.25, 1.1, 1], 80],
  ])("headed %s is read from %j", (header, values, expected) => {
    expect(asIf(header, values)).toBeNear(expected, 1e-12);
  });

  test.each([
    ["Inflation (%)", [2, 2.2, 2.4], /each year's rate/],
    ["Annual change", [1.03, 1.02, 1.04], /each year's rate/],
    [null, [3, 2.5, 4], /each year's rate/],
    ["On-level factor", [1.12, 1.08, 1.04], /factors that take each year to the last/],
    ["Revaluation", [1.1, 1.05, 1], /factors that take each year to the last/],
  ])("headed %s is refused for %j", (header, values, message) => {
    expect(() => asIf(header, values)).toBeRefused("#VALUE!", message);
  });
});

describe("the tables of CREDIBILITY", () => {
  const RATIOS = [[1, 3], [5, 7]]; // prettier-ignore
  const WEIGHTS = [[1, 1], [2, 2]]; // prettier-ignore
  const dress = (rows, years = [2022, 2023], names = [17, 40]) => [
    ["Risk no", ...years, "Average"],
    ...rows.map((row, i) => [names[i], ...row, total(row) / 2]),
    ["All risks", ...[0, 1].map((i) => total(rows.map((row) => row[i]))), total(rows.flat()) / 2],
  ];
  const z = (ratios, weights) => RE.CREDIBILITY(ratios, weights, "z");

  test("may have numbered risks, averages, and years from the latest", () => {
    expect(z(dress(RATIOS), dress(WEIGHTS))).toEqual(z(RATIOS, WEIGHTS));
    expect(z(dress(RATIOS, [2023, 2022]), dress(WEIGHTS, [2023, 2022]))).toEqual(z(RATIOS, WEIGHTS));
  });

  test("are not a list with a row for each risk and period", () => {
    const list = [["state", "quarter", "ratio"], [1, 1, 0.6], [1, 2, 0.7], [2, 1, 0.9], [2, 2, 0.8]]; // prettier-ignore
    expect(() => z(list, 1)).toThrow(/"quarter", which is no period/);
  });

  test("must have their risks and years in one order", () => {
    expect(() => z(dress(RATIOS), dress(WEIGHTS, [2023, 2022]))).toThrow(/weights \(row 1, column 2\).*one order/);
    expect(() => z(dress(RATIOS), dress(WEIGHTS, undefined, [40, 17]))).toThrow(/is 40, where ratios has 17/);
  });
});

test("COVER_CHECK takes what the policies paid from a table of claims, and no stray column called insured", () => {
  const cost = (claims) => RE.COVER_CHECK(1, "pareto1(1.5, 100)", "500 xs 200", claims, 5, "burning_cost");
  const claims = [
    ["claim", "year", "date", "amount", "rows", "deductible", "limit"],
    ["A", 2021, "2021-03-01", 340, "2", 40, ""],
    ["B", 2022, "2022-05-09", 910, "3, 4", 0, 600],
    [null, null, null, null, null, null, null],
  ];
  expect(cost(claims)).toBeNear((100 + 400) / 5, 1e-12);
  expect(() => cost([["insured", "loss"], [5000, 340]])).toThrow(/"loss", which is not a known header/); // prettier-ignore
});

test("FIT_COUNTS warns of a next exposure in another unit", () => {
  const warning = (next) => RE.FIT_COUNTS([10, 12, 11], "warning", null, ["Premium (€m)", 10, 11, 12], next);
  expect([warning("13m"), warning(13)]).toEqual([expect.stringMatching(/one unit/), "none"]);
});

test.each(["Average", "All risks"])("a last class called %s is a risk unless its figures sum up the others", (name) => {
  const ratios = [["Good", 0.6, 0.7], ["Bad", 0.8, 0.9], [name, 0.5, 0.55]];
  const weights = [["Good", 10, 12], ["Bad", 5, 6], [name, 20, 22]];
  const risks = (given) => RE.CREDIBILITY(ratios, given).slice(1).map(([risk]) => risk);
  expect(risks(weights)).toEqual(["Good", "Bad", name]);
  expect(risks(weights.with(2, [name, 15, 18]))).toEqual(["Good", "Bad"]);
}); // prettier-ignore

test("a table of rate levels is an index, and one of changes on the year before is not", () => {
  const indexed = (header, ...values) =>
    RE.AS_IF(2019, 100, [["Year", header], ...values.map((value, i) => [2019 + i, value])], 2022);
  expect(indexed("Rate level", 1.1, 1.05, 1.2, 1.32)).toBeNear(120, 1e-12);
  expect(indexed("Hourly wage rate", 18, 18.5, 19.4, 19.8)).toBeNear(110, 1e-12);
  expect(() => indexed("CPI", 2.1, 2.5, 3.4, 7.9)).toThrow(/rate of inflation/);
  expect(() => indexed("CPI (previous year = 100)", 102, 101, 105, 108)).toThrow(/rate of inflation/);
});
