import { defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { arrivals, contract, loss, severity } from "../cells/model-parameters";
import { optional } from "../cells/parameter";
import { amountsInPlace, limit, money, number } from "../cells/value-parameters";
import { valueAt } from "../core/numerics/piecewise-linear";
import { premium } from "../core/contracts/premium";
import { LIMIT, NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import { ceded } from "../core/losses/built";
import { exposureCurve } from "../core/losses/measures";
import { clamp } from "../core/numerics/elementary";
import { layerTreaty, REINSTATEMENTS } from "../core/treaties/layer-treaty";
import { layerTotal, priceLayer } from "../core/year/pricing/layer-price";
import { noAnswer } from "../core/refusal";
import { outOfReachWarning, termsInWords } from "../wording/layer";
import { PRINCIPLE, PRINCIPLE_LOADING, LEFT_OUT_OF_LIST } from "./shared";

export const TREATY_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "LAYER_PRICE",
    summary:
      "The year's loss to an excess-of-loss layer and its pure premium, with aggregate terms and reinstatements.",
    parameters: {
      arrivals: arrivals(),
      severity: severity(),
      attachment: money(NON_NEGATIVE, "The claim above which the layer pays."),
      limit: limit('The most that it pays on one claim, or "unlimited".'),
      field: FIELD,
      aggregateDeductible: optional(
        money(NON_NEGATIVE, "The part of the year's loss to the layer that the insurer keeps."),
        0,
      ),
      aggregateLimit: optional(limit("The most that the layer pays in the year."), Infinity),
      reinstatements: optional(number(REINSTATEMENTS, "How many times the limit is restored: 0 is never."), Infinity),
      reinstatementRate: optional(
        number(NON_NEGATIVE, "The share of the premium due for restoring the whole limit: 1 is 100%."),
        0,
      ),
    },
    solve: (args) => ({
      ...args,
      ...priceLayer(
        layerTotal(args.arrivals, args.severity.value, args.attachment, args.limit),
        layerTreaty(args.limit, args),
      ),
    }),
    fields: {
      expected_loss: ["The mean of what the layer pays in the year.", (price) => price.expectedLoss()],
      sd: ["Its standard deviation.", (price) => price.sd()],
      pure_premium: [
        "The premium up front that, with the reinstatement premiums, meets the expected loss.",
        (price) => price.purePremium(),
      ],
      rate_on_line: [
        "The pure premium over the limit.",
        (price) => {
          if (price.limit === Infinity)
            throw noAnswer("An unlimited layer has no rate on line. Use pure_premium.", "limit");
          return price.purePremium() / price.limit;
        },
      ],
      attach_probability: ["The probability that the layer pays anything.", (price) => price.attachProbability()],
      exhaust_probability: [
        "The probability that the year's cover is used up: 0 if it is unlimited.",
        (price) => price.exhaustProbability(),
      ],
      ...LEFT_OUT_OF_LIST,
      terms: [
        "The reinstatements and aggregate terms as they were read, in words.",
        (price) => termsInWords(price.limit, price),
      ],
      status: [
        '"priced", or a warning, such as that no claim can reach the layer.',
        (price) =>
          outOfReachWarning(price.severity.value, price.attachment) ??
          (price.hasUnresolvedBound() ? "priced; a probability that is too small to compute is shown as 0" : "priced"),
      ],
    },
    example: [0.5, "pareto1(1.2, 100)", 100, 100, null, 0, null, 1, 1],
  }),
  defineFunction({
    name: "PREMIUM",
    summary:
      "The premium for a loss, or for what a contract cedes of it, under one of eight principles, or on a price curve as one year's loss.",
    parameters: {
      loss: loss(),
      principle: PRINCIPLE,
      loading: optional(number(REAL, PRINCIPLE_LOADING)),
      contract: optional(contract("The contract to price. Leave it out for the whole loss.")),
    },
    solve: ({ loss, principle, loading, contract }) =>
      premium(contract ? ceded(loss, contract) : loss, principle, loading),
    example: ["lomax(1.2, 2000)", "wang", 0.1, "layer(50000, 50000)"],
  }),
  defineFunction({
    name: "APPLY",
    summary: "What a contract pays on each amount, in the same shape. Headings and empty cells stay blank.",
    parameters: { contract: contract(), amounts: amountsInPlace("The gross amounts.") },
    solve: ({ contract, amounts }) => (amounts === undefined ? "" : valueAt(contract, amounts)),
    example: ["layer(350000, 250000)", [[300000], [500000], [700000]]],
  }),
  defineFunction({
    name: "SURPLUS",
    summary: "The share of a risk, and so of its premium and claims, that a surplus treaty cedes.",
    parameters: {
      sumInsured: money(POSITIVE, "The risk's sum insured."),
      retention: money(POSITIVE, "The sum insured that the insurer keeps: one line."),
      lines: optional(number(LIMIT, "The treaty's capacity, in lines."), Infinity),
    },
    solve: ({ sumInsured, retention, lines }) => clamp(sumInsured - retention, 0, lines * retention) / sumInsured,
    example: [1000000, 250000],
  }),
  defineFunction({
    name: "EXPOSURE_CURVE",
    summary: "The share of the expected loss that lies below x: LEV(x) / mean.",
    parameters: {
      loss: loss(),
      x: money(NON_NEGATIVE, "The deductible; for a damage ratio, as a share of the sum insured."),
    },
    solve: ({ loss, x }) => exposureCurve(loss, x),
    example: ["swissre(4)", 0.35],
  }),
];
