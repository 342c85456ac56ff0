// DESIGN beside every round tower, on books whose claims are whole numbers. Nothing here shares code with the product.
import { RE } from "../../../src";
import { uniforms } from "../../support/helpers";
import { longTest, sampleOf } from "../../support/long";

const ROUND = [10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 150, 200, 250];
const [SMALLEST, LEVEL, LONGEST_YEAR] = [20, 0.995, 3000];
const add = (values) => values.reduce((total, value) => total + value, 0);

function randomProblem(seed, lineCount) {
  const random = uniforms(seed);
  const between = (low, high) => Number((low + (high - low) * random()).toFixed(2));
  const lines = Array.from({ length: lineCount }, (_, i) => {
    const largest = [100, 150, 200, 250][Math.floor(4 * random())];
    const index = between(1.2, 2.4);
    const atLeast = (size) => (size > largest ? 0 : Math.min(1, (SMALLEST / size) ** index));
    const chances = Array.from({ length: largest + 1 }, (_, size) => atLeast(size) - atLeast(size + 1));
    const mean = between(0.3, 5);
    return { name: `L${i}`, largest, chances, mean, variance: random() < 0.5 ? mean : mean * between(1.3, 2) };
  });
  const curve = [between(0.02, 0.15), between(0.03, 0.12), between(0.35, 0.7)];
  return { lines, curve, costOfCapital: between(0.1, 0.2), random };
}

function designOf({ lines, curve, costOfCapital }, rules) {
  const book = lines.map(({ name, chances, mean, variance }) => [
    name,
    variance > mean ? `negbin(${mean}, ${variance})` : mean,
    `discrete(${chances.flatMap((chance, size) => (chance > 0 ? [size, chance] : []))})`,
  ]);
  const ask = (field) =>
    RE.DESIGN([["line", "arrivals", "severity"], ...book], `pricecurve(${curve})`, costOfCapital, field, rules);
  const layers = ask("layers").slice(1);
  const towers = lines.map(({ name }) => layers.filter(([line]) => line === name));
  return { ask, towers };
}

/** The price of a layer with unlimited reinstatements, and its expected loss, slice by slice. */
function priced({ chances, mean }, [loading, margin, power], attachment, top) {
  const slices = Array.from({ length: top - attachment }, (_, i) => mean * add(chances.slice(attachment + i + 1)));
  const price = add(slices.map((passing) => (1 + loading) * passing + margin * passing ** power));
  return { price, expectedLoss: add(slices) };
}

/** Panjer's recursion for the year's total of what is left of each claim. */
function totalOf({ chances, mean, variance }, left) {
  const sizes = new Float64Array(chances.length);
  chances.forEach((chance, size) => (sizes[left(size)] += chance));
  const a = 1 - mean / variance;
  const b = a > 0 ? ((mean * (1 - a)) / a - 1) * a : mean;
  const total = new Float64Array(LONGEST_YEAR);
  total[0] = a > 0 ? ((1 - a) / (1 - a * sizes[0])) ** ((mean * (1 - a)) / a) : Math.exp(mean * (sizes[0] - 1));
  let length = 1;
  for (let mass = total[0]; length < LONGEST_YEAR && mass < 1 - 1e-10; mass += total[length++]) {
    let sum = 0;
    for (let j = 1; j <= length && j < sizes.length; j++) sum += (a + (b * j) / length) * sizes[j] * total[length - j];
    total[length] = sum / (1 - a * sizes[0]);
  }
  return total.subarray(0, length);
}

function towerOf(line, curve, attachment, top) {
  const total = totalOf(line, (size) => size - Math.min(Math.max(size - attachment, 0), top - attachment));
  const above = new Float64Array(total.length + 1);
  const excess = new Float64Array(total.length + 1);
  for (let x = total.length - 2; x >= 0; x--) {
    above[x] = above[x + 1] + total[x + 1];
    excess[x] = excess[x + 1] + above[x];
  }
  const retention = top > attachment ? attachment + line.largest - top : line.largest;
  const premium = priced(line, curve, attachment, top).price;
  return { total, above, excess, retention, premium, attachment: top > attachment ? attachment : Infinity };
}

