import fc from "fast-check";
import { RE } from "../../src";

const report = (...args) => Object.fromEntries(RE.ADVICE(...args));

const CLAIMS = [
  [1, 0.6],
  [4, 0.25],
  [12, 0.11],
  [30, 0.035],
  [60, 0.005],
];

/** The mean, VaR and TVaR of a compound Poisson total of amounts in steps of a quarter, by Panjer's recursion. */
function panjer(rate, claims, level) {
  const steps = claims.map(([amount, probability]) => [Math.round(4 * amount), probability]).filter(([k]) => k > 0);
  const mean = (rate * steps.reduce((sum, [k, p]) => sum + k * p, 0)) / 4;
  const f = [Math.exp(-rate * steps.reduce((sum, [, p]) => sum + p, 0))];
  let [below, meanBelow] = [f[0], 0];
  for (let n = 1; below < level; n++) {
    f[n] = (rate / n) * steps.reduce((sum, [k, p]) => sum + (k <= n ? k * p * f[n - k] : 0), 0);
    [below, meanBelow] = [below + f[n], meanBelow + (f[n] * n) / 4];
  }
  const quantile = (f.length - 1) / 4;
  return { mean, var: quantile, tvar: (mean - meanBelow + quantile * (below - level)) / (1 - level) };
}

/** The cost of buying some layers, each as [attachment, top], for a total premium. */
function costOf(rate, claims, layers, premium, capital, level = 0.995) {
  const paid = (amount) => layers.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(amount, to) - from), 0);
  const kept = claims.map(([amount, p]) => [amount - paid(amount), p]);
  const { mean, tvar, var: quantile } = panjer(rate, kept, level);
  return { cost: premium + mean + capital * (tvar - mean), var: premium + quantile };
}

/** Each quarter of a layer at its loaded expected recoveries, or at the least rate on line. */
function priceOf(rate, claims, [from, to], loading, leastRate) {
  let price = 0;
  for (let x = from; x < to; x += 0.25) {
    const beyond = claims.reduce((sum, [amount, p]) => sum + (amount > x ? p : 0), 0);
    price += 0.25 * Math.max(leastRate, (1 + loading) * rate * beyond);
  }
  return price;
}

const ENDS = [0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10, 15, 20, 25, 30, 40, 50, 60];

function bruteForce(rate, claims, capital, loading, leastRate) {
  const layers = ENDS.flatMap((to) => ENDS.filter((from) => from < to).map((from) => [from, to]));
  const options = layers.map((layer) => {
    const premium = priceOf(rate, claims, layer, loading, leastRate);
    return { layer, premium, ...costOf(rate, claims, [layer], premium, capital) };
  });
  return [{ premium: 0, ...costOf(rate, claims, [], 0, capital) }, ...options].sort((a, b) => a.cost - b.cost)[0];
}

test("the advised layer has the least cost of all round layers and no cover", () => {
  const [rates, capitals] = [fc.constantFrom(0.4, 2, 5, 12), fc.constantFrom(0.03, 0.1, 0.2)];
  const [loadings, leastRates] = [fc.constantFrom(0.1, 0.4, 1, 4), fc.constantFrom(0, 0.02, 0.08)];
  fc.assert(
    fc.property(rates, capitals, loadings, leastRates, (rate, capital, loading, leastRate) => {
      const found = report(rate, CLAIMS, capital, null, null, loading, leastRate, null, 0.5);
      expect(found.cost).toBeNear(bruteForce(rate, CLAIMS, capital, loading, leastRate).cost, 1e-6);
    }),
    { numRuns: 8 },
  );
});

test("the sentence gives the layer, its price and rate on line, and the 1-in-200 year before and after", () => {
  const inMillions = CLAIMS.map(([amount, p]) => [amount * 1e6, p]);
  const { layer, premium, var: net } = bruteForce(5, CLAIMS, 0.1, 0.4, 0.02);
  const [limit, short] = [layer[1] - layer[0], (amount) => `${Number(amount.toPrecision(3))}m`];
  expect(RE.ADVICE(5, inMillions, 0.1, "sentence", null, 0.4, 0.02)).toBe(
    `Buy ${limit}m xs ${layer[0]}m for about ${short(premium)} (${Number(((100 * premium) / limit).toFixed(1))}% on line). ` +
      `It lowers the 1-in-200 year from ${short(panjer(5, CLAIMS, 0.995).var)} to ${short(net)}.`,
  );
});

