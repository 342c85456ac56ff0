// A plain simulation of a book and its treaties, claim by claim, that shares no code with the product. Books and treaties
// are described by numbers, from which both this simulation and the product's tables are made.
import { gaussian, thinnedClaims, total } from "./helpers";

const within = (x, from, width) => Math.min(Math.max(x - from, 0), width);

function poissonCount(rate, random) {
  let count = 0;
  for (let time = -Math.log(random()); time < rate; time -= Math.log(random())) count++;
  return count;
}

/** Each model is its text and a way to draw from it. */
export const SIZES = {
  lomax: (shape, scale) => ({ text: `lomax(${shape}, ${scale})`, draw: (u) => scale * (u() ** (-1 / shape) - 1) }),
  lognormal: (mu, sigma) => ({ text: `lognormal(${mu}, ${sigma})`, draw: (u) => Math.exp(mu + sigma * gaussian(u)) }),
  two: (small, large) => ({ text: `discrete(${small}, 0.8, ${large}, 0.2)`, draw: (u) => (u() < 0.8 ? small : large) }),
};

const counted = (text, count) => ({
  text,
  draw: (size, u) => Array.from({ length: count(u) }, () => ({ time: u(), size: size(u) })),
});

export const ARRIVALS = {
  poisson: (rate) => counted(`poisson(${rate})`, (u) => poissonCount(rate, u)),
  /** Its rate is gamma with shape 2. */
  negbin: (mean) =>
    counted(`negbin(${mean}, ${mean + (mean * mean) / 2})`, (u) => poissonCount((-mean / 2) * Math.log(u() * u()), u)),
  binomial: (trials, p) =>
    counted(`binomial(${trials}, ${p})`, (u) => total(Array.from({ length: trials }, () => Number(u() < p)))),
  hawkes: (base, decay, linear, constant, start = base) => ({
    text: `hawkes(${base}, ${decay}, ${linear}, ${constant}, ${start})`,
    draw: (size, u) => thinnedClaims({ base, decay, linear, constant, start }, size, 1, u),
  }),
};

export const bookTable = (lines) => [
  ["line", "arrivals", "severity", "attritional"],
  ...lines.map(({ arrivals, size, small }, i) => [`L${i}`, arrivals.text, size.text, small?.text ?? null]),
];

const coverText = ({ quota, stopLoss, limit, attachment }) =>
  quota ? `quota(${quota})` : `${stopLoss ? "stoploss" : "layer"}(${attachment}, ${limit})`;

export const treatiesTable = (treaties) => [
  ["cover", "lines", "share", "aad", "aal", "reinstatements", "premium", "commission", "profit_commission", "corridor"],
  ...treaties.map((each) => [
    coverText(each),
    each.lines.map((line) => `L${line}`).join(", "),
    each.share,
    each.aad ?? null,
    each.aal ?? null,
    each.rates ? each.rates.map((rate) => `1@${100 * rate}%`).join(", ") || "none" : null,
    each.swing ? `swing(${each.swing.join(", ")})` : each.premium,
    each.sliding ? `sliding(${each.sliding.join(", ")})` : (each.commission ?? null),
    each.profitShare ?? null,
    each.corridor ? `corridor(${each.corridor.join(", ")})` : null,
  ]),
];

const capOf = ({ aal = Infinity, rates, limit }) => Math.min(aal, rates ? (rates.length + 1) * limit : Infinity);

const lossOf = (treaty, covered) =>
  within(treaty.stopLoss ? within(covered, treaty.attachment, treaty.limit) : covered, treaty.aad ?? 0, capOf(treaty));

function recovered(treaty, covered) {
  const { corridor, premium } = treaty;
  const loss = lossOf(treaty, covered);
  return corridor
    ? loss - corridor[2] * within(loss, corridor[0] * premium, (corridor[1] - corridor[0]) * premium)
    : loss;
}