const NO_LINE = { total: [1], excess: [0], retention: 0, premium: 0, attachment: Infinity };

function figuresOf([first, second = NO_LINE], costOfCapital) {
  const over = (column, below, x) => {
    let sum = 0;
    for (let y = 0; y < second.total.length; y++)
      if (x - y < column.length) sum += second.total[y] * (y > x ? below(y - x) : column[x - y]);
    return sum;
  };
  let quantile = 0;
  for (let step = 2048; step >= 1; step /= 2)
    if (over(first.above, () => 1, quantile + step - 1) > 1 - LEVEL) quantile += step;
  const tvar = quantile + over(first.excess, (gap) => first.excess[0] + gap, quantile) / (1 - LEVEL);
  const mean = first.excess[0] + second.excess[0];
  const premium = first.premium + second.premium;
  return {
    cost: premium + mean + costOfCapital * (tvar - mean),
    max_var: premium + quantile,
    budget: premium,
    max_retention: Math.max(first.retention, second.retention),
    min_attachment: Math.min(first.attachment, second.attachment),
  };
}

const spansOf = ({ largest }) =>
  ROUND.filter((top) => top <= largest).flatMap((top) => ROUND.filter((low) => low < top).map((low) => [low, top]));

const leastOf = (all, figure) => all.reduce((least, each) => (each[figure] < least[figure] ? each : least));

/** Limits that the cheapest programme of all breaks, but that some other keeps. */
function tightLimits(all, random) {
  const free = leastOf(all, "cost");
  const safest = leastOf(all, "max_var");
  const limits = {
    max_var: Math.max(1.015 * safest.max_var, free.max_var - (0.2 + 0.6 * random()) * (free.max_var - safest.max_var)),
    budget: (0.3 + 0.6 * random()) * free.budget,
    max_retention: Math.ceil((0.5 + 0.4 * random()) * free.max_retention),
    min_attachment: 50,
  };
  const lean = leastOf(
    all.filter((each) => each.max_retention <= 75),
    "budget",
  );
  const together = { max_retention: 75, budget: 1.3 * lean.budget, max_var: 0.99 * lean.max_var };
  return [{}, ...Object.entries(limits).map(([rule, limit]) => ({ [rule]: limit })), together];
}

/** @param room The share by which the VaR must be inside its limit, since a simulated one has an error. */
const keeps = (figures, limits, room) =>
  Object.entries(limits).every(([rule, limit]) =>
    rule === "min_attachment"
      ? figures[rule] >= limit
      : figures[rule] <= limit * (rule === "max_var" ? 1 - room : 1 + 1e-9),
  );

const SEEDS = Array.from({ length: 12 }, (_, i) => i + 1);

describe.each([1, 2])("on %i line(s), with unlimited reinstatements", (lineCount) => {
  test.each(sampleOf(SEEDS, 0.05, lineCount))("book %i has no cheaper towers", (seed) => {
    const problem = randomProblem(100 * lineCount + seed, lineCount);
    const { lines, curve, costOfCapital } = problem;
    const menus = lines.map((line) => [[0, 0], ...spansOf(line)].map((span) => towerOf(line, curve, ...span)));
    const programmes = menus[0].flatMap((first) => menus[1]?.map((second) => [first, second]) ?? [[first]]);
    const all = programmes.map((towers) => figuresOf(towers, costOfCapital));

    for (const limits of tightLimits(all, problem.random)) {
      const allowed = all.filter((each) => keeps(each, limits, 0.005));
      if (allowed.length === 0) continue;
      const { ask, towers } = designOf(problem, [["reinstatements", "unlimited"], ...Object.entries(limits)]);
      const spans = towers.map((layers) => [
        layers[0]?.[1] ?? 0,
        (layers[0]?.[1] ?? 0) + add(layers.map((row) => row[2])),
      ]);
      const own = figuresOf(
        spans.map((span, i) => towerOf(lines[i], curve, ...span)),
        costOfCapital,
      );
      expect([limits, keeps(own, limits, -0.005)]).toEqual([limits, true]);
      expect(ask("var")).toBeLessThanOrEqual(limits.max_var ?? Infinity);
      expect(ask("cost") / own.cost).toBeCloseTo(1, 2.5);
      expect(ask("premium")).toBeCloseTo(own.budget, 6);
      expect(own.cost / leastOf(allowed, "cost").cost).toBeLessThan(1.001);
    }
  });
});

