// Every statement of ADVICE is read back and set against figures that share no code with it: Panjer's recursion on
// claims in whole units, for every layer between round amounts. A statement that no check knows fails the test.
import fc from "fast-check";
import { RE } from "../../src";

const UNITS = { k: 1e3, m: 1e6, bn: 1e9 };
const AMOUNT = String.raw`(\d[\d,]*(?:\.\d+)?(?:k|m|bn)?)`;
const ROUND = [1, 2, 3, 4, 5, 6, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 150, 200];

function amountOf(text) {
  const [, digits, suffix] = /^([\d,.]+)(\D*)$/.exec(text);
  return Number(digits.replaceAll(",", "")) * (UNITS[suffix] ?? 1);
}

const paidBy = (layers, claim) => layers.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(claim, to) - from), 0);

/** The figures of a model, in money, with claims on a lattice of `step` units. */
class Oracle {
  constructor(terms) {
    Object.assign(this, terms);
    this.claims = terms.sizes.map((size, i) => [size * terms.unit, terms.weights[i]]);
    const total = this.claims.reduce((sum, [, weight]) => sum + weight, 0);
    this.claims = this.claims.map(([claim, weight]) => [claim, weight / total]);
    this.gross = this.under([], 0);
  }

  recoveries(layers) {
    return this.rate * this.claims.reduce((sum, [claim, p]) => sum + p * paidBy(layers, claim), 0);
  }

  price([from, to]) {
    const edges = [from, ...this.claims.map(([claim]) => claim).filter((claim) => claim > from && claim < to), to];
    return edges.slice(1).reduce((sum, top, i) => {
      const slice = [[edges[i], top]];
      return sum + Math.max((1 + this.loading) * this.recoveries(slice), this.leastRate * (top - edges[i]));
    }, 0);
  }

  under(layers, premium) {
    const step = this.unit / 2;
    const kept = this.claims.map(([claim, p]) => [Math.round((claim - paidBy(layers, claim)) / step), p]);
    const jumps = kept.filter(([k]) => k > 0);
    const mean = this.rate * jumps.reduce((sum, [k, p]) => sum + k * p, 0);
    const f = [Math.exp(-this.rate * jumps.reduce((sum, [, p]) => sum + p, 0))];
    let [below, meanBelow] = [f[0], 0];
    for (let n = 1; below < 0.995; n++) {
      f[n] = (this.rate / n) * jumps.reduce((sum, [k, p]) => sum + (k <= n ? k * p * f[n - k] : 0), 0);
      below += f[n];
      meanBelow += n * f[n];
    }
    const quantile = f.length - 1;
    const tvar = (mean - meanBelow + quantile * (below - 0.995)) / 0.005;
    const capital = step * (tvar - mean);
    const cost = premium + step * mean + this.costOfCapital * capital;
    return { layers, premium, capital, cost, var: premium + step * quantile, tvar: premium + step * tvar };
  }

  /** The outcome of the covers that a text names. */
  named(text) {
    const slips = [...text.matchAll(new RegExp(`${AMOUNT} xs ${AMOUNT}`, "g"))];
    const layers = slips.map(([, limit, from]) => [amountOf(from), amountOf(from) + amountOf(limit)]);
    const quoted = ([from, to]) => this.quotes?.find(([a, b]) => isClose(a, from) && isClose(b, to))[2];
    return this.under(
      layers,
      layers.reduce((sum, layer) => sum + (quoted(layer) ?? this.price(layer)), 0),
    );
  }

  /** Layers that are certainly on the menu: up to the claim that is a hundred times rarer than the level. */
  roundLayers() {
    const ends = ROUND.map((end) => end * this.unit).filter(
      (end) => end >= Math.max(this.threshold, this.lowest) && end <= this.passedBy(Math.min(5e-5, this.rate / 100)),
    );
    const layers = ends.flatMap((to) => ends.filter((from) => from < to).map((from) => [from, to]));
    return layers.map((layer) => this.under([layer], this.price(layer)));
  }

  get lowest() {
    return this.passedBy(30);
  }

  /** The least claim that at most this many claims a year exceed. */
  passedBy(count) {
    const passing = (amount) => this.claims.reduce((sum, [claim, p]) => sum + (claim > amount ? p : 0), 0);
    return this.claims.find(([claim]) => this.rate * passing(claim) <= count)[0];
  }
}

