import { bound, defineReport, FIELD, type Declaration, type Field, type Table } from "../cells/declaration";
import { plausibleModels } from "../cells/model-lists";
import { arrivals, contract as contractParameter, severity } from "../cells/model-parameters";
import { offers, type ListedOffer } from "../cells/offers";
import { optional } from "../cells/parameter";
import { loadingOrCurve } from "../cells/price-parameters";
import { money, number } from "../cells/value-parameters";
import { attachmentOf, limitOf } from "../core/contracts/bounds";
import type { Contract } from "../core/contracts/contracts";
import { isCurve } from "../core/contracts/price-curve";
import { FRACTION, NON_NEGATIVE } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { BoundedCache, lazy, perObject } from "../core/memo";
import { advise, breakEvenPremium, COST_OF_CAPITAL, type Advice } from "../core/buying/advice/advise";
import { costByReturnPeriod } from "../core/buying/advice/curve";
import { priceOf, rateOnLine, swapsMoney, type Decision, type Option } from "../core/buying/advice/decision";
import { rangeOfAdvice, type AdviceRange } from "../core/buying/advice/range";
import { badInputAt, caught, Refusal } from "../core/refusal";
import type { PlainTreaty } from "../core/treaties/treaty";
import { LEVEL } from "../core/year/capital";
import { modelForPeople } from "../notation/for-people";
import { LAYER, QUOTA, solvedContract } from "../notation/models/contracts";
import { looksLikeSlip } from "../notation/slip";
import * as words from "../wording/advice";
import { adviceWarnings } from "../wording/advice-warnings";
import { COVER_CHECK } from "./cover-check";
import { oneToALine, type Noted } from "./shared";

interface Solution {
  readonly advice: Advice;
  readonly largest?: number;
  /** A cover as model text, and as people say it. */
  textOf(contract: Contract): string;
  naming: words.Naming;
  range(): AdviceRange;
}

/** A sheet asks for the sentence, the tables and the range in separate formulas, which share one search. */
const solvedFor = perObject<Loss, BoundedCache<Advice>>(() => new BoundedCache(8));

function adviceFor(decision: Decision): Advice {
  const [solved, key] = [solvedFor(decision.severity), JSON.stringify({ ...decision, severity: undefined })];
  const advice = solved.get(key) ?? advise(decision);
  solved.set(key, advice);
  return advice;
}

function quotesOf(listed: readonly ListedOffer[]): PlainTreaty[] {
  return listed.map(({ offer }) => {
    // Advice among the rest might pass over the best quote.
    if (offer instanceof Refusal) throw offer;
    return offer;
  });
}

const MODELS = plausibleModels(
  "Equally plausible models for the range: a row of arrivals and severity for each, such as a fit's draws.",
);

/** A field that needs `models`, and so is left out of the whole report without them. */
const ofRange = (help: string, value: (range: AdviceRange, solution: Solution) => number | string): Field<Solution> => [
  help,
  (solution) => value(solution.range(), solution),
];

const RANGE_FIELDS = {
  range: ofRange(
    "The 90% ranges over the models, and how often the advice stays the best, in words.",
    (range, { advice }) => words.rangeSentenceOf(advice, range),
  ),
  range_warning: ofRange('A warning if the models disagree on whether to buy, or "none".', (range, { advice }) =>
    oneToALine(words.rangeWarningsOf(advice, range)),
  ),
  premium_low: ofRange("The 5% point of the premium over the models.", ({ premium }) => premium[0]),
  premium_high: ofRange("Its 95% point.", ({ premium }) => premium[1]),
  retention_low: ofRange("The 5% point of the best retention over the models.", ({ retention }) => bound(retention[0])),
  retention_high: ofRange('Its 95% point: "unlimited" if that is no cover.', ({ retention }) => bound(retention[1])),
  searched: ofRange(
    "Under how many of the models the choice is made again: at most 100, or 40 if claims cluster.",
    ({ searched }) => searched,
  ),
  still_best: ofRange("In how many of those the advice is the best.", ({ stillBest }) => stillBest),
  beats_none: ofRange("In how many it is better than no cover.", ({ beatsNone }) => beatsNone),
};

