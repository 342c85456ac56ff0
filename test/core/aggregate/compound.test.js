import fc from "fast-check";
import jStat from "jstat";
import { RE } from "../../../src";
import { anyLoss, between, column, dot, panjer, poissonCount, total } from "../../support/helpers";
import { runs } from "../../support/long";

const COUNTS = {
  "poisson(6)": poissonCount(6),
  "negbin(6, 15)": { a: 0.6, b: 1.8, generating: (z) => (0.4 / (1 - 0.6 * z)) ** 4 },
  "binomial(20, 0.3)": { a: -3 / 7, b: 9, generating: (z) => (0.7 + 0.3 * z) ** 20 },
};

describe.each(Object.entries(COUNTS))("%s against Panjer's recursion", (arrivals, count) => {
  test("whole amounts keep their exact atoms", () => {
    const exact = panjer(count, [0.1, 0.4, 0.25, 0, 0, 0.15, 0, 0, 0, 0, 0, 0.1], 120);
    const loss = `compound(${arrivals}, discrete(0, 0.1, 0.1, 0.4, 0.2, 0.25, 0.5, 0.15, 1.1, 0.1))`;
    const amounts = [0, 1, 3, 7, 20, 50, 100];
    expect(RE.CDF(loss, [amounts.map((units) => units / 10)])[0]).toBeNear(
      amounts.map((units) => total(exact.slice(0, units + 1))),
      1e-10,
    );
  });

  test("a heavy tail does not wrap round onto small amounts", () => {
    // Rounded claims on two steps, extrapolated to a step of 0.
    const survival = (x) => (1 + Math.max(0, x)) ** -1.5;
    const cdfAt = (x, nodes) => {
      const step = x / (nodes - 0.5);
      const claim = Array.from({ length: nodes }, (_, j) => survival((j - 0.5) * step) - survival((j + 0.5) * step));
      return total(panjer(count, claim, nodes));
    };
    for (const x of [0.5, 5, 30]) {
      const exact = (4 * cdfAt(x, 3000) - cdfAt(x, 1500)) / 3;
      expect(RE.CDF(`compound(${arrivals}, lomax(1.5, 1))`, x)).toBeNear(exact, 1e-5);
    }
  });
});

/** Σ P(N = n)·term(n) for a Poisson count. */
function overCounts(rate, term) {
  const reach = 9 * Math.sqrt(rate) + 30;
  let [sum, mass, weight] = [0, 0, 1];
  for (let n = Math.max(0, Math.floor(rate - reach)); n < rate + reach; weight *= rate / ++n) {
    if (n > 0) sum += weight * term(n);
    mass += weight;
  }
  return sum / mass;
}

describe.each([0.01, 1, 30, 1000, 100_000])("at a rate of %d", (rate) => {
  const levels = [0.6, 0.995, 0.9999].filter((p) => p > Math.exp(-rate));

  test("light tails give quantiles and TVaR to 1e-5, by the exact series", () => {
    const loss = `compound(${rate}, normal(1000, 100))`;
    const z = (x, n) => (x - 1000 * n) / (100 * Math.sqrt(n));
    const above = (x, n) => jStat.normal.cdf(-z(x, n), 0, 1);
    for (const p of levels) {
      const x = RE.QUANTILE(loss, p);
      expect(overCounts(rate, (n) => above(x * (1 - 1e-5), n))).toBeGreaterThan(1 - p);
      expect(overCounts(rate, (n) => above(x * (1 + 1e-5), n))).toBeLessThan(1 - p);
      const excess = (n) => 100 * Math.sqrt(n) * (jStat.normal.pdf(z(x, n), 0, 1) - z(x, n) * above(x, n));
      expect(RE.TVAR(loss, p)).toBeNear(x + overCounts(rate, excess) / (1 - p), 1e-5);
    }
  });

  test("Lévy's severity, whose mean is infinite and whose sums are its own multiples, gives quantiles to 1e-4", () => {
    const above = (x) => overCounts(rate, (n) => jStat.erf(n / Math.sqrt(x)));
    for (const p of levels) {
      const x = RE.QUANTILE(`compound(${rate}, invgamma(0.5, 1))`, p);
      expect(above(x * (1 - 1e-4))).toBeGreaterThan(1 - p);
      expect(above(x * (1 + 1e-4))).toBeLessThan(1 - p);
    }
  });
});

