// The game of Kroell et al. for one insurer and one model of its claims. Nothing is pooled, so the claims need no
// density: a listing, a year table or a claim at its policy limit will do.
import { expectedCount, type ClaimsModel } from "../../arrivals/claims-model";
import { between, NOT_PLACED, roundClaims, withoutRoundOff, type Placeable } from "../../buying/placeable";
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import { scanMinimum } from "../../numerics/scan-minimum";
import { brief, noAnswer } from "../../refusal";
import { Penalty } from "./cost/penalty";

/** A layer on each claim, with unlimited free reinstatements. */
export interface LayerOnClaims extends ClaimsModel {
  readonly attachment: number;
  readonly limit: number;
}

/** e^{εR} would overflow soon after this. */
export const LARGEST_EXPONENT = 600;
/** The retentions at which the reinsurer's gain is first looked at. */
const SCANNED = 120;

/** The mean of the year's sum of f(R), over the claims on which the layer pays an amount R. */
function yearly(cover: LayerOnClaims, f: (paid: number) => number): number {
  const { severity, attachment, limit } = cover;
  const top = attachment + limit;
  const within = severity.expect((claim) => f(claim - attachment), attachment, top);
  return expectedCount(cover) * (within + severity.survival(top) * f(limit));
}

export const expectedCeded = (cover: LayerOnClaims): number => yearly(cover, (paid) => paid);

/** The premium at which the reinsurer's objective is 0: the least that it can accept. */
export function breakEvenPremium(cover: LayerOnClaims, ambiguity: number): number {
  const penalty = new Penalty(ambiguity, 0);
  return yearly(cover, (paid) => penalty.costOf(paid));
}

/** The recoveries under the reinsurer's own model, in which a claim that costs it R comes e^{εR} times as often. */
export function doubtedRecoveries(cover: LayerOnClaims, ambiguity: number): number {
  return yearly(cover, (paid) => paid * Math.exp(ambiguity * paid));
}

/** How many times as often claims reach the layer under that model. */
export function doubtedFrequency(cover: LayerOnClaims, ambiguity: number): number {
  return yearly(cover, (paid) => Math.exp(ambiguity * paid)) / yearly(cover, () => 1);
}

/** Refuses a layer that no claim reaches, or whose cost at this ambiguity would overflow. */
export function checkLayer(cover: LayerOnClaims, ambiguity = 0): void {
  const { severity, attachment, limit } = cover;
  check("attachment", attachment, NON_NEGATIVE);
  check("limit", limit, POSITIVE);
  if (!(expectedCeded(cover) > 0)) {
    const reach = severity.max < Infinity ? `, since the largest is ${brief(severity.max)}` : "";
    throw noAnswer(`No claim reaches the layer${reach}. Lower it, or check its unit of money.`, "attachment");
  }
  if (check("ambiguity", ambiguity, NON_NEGATIVE) * (attachment + limit) < LARGEST_EXPONENT) return;
  throw noAnswer(
    "The reinsurer's cost is beyond the range of numbers. Check that it is for each unit of money.",
    "ambiguity",
  );
}

export interface LayerGame extends LayerOnClaims {
  readonly riskAversion: number;
  readonly ambiguity: number;
  readonly maxLoading: number;
}

/** What the insurer buys at one loading. */
export interface LayerDeal {
  readonly retention: number;
  readonly loading: number;
  readonly premium: number;
  /** The reinsurer's objective a year. */
  readonly gain: number;
}

/** The layer keeps its top, and starts where the insurer would have it start at the loading e^{γa} − 1 (equation 11). */
export function dealAt(game: LayerGame, retention: number): LayerDeal {
  const loading = Math.expm1(game.riskAversion * retention);
  const cover = { ...game, attachment: retention, limit: game.attachment + game.limit - retention };
  if (!(cover.limit > 0)) return { retention, loading, premium: 0, gain: 0 };
  const premium = (1 + loading) * expectedCeded(cover);
  return { retention, loading, premium, gain: premium - breakEvenPremium(cover, game.ambiguity) };
}

/** The retention at the highest loading, or that at which nothing is left to buy. */
function highestRetention({ severity, attachment, limit, riskAversion, maxLoading }: LayerGame): number {
  return Math.min(Math.log1p(maxLoading) / riskAversion, attachment + limit, severity.max);
}

export type LayerOptimum = "interior" | "highest loading" | "no cover";

export function bestDeal(game: LayerGame): LayerDeal & { readonly optimum: LayerOptimum } {
  const highest = highestRetention(game);
  if (check("riskAversion", game.riskAversion, POSITIVE) * highest > LARGEST_EXPONENT) {
    const remedy = "Check that it is for each unit of money, or give a maxLoading.";
    throw noAnswer(`The best loading is beyond the range of numbers. ${remedy}`, "riskAversion");
  }
  const grid = Array.from({ length: SCANNED + 1 }, (_, i) => (i === SCANNED ? highest : (highest * i) / SCANNED));
  const { at } = scanMinimum((retention) => -dealAt(game, retention).gain, grid);
  const isInterior = at < highest * (1 - 1e-9);
  const deal = dealAt(game, isInterior ? at : highest);
  return { ...deal, optimum: deal.premium === 0 ? "no cover" : isInterior ? "interior" : "highest loading" };
}

/** The round retention beside the best one, at the loading that brings it about, and the gain that the reinsurer gives up. */
export function placeableDeal(game: LayerGame, best: LayerDeal): Placeable {
  if (best.premium === 0) return NOT_PLACED;
  const highest = highestRetention(game) * (1 + 1e-8);
  const { retention, premium, gain } = roundClaims(best.retention)
    .filter((amount) => amount <= highest)
    .map((amount) => dealAt(game, amount))
    .reduce((better, each) => (each.gain > better.gain ? each : better));
  if (premium === 0) return { ...NOT_PLACED, cost: best.gain };
  return withoutRoundOff({ ...between(retention, game.attachment + game.limit, 1), premium, cost: best.gain - gain });
}
