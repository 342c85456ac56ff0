import { parseModel, RE } from "../../src";
import { fieldsOf, recordsOf, uniforms } from "../support/helpers";
import { lineArguments } from "../support/renewal";

// An exponential claim with mean 10 costs the layer from a to b 10 × (e^(−a/10) − e^(−b/10)).
const inLayer = (from, to) => 10 * (Math.exp(-from / 10) - Math.exp(-to / 10));

const random = uniforms(11);
const STORM = [
  ["year", "amount"],
  ...Array.from({ length: 900 }, () => [1 + Math.floor(1000 * random()), 5 * random() ** -0.7]),
];
const RENEWAL = {
  book: [
    ["line", "arrivals", "severity", "attritional", "premium", "simulated_years", "scale", "threshold", "warning"],
    ["Fire", 3, "exponential(5)", "exponential(20)", 90, "", 2, 1, "Few claims."],
    ["Motor", 1, "exponential(10)", 40, "", "", "", "", "A trend."],
    ["Storm", "", "", "", "", 1000, 3, "", ""],
    ["Travel", "", "", "gamma(2, 3)", "", "", "", "", ""],
  ],
  treaties: [
    ["programme", "name", "lines", "cover", "premium"],
    ["Expiring", "First", "Fire", "10 xs 10", 9],
    ["Expiring", "Second", "Fire, Motor", "30 xs 20", 8],
    ["New", "Top", "Fire", "unlimited xs 30", 3],
    ["New", "Below", "Fire", "9 xs 1", 30],
  ],
  assumptions: [["level", 0.99]],
  sources: ["Storm", STORM, "Fire", [["poisson(2)", "exponential(4)"]]],
};
const of = (line, field, changes) => RE.RENEWAL_LINE(...lineArguments({ ...RENEWAL, ...changes }, line, field));
const lossOf = (line, field) => parseModel(of(line, field), "loss");

test("a line's model and draws are in the renewal's money", () => {
  expect(fieldsOf(of("fire"))).toMatchObject({
    claims_a_year: 3,
    premium: 90,
    threshold: 2,
    level: 0.99,
    cost_of_capital: 0.1,
  });
  expect(lossOf("Fire", "severity").mean).toBeCloseTo(10, 10);
  const [[arrivals, severity]] = of("Fire", "draws");
  expect([arrivals, parseModel(severity, "loss").mean]).toEqual(["poisson(rate=2)", expect.closeTo(8, 10)]);
});

test("it has its part of the expiring programme, and of each quote above its threshold", () => {
  const recoveries = 3 * inLayer(10, 50);
  expect(fieldsOf(of("Fire"))).toMatchObject({
    retention: 10,
    limit: 40,
    expiring_premium: expect.closeTo(9 + 6, 8),
    expiring_recoveries: expect.closeTo(recoveries, 8),
    loading: expect.closeTo(15 / recoveries - 1, 8),
  });
  expect(of("Motor", "expiring_premium")).toBeCloseTo(2, 8);
  expect(recordsOf(of("Fire", "quotes"))).toMatchObject([
    {
      treaty: "First (Expiring)",
      premium: expect.closeTo(9, 8),
      expected_loss: expect.closeTo(3 * inLayer(10, 20), 8),
    },
    {
      treaty: "Second (Expiring)",
      premium: expect.closeTo(6, 8),
      expected_loss: expect.closeTo(3 * inLayer(20, 50), 8),
    },
    { treaty: "Top (New)", loading: expect.closeTo(1 / inLayer(30, Infinity) - 1, 8) },
  ]);
});

test("a tower under a quota share is given in gross claims, and the premium is net of commission", () => {
  const treaties = [
    ["programme", "lines", "cover", "premium", "commission"],
    ["Expiring", "Fire", "50% QS", "", 0.2],
    ["Expiring", "Fire", "unlimited xs 10", 4, ""],
  ];
  expect(fieldsOf(of("Fire", null, { treaties }))).toMatchObject({
    retention: 20,
    limit: "unlimited",
    expiring_premium: expect.closeTo(36 + 4, 8),
    expiring_recoveries: expect.closeTo(25 + 1.5 * inLayer(20, Infinity), 8),
    tower_premium: expect.closeTo(4, 8),
    tower_recoveries: expect.closeTo(1.5 * inLayer(20, Infinity), 8),
    tower_loading: expect.closeTo(4 / (1.5 * inLayer(20, Infinity)) - 1, 8),
  });
});

test("what the renewal cannot tell is none", () => {
  const absent = ["arrivals", "severity", "premium", "threshold", "retention", "limit", "expiring_premium", "loading"];
  for (const field of [...absent, "expiring_recoveries", "draws", "warning"]) expect(of("Travel", field)).toBe("none");
  const treaties = [
    ["programme", "cover"],
    ["Expiring", "10 xs 10"],
  ];
  expect(["prices", "expiring_premium", "retention"].map((field) => of(2, field, { treaties }))).toEqual([
    "none",
    "none",
    10,
  ]);
});

test("it has its own warnings and not those of other lines", () => {
  expect(of("Motor", "warning")).toBe("Motor: A trend.");
  expect(() => of("Marine", "warning")).toBeRefused("#VALUE!", /^line is "Marine", which names no row/);
});

test("a tabled line is as YELT gives its scaled table, and its year is the table's", () => {
  const scaled = [STORM[0], ...STORM.slice(1).map(([year, amount]) => [year, 3 * amount])];
  for (const field of ["arrivals", "severity"]) expect(of("Storm", field)).toBe(RE.YELT(scaled, field, 1000));
  const totals = new Array(1000).fill(0);
  for (const [year, amount] of scaled.slice(1)) totals[year - 1] += amount;
  totals.sort((a, b) => a - b);
  const annual = lossOf("Storm", "annual_loss");
  expect(annual.mean).toBeCloseTo(totals.reduce((a, b) => a + b) / 1000, 6);
  expect(annual.cdf(0)).toBeCloseTo(totals.filter((each) => each === 0).length / 1000, 9);
  for (const rank of [600, 900, 990])
    expect(Math.abs(annual.quantile((rank - 0.5) / 1000) / totals[rank - 1] - 1)).toBeLessThan(0.005);
});

test("the annual loss adds the attritional loss, whether it is fixed or random", () => {
  expect(lossOf("Motor", "annual_loss").cdf(40)).toBeCloseTo(Math.exp(-1), 9);
  expect(lossOf("Travel", "annual_loss").mean).toBeCloseTo(6, 10);

  // Given n claims, Fire's year is a gamma(n, 10) plus an exponential(20), whose survival function has a closed form.
  const poissonTerm = (n, mean) => (n === 0 ? Math.exp(-mean) : (poissonTerm(n - 1, mean) * mean) / n);
  const fewerThan = (n, mean) => Array.from({ length: n }, (_, k) => poissonTerm(k, mean)).reduce((a, b) => a + b, 0);
  const survival = (x) =>
    Array.from({ length: 25 }, (_, n) => {
      const beyond = fewerThan(n, x / 10) + 2 ** n * Math.exp(-x / 20) * (1 - fewerThan(n, x / 20));
      return poissonTerm(n, 3) * beyond;
    }).reduce((a, b) => a + b);
  const annual = lossOf("Fire", "annual_loss");
  expect(annual.mean).toBeCloseTo(50, 4);
  for (const level of [0.1, 0.5, 0.9, 0.995, 0.9999]) {
    const amount = annual.quantile(level);
    expect(survival(0.99 * amount)).toBeGreaterThan(1 - level);
    expect(survival(1.01 * amount)).toBeLessThan(1 - level);
  }
});
