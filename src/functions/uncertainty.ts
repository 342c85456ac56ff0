import { bound, defineReport, FIELD, type Declaration, type Field, type Value } from "../cells/declaration";
import { modelList } from "../cells/model-lists";
import { contract, model, severity } from "../cells/model-parameters";
import { offers, type ListedOffer } from "../cells/offers";
import { optional } from "../cells/parameter";
import { orCurve } from "../cells/price-parameters";
import { money, number } from "../cells/value-parameters";
import { FRACTION, NON_NEGATIVE, POSITIVE } from "../core/domains";
import { BoundedCache, lazy } from "../core/memo";
import { compareModels, type ModelComparison } from "../core/buying/compare-models";
import {
  adjustmentCoefficient,
  reinsuredProcess,
  riskProcess,
  ruinProbability,
  safestRetention,
} from "../core/buying/ruin/ruin";
import type { PriceCurve } from "../core/contracts/price-curve";
import { badInputAt, noAnswer, Refusal } from "../core/refusal";
import type { PlainTreaty } from "../core/treaties/treaty";
import { LEVEL } from "../core/year/capital";
import { LEFT_OUT_OF_LIST, LOADING, NOTES } from "./shared";

interface Compared {
  readonly names: readonly string[];
  readonly rows: readonly ModelComparison[];
  readonly notes: readonly string[];
}

/** Each field is often a formula of its own, and a comparison takes seconds. The size is in characters of the key. */
const comparisons = new BoundedCache<ModelComparison[]>(2_000_000);

const COMPARED: Readonly<Record<string, readonly [help: string, figure: keyof ModelComparison]>> = {
  premium: ["The quoted premium.", "premium"],
  mean_cost: ["The cost, averaged over the models.", "meanCost"],
  low: ["The 5% quantile of the cost across the models.", "low"],
  high: ["Its 95% quantile.", "high"],
  best_share: ["The share of the models in which this choice costs least.", "bestShare"],
  mean_regret: ["How much more it costs than each model's best choice, on average.", "meanRegret"],
  worst_regret: ["The most of that in any model.", "worstRegret"],
};

function finite(figure: number): Value {
  if (figure < Infinity) return figure;
  return noAnswer("severity has an infinite mean in some models, so this is infinite. Cap it with truncated(…).");
}

function quoteOf({ offer, quoteAt }: ListedOffer): Required<PlainTreaty> {
  if (offer instanceof Refusal) throw offer;
  if (offer.premium === undefined)
    throw badInputAt(quoteAt, "has no premium. Give each contract its quote, beside it.");
  return { cover: offer.cover, premium: offer.premium };
}