const OPTION_COLUMNS = {
  cover: "The advised cover, then no cover, then each other quote or the neighbouring layers.",
  premium: "Its premium.",
  rate_on_line: "The premium over the limit, where there is one.",
  recoveries: "What it pays in an average year.",
  mean: "The mean of the year's net cost: retained claims plus premium.",
  var: "Its VaR.",
  tvar: "Its TVaR.",
  cost: "mean + costOfCapital × (TVaR − mean).",
  extra_cost: "How much more that is than the advised cover's.",
  break_even: "The highest premium at which it is as good as no cover.",
  contract: "The cover as model text.",
};

function contractText({ covers }: Option, { textOf }: Solution): string {
  const texts = covers.map(({ cover }) => textOf(cover));
  return texts.length > 1 ? `tower(${texts.join(", ")})` : (texts[0] ?? solvedContract(QUOTA, [0]).text());
}

function optionTable(solution: Solution): Table {
  const { advice, naming } = solution;
  const { best, gross, choice } = advice;
  const rows = [...(choice > 0 ? [best] : []), gross, ...advice.alternatives()].map((each) => [
    words.nameOf(each, naming),
    each.premium,
    rateOnLine(each) ?? "",
    ...[each.recoveries, each.mean, each.var, each.tvar, each.cost, each.cost - best.cost],
    each === gross ? "" : breakEvenPremium(advice, each),
    contractText(each, solution),
  ]);
  return [Object.keys(OPTION_COLUMNS), ...rows];
}

const TREATY_COLUMNS = {
  programme: 'The option: "Advised", or else its number among the alternatives.',
  cover: "One of its covers. Each layer of a tower has its own row.",
  reinstatements: '"unlimited", as the advice takes them to be.',
  premium: "The cover's quote, or else its price.",
};

function treatyTable({ advice, naming, textOf }: Solution): Table {
  // A layer that was passed over although it costs less would win on a quote sheet, which knows only costs.
  const rivals = advice.alternatives().filter((each) => each !== advice.slight && !swapsMoney(advice.decision, each));
  const programmes = [
    { name: "Advised", covers: advice.best.covers },
    ...rivals.map(({ covers }, i) => ({ name: `Option ${i + 1}`, covers })),
  ];
  const rows = programmes.flatMap(({ name, covers }) =>
    covers.map(({ cover, premium }) => [
      name,
      isSlipOf(naming(cover), cover) ? naming(cover) : textOf(cover),
      "unlimited",
      premium ?? priceOf(advice.decision, cover),
    ]),
  );
  return [Object.keys(TREATY_COLUMNS), ...rows];
}

/** Whether a slip reads back as this very contract. */
function isSlipOf(slip: string, contract: Contract): boolean {
  const read = caught(() =>
    contractParameter()
      .cases([[slip]], "cover")
      .at(0, 0),
  );
  return looksLikeSlip(slip) && JSON.stringify(read) === JSON.stringify(contract);
}