describe("with the default reinstatements", () => {
  const YEARS = 60_000;

  function plainYears({ chances, mean }, random) {
    const atMost = chances.map((_, size) => add(chances.slice(0, size + 1)));
    return Array.from({ length: YEARS }, () => {
      const claims = [];
      for (let time = -Math.log(random()); time < mean; time -= Math.log(random())) {
        const chance = random();
        claims.push(atMost.findIndex((each) => each >= chance));
      }
      return claims;
    });
  }

  /** A layer with the fewest reinstatements at 100% that last, and what it adds to each year's cost. */
  function layerOf(line, curve, years, attachment, top) {
    const limit = top - attachment;
    const pays = (size) => Math.min(Math.max(size - attachment, 0), limit);
    const total = totalOf(line, pays);
    let count = 0;
    while (add(total.subarray((count + 1) * limit)) >= 1 - LEVEL) count++;
    const upTo = (limits) => add(total.map((chance, x) => chance * Math.min(x, limits * limit)));
    const { price, expectedLoss } = priced(line, curve, attachment, top);
    const whole = (price * upTo(count + 1)) / expectedLoss;
    const premium = whole / (1 + upTo(count) / limit);
    const costs = Float64Array.from(years, (claims) => {
      const loss = add(claims.map(pays));
      return premium * (1 + Math.min(loss / limit, count)) - Math.min(loss, (count + 1) * limit);
    });
    return { count, premium, margin: whole - upTo(count + 1), costs };
  }

  /** Every way of placing a tower in the fewest layers that end within five times their attachments. */
  function cutsOf([attachment, top]) {
    if (top <= 5 * attachment) return [[attachment, top]];
    return ROUND.filter((cut) => cut <= 5 * attachment && top <= 5 * cut).map((cut) => [attachment, cut, top]);
  }

  longTest.each(SEEDS)("book %i has the right terms, and no tower that is clearly cheaper", (seed) => {
    const problem = randomProblem(300 + seed, 1);
    const { lines, curve, costOfCapital, random } = problem;
    const [line] = lines;
    line.variance = line.mean;
    const years = plainYears(line, random);
    const gross = Float64Array.from(years, add);
    const known = {};
    const layersOf = (cuts) =>
      cuts.slice(1).map((top, i) => (known[[cuts[i], top]] ??= layerOf(line, curve, years, cuts[i], top)));
    const costOf = (cuts) => {
      const layers = layersOf(cuts);
      const net = gross.slice();
      for (const { costs } of layers) for (let year = 0; year < YEARS; year++) net[year] += costs[year];
      const worst = net.sort().subarray(Math.round(LEVEL * YEARS));
      const mean =
        line.mean * add(line.chances.map((chance, size) => chance * size)) + add(layers.map((each) => each.margin));
      return mean + costOfCapital * (add(worst) / worst.length - mean);
    };

    const [rows] = designOf(problem).towers;
    const cuts = rows.flatMap(([, attachment, limit], i) =>
      i === 0 ? [attachment, attachment + limit] : attachment + limit,
    );
    layersOf(cuts).forEach(({ count, premium }, i) => {
      expect(rows[i][3]).toBe(count > 0 ? `${count}@100%` : "none");
      expect(rows[i][4] / premium).toBeCloseTo(1, 4);
    });
    const least = Math.min(...[[], ...spansOf(line).flatMap(cutsOf)].map(costOf));
    expect(costOf(cuts) / least).toBeLessThan(1.003);
  });
});
