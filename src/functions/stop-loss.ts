import { defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { arrivals, model, severity, type LossModel } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { money, number } from "../cells/value-parameters";
import { expectedCount } from "../core/arrivals/claims-model";
import { FRACTION, NON_NEGATIVE, POSITIVE, wholeNumbers } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { requireMoment, stopLoss } from "../core/losses/measures";
import { BoundedCache, lazy, perObject } from "../core/memo";
import { insurerHedge, pairedHedge, reinsurerHedge } from "../core/papers/stop-loss/hedge";
import { placeableStopLoss, restOfTerm } from "../core/papers/stop-loss/outlook";
import { insurerLoss, midTerm, reinsurerLoss, type MidTerm } from "../core/papers/stop-loss/position";
import { placeableFields } from "./placeable";
import { LEFT_OUT_OF_LIST } from "./shared";

const SO_FAR = {
  rate: number(POSITIVE, "Claims a year, which arrive as a Poisson process."),
  severity: severity(),
  timeLeft: number(NON_NEGATIVE, "The years until the contract ends."),
  paid: money(NON_NEGATIVE, "The total of the claims so far."),
};
const PRIORITY = money(NON_NEGATIVE, "The total for the whole term above which the reinsurer pays.");

const stateOf = (args: { rate: number; severity: LossModel; timeLeft: number; paid: number }): MidTerm =>
  midTerm(args.rate, args.severity.value, args.timeLeft, args.paid);

/** A sheet asks about one rest of a term in several formulas, and over a grid of amounts paid. */
const restsOf = perObject<Loss, BoundedCache<Omit<MidTerm, "paid">>>(() => new BoundedCache(32));

const PAPER = [1, "exponential(1)", 2.5, 1];

export const STOP_LOSS_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "STOPLOSS_RISK",
    summary: "The insurer's loss at the end of the term, net of a stop loss, as seen part-way through it.",
    parameters: {
      ...SO_FAR,
      priority: PRIORITY,
      share: number(FRACTION, "The share ceded above the priority."),
      field: FIELD,
    },
    solve: (args) => ({ ...args, final: insurerLoss(stateOf(args), args.priority, args.share) }),
    fields: {
      mean: ["The mean of the final net loss, claims paid included.", ({ final }) => final.mean()],
      variance: ["Its variance.", ({ final }) => final.variance()],
      sd: ["Its standard deviation.", ({ final }) => Math.sqrt(final.variance())],
      ...LEFT_OUT_OF_LIST,
    },
    example: [...PAPER, 2, 0.5],
  }),
  defineFunction({
    name: "STOPLOSS_HEDGE",
    summary:
      "The amount j of stop-loss cover that leaves the least variance from now on. It is 1 or more, since the cover's value moves by less than each claim: a hedge ratio, not a share that can be bought.",
    parameters: { ...SO_FAR, priority: PRIORITY },
    solve: (args) => insurerHedge(stateOf(args), args.priority),
    example: [...PAPER, 2],
  }),
  defineReport({
    name: "STOPLOSS_REINSURER",
    summary:
      "The reinsurer's loss (S − priority)₊ − share × (S − upper)₊ at the end of the term, as seen part-way through it.",
    parameters: {
      ...SO_FAR,
      priority: PRIORITY,
      upper: money(POSITIVE, "The total above which the reinsurer passes a share on, or back."),
      share: number(FRACTION, "The share that the reinsurer cedes above upper."),
      field: FIELD,
    },
    solve: (args) => ({ ...args, final: reinsurerLoss(stateOf(args), args.priority, args.upper, args.share) }),
    fields: {
      mean: ["The mean of the reinsurer's final loss.", ({ final }) => final.mean()],
      variance: ["Its variance.", ({ final }) => final.variance()],
      hedge: [
        "The amount of cover above upper that leaves the reinsurer the least variance: 1 or more.",
        (args) => reinsurerHedge(stateOf(args), args.priority, args.upper),
      ],
      ...LEFT_OUT_OF_LIST,
    },
    example: [...PAPER, 2, 3, 0.5],
  }),
  defineReport({
    name: "STOPLOSS_HEDGE_PAIR",
    summary:
      "The hedge ratios of two stop losses held together: one on the total, and one that pays the mean claim for each claim above a number.",
    parameters: {
      ...SO_FAR,
      count: number(wholeNumbers(0, 1e9), "The number of claims so far."),
      priority: PRIORITY,
      countPriority: number(NON_NEGATIVE, "The number of claims in the whole term above which the second cover pays."),
      field: FIELD,
    },
    solve: (args) => ({ ...args, ...pairedHedge(stateOf(args), args.count, args.priority, args.countPriority) }),
    fields: {
      amount_share: ["j¹, for the cover on the total.", ({ amountShare }) => amountShare],
      count_share: ["j², for the cover on the number.", ({ countShare }) => countShare],
      ...LEFT_OUT_OF_LIST,
    },
    example: [...PAPER, 1, 2, 2],
  }),
  defineReport({
    name: "STOPLOSS_OUTLOOK",
    summary:
      "The chance that a stop loss pays, its value and its hedge, part-way through the term, for any arrivals and with an attritional loss.",
    parameters: {
      arrivals: arrivals(),
      severity: SO_FAR.severity,
      timeLeft: SO_FAR.timeLeft,
      paid: SO_FAR.paid,
      priority: PRIORITY,
      share: number(FRACTION, "The share ceded above the priority."),
      field: FIELD,
      attritional: optional(model("loss", "The total of a whole year's small claims, as model text.")),
    },
    solve({ arrivals, severity, timeLeft, paid, priority, share, attritional }) {
      const claims = { arrivals, severity: severity.value };
      const known = restsOf(severity.value);
      const key = JSON.stringify([arrivals, timeLeft, attritional?.text()]);
      const rest = known.get(key) ?? restOfTerm(claims, timeLeft, attritional?.value);
      known.set(key, rest);
      const state = { ...rest, paid };
      const placeable = lazy(() => placeableStopLoss(state, expectedCount(claims), priority, share));
      return { severity, state, priority, share, final: insurerLoss(state, priority, share), placeable };
    },
    fields: {
      probability: [
        "The chance that the term's total passes the priority.",
        ({ state, priority }) => (state.paid > priority ? 1 : state.remaining.survival(priority - state.paid)),
      ],
      recoveries: [
        "The mean of what the stop loss pays.",
        ({ state, priority, share }) => {
          requireMoment(state.remaining, 1, "severity", "a stop loss without a limit has no value");
          return share * stopLoss(state.remaining, priority - state.paid);
        },
      ],
      mean: ["The mean of the final net loss, claims paid included.", ({ final }) => final.mean()],
      sd: ["Its standard deviation.", ({ final }) => Math.sqrt(final.variance())],
      gross_sd: [
        "The standard deviation with no stop loss.",
        ({ state, priority }) => Math.sqrt(insurerLoss(state, priority, 0).variance()),
      ],
      hedge: [
        "j, the amount of the whole stop loss that best hedges the next claim: 1 or more.",
        ({ state, priority }) => insurerHedge(state, priority),
      ],
      ...LEFT_OUT_OF_LIST,
      ...placeableFields(
        "The mean of what it pays.",
        "The standard deviation that it leaves beyond the best hedge's, at a yearly rate.",
      ),
      placeable_risk: ["All of the standard deviation that it leaves.", ({ placeable }) => placeable().risk, "table"],
    },
    example: ["negbin(20, 40)", "gamma(mean=100, cv=1)", 0.5, 1200, 2500, 0.8],
  }),
];