const isClose = (a, b) => Math.abs(a - b) <= 1e-9 * Math.abs(b);
const limitOf = ({ layers }) => paidBy(layers, Infinity);
const shows = (text, value, digits = 3) => expect(amountOf(text)).toBeNear(value, 0.51 * 10 ** (1 - digits), 1e-9);
const showsPercent = (text, share) => expect(amountOf(text) / 100).toBeNear(share, 0.05 * (share < 0.01), 5.1e-4);

function checkOffer(oracle, [name, price, rate]) {
  const offer = oracle.named(name);
  shows(price, offer.premium);
  showsPercent(rate, offer.premium / limitOf(offer));
  return offer;
}

function checkFall([from, to], gross, net) {
  shows(from, gross);
  shows(to, net);
  expect(from).not.toBe(to);
}

const OFFER = "(.+?) for (?:about )?# \\(#% on line\\)";
const BEYOND = "the average of the years beyond the 1-in-200 year";

/** Each statement, with # for an amount, and its check. `best` is the outcome of the advised contract. */
const STATEMENTS = {
  [`Buy ${OFFER}. It lowers (the 1-in-200 year|${BEYOND}) from # to #.`]({ oracle, best }, parts) {
    expect(checkOffer(oracle, parts).layers.flat()).toBeNear(best.layers.flat(), 1e-9);
    const measure = parts[3] === BEYOND ? "tvar" : "var";
    checkFall(parts.slice(4), oracle.gross[measure], best[measure]);
    expect(best[measure]).toBeLessThan((oracle.quotes && measure === "tvar" ? 1 : 0.99) * oracle.gross[measure]);
    if (oracle.quotes) return;
    expect(best.premium).toBeLessThan(limitOf(best));
    for (const other of oracle.roundLayers())
      if (other.premium < 0.999 * limitOf(other)) expect(other.cost).toBeGreaterThan(best.cost * (1 - 1e-6));
  },
  "Buy nothing: (.+). The 1-in-200 year stays at #."({ oracle }, [why, stays]) {
    shows(stays, oracle.gross.var);
    if (!/saves as much as it costs/.test(why)) return;
    const offers = oracle.quotes?.map(([from, to, premium]) => oracle.under([[from, to]], premium));
    for (const other of offers ?? oracle.roundLayers())
      if (!/under 100%/.test(why) || other.premium < 0.999 * limitOf(other))
        expect(other.cost).toBeGreaterThan(oracle.gross.cost * (1 - 1e-6));
  },
  "It recovers # a year on average, and frees # of capital \\(TVaR less the mean\\). With capital at #% a year, it beats no cover at any premium below #."(
    { oracle, best },
    [recovers, frees, rate, worth],
  ) {
    shows(recovers, oracle.recoveries(best.layers));
    shows(frees, oracle.gross.capital - best.capital);
    showsPercent(rate, oracle.costOfCapital);
    shows(worth, best.premium + oracle.gross.cost - best.cost);
  },
  "For example, (.+) costs #, and would be worth buying only below #."({ oracle }, [name, price, worth]) {
    const offer = oracle.named(name);
    shows(price, offer.premium);
    expect(amountOf(worth)).toBeNear(offer.premium + oracle.gross.cost - offer.cost, 0.0051, 1e-6 * oracle.unit);
    expect(amountOf(worth)).toBeLessThan(amountOf(price));
  },
  "For example, (.+) would cost #, which is its limit or more."({ oracle }, [name, price]) {
    const offer = oracle.named(name);
    shows(price, offer.premium);
    expect(offer.premium).toBeGreaterThan(limitOf(offer) * (1 - 1e-9));
  },
  "For example, (.+) costs #, and would never pay."({ oracle }, [name, price]) {
    shows(price, oracle.named(name).premium);
    expect(oracle.recoveries(oracle.named(name).layers)).toBe(0);
  },
  [`That layer is ${OFFER}. It would lower ${BEYOND} only from # to #, and save # a year.`]({ oracle }, parts) {
    const offer = checkOffer(oracle, parts);
    checkFall(parts.slice(3), oracle.gross.tvar, offer.tvar);
    expect(offer.tvar).toBeGreaterThan(0.99 * oracle.gross.tvar);
    shows(parts[5], oracle.gross.cost - offer.cost, 2);
  },
  "The model has no claim above the threshold of #, so none could reach a layer."({ oracle }, [threshold]) {
    expect(oracle.recoveries([[amountOf(threshold), Infinity]])).toBe(0);
  },
  "No layer in round amounts fits .*": ({ oracle }) => expect(oracle.roundLayers()).toEqual([]),
  [`${OFFER} would cost less with its capital, but a layer that costs its limit or more .*`]({ oracle, best }, parts) {
    const offer = checkOffer(oracle, parts);
    expect([offer.cost < best.cost, offer.premium >= limitOf(offer) * (1 - 1e-9)]).toEqual([true, true]);
  },
  "No claim can reach (.+?). Check .*": ({ oracle }, [name]) =>
    expect(oracle.recoveries(oracle.named(name).layers)).toBe(0),
  "(.+) also pays on claims below #, .*"({ oracle }, [name, threshold]) {
    shows(threshold, oracle.threshold);
    expect(oracle.named(name).layers[0][0]).toBeLessThan(oracle.threshold);
  },
  "(.+) is quoted at #, below its expected recoveries of #. .*"({ oracle }, [name, quoted, expected]) {
    const { premium, layers } = oracle.named(name);
    checkFall([quoted, expected], premium, oracle.recoveries(layers));
    expect(premium).toBeLessThan(oracle.recoveries(layers));
  },
  "The cover starts (at|above) the largest listed claim, #, .*"({ oracle, from }, [where, largest]) {
    shows(largest, oracle.largest);
    expect(isClose(from, oracle.largest) ? "at" : from > oracle.largest && "above").toBe(where);
  },
  "The cover runs to # times the largest listed claim, .*": ({ oracle, to }, [times]) =>
    shows(times, to / oracle.largest, 2),
  "The cover ends at #, below the largest listed claim, #. .*"({ oracle, to }, parts) {
    checkFall(parts, to, oracle.largest);
    expect(to).toBeLessThan(oracle.largest);
  },
  "The market would place so wide a cover .*": ({ from, to }) => expect(to / from).toBeGreaterThan(20),
  "The retention is as low as the model allows, since no layer may start below the threshold of #. .*"(
    { oracle, from },
    [threshold],
  ) {
    shows(threshold, oracle.threshold);
    // Round amounts are at most half apart, and the menu would have gone down to half its lowest claim.
    expect([from < 1.5 * oracle.threshold, oracle.threshold > oracle.lowest / 2]).toEqual([true, true]);
  },
  "The retention is the lowest that was tried. .*": ({ oracle, from }) =>
    expect(from).toBeLessThan(0.75 * oracle.lowest),
  "(.+) is expected to pay #% of its limit a year. .*"({ oracle }, [name, share]) {
    const offer = oracle.named(name);
    showsPercent(share, oracle.recoveries(offer.layers) / limitOf(offer));
  },
  "With its premium, the cover raises the 1-in-200 year from # to #."({ oracle, best }, parts) {
    checkFall(parts, oracle.gross.var, best.var);
    expect(best.var).toBeGreaterThan(oracle.gross.var);
  },
  "The cover changes the 1-in-200 year by less than 1%.": ({ oracle, best }) =>
    expect(best.var).toBeNear(oracle.gross.var, 0.01),
  "It makes little difference: it lowers the TVaR by less than 1%.": ({ oracle, best }) =>
    expect(best.tvar).toBeNear(oracle.gross.tvar, 0.01),
  "It is a close call: the cover is better than none by only # a year."({ oracle, best }, [saving]) {
    shows(saving, oracle.gross.cost - best.cost, 2);
  },
};