test("no claim and a layer's limit are exact atoms", () => {
  const loss = "compound(2, ceded(exponential(1), layer(1, 0.5)))";
  const none = Math.exp(-2 * Math.exp(-1));
  expect(RE.CDF(loss, 0)).toBeNear(none, 1e-13);
  expect(RE.CDF(loss, 0.5) - RE.CDF(loss, 0.5 - 1e-11)).toBeNear(none * 2 * Math.exp(-1.5), 1e-8);
  expect(RE.QUANTILE(loss, RE.CDF(loss, 0.5) - 0.01)).toBe(0.5);
});

test("the horizon multiplies a Poisson rate", () => {
  expect(RE.QUANTILE("compound(4, gamma(2, 1), 2.5)", 0.9)).toBeNear(
    RE.QUANTILE("compound(10, gamma(2, 1))", 0.9),
    1e-9,
  );
});

test("quantiles follow the unit of money, and the distribution has the exact mean", () => {
  fc.assert(
    fc.property(anyLoss, between(0.5, 300), between(1e-6, 1e9), (severity, rate, unit) => {
      const loss = `compound(${rate}, ${severity})`;
      const x = RE.QUANTILE(loss, 0.99);
      expect(RE.QUANTILE(`compound(${rate}, scaled(${severity}, ${unit}))`, 0.99)).toBeNear(unit * x, 2e-5);
      const beyond = 0.01 * (RE.TVAR(loss, 0.99) - x);
      expect(RE.LEV(loss, x) + beyond).toBeNear(rate * RE.DESCRIBE(severity, "mean"), 1e-5);
    }),
    { numRuns: runs(20) },
  );
});

test("what cannot be computed says why", () => {
  expect(() => RE.QUANTILE("compound(3, normal(0, 1))", 0.5)).toBeRefused("#VALUE!", /cannot be negative/);
  expect(() => RE.TVAR("compound(3, lomax(0.9, 1))", 0.9)).toBeRefused("#N/A", /mean is infinite/);
  expect(() => RE.QUANTILE("compound(hawkes(2, 3, 1), gamma(2, 0.5))", 1 - 1e-12)).toBeRefused("#N/A", /not resolved/);
});

describe("AGGREGATE", () => {
  const columnsOf = (table) => [0, 1].map((i) => table.filter(([x]) => typeof x === "number").map((row) => row[i]));

  test.each([[null], [0.05]])("with a step of %p it keeps the mean, and goes on to CHANGELOSS_M", (step) => {
    const table = RE.AGGREGATE("negbin(10, 20)", "lognormal(0, 0.8)", 1, step);
    const [amounts, probabilities] = columnsOf(table);
    expect(total(probabilities)).toBeNear(1, 1e-9);
    expect(dot(amounts, probabilities)).toBeNear(10 * Math.exp(0.32), 1e-6);
    const direct = RE.CHANGELOSS_M("compound(negbin(10, 20), lognormal(0, 0.8))", 3, 0.3);
    expect(RE.CHANGELOSS_M(table, 3, 0.3)).toBeNear(direct, 1e-4);
  });

  test("a list of whole claims gives Panjer's table", () => {
    const [amounts, probabilities] = columnsOf(RE.AGGREGATE(3, column([100, 100, 200, 500])));
    expect(amounts.slice(0, 4)).toEqual([0, 100, 200, 300]);
    expect(probabilities.slice(0, 40)).toBeNear(panjer(poissonCount(3), [0, 0.5, 0.25, 0, 0, 0.25], 40), 1e-9);
  });

  test("a step too small for the range is refused with one that would do", () => {
    expect(() => RE.AGGREGATE(10, "gamma(2, 1)", 1, 1e-6)).toBeRefused("#VALUE!", /^step.*Use at least/);
  });
});

test.each([2, 3, 10, 60])("%d certain claims add up to the gamma's, far into both tails", (n) => {
  for (const [shape, least] of [
    [1, 0],
    [0.4, 0],
    [8, 0],
    [1, 5],
  ]) {
    const loss = `compound(binomial(${n}, 1), shifted(gamma(${shape}, 1), ${least}))`;
    const levels = [[1e-9, 1e-3, 0.3, 0.9, 1 - 1e-9]];
    expect(RE.QUANTILE(loss, levels)).toBeNear(
      RE.QUANTILE(`shifted(gamma(${n * shape}, 1), ${n * least})`, levels),
      1e-5,
    );
  }
});

