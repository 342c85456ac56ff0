// From a cedant's claims, risk profile, layer prices or event table to a price and a model.
import { ROOM_IN_CELL } from "../../wording/room-in-cell";
import { POSITIVE } from "../domains";
import { asIf as uncheckedAsIf } from "../indexation";
import { piecewisePareto as uncheckedPiecewisePareto } from "../losses/families/piecewise-pareto";
import type { Loss } from "../losses/loss";
import {
  eventModel as uncheckedEventModel,
  type CatastropheEvent,
  type EventModel,
  type EventPlace,
} from "../rating/catastrophe/event-table";
import { exceedanceCurves as uncheckedExceedanceCurves } from "../rating/catastrophe/exceedance";
import { burningCost as uncheckedBurningCost } from "../rating/experience/burning-cost";
import { buhlmannStraub as uncheckedBuhlmannStraub } from "../rating/experience/credibility";
import { hillEstimator as uncheckedHillEstimator } from "../rating/experience/hill";
import { exposureRate as uncheckedExposureRate, type ExposureRating } from "../rating/exposure/exposure-rate";
import { profileSeverity as uncheckedProfileSeverity } from "../rating/exposure/profile-severity";
import { matchTower as uncheckedMatchTower } from "../rating/tower/match-tower";
import {
  paretoAlpha as uncheckedParetoAlpha,
  paretoExtrapolate as uncheckedParetoExtrapolate,
} from "../rating/tower/pareto-layers";
import {
  ARRIVALS,
  checked,
  CONTRACT,
  listOf,
  LOSS,
  NUMBER,
  numberIn,
  optional,
  record,
  resultOf,
  TEXT,
  typeCheck,
} from "./boundary";

export type { PriceIndex } from "../indexation";
export type { CatastropheEvent, EventModel } from "../rating/catastrophe/event-table";
export type { ExceedanceCurves } from "../rating/catastrophe/exceedance";
export type { BurningCost, BurntYear, ExperienceClaim, ExperienceYear } from "../rating/experience/burning-cost";
export type { Credibility, CredibleRisk, Observation } from "../rating/experience/credibility";
export type { HillEstimate } from "../rating/experience/hill";
export type { ProfileBand, ExposureRating, RatedBand } from "../rating/exposure/exposure-rate";
export type { MatchedTower } from "../rating/tower/match-tower";
export type { LayerTerms, PricedLayer } from "../rating/tower/pareto-layers";

const LAYER = { attachment: NUMBER, limit: NUMBER };
const PRICED_LAYER = record({ ...LAYER, expectedLoss: NUMBER });

/**
 * An amount at the prices of `to`, from those of `time`. Both are calendar years with a fraction, so 2019.5 is the middle
 * of 2019. The index is a rate a year, or a Map from each calendar year to its index value.
 */
export const asIf = checked(uncheckedAsIf, {
  amount: NUMBER,
  time: NUMBER,
  index: typeCheck(
    "a rate, or a Map from years to values",
    (value) => typeof value === "number" || value instanceof Map,
  ),
  to: NUMBER,
});

/** What a treaty would have paid in each past year, and the rates on premium that follow. A year with no claim counts. */
export const burningCost = checked(uncheckedBurningCost, {
  claims: listOf(record({ year: NUMBER, amount: NUMBER })),
  years: listOf(record({ year: NUMBER, premium: NUMBER, development: optional(NUMBER), threshold: optional(NUMBER) })),
  treaty: record({ name: TEXT, cover: CONTRACT }),
});

/** Bühlmann–Straub credibility premiums, from a list of periods for each risk. */
export const buhlmannStraub = checked(uncheckedBuhlmannStraub, {
  experience: listOf(listOf(record({ ratio: NUMBER, weight: NUMBER }))),
});

/** The function that gives Hill's estimate of the tail index from the k largest of these claims. */
export const hillEstimator = checked(uncheckedHillEstimator, { claims: listOf(numberIn(POSITIVE)) });

/** A layer's expected loss from a risk profile, after a surplus treaty that keeps `surplus` of each sum insured. */
export const exposureRate = checked(uncheckedExposureRate, {
  profile: listOf(
    record({
      ...{ sumInsured: NUMBER, premium: NUMBER, lossRatio: NUMBER, deductible: NUMBER, groundUp: LOSS },
      isDamageRatio: typeCheck("true or false", (value) => typeof value === "boolean"),
    }),
  ),
  ...LAYER,
  surplus: optional(NUMBER),
});

/** The size of one claim of a rated profile. Its claims arrive at the Poisson rate `rating.claims`. */
export const profileSeverity: (rating: ExposureRating) => Loss = checked(uncheckedProfileSeverity, {
  rating: resultOf("exposureRate", "bands"),
});

/** A Pareto loss that starts at `from[0]`, and has the index `alpha[i]` from the amount `from[i]` to the next. */
export const piecewisePareto = checked(uncheckedPiecewisePareto, {
  from: listOf(NUMBER),
  alpha: listOf(NUMBER),
});

/** The Pareto index that two layers' expected losses imply. `max` conditions the Pareto on lying below it. */
export const paretoAlpha = checked(uncheckedParetoAlpha, {
  first: PRICED_LAYER,
  second: PRICED_LAYER,
  max: optional(NUMBER),
});

/** The expected loss of the layer `to`, from that of another under a Pareto of index `alpha`. */
export const paretoExtrapolate = checked(uncheckedParetoExtrapolate, {
  from: PRICED_LAYER,
  alpha: NUMBER,
  to: record(LAYER),
  max: optional(NUMBER),
});

/** A Poisson rate and a piecewise Pareto severity that give every layer its expected loss, to one part in a million. */
export const matchTower = checked(uncheckedMatchTower, { layers: listOf(PRICED_LAYER) });

/** An event loss table's Poisson rate, average annual loss, standard deviation and severity. */
export const eventModel = checked(
  (events: readonly CatastropheEvent[], placeOfEvent?: EventPlace): EventModel =>
    uncheckedEventModel(events, ROOM_IN_CELL, placeOfEvent),
  {
    events: listOf(record({ rate: NUMBER, mean: NUMBER, sd: optional(NUMBER), exposure: optional(NUMBER) })),
  },
);

/** The year's largest claim and its total by return period, with their TVaRs, net of a per-claim contract. */
export const exceedanceCurves = checked(uncheckedExceedanceCurves, {
  arrivals: ARRIVALS,
  severity: LOSS,
  contract: optional(CONTRACT),
});