const PATTERNS = Object.entries(STATEMENTS).map(([text, check]) => ({
  pattern: new RegExp(`^${text.replaceAll("#", AMOUNT)}$`),
  check,
}));

const MODELS = fc.record({
  unit: fc.constantFrom(100, 1e6),
  rate: fc.constantFrom(0.05, 0.5, 3, 12, 40, 120),
  sizes: fc.subarray([2, 4, 8, 12, 20, 30, 60, 150], { minLength: 1, maxLength: 5 }),
  decay: fc.constantFrom(0.05, 0.2, 0.6),
  costOfCapital: fc.constantFrom(0.03, 0.1, 0.3),
  loading: fc.constantFrom(0.02, 0.1, 0.4, 2),
  leastRate: fc.constantFrom(0, 0.02, 0.1),
  threshold: fc.constantFrom(0, 0, 0.5, 4, 25),
  largest: fc.constantFrom(2, 10, 50),
  quotes: fc.option(
    fc.uniqueArray(
      fc.record({
        from: fc.constantFrom(1, 5, 10, 40),
        width: fc.constantFrom(5, 30),
        multiple: fc.constantFrom(0.8, 1.05, 1.5, 4),
      }),
      { minLength: 1, maxLength: 3, selector: ({ from, width }) => `${from} ${width}` },
    ),
    { nil: undefined, freq: 2 },
  ),
});