/** The payments for 100% of a treaty, given the year's total to its cover. */
export function payments(treaty, covered) {
  const { limit, rates, swing, sliding } = treaty;
  const [loss, cap, recoveries] = [lossOf(treaty, covered), capOf(treaty), recovered(treaty, covered)];
  const premium = swing ? swing[1] + within(swing[0] * recoveries, swing[1], swing[2] - swing[1]) : treaty.premium;
  const reinstated = Math.min(loss, cap - limit);
  const reinstating = total(
    (rates ?? []).map((rate, k) => (rate * premium * within(reinstated, k * limit, limit)) / limit),
  );
  const [low, most, high, least] = sliding ?? [0, treaty.commission ?? 0, 1, treaty.commission ?? 0];
  const flat = premium * (most + ((least - most) * within(recoveries / premium, low, high - low)) / (high - low));
  const commission = flat + (treaty.profitShare ?? 0) * Math.max(0, premium - flat - recoveries);
  return { recoveries, cost: premium + reinstating - commission - recoveries };
}

const isLayer = (treaty) => treaty && !treaty.quota && !treaty.stopLoss;

/** Each treaty's total for one year, whose small claims come evenly between the large ones. */
function coveredIn(year, treaties) {
  const covered = treaties.map(() => 0);
  const settle = (left, isClaim) => {
    const seen = [];
    const previous = [];
    for (let t = 0; t < treaties.length; t++) {
      const treaty = treaties[t];
      for (const line of treaty.lines) {
        if (!(isLayer(treaty) && isLayer(previous[line]))) seen[line] = left[line];
        previous[line] = treaty;
      }
      let loss = 0;
      for (const line of treaty.lines) loss += seen[line];
      if (loss === 0 || (isLayer(treaty) && !isClaim)) continue;
      const before = recovered(treaty, covered[t]);
      covered[t] += isLayer(treaty) ? within(loss, treaty.attachment, treaty.limit) : (treaty.quota ?? 1) * loss;
      const paid = treaty.share * (recovered(treaty, covered[t]) - before);
      for (const line of treaty.lines) left[line] -= (paid * seen[line]) / loss;
    }
  };
  const claims = year.flatMap(({ claims: own }, line) => own.map(({ time, size }) => ({ time, size, line })));
  let now = 0;
  for (const { time, size, line } of [...claims.sort((a, b) => a.time - b.time), { time: 1, size: 0, line: 0 }]) {
    settle(
      year.map(({ small }) => small * (time - now)),
      false,
    );
    settle(
      year.map((_, each) => (each === line ? size : 0)),
      true,
    );
    now = time;
  }
  return covered;
}

/** @param copula Draws one score for each line. The lines' years are then paired by their ranks. */
export function plainYears(lines, count, random, copula) {
  const pools = lines.map(({ arrivals, size, small }) =>
    Array.from({ length: count }, () => {
      const year = { claims: arrivals.draw(size.draw, random), small: small?.draw(random) ?? 0 };
      return { ...year, gross: year.small + total(year.claims.map((claim) => claim.size)) };
    }),
  );
  const years = Array.from({ length: count }, (_, i) => pools.map((pool) => pool[i]));
  const scores = copula ? years.map(() => copula(lines.length, random)) : [];
  pools.forEach((pool, line) => {
    const ranked = pool.toSorted((a, b) => a.gross - b.gross);
    [...scores.keys()]
      .sort((a, b) => scores[a][line] - scores[b][line])
      .forEach((i, rank) => (years[i][line] = ranked[rank]));
  });
  return years;
}

export const COPULAS = {
  "gaussian(0.64)": (count, u) => {
    const common = 0.8 * gaussian(u);
    return Array.from({ length: count }, () => common + 0.6 * gaussian(u));
  },
  // By Marshall and Olkin's frailties: exponential for Clayton's copula at 1, and Lévy for Gumbel's at 2.
  "clayton(1)": (count, u) => {
    const frailty = -Math.log(u());
    return Array.from({ length: count }, () => Math.log(u()) / frailty);
  },
  "gumbel(2)": (count, u) => {
    const frailty = gaussian(u) ** -2;
    return Array.from({ length: count }, () => Math.log(u()) / frailty);
  },
  comonotonic: (count, u) => Array(count).fill(u()),
};

const TERMS =
  "lines share quota stopLoss attachment limit aad aal rates premium swing commission sliding profitShare corridor".split(
    " ",
  );