export const ADVICE_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "ADVICE",
    summary:
      "Which per-claim cover to buy, in a sentence: the quotes, or else the layer in round amounts, with the least mean + costOfCapital × (TVaR − mean) of the year's net cost. The answer may be to buy nothing.",
    parameters: {
      arrivals: arrivals(),
      severity: severity(),
      costOfCapital: number(COST_OF_CAPITAL, "The yearly cost of capital, such as 10%."),
      field: FIELD,
      quotes: optional(
        offers(
          "Covers with their premiums beside them, or a treaties table without annual terms. Without it, round layers are tried.",
        ),
      ),
      loading: optional(
        loadingOrCurve("The margin on expected recoveries for a cover with no quote, such as 40%, or a pricecurve(…)."),
      ),
      minRateOnLine: optional(number(FRACTION, "The least that each slice of such a layer costs, however remote."), 0),
      level: optional(number(LEVEL, "The probability of the VaR and TVaR."), 0.995),
      threshold: optional(
        money(NON_NEGATIVE, "The amount below which the model is incomplete. No layer starts lower."),
        0,
      ),
      largest: optional(
        money(NON_NEGATIVE, "The largest listed claim, for a warning when the cover is far beyond it."),
      ),
      models: optional(MODELS),
    },
    solve({ severity, quotes, largest, models, loading, ...terms }): Solution & Noted & { hasModels: boolean } {
      const { rows: listed, notes = [] } = quotes?.({ arrivals: terms.arrivals, severity: severity.value }) ?? {};
      const priceLevel = isCurve(loading) ? { prices: loading } : { loading };
      const advice = adviceFor({
        ...terms,
        ...priceLevel,
        severity: severity.value,
        quotes: listed && quotesOf(listed),
      });
      const textOf = (contract: Contract): string =>
        listed?.[advice.decision.quotes?.findIndex((quote) => quote.cover === contract) ?? -1].text ??
        solvedContract(LAYER, [attachmentOf(contract), limitOf(contract)]).text();
      const range = lazy(() => {
        if (!models) throw badInputAt("models", "is empty. A range needs plausible models, such as a fit's draws.");
        return rangeOfAdvice(advice, models);
      });
      const naming = (contract: Contract): string => modelForPeople(textOf(contract));
      return { advice, largest: largest || undefined, textOf, naming, range, notes, hasModels: models !== undefined };
    },
    lacks: ({ hasModels }, field) => !hasModels && field in RANGE_FIELDS,
    fields: {
      sentence: ["The advice, in words.", ({ advice, naming }) => words.sentenceOf(advice, naming)],
      reason: ["What it costs and saves, in words.", ({ advice, naming }) => words.reasonOf(advice, naming)],
      warning: [
        'The reasons to doubt it, one on each line, or "none".',
        ({ advice, naming, largest, notes }) => oneToALine([...adviceWarnings(advice, naming, largest), ...notes]),
      ],
      contract: [
        "What to buy, as model text. No cover is a quota share of 0.",
        (solution) => contractText(solution.advice.best, solution),
      ],
      attachment: [
        'The claim above which it pays: "unlimited" for no cover.',
        ({ advice }) => bound(attachmentOf(advice.best.contract)),
      ],
      limit: ["The most that it pays on one claim.", ({ advice }) => bound(limitOf(advice.best.contract))],
      premium: ["Its premium for the year.", ({ advice }) => advice.best.premium],
      rate_on_line: ['The premium over the limit, or "none".', ({ advice }) => rateOnLine(advice.best) ?? "none"],
      recoveries: ["What it pays in an average year.", ({ advice }) => advice.best.recoveries],
      implied_loading: [
        'The premium over the recoveries, less 1, or "none".',
        ({ advice: { best } }) => (best.recoveries > 0 ? best.premium / best.recoveries - 1 : "none"),
      ],
      break_even: [OPTION_COLUMNS.break_even, ({ advice }) => breakEvenPremium(advice, advice.best)],
      mean: [OPTION_COLUMNS.mean, ({ advice }) => advice.best.mean],
      var: [OPTION_COLUMNS.var, ({ advice }) => advice.best.var],
      tvar: [OPTION_COLUMNS.tvar, ({ advice }) => advice.best.tvar],
      cost: [OPTION_COLUMNS.cost, ({ advice }) => advice.best.cost],
      gross_var: ["The VaR with no cover.", ({ advice }) => advice.gross.var],
      gross_cost: ["The cost with no cover.", ({ advice }) => advice.gross.cost],
      ...RANGE_FIELDS,
      options: ["The advice beside its alternatives.", optionTable, "table", OPTION_COLUMNS],
      treaties: [
        "The advice and its rivals as a quote sheet, which PROGRAMME takes.",
        treatyTable,
        "table",
        TREATY_COLUMNS,
      ],
      curve: [
        "The year's cost at return periods from 2 to 1,000 years.",
        ({ advice }) => [
          ["return_period", "gross", "net"],
          ...costByReturnPeriod(advice).map(({ period, gross, net }) => [period, gross, net]),
        ],
        "table",
        {
          return_period: "1 ÷ the probability that a year costs more.",
          gross: "The year's claims with no cover.",
          net: "The claims retained under the advised cover, plus its premium.",
        },
      ],
    },
    example: [
      20,
      "retained(pareto1(1.5, 250000), layer(25000000))",
      0.1,
      null,
      [
        ["20m xs 5m", 1_400_000],
        ["22.5m xs 2.5m", 3_600_000],
      ],
    ],
  }),
  COVER_CHECK,
];
