// A listing's severity as plain data, from which both its loss and its model text are built.
import { layer } from "../../contracts/contracts";
import { ceded, splice, truncated } from "../../losses/built";
import { gpd, piecewisePareto } from "../../losses/families";
import type { Loss } from "../../losses/loss";
import type { Random } from "../../numerics/random";
import { buildFamily, type FittedFamily } from "../severity";
import type { TailShape } from "./tail-fit";

/** A stretch of a piecewise Pareto. */
export interface ParetoPiece {
  /** The amount at which the stretch starts. */
  readonly from: number;
  /** The Pareto index from there to the next stretch. */
  readonly alpha: number;
}

/** A piecewise Pareto body, joined to a fitted tail. */
export interface SplicedShape {
  /** Tells this shape from a single family. */
  readonly kind: "spliced";
  /** The stretches below the tail. It is empty if the tail starts at the threshold. */
  readonly body: readonly ParetoPiece[];
  /** The distribution of the largest claims. */
  readonly tail: TailShape;
  /** The probability that a claim reaches the tail. */
  readonly tailProbability: number;
}

/** A family, given that it reaches `from`. */
export interface FamilyShape {
  /** Tells this shape from a spliced one. */
  readonly kind: "family";
  /** The family's name in model text. */
  readonly family: FittedFamily;
  /** Its parameters, in the order of its model text. */
  readonly parameters: readonly number[];
  /** The amount below which claims are left out. */
  readonly from: number;
}

/** The form and the parameters of a listing's severity. */
export type SeverityShape = SplicedShape | FamilyShape;

export interface SeverityEstimate {
  readonly shape: SeverityShape;
  /** Where the tail starts, and how many claims it was fitted to. A family's tail is the whole of it. */
  readonly tailFrom: number;
  readonly tailCount: number;
  /** The chance that a claim of the model reaches an amount. */
  reaches(amount: number): number;
}

export interface SeverityFitWithDraws extends SeverityEstimate {
  /** Another estimate that the claims might as well have given. `weights` are the bootstrap's, one for each claim. */
  draw(random: Random, weights: Float64Array): SeverityEstimate;
}

/** The body, and after it the tail if that is a Pareto too. */
export function paretoPieces({ body, tail }: SplicedShape): ParetoPiece[] {
  return tail.family === "pareto"
    ? [...body, { from: tail.from, alpha: Number((1 / tail.xi).toPrecision(7)) }]
    : [...body];
}

export function lossOf(shape: SeverityShape, maxClaim = Infinity): Loss {
  const loss = shape.kind === "family" ? familyLoss(shape) : splicedLoss(shape);
  return maxClaim < Infinity ? ceded(loss, layer(0, maxClaim)) : loss;
}

function familyLoss({ family, parameters, from }: FamilyShape): Loss {
  const loss = buildFamily(family, parameters);
  return from > Math.max(0, loss.min) ? truncated(loss, from) : loss;
}

function splicedLoss(shape: SplicedShape): Loss {
  const { family, xi, scale, from } = shape.tail;
  const pieces = paretoPieces(shape);
  if (pieces.length === 0) return gpd(xi, scale, from);
  const paretos = piecewisePareto(
    pieces.map((piece) => piece.from),
    pieces.map((piece) => piece.alpha),
  );
  return family === "pareto" ? paretos : splice(paretos, gpd(xi, scale, from), from, shape.tailProbability);
}