/** For each year, its net cost and each treaty's recoveries and cost at its share. */
export function plainCosts(years, given) {
  // One shape of object for all treaties makes this several times quicker.
  const treaties = given.map((treaty) => Object.fromEntries(TERMS.map((term) => [term, treaty[term]])));
  return years.map((year) => {
    const paid = coveredIn(year, treaties).map((covered, t) => payments(treaties[t], covered));
    const atShare = (key) => paid.map((each, t) => treaties[t].share * each[key]);
    return {
      net: total(year.map(({ gross }) => gross)) + total(atShare("cost")),
      recoveries: atShare("recoveries"),
      costs: atShare("cost"),
    };
  });
}

/** VaR and TVaR of equally likely values, with their standard errors. */
export function tailOf(values, level) {
  const sorted = Float64Array.from(values).sort();
  const at = (p) => sorted[Math.ceil(p * sorted.length) - 1];
  const step = 3 * Math.sqrt((level * (1 - level)) / sorted.length);
  const excesses = values.map((value) => Math.max(0, value - at(level)) / (1 - level));
  const mean = total(excesses) / values.length;
  const tvarError = Math.sqrt(total(excesses.map((each) => (each - mean) ** 2))) / values.length;
  return { var: at(level), varError: (at(level + step) - at(level - step)) / 6, tvar: at(level) + mean, tvarError };
}

/** The mean, plus the cost of capital on the TVaR less the mean, of pairs of a net cost and its probability. */
export function costWithCapital(nets, level, costOfCapital) {
  let [mean, tvar, left] = [0, 0, 1 - level];
  for (const [net, probability] of nets.toSorted(([a], [b]) => b - a)) {
    mean += net * probability;
    tvar += (net * Math.min(left, probability)) / (1 - level);
    left = Math.max(0, left - probability);
  }
  return mean + costOfCapital * (tvar - mean);
}

/** A book of one to three lines, and a programme with terms of every kind. */
export function randomRenewal(u) {
  const pick = (...options) => options[Math.floor(u() * options.length)];
  const lines = Array.from({ length: pick(1, 2, 2, 3) }, () => ({
    arrivals: pick(
      ARRIVALS.poisson(pick(0.5, 3, 12)),
      ARRIVALS.negbin(pick(2, 9)),
      ARRIVALS.binomial(pick(4, 15), pick(0.2, 0.7)),
      pick(ARRIVALS.hawkes(3, 6, 0, 2, 9), ARRIVALS.hawkes(4, 5, 0.15, 0.5, 1)),
    ),
    size: pick(SIZES.lomax(4.5, 14), SIZES.lognormal(1, 0.9), SIZES.two(2.1, 13.7)),
    small: pick(undefined, SIZES.lognormal(2.5, 0.3)),
  }));
  const all = [...lines.keys()];
  const terms = () => ({
    lines: pick(all, all, [pick(...all)], all.slice(-2)),
    share: pick(1, 1, 0.6),
    premium: pick(2, 5),
  });
  const layer = (attachment, limit) => ({
    ...terms(),
    attachment,
    limit,
    ...pick(
      {},
      { aad: 3 },
      { aal: 1.5 * limit, rates: [1, 1] },
      { rates: [0, 0.5] },
      { rates: [] },
      { swing: [1.2, 1, 8] },
    ),
  });
  const quota = () => ({
    ...terms(),
    quota: pick(0.25, 0.5),
    premium: 14,
    ...pick(
      { commission: 0.2, profitShare: 0.3 },
      { sliding: [0.5, 0.35, 0.9, 0.15] },
      { corridor: [0.7, 1.1, 0.5] },
      { aal: 20 },
    ),
  });
  const tower = () => [layer(3, 4), layer(7, 12)].slice(0, pick(1, 2));
  const stopLoss = { ...terms(), stopLoss: true, attachment: pick(15, 35), limit: 30 };
  // On a line that the quota share leaves out, a second layer would overlap the tower.
  const netOf = (above) => [above, { ...layer(2, 5), lines: above.lines }];
  const body = pick(tower(), [quota(), ...tower()], [...tower(), quota()], [...tower(), ...netOf(quota())]);
  const dependence = lines.length > 1 ? pick(null, null, null, ...Object.keys(COPULAS)) : null;
  return { lines, treaties: pick(body, [...body, stopLoss]), dependence };
}