/** Models for the statements that a short run would not meet. */
const USUAL = { unit: 1e6, decay: 0.05, costOfCapital: 0.1, loading: 0.4, leastRate: 0, threshold: 0, largest: 50 };
const RARE = [
  { ...USUAL, rate: 3, sizes: [30], threshold: 26 },
  { ...USUAL, rate: 120, sizes: [8, 12], quotes: [{ from: 10, width: 5, multiple: 1.02 }] },
];

function oracleOf({ quotes, decay, ...terms }) {
  const { unit, sizes } = terms;
  const weights = sizes.map((_, i) => decay ** i);
  const oracle = new Oracle({ ...terms, weights, threshold: terms.threshold * unit, largest: terms.largest * unit });
  oracle.quotes = quotes?.map(({ from, width, multiple }) => {
    const layer = [from * unit, (from + width) * unit];
    return [...layer, multiple * oracle.recoveries([layer]) || unit];
  });
  return oracle;
}

test("each statement of the advice is true of its numbers, on random models", () => {
  const seen = new Set();
  fc.assert(
    fc.property(MODELS, (terms) => {
      const oracle = oracleOf(terms);
      const { rate, claims, costOfCapital, loading, leastRate, threshold, largest } = oracle;
      const quotes = oracle.quotes?.map(([from, to, premium]) => [`layer(${from}, ${to - from})`, premium]);
      const found = Object.fromEntries(
        RE.ADVICE(rate, RE.DISCRETE(claims), costOfCapital, null, quotes, loading, leastRate, null, threshold, largest),
      );
      const layers = [...found.contract.matchAll(/attachment=([\d.]+), limit=([\d.]+)/g)].map(([, from, limit]) => [
        Number(from),
        Number(from) + Number(limit),
      ]);
      const facts = { oracle, best: oracle.under(layers, found.premium), from: layers[0]?.[0], to: layers.at(-1)?.[1] };
      const warnings = found.warning === "none" ? [] : found.warning.split("\n");
      for (const statement of [found.sentence, found.reason, ...warnings]) {
        const known = PATTERNS.find(({ pattern }) => pattern.test(statement));
        if (!known) throw new Error(`Nothing checks "${statement}"`);
        known.check(facts, known.pattern.exec(statement).slice(1));
        seen.add(known);
      }
      if (!quotes && facts.from < Math.max(oracle.lowest / 2, threshold) * 1.01)
        expect(found.warning).toMatch(/lowest that was tried|as low as/);
    }),
    { numRuns: 150, seed: 21, examples: RARE.map((terms) => [terms]) },
  );
  expect(PATTERNS.filter((each) => !seen.has(each)).map(({ pattern }) => pattern.source.slice(0, 50))).toEqual([]);
});

test("a layer from a tiny retention is named as the contract that it is", () => {
  const found = Object.fromEntries(RE.ADVICE(0.5, "lomax(2.5, 5000000)", 0.1, null, null, 0.4, 0.02));
  const [, slip] = /^Buy (.+) for/.exec(found.sentence);
  expect(RE.APPLY(slip, 1e12)).toBe(found.limit);
  expect(RE.APPLY(slip, 1e5)).toBe(1e5 - found.attachment);
});

test("a layer that costs more than its limit is named, and not advised", () => {
  const args = ["negbin(mean=1000,variance=2000000)", "retained(pareto1(1.2,1000),layer(1000000))", 0.1];
  const found = Object.fromEntries(RE.ADVICE(...args, null, null, 0.4, 0.02, null, 1000));
  expect(found.rate_on_line).toBeLessThan(1);
  expect(found.warning).toMatch(/xs 10k for .* \(\d{3}[.\d]*% on line\) would cost less/);
});

test("the check against a listing does not call 327 claims few, and speaks up when none of many came", () => {
  const claims = [...Array.from({ length: 326 }, (_, i) => 201 + (i % 7)), 5000];
  expect(RE.COVER_CHECK(30, "pareto1(2, 200)", "100000 xs 200", claims, 0.1, "count")).toBe(327);
  expect(RE.COVER_CHECK(200, "pareto1(2, 200)", "100000 xs 200", claims, 1, "warning")).toMatch(/They could differ/);
  expect(RE.COVER_CHECK(500, "pareto1(1, 200)", "6000 xs 6000", claims, 1, "warning")).toMatch(/further than chance/);
});