test("certain claims that are capped keep the probability of their smallest totals", () => {
  // Each is uniform on 0 to 1 or else 1, so a total up to 1 needs all to be uniform.
  for (const n of [3, 4]) {
    const loss = `compound(binomial(${n}, 1), ceded(uniform(0, 2), layer(0, 1)))`;
    expect(RE.CDF(loss, 1)).toBeNear(0.5 ** n / jStat.factorial(n), 1e-5);
  }
});

test("whole amounts follow Panjer's recursion far into the tail, however dispersed the count", () => {
  fc.assert(
    fc.property(between(0.05, 20), between(1.01, 20), fc.integer({ min: 3, max: 60 }), (mean, spread, large) => {
      const a = 1 - 1 / spread;
      const shape = mean / (spread - 1);
      const count = { a, b: (shape - 1) * a, generating: (z) => ((1 - a) / (1 - a * z)) ** shape };
      const claim = Array.from({ length: large + 1 }, (_, size) => ({ 1: 0.7, 2: 0.25, [large]: 0.05 })[size] ?? 0);
      const exact = panjer(count, claim, 30_000);
      const loss = `compound(negbin(${mean}, ${mean * spread}), discrete(1, 0.7, 2, 0.25, ${large}, 0.05))`;
      for (const x of [0, 5, 50, 500, 3000]) {
        const beyond = total(exact.slice(x + 1));
        if (beyond > 1e-40) expect(RE.SURVIVAL(loss, x)).toBeNear(beyond, 1e-6);
      }
    }),
    { numRuns: runs(8) },
  );
});

test("a quantile near the greatest total of certain, capped claims", () => {
  expect(RE.QUANTILE("compound(binomial(4, 1), uniform(0, 1))", 1 - 1e-12)).toBeNear(4 - 24e-12 ** 0.25, 1e-6);
});

describe("a remote bound", () => {
  const REMOTE = [1e4, 1e6, 1e9, 1e15];

  test.each(["10", "negbin(3, 30)", "binomial(8, 1)", "hawkes(5, 6, 0, 3)"])(
    "leaves all of the total below it under %s",
    (arrivals) => {
      for (const severity of ["exponential(1)", "lognormal(0, 0.5)", "uniform(1, 2)"]) {
        const loss = `compound(${arrivals}, ${severity})`;
        const [mean, variance] = RE.DESCRIBE(loss, [["mean", "variance"]])[0];
        for (const x of REMOTE) {
          expect([RE.CDF(loss, x), RE.LEV(loss, x), RE.LEV(loss, x, 2)]).toBeNear(
            [1, mean, variance + mean ** 2],
            arrivals.startsWith("h") ? 1e-4 : 1e-9,
          );
        }
      }
    },
  );

  test("caps an infinite variance as it caps that of the largest claim", () => {
    // For lomax(1.5, 1), E min(X, x)² is 4√x − 8 to leading order. Pairs of claims add (10 × 2)².
    for (const x of REMOTE.slice(2))
      expect(RE.LEV("compound(10, lomax(1.5, 1))", x, 2)).toBeNear(40 * Math.sqrt(x) + 320, 1e-6);
  });

  test.each(["hawkes(5, 6, 0, 3)", "hawkes(5, 6, 1e-9, 3)"])(
    "leaves out only the largest claim's excess under %s",
    (arrivals) => {
      // For lomax(1.5, 1), the mean is 2 and E (X − x)₊ is 2 / √x to leading order.
      const count = RE.HAWKES_MOMENTS(arrivals, "lomax(1.5, 1)", 1, "expected_count");
      expect(RE.LEV(`compound(${arrivals}, lomax(1.5, 1))`, 1e9)).toBeNear(2 * count * (1 - 1e9 ** -0.5), 1e-5);
      const price = (...terms) => RE.LAYER_PRICE(arrivals, "lomax(1.5, 1)", 1, 2, "expected_loss", ...terms);
      expect(price(1e4)).toBeNear(0, 0, 1e-12);
      expect(price(0, 1e12)).toBeNear(price(), 1e-4);
    },
  );

  test("is refused beyond the amounts that a double can cube", () => {
    expect(() => RE.LEV("compound(10, lomax(1.5, 1))", 1e250)).toBeRefused("#N/A", /could not be computed/);
  });
});

