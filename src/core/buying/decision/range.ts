// How the options fare under other models of the claims that are as plausible as the book's. Covers and premiums stay as
// they are. Every model is run on the same random numbers, and an option's figures under it are its measured ones plus
// the difference that the model makes on that sample. So a model that equals the book's changes nothing.
import type { ClaimsModel } from "../../arrivals/claims-model";
import { sum } from "../../numerics/elementary";
import { seededRandom, type Random } from "../../numerics/random";
import { makeBook, type Line } from "../../year/book";
import { capitalOf, costWithCapital } from "../../year/capital";
import { Pricing } from "../../year/pricing/pricing";
import { netCostsIn } from "../../year/sampled-cost";
import { adapt } from "../../year/simulation/pilot";
import { YearSampler, type Batch } from "../../year/simulation/year-sampler";
import { caught, Refusal } from "../../refusal";
import { percentile } from "../compare-models";
import { tailCost } from "../shares/scenarios";
import { closeMargin, eligible } from "./choice";
import type { Decision } from "./decide";
import { keptOn, largestClaim, mostKept } from "./kept";
import { breachesOf, type Figures, type Option } from "./option";

/** Clustered claims take several times as long to prepare. */
const MOST_MODELS = { counted: 100, clustered: 50 };
const YEARS = { fewest: 2 ** 11, most: 2 ** 13 };
/** All the models together are held to about this many numbers drawn and treaties applied. */
const MOST_WORK = 8e7;
/** `highLoss` is not exceeded in this share of the models. */
export const HIGH_SHARE = 0.9;

/** An option's loss under a model is what it costs beyond the cheapest that keeps the appetite there, or 0. */
export interface OptionRange {
  readonly option: Option;
  /** In how many models it is that cheapest option, or keeps the appetite and is close to it. */
  readonly bestIn: number;
  readonly meanLoss: number;
  readonly highLoss: number;
  /** Its mean loss in the models that `bestIn` does not count, or 0 if there are none. */
  readonly lossWhenBeaten: number;
  /** In how many models it keeps the appetite. */
  readonly keepsIn: number;
}

export interface DecisionRange {
  readonly models: number;
  /** In the order of the decision's options. */
  readonly options: readonly OptionRange[];
  /** For each model that could not be simulated, why not. */
  readonly leftOut: readonly Refusal[];
}

/** The figures of each option under each model. @param draws For each line, its other models, if it has any. */
export function figuresUnder(decision: Decision, draws: readonly (readonly ClaimsModel[])[]): (Figures[] | Refusal)[] {
  const { book, options, level, seed } = decision;
  const tail = 1 - level;
  const structures = options.map(({ structure }) => structure);
  const pricing = new Pricing(book, structures, "net", 0, seed);
  const sampler = new YearSampler(book, structures, tail);
  const random = seededRandom(seed);
  const { proposal } = adapt(
    sampler,
    (years) => structures.map((structure) => netCostsIn(pricing, structure, years)),
    structures.map(() => ({ tail })),
    random,
  );
  const isClustered = draws.flat().some(({ arrivals }) => arrivals.kind === "hawkes");
  const most = isClustered ? MOST_MODELS.clustered : MOST_MODELS.counted;
  const count = Math.min(most, Math.max(...draws.map(({ length }) => length)));
  const work = count * (sampler.work + sum(structures.map(({ rows }) => rows.length + 4)));
  const years = Math.max(YEARS.fewest, Math.min(YEARS.most, 2 ** Math.floor(Math.log2(MOST_WORK / work))));
  const batchUnder = sampler.common(proposal, random, years);
  const sampled = (others: readonly (Line | undefined)[]): Sampled[] => {
    const batch = batchUnder(others);
    return options.map((option) => onSample(option, pricing, batch, decision));
  };

  const own = sampled(book.lines.map((line, i) => (draws[i].length > 0 ? line : undefined)));
  const picks = draws.map((models) => picked(models, count, random));
  const kept = structures.map((structure) => book.lines.map((_, line) => keptOn(structure, line)));
  return Array.from({ length: count }, (_, model) =>
    caught(() => {
      const others = book.lines.map((line, i) => picks[i][model] && withClaims(line, picks[i][model]));
      const largest = book.lines.map((line, i) => largestClaim(others[i] ?? line));
      return sampled(others).map((figures, j): Figures => {
        const { cost, valueAtRisk } = options[j];
        return {
          ...options[j],
          cost: cost + figures.cost - own[j].cost,
          valueAtRisk: { ...valueAtRisk, value: valueAtRisk.value + figures.valueAtRisk - own[j].valueAtRisk },
          retention: Math.max(...kept[j].map((each, line) => mostKept(each, largest[line]))),
        };
      });
    }),
  );
}

const withClaims = (line: Line, claims: ClaimsModel): Line => makeBook([{ ...line, claims }]).lines[0];

/** Evenly spread, and shuffled, since the lines' models may have been drawn from the same random numbers. */
function picked(models: readonly ClaimsModel[], count: number, random: Random): ClaimsModel[] {
  if (models.length === 0) return [];
  const spread = Array.from({ length: count }, (_, i) => ({ i, turn: random() }));
  return spread.sort((a, b) => a.turn - b.turn).map(({ i }) => models[Math.floor((i * models.length) / count)]);
}

interface Sampled {
  readonly cost: number;
  readonly valueAtRisk: number;
}

function onSample({ structure }: Option, pricing: Pricing, { years, weights }: Batch, decision: Decision): Sampled {
  const net = netCostsIn(pricing, structure, years);
  let total = 0;
  let mass = 0;
  for (let year = 0; year < years.count; year++) {
    total += weights[year] * net[year];
    mass += weights[year];
  }
  const mean = total / mass;
  const probabilities = weights.map((weight) => weight / years.count);
  const { value, quantile } = tailCost({ probabilities, gross: net, costs: [] }, 1 - decision.level)([]);
  return { cost: costWithCapital(mean, capitalOf(value, mean), decision.costOfCapital), valueAtRisk: quantile };
}

/** @param draws For each line, its other models. At least one line must have some. */
export function rangeOf(decision: Decision, draws: readonly (readonly ClaimsModel[])[]): DecisionRange {
  const { options, rules } = decision;
  const all = figuresUnder(decision, draws);
  const leftOut = all.filter((each) => each instanceof Refusal);
  if (leftOut.length === all.length) throw leftOut[0];
  const outcomes = all
    .filter((each): each is Figures[] => !(each instanceof Refusal))
    .map((figures) => {
      const allowed = eligible(figures, rules);
      const [best] = allowed;
      return figures.map((each) => ({
        loss: Math.max(0, each.cost - best.cost),
        isBest: each === best || (allowed.includes(each) && each.cost - best.cost < closeMargin(each, best)),
        keeps: breachesOf(each, rules).length === 0,
      }));
    });
  return {
    models: outcomes.length,
    leftOut,
    options: options.map((option, j) => {
      const losses = outcomes.map((each) => each[j].loss);
      const beaten = losses.filter((_, model) => !outcomes[model][j].isBest);
      return {
        option,
        bestIn: losses.length - beaten.length,
        meanLoss: sum(losses) / losses.length,
        highLoss: percentile(losses, HIGH_SHARE),
        lossWhenBeaten: beaten.length > 0 ? sum(beaten) / beaten.length : 0,
        keepsIn: outcomes.filter((each) => each[j].keeps).length,
      };
    }),
  };
}
