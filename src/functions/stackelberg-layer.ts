// The reinsurer's game on one layer of one line, and the ambiguity that a price or a fit implies.
import { defineFunction, defineReport, FIELD, type Declaration } from "../cells/declaration";
import { plausibleModels } from "../cells/model-lists";
import { arrivals, severity } from "../cells/model-parameters";
import { mapParameter, optional } from "../cells/parameter";
import { money, number } from "../cells/value-parameters";
import { between, NOT_PLACED } from "../core/buying/placeable";
import { LIMIT, NON_NEGATIVE, OPEN_FRACTION, POSITIVE } from "../core/domains";
import { lazy } from "../core/memo";
import { ambiguityFromLoading, ambiguityFromModels } from "../core/papers/stackelberg/implied-ambiguity";
import {
  bestDeal,
  breakEvenPremium,
  checkLayer,
  doubtedFrequency,
  doubtedRecoveries,
  expectedCeded,
  placeableDeal,
  type LayerOptimum,
} from "../core/papers/stackelberg/one-layer";
import { badInputAt } from "../core/refusal";
import { layerText, placeableFields } from "./placeable";

const COVER = {
  arrivals: arrivals(),
  severity: mapParameter(severity(), ({ value }) => value),
  attachment: money(NON_NEGATIVE, "The claim above which the layer pays."),
  limit: money(POSITIVE, "The most that it pays on one claim."),
};

const OPTIMA: Record<LayerOptimum, string> = {
  interior: "interior optimum",
  "highest loading": "maxLoading binds",
  "no cover": "buys nothing",
};

const EXAMPLE = [3, "pareto1(1.8, 100)", 200, 800];

export const LAYER_GAME_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "STACKELBERG_LAYER",
    summary:
      "What a reinsurer's doubt adds to the price of one layer, and the loading that it would set with no rival, on any severity.",
    parameters: {
      ...COVER,
      ambiguity: number(NON_NEGATIVE, "ε, the reinsurer's aversion to ambiguity, for each unit of money. It may be 0."),
      riskAversion: number(POSITIVE, "γ, the insurer's risk aversion, for each unit of money."),
      field: FIELD,
      maxLoading: optional(number(LIMIT, "The highest loading that the insurer may be charged."), Infinity),
    },
    solve(game) {
      checkLayer(game, game.ambiguity);
      const best = lazy(() => bestDeal(game));
      return { game, best, placeable: lazy(() => placeableDeal(game, best())) };
    },
    fields: {
      expected_ceded: ["The layer's recoveries a year under the insurer's model.", ({ game }) => expectedCeded(game)],
      break_even: [
        "The least premium for the layer that the reinsurer can accept.",
        ({ game }) => breakEvenPremium(game, game.ambiguity),
      ],
      break_even_loading: [
        "That premium as a loading.",
        ({ game }) => breakEvenPremium(game, game.ambiguity) / expectedCeded(game) - 1,
      ],
      doubted_ceded: [
        "The layer's recoveries a year under the reinsurer's model.",
        ({ game }) => doubtedRecoveries(game, game.ambiguity),
      ],
      doubted_frequency: [
        "How many times as often claims reach the layer under that model.",
        ({ game }) => doubtedFrequency(game, game.ambiguity),
      ],
      loading: ["The loading that is best for a reinsurer with no rival.", ({ best }) => best().loading],
      retention: ["The retention that the insurer then chooses, under the same top.", ({ best }) => best().retention],
      premium: ["The premium a year for that cover.", ({ best }) => best().premium],
      gain: ["The reinsurer's objective a year from it.", ({ best }) => best().gain],
      status: ["What kind of optimum it is, in words.", ({ best }) => OPTIMA[best().optimum]],
      contract: [
        "That cover, as text.",
        ({ game, best }) => {
          const { retention, premium } = best();
          return layerText(premium > 0 ? between(retention, game.attachment + game.limit, 1) : NOT_PLACED);
        },
      ],
      ...placeableFields("Its premium a year.", "The gain a year that the reinsurer gives up for it."),
    },
    example: [...EXAMPLE, 0.001, 0.002],
  }),
  defineFunction({
    name: "STACKELBERG_AMBIGUITY",
    summary:
      "The reinsurer's aversion to ambiguity, ε, that a layer's loading implies, or that the uncertainty of a fit warrants.",
    parameters: {
      ...COVER,
      loading: optional(number(NON_NEGATIVE, "The loading at which the reinsurer just breaks even on the layer.")),
      models: optional(
        plausibleModels("In place of a loading: a row of arrivals and severity for each plausible model."),
      ),
      level: optional(
        number(OPEN_FRACTION, "The share of those models that expect no more recoveries than the reinsurer does."),
        0.95,
      ),
    },
    solve({ loading, models, level, ...cover }) {
      if (models?.length && loading !== undefined)
        throw badInputAt("loading", "and models are both given. Give one of them.");
      if (models?.length) return ambiguityFromModels(cover, models, level);
      if (loading === undefined) throw badInputAt("loading", "is empty, and so is models. Give one of them.");
      return ambiguityFromLoading(cover, loading);
    },
    example: [...EXAMPLE, 0.4],
  }),
];