test("a few trials have the exact series on both sides of any amount, where their largest totals could wrap round", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 9 }), between(0.05, 1), between(0.5, 3000), (trials, p, shape) => {
      const loss = `compound(binomial(${trials}, ${p}), gamma(${shape}, ${1 / shape}))`;
      for (const x of [0.15, 0.4, 0.7, 0.9, 0.97, 1, 1.03, 1.4, 1.95, 2.1]) {
        const given = (n) => (n === 0 ? 1 : RE.CDF(`gamma(${n * shape}, ${1 / shape})`, x));
        const chance = (n) => jStat.combination(trials, n) * p ** n * (1 - p) ** (trials - n);
        const exact = total(Array.from({ length: trials + 1 }, (_, n) => chance(n) * given(n)));
        if (exact > 1e-9) expect([RE.CDF(loss, x), RE.SURVIVAL(loss, x)]).toBeNear([exact, 1 - exact], 1e-5, 1e-12);
      }
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
  );
  expect(RE.CDF("compound(binomial(4, 0.3), ceded(lognormal(0, 1), layer(1, 1.44)))", 0.160633136)).toBeNear(
    0.5663647,
    1e-6,
  );
});

test.each([
  [2, 90.6, 108.72],
  [35, 23, 241],
])("%d certain claims keep the digits of a tiny lower tail", (n, shape, x) => {
  expect(RE.CDF(`compound(binomial(${n}, 1), gamma(${shape}, 1))`, x)).toBeNear(
    RE.CDF(`gamma(${n * shape}, 1)`, x),
    1e-5,
  );
});

test("a total of totals is the total of a compound count", () => {
  const counts = panjer(poissonCount(2), panjer(poissonCount(3), [0, 1], 150), 150);
  const above = (x) => total(counts.map((probability, n) => n && probability * (1 - jStat.gamma.cdf(x, n, 1000))));
  for (const p of [0.3, 0.995])
    expect(above(RE.QUANTILE("compound(2, compound(3, exponential(1000)))", p))).toBeNear(1 - p, 1e-5);
});

test("three amounts with no useful common unit are right in amount, by enumerating a Poisson count of each", () => {
  const claims = [
    [1234.5, 0.7],
    [25871.3, 0.25],
    [480113.7, 0.05],
  ];
  const chances = (rate) => panjer(poissonCount(rate), [0, 1], Math.ceil(rate + 8 * Math.sqrt(rate) + 8));
  const [small, middle, large] = claims.map(([, probability]) => chances(60 * probability));
  const smallUpTo = small.map((_, n) => total(small.slice(0, n + 1)));
  const cdf = (x) =>
    total(
      large.flatMap((ofLarge, i) =>
        middle.map((ofMiddle, j) => {
          const most = Math.floor((x - i * claims[2][0] - j * claims[1][0]) / claims[0][0]);
          return most < 0 ? 0 : ofLarge * ofMiddle * smallUpTo[Math.min(most, small.length - 1)];
        }),
      ),
    );
  const x = RE.QUANTILE(RE.COMPOUND(60, claims), 0.995);
  expect(cdf(x * (1 - 2e-5))).toBeLessThan(0.995);
  expect(cdf(x * (1 + 2e-5))).toBeGreaterThan(0.995);
});

test("a long list keeps the multiples of a layer's limit", () => {
  // The 300 claims just inside the layer are so small that a year's worth of them never adds up to a limit.
  const claims = column([...Array.from({ length: 300 }, (_, i) => 10 + Math.sqrt(i + 2) / 1000), 20, 20, 30, 40]);
  const full = panjer(poissonCount((30 * 4) / 304), [0, 1], 40);
  const exhausted = RE.LAYER_PRICE(30, claims, 10, 10, "exhaust_probability", 0, null, 3);
  expect(exhausted).toBeNear(total(full.slice(4)), 1e-5);
});

test("COMPOUND leaves the zeros out of a list, as other functions do", () => {
  expect(RE.DESCRIBE(RE.COMPOUND(3, column([4, 0, 10, 25])), "mean")).toBeNear(39, 1e-12);
});

test.each([1e308, 1e14])("a rate of %d is refused as too many claims", (rate) => {
  expect(() => RE.AGGREGATE(rate, "gamma(2, 1)")).toBeRefused("#N/A", /^arrivals.*number of claims.*too large/);
});
