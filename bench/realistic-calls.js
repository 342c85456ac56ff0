// Seeded random calls of the kind that an actuary makes, each of which needs the distribution of a year's total.

/** Mulberry32, a small generator that gives the same calls on every machine. */
function uniforms(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const typed = (x, digits = 3) => Number(x.toPrecision(digits));

/** @returns Calls as `[name, ...arguments]`. */
function realisticCalls(RE, count, seed = 1) {
  const random = uniforms(seed);
  const between = (least, most) => typed(least + (most - least) * random());
  const logBetween = (least, most) => typed(least * (most / least) ** random());
  const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];

  function anySeverity(unit) {
    const claim = (index) => unit * (1 - random()) ** (-1 / index) * (0.2 + random());
    const list = (length, digits, index = between(1.1, 2.5)) =>
      Array.from({ length }, () => [typed(claim(index), digits)]);
    const lognormal = () => `lognormal(mean=${unit}, cv=${between(0.5, 4)})`;
    const spliced = () =>
      `splice(${lognormal()}, gpd(${between(0.2, 0.9)}, ${typed(unit * between(1, 3))}, ${3 * unit}), ${3 * unit}, ${between(0.02, 0.2)})`;
    return oneOf(
      lognormal,
      () => `gamma(${between(0.4, 5)}, ${unit})`,
      () => `weibull(${between(0.4, 1.5)}, ${unit})`,
      () => `pareto1(${between(1.1, 3)}, ${unit})`,
      () => `lomax(${between(1.3, 4)}, ${unit})`,
      spliced,
      () => `retained(${spliced()}, layer(${typed(unit * logBetween(20, 2000))}))`,
      () => `truncated(pareto1(${between(0.8, 2)}, ${unit}), 0, ${typed(unit * logBetween(20, 2000))})`,
      () => `scaled(swissre(${oneOf(2, 3, 4, 5)}), ${10 * unit})`,
      () => list(oneOf(3, 5, 9, 12, 30), oneOf(2, 7)),
      () => list(oneOf(200, 2000, 12_000), oneOf(3, 7)),
      () => list(oneOf(3, 9, 1000), 7).map(([amount], _, rows) => [amount, 1 / rows.length]),
    )();
  }

  function anyArrivals(meanClaim, isLarge) {
    const rate = isLarge ? logBetween(100, 75_000) : logBetween(0.3, 100);
    const [decay, ratio] = [logBetween(1, 100), between(0.1, 0.7)];
    const base = typed(Math.min(rate, 1000) * (1 - ratio));
    return oneOf(
      rate,
      rate,
      `negbin(${rate}, ${typed(rate * (1.1 + rate * between(0.01, 0.3)))})`,
      `binomial(${Math.ceil(rate * 20)}, 0.05)`,
      `hawkes(${base}, ${decay}, 0, ${typed(ratio * decay)})`,
      `hawkes(${base}, ${decay}, ${typed((ratio * decay) / meanClaim)})`,
    );
  }

  return Array.from({ length: count }, () => {
    const severity = anySeverity(oneOf(1, 1000, 250_000));
    const mean = RE.DESCRIBE(severity, "mean");
    const arrivals = anyArrivals(mean, random() < 0.2);
    const attachment = typed(RE.QUANTILE(severity, oneOf(0.5, 0.8, 0.95, 0.99)) * 0.9, 2);
    const limit = typed(attachment * oneOf(0.5, 1, 2, 5), 2);
    const layer = `layer(${attachment}, ${limit})`;
    const level = oneOf(0.9, 0.99, 0.995, 0.999);
    // A long list does not fit in a model's text, so it takes only the functions that read it as a range.
    const isShort = typeof severity === "string" || severity.length <= 200;
    const total = () => RE.COMPOUND(arrivals, severity);
    const ofRange = [
      () => ["LAYER_PRICE", arrivals, severity, attachment, limit, null, oneOf(0, limit), null, oneOf(0, 1, 3, 10), 1],
      () => ["COMPARE", arrivals, severity, layer, "expected", 0.3],
      () => ["AGGREGATE", arrivals, severity],
    ];
    const ofText = [
      () => ["QUANTILE", total(), level],
      () => ["TVAR", total(), level],
      () => ["PREMIUM", RE.COMPOUND(arrivals, RE.CEDED(severity, layer)), ...oneOf(["wang", 0.3], ["ph", 0.85])],
      () => ["QUANTILE", RE.COMPOUND(logBetween(0.5, 5), RE.COMPOUND(logBetween(1, 20), severity)), level],
    ];
    const pricing = oneOf(["expected", 0.3], ["expected", 1], ["sd", 0.2], ["wang", 0.3], ["ph", 0.85]);
    const budget = typed(mean * RE.HAWKES_MOMENTS(arrivals, severity, 1, "expected_count") * between(0.02, 0.5));
    if (random() < 0.1)
      return ["OPTIMAL_LAYER", arrivals, severity, budget, ...pricing, "risk", oneOf("tvar", "tvar", "var")];
    return oneOf(...ofRange, ...(isShort ? ofText : []))();
  });
}

module.exports = { realisticCalls };
