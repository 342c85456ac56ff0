// A listing's model as model text, and in words.
import type { ListingFit, ListingModel } from "../../core/fitting/listing/fit";
import { paretoPieces, type SeverityShape } from "../../core/fitting/listing/severity-shape";
import { counted, shortAmount, shortPercent } from "../../wording/amounts";
import { sentences } from "../../cells/listing/names";
import { instantiate, type Model, type SlotValue } from "../../notation/model";
import { specFor } from "../../notation/read";
import { conditionedModel } from "./shared";

const loss = (name: string, ...values: SlotValue[]): Model<"loss"> => instantiate(specFor(name, "loss"), values);

const inLayer = (model: Model<"loss">, attachment: number, top: number): Model<"loss"> =>
  attachment === 0 && top === Infinity
    ? model
    : loss("ceded", model, instantiate(specFor("layer", "contract"), [attachment, top - attachment]));

function uncappedModel(shape: SeverityShape): Model<"loss"> {
  if (shape.kind === "family") return conditionedModel(loss(shape.family, ...shape.parameters), shape.from);
  const { family, xi, scale, from } = shape.tail;
  const pieces = paretoPieces(shape);
  if (pieces.length === 0) return loss("gpd", xi, scale, from);
  const paretos =
    pieces.length === 1
      ? loss("pareto1", pieces[0].alpha, pieces[0].from)
      : loss("piecewisepareto", ...pieces.flatMap((piece) => [piece.from, piece.alpha]));
  return family === "pareto"
    ? paretos
    : loss("splice", paretos, loss("gpd", xi, scale, from), from, shape.tailProbability);
}

export function severityText({ shape }: ListingModel, maxClaim: number): string {
  return inLayer(uncappedModel(shape), 0, maxClaim).text();
}

export function insuredText(model: ListingModel, maxClaim: number): string {
  if (model.terms.length === 0) return severityText(model, maxClaim);
  const uncapped = uncappedModel(model.shape);
  const parts = model.terms.map(({ deductible, limit }) => inLayer(uncapped, deductible, Math.min(limit, maxClaim)));
  return (
    parts.length === 1 ? parts[0] : loss("mixture", ...parts.flatMap((part, i) => [model.terms[i].share, part]))
  ).text();
}

const ARRIVAL_NAMES = { poisson: "Poisson", negbin: "negative binomial", hawkes: "clustered (Hawkes)" } as const;

export function descriptionOf(fit: ListingFit): string {
  const { shape, experience, tailFrom, tailCount, tailIndex } = fit;
  const index = ` with index ${shortAmount(tailIndex)}`;
  const from = tailFrom > 0 ? ` from ${shortAmount(tailFrom)} up` : "";
  const curve =
    shape.kind === "family" ? shape.family : `${shape.tail.family === "gpd" ? "generalised " : ""}Pareto${index}`;
  return sentences(
    experience.period !== undefined &&
      `There are ${shortAmount(fit.claimsAYear())} claims a year, and their number is ${ARRIVAL_NAMES[fit.arrivals().kind]}.`,
    `Claims${from} are ${curve}, fitted to ${counted(tailCount, "claim", "claims")}.`,
    shape.kind === "spliced" &&
      shape.body.length > 0 &&
      `Smaller claims, down to ${shortAmount(shape.body[0].from)}, follow the listing.`,
    experience.maxClaim < Infinity && `No claim exceeds ${shortAmount(experience.maxClaim)}.`,
  ).join(" ");
}

/** What the fit assumed or left out. */
export function notesOf(fit: ListingFit, inflation: number): string[] {
  const { threshold, completeFrom, period } = fit.experience;
  const target = period?.onCalendar ? `${Math.floor(period.to + 0.5)}` : "next year";
  return sentences(
    inflation === 0
      ? "The amounts are taken as fully developed and at next year's prices."
      : `The amounts are taken as fully developed, and brought to the prices of ${target} at ${shortPercent(inflation)} a year.`,
    inflation !== 0 &&
      threshold > 0 &&
      `At those prices the listing is complete only from ${shortAmount(completeFrom)} up, and the claims a year allow for those that are missing.`,
    period?.dated === false &&
      "With no dates, the number of claims is taken as Poisson. If years differ by more than chance, a bad year is understated.",
    ...notesOnClaims(fit),
  );
}

/** What any fit of a listing assumes of its claims and their policies. */
export function notesOnClaims({ experience, terms }: ListingFit): string[] {
  const below = experience.belowThreshold + experience.belowDeductible;
  return sentences(
    below > 0 && `${counted(below, "claim is", "claims are")} below the threshold or the deductible and left out.`,
    terms.length > 0 &&
      "Next year's policies are taken to have the same mix of deductibles and limits as the listed claims.",
    terms.some(({ deductible }) => deductible > 0) &&
      "The claims a year include those that stay below their deductible, which cost nothing.",
  );
}
