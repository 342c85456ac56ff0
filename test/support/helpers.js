import fc from "fast-check";

export const column = (values) => values.map((value) => [value]);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const dot = (first, second) => total(first.map((value, i) => value * second[i]));

/** A two-column report as an object. */
export const fieldsOf = (report) => Object.fromEntries(report);

/** `count` evenly spaced numbers, ends included. */
export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** Uniform numbers on (0, 1) from a generator that the product does not use (Ettinger's mulberry32). */
export function uniforms(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

export const gaussian = (random) => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/** The mean and variance of a sample, with the standard error of each. */
export function summarise(values) {
  const mean = total(values) / values.length;
  const central = (order) => total(values.map((value) => (value - mean) ** order)) / values.length;
  const variance = central(2);
  return {
    mean,
    variance,
    meanError: Math.sqrt(variance / values.length),
    varianceError: Math.sqrt((central(4) - variance ** 2) / values.length),
  };
}

export function simpson(f, from, to, panels = 2000) {
  const weight = (i) => (i === 0 || i === panels ? 1 : 2 + 2 * (i % 2));
  return (total(spaced(from, to, panels + 1).map((x, i) => weight(i) * f(x))) * (to - from)) / (3 * panels);
}

/** The minimum of a function with one trough, by golden sections. */
export function trough(f, from, to, steps = 60) {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [lo, hi] = [from, to];
  for (let i = 0; i < steps; i++) {
    const [left, right] = [hi - ratio * (hi - lo), lo + ratio * (hi - lo)];
    if (f(left) < f(right)) hi = right;
    else lo = left;
  }
  return (lo + hi) / 2;
}

/** Minimises a convex `cost` over 0 ≤ cover[i] ≤ amounts[i], one entry at a time, with no shape assumed. */
export function freeForm(amounts, cost, sweeps = 300) {
  const cover = amounts.map((amount) => amount / 2);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    amounts.forEach((amount, i) => (cover[i] = trough((value) => cost(cover.with(i, value)), 0, amount, 45)));
  }
  return cover;
}

/** Claims of a Hawkes process up to `horizon`, by Ogata's thinning. */
export function thinnedClaims({ base, decay, linear = 0, constant = 0, start = base }, drawSize, horizon, random) {
  const claims = [];
  for (let time = 0, intensity = start; ;) {
    const ceiling = Math.max(intensity, base);
    const wait = -Math.log(random()) / ceiling;
    time += wait;
    if (time > horizon) return claims;
    intensity = base + (intensity - base) * Math.exp(-decay * wait);
    if (random() * ceiling > intensity) continue;
    const size = drawSize(random);
    claims.push({ time, size });
    intensity += constant + linear * size;
  }
}

/** Numbers spread evenly in the logarithm. */
export const between = (least, most) =>
  fc.integer({ min: 0, max: 10_000 }).map((i) => least * (most / least) ** (i / 10_000));

/** Model text of every kind of loss with a finite third moment, with amounts of the order of 1. */
export const anyLoss = fc
  .tuple(fc.nat(17), between(0.3, 3), between(0.3, 3))
  .map(
    ([kind, a, b]) =>
      [
        `exponential(${a})`,
        `gamma(${a * a}, ${b})`,
        `lognormal(${a - 1}, ${b / 2})`,
        `weibull(${a}, ${b})`,
        `lomax(${3 + a}, ${b})`,
        `pareto1(${3 + a}, ${b})`,
        `gpd(${0.3 - a / 3}, ${b}, 1)`,
        `burr(${a}, ${3.5 / a}, ${b})`,
        `invgamma(${3 + a}, ${b})`,
        `invgauss(${a}, ${b})`,
        `uniform(${a}, ${a + b})`,
        `beta(${a}, ${b}, 5)`,
        `scaled(swissre(${a}), ${10 * b})`,
        `mixture(0.9, gamma(2, ${a}), 0.1, lognormal(2, ${b / 3}))`,
        `splice(lognormal(0, ${a}), gpd(0.2, ${b}, 2), 2, 0.1)`,
        `retained(lognormal(0, 1), threepiece(${a}, ${a + b}))`,
        `ceded(lomax(1.2, ${a}), layer(1, ${5 * b}))`,
        `discrete(${a}, 0.5, ${a + b}, 0.3, ${10 * a}, 0.15, 40, 0.05)`,
      ][kind],
  );

/** A table with the numbers inside its texts set apart, since hosts may differ in a result's last digit. */
export const asInHost = (table) =>
  table.map((row) =>
    row.map((cell) =>
      typeof cell === "string"
        ? cell.split(/(\d+\.\d+(?:e[+-]\d+)?)/).map((part, i) => (i % 2 ? Number(part) : part))
        : cell,
    ),
  );

/** P(total = 0, 1, 2, …) by Panjer's recursion, for claims of 0, 1, 2, … and a count with P(n) = (a + b / n)·P(n − 1). */
export function panjer({ a, b, generating }, claim, size) {
  const totals = [generating(claim[0])];
  for (let s = 1; s < size; s++) {
    let sum = 0;
    for (let j = 1; j <= Math.min(s, claim.length - 1); j++) sum += (a + (b * j) / s) * claim[j] * totals[s - j];
    totals.push(sum / (1 - a * claim[0]));
  }
  return totals;
}

export const poissonCount = (rate) => ({ a: 0, b: rate, generating: (z) => Math.exp(rate * (z - 1)) });

/** The claims of one year, with no lift: a Poisson process. */
export const poissonClaims = (rate, drawSize, horizon, random) =>
  thinnedClaims({ base: rate, decay: 1 }, drawSize, horizon, random);

/** A table with a header row as an object for each further row. */
export const recordsOf = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