describe("among quotes", () => {
  const LAYERS = [
    [5, 10],
    [10, 30],
    [30, 60],
    [20, 60],
  ];
  const quotesAt = (premiums) => LAYERS.map(([from, to], i) => [`${to - from} xs ${from}`, premiums[i]]);

  test("the advice is the best of all sets that do not overlap", () => {
    const sets = [[], [0], [1], [2], [3], [0, 1], [0, 2], [0, 3], [1, 2], [0, 1, 2]];
    const multiples = fc.array(fc.constantFrom(1.05, 1.3, 2, 6), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(multiples, (multiple) => {
        const premiums = LAYERS.map((layer, i) => priceOf(5, CLAIMS, layer, multiple[i] - 1, 0));
        const costs = sets.map((set) => {
          const premium = set.reduce((sum, i) => sum + premiums[i], 0);
          return costOf(
            5,
            CLAIMS,
            set.map((i) => LAYERS[i]),
            premium,
            0.1,
          ).cost;
        });
        expect(RE.ADVICE(5, CLAIMS, 0.1, "cost", quotesAt(premiums))).toBeNear(Math.min(...costs), 1e-6);
      }),
      { numRuns: 8 },
    );
  });

  test("a tower is named layer by layer, and its contract can be used elsewhere", () => {
    const found = report(5, CLAIMS, 0.1, null, quotesAt([9, 5.5, 0.9, 9]));
    expect(found.sentence).toMatch(/^Buy 20 xs 10 and 30 xs 30 for 6.4 \(12.8% on line\)/);
    expect(RE.APPLY(found.contract, 45)).toBe(35);
  });

  test("a cover is bought just below its break-even premium, and nothing just above it", () => {
    const at = (premium) => report(5, CLAIMS, 0.1, null, [["50 xs 10", premium]]);
    const { break_even } = at(6);
    expect(at(0.999 * break_even).sentence).toMatch(/^Buy 50 xs 10/);
    expect(at(1.001 * break_even)).toMatchObject({
      sentence: expect.stringMatching(/^Buy nothing: none of the quotes/),
      premium: 0,
      attachment: "unlimited",
    });
  });

  test.each([
    [[["5m xs 5m", 3]], /No claim can reach 5m xs 5m/],
    [[["20 xs 10", 0.5]], /quoted at 0.5, below its expected recoveries of 5.1/],
    [[["5 xs 0.5", 30]], /also pays on claims below 1/],
    [[["10 xs 10", 4]], /ends at 20, below the largest listed claim, 25/],
    [[["30 xs 30", 0.9]], /starts above the largest listed claim, 25/],
  ])("%j is warned of", (quotes, warning) => {
    expect(RE.ADVICE(5, CLAIMS, 0.1, "warning", quotes, null, null, null, 1, 25)).toMatch(warning);
  });
});