const COMPARE_MODELS = defineReport({
  name: "COMPARE_MODELS",
  summary:
    "Quotes compared over equally likely models, such as a fit's draws: for no cover and then each contract, the range of its cost, how often it is best, and its regret.",
  parameters: {
    arrivals: modelList(model("arrivals", "A column of arrivals, one for each model, or one for them all.")),
    severity: modelList(severity("A column of severities, paired with the arrivals by row, or one for them all.")),
    contracts: offers(
      "A column of per-claim contracts, with the quoted premium beside each, or a treaties table without annual terms.",
    ),
    costOfCapital: number(FRACTION, "The yearly cost of each unit of capital, which is the TVaR less the mean."),
    field: FIELD,
    level: optional(number(LEVEL, "The probability of the TVaR."), 0.995),
  },
  solve({ arrivals, severity, contracts: listed, costOfCapital, level }): Compared {
    const count = Math.max(arrivals.length, severity.length);
    if (![1, count].includes(arrivals.length) || ![1, count].includes(severity.length)) {
      const lengths = `has ${severity.length} models, and arrivals has ${arrivals.length}`;
      throw badInputAt("severity", `${lengths}. Give the same number of each, or a single one for all.`);
    }
    const { rows: contracts, notes } = listed({ arrivals: arrivals[0].value, severity: severity[0].value });
    const quotes = contracts.map(quoteOf);
    const names = ["gross", ...contracts.map(({ text }) => text)];
    const texts = [arrivals, severity].map((list) => list.map((each) => each.text()));
    const key = JSON.stringify([texts, names, quotes.map(({ premium }) => premium), costOfCapital, level]);
    const models = Array.from({ length: count }, (_, i) => ({
      arrivals: (arrivals[i] ?? arrivals[0]).value,
      severity: (severity[i] ?? severity[0]).value,
    }));
    const rows = comparisons.get(key) ?? compareModels(models, quotes, costOfCapital, level);
    comparisons.set(key, rows, key.length);
    return { names, rows, notes };
  },
  fields: {
    contract: [
      'The choice: "gross" for no cover, and then each contract.',
      ({ names }) => names.map((name) => [name]),
      "table",
    ],
    ...Object.fromEntries(
      Object.entries(COMPARED).map(([name, [help, figure]]): [string, Field<Compared>] => [
        name,
        [help, ({ rows }) => rows.map((row) => [finite(row[figure])]), "table"],
      ]),
    ),
    notes: NOTES,
  },
  whole: ({ names, rows }) => [
    ["contract", ...Object.keys(COMPARED)],
    ...rows.map((row, i) => [names[i], ...Object.values(COMPARED).map(([, figure]) => finite(row[figure]))]),
  ],
  example: [
    [[2], [3]],
    [["lognormal(mean=100, cv=2)"], ["lognormal(mean=100, cv=3)"]],
    [
      ["1500 xs 500", 70],
      ["4000 xs 1000", 45],
    ],
    0.1,
  ],
});

const RUIN = defineReport({
  name: "RUIN",
  summary:
    "The probability that an insurer with Poisson claims and a steady income is ever ruined, with or without a per-claim contract, and the retention that is safest.",
  parameters: {
    rate: number(POSITIVE, "The expected number of claims a year."),
    severity: severity(),
    capital: money(NON_NEGATIVE, "The capital at the start."),
    income: money(POSITIVE, "The premium income a year, after expenses and before reinsurance."),
    field: FIELD,
    contract: optional(contract("A per-claim contract, paid for out of the income. Leave it out for no cover.")),
    loading: optional(orCurve({ ...LOADING, help: `${LOADING.help} Or a pricecurve(…).` })),
  },
  solve({ rate, severity, capital, income, contract, loading }) {
    const gross = riskProcess(rate, severity.value, income);
    const givenLoading = (): number | PriceCurve => {
      if (loading !== undefined) return loading;
      throw badInputAt("loading", "is empty, but the price of the cover needs it. Give it, or 0 for cover at cost.");
    };
    const net = contract ? reinsuredProcess(gross, contract, givenLoading()) : gross;
    const coefficient = lazy(() => adjustmentCoefficient(net));
    return { severity, capital, gross, net, coefficient, givenLoading, isPriced: loading !== undefined };
  },
  fields: {
    probability: [
      "The probability that the capital ever falls below 0.",
      ({ net, capital }) => ruinProbability(net, capital),
    ],
    adjustment_coefficient: [
      "Lundberg's R, for each unit of money. It needs a light or capped tail.",
      ({ coefficient }) => bound(coefficient()),
    ],
    lundberg_bound: [
      "exp(−R × capital), which the probability never exceeds.",
      ({ coefficient, capital }) => (coefficient() === Infinity ? 0 : Math.exp(-coefficient() * capital)),
    ],
    best_retention: [
      'The retention of the unlimited excess of loss, in place of the contract, with the largest R: "unlimited" if no cover is best. It needs the loading.',
      ({ gross, givenLoading }) => bound(safestRetention(gross, givenLoading())),
    ],
    ...LEFT_OUT_OF_LIST,
  },
  lacks: ({ isPriced }, field) => field === "best_retention" && !isPriced,
  example: [10, "lognormal(mean=100, cv=2)", 3000, 1200, null, "unlimited xs 500", 0.3],
});

export const UNCERTAINTY_FUNCTIONS: readonly Declaration[] = [COMPARE_MODELS, RUIN];