test.each([
  [[5, "pareto1(0.9, 1)", 0.1, null, null, 0.4], /severity.*largest possible claim/],
  [[5, CLAIMS, 10, null, null, 0.4], /costOfCapital/],
  [[5, CLAIMS, 0.1, null, null, 40], /loading/],
  [[5, CLAIMS, 0.1], /loading/],
  [
    [
      5,
      CLAIMS,
      0.1,
      null,
      [
        ["5 xs 5", 1],
        ["5 xs five", 2],
      ],
    ],
    /quotes \(row 2/,
  ],
  [[5, CLAIMS, 0.1, "range", null, 0.4], /models is empty/],
])("%j is refused", (args, message) => expect(() => RE.ADVICE(...args)).toThrow(message));

test("no layer starts below the threshold, and the advice says when it would like to", () => {
  const found = report(0.4, CLAIMS, 0.2, null, null, 0.1, 0, null, 4);
  expect([found.attachment, found.warning]).toEqual([4, expect.stringMatching(/as low as the model allows/)]);
});

test("the range is that of a brute-force search under each model", () => {
  const rates = Array.from({ length: 20 }, (_, i) => 1 + i / 2);
  const models = rates.map((rate) => [rate, RE.DISCRETE(CLAIMS)]);
  const found = report(5, CLAIMS, 0.1, null, null, 0.4, 0.02, null, 0.5, null, models);
  const advised = [found.attachment, found.attachment + found.limit];
  const best = rates.map((rate) => bruteForce(rate, CLAIMS, 0.1, 0.4, 0.02).layer);
  const retentions = best.map(([from]) => from).sort((a, b) => a - b);
  expect([found.retention_low, found.retention_high]).toEqual([retentions[0], retentions[18]]);
  expect(found.still_best).toBe(best.filter((layer) => String(layer) === String(advised)).length);
  expect(found.premium_low).toBeNear(priceOf(rates[0], CLAIMS, advised, 0.4, 0.02), 1e-9);
  expect(found.premium_high).toBeNear(priceOf(rates[18], CLAIMS, advised, 0.4, 0.02), 1e-9);
  expect(found.range).toContain(`still the best in ${found.still_best} of 20 plausible models`);
  const losses = rates.map((rate) => {
    const { cost } = costOf(rate, CLAIMS, [advised], priceOf(rate, CLAIMS, advised, 0.4, 0.02), 0.1);
    return cost - bruteForce(rate, CLAIMS, 0.1, 0.4, 0.02).cost;
  });
  const meanLoss = losses.reduce((total, loss) => total + loss, 0) / rates.length;
  expect(found.range).toContain(`the advice loses ${Number(meanLoss.toPrecision(2))} a year on average`);
});

describe("a cover's check against the listing", () => {
  const claims = [120, 340, 105, 910, 150];
  const check = (rate, listed = claims) =>
    Object.fromEntries(RE.COVER_CHECK(rate, "pareto1(2, 100)", "500 xs 200", listed, 5));

  test("gives the burning cost beside the model's, from a column or from FIT_LISTING's table", () => {
    const table = [["row", "insured"], ...claims.map((claim, i) => [i, claim])];
    for (const listed of [claims, table]) {
      expect(check(2, listed)).toMatchObject({ burning_cost: (140 + 500) / 5, count: 2, warning: "none" });
      expect(check(2, listed).model_cost).toBeNear(2 * 100 ** 2 * (1 / 200 - 1 / 700), 1e-9);
    }
    expect(RE.COVER_CHECK(2, "pareto1(2, 100)", "500 xs 200", claims, 5, "exceedance").at(-1)).toEqual([
      910,
      1 / 5,
      expect.closeTo(2 * (100 / 910) ** 2, 8),
    ]);
  });

  test("warns of a model far from it, more strongly where chance cannot explain the gap", () => {
    expect(check(1).warning).toMatch(/could differ that much by chance/);
    expect(check(30).warning).toMatch(/further than chance explains/);
  });
});

test("the advice is the same in any power of ten, and agrees with COMPARE when claims cluster", () => {
  const arrivals = "hawkes(base=10, decay=20, constant=6)";
  const at = (k) => report(arrivals, `retained(pareto1(1.4, ${k}), layer(${200 * k}))`, 0.1, null, null, 0.4, 0.02);
  const [small, large] = [at(1e-3), at(1e6)];
  expect(large.attachment).toBeNear(1e9 * small.attachment, 1e-12);
  expect(large.cost).toBeNear(1e9 * small.cost, 1e-6);
  const offers = [[large.contract, large.premium]];
  const compared = RE.COMPARE(arrivals, "retained(pareto1(1.4, 1e6), layer(2e8))", offers, "net", 0)[2];
  expect([large.mean, large.var, large.tvar]).toEqual([2, 4, 5].map((c) => expect.closeTo(compared[c], -1)));
});

describe("a quote that pays the whole of a large claim", () => {
  const advice = (quotes) => report(3, "lognormal(mean=100, cv=2)", 0.1, null, quotes);
  const lower = ["layer(20, 60)", 30];
  const middle = ["layer(80, 50)", 20];

  test.each([
    ["franchise(150)", 200],
    ["franchise(150)", 400],
    ["threepiece(150, 400)", 150],
    ["threepiece(150, 400)", 400],
  ])("%s for %d competes with the lower layers, and is not stacked on them", (...whole) => {
    for (const layers of [[lower], [lower, middle]]) {
      const [best] = [advice(layers), advice([whole])].sort((a, b) => a.cost - b.cost);
      const together = advice([...layers, whole]);
      expect(together.contract).toBe(best.contract);
      expect(together.cost).toBeNear(best.cost, 1e-9);
    }
  });
});

test.each([
  [20, "weibull(0.25, 10000)"],
  [10, "lognormal(9, 3)"],
  [3, "gamma(0.2, 5000000)"],
])(
  "where %d claims a year are as widely spread as %s, the layer still reaches the level's claim",
  (count, severity) => {
    const [[attachment, limit]] = RE.ADVICE(count, severity, 0.1, [["attachment", "limit"]], null, 0.4, 0.02);
    expect(attachment + limit).toBeGreaterThan(RE.QUANTILE(severity, 1 - 0.005 / count));
  },
);
