// A line whose losses come from models: arrivals with a severity for its claims, and a distribution for its attritional loss.
import { compound } from "../../../aggregate/compound";
import { expectedCount, type ClaimsModel } from "../../../arrivals/claims-model";
import { ceded, scaled } from "../../../losses/built";
import type { PiecewiseLinear } from "../../../numerics/piecewise-linear";
import type { LinePart } from "../../../treaties/structure";
import type { Line } from "../../book";
import type { LossSource, PartTotal, Term } from "../source";
import { lineSampler } from "./line-sampler";

export function modelledSource(line: Line): LossSource {
  const { claims, attritional } = line;
  return {
    mean: () => (claims ? expectedCount(claims) * claims.severity.mean : 0) + (attritional?.mean ?? 0),
    tailIndex: () => Math.min(claims?.severity.tail.index ?? Infinity, attritional?.tail.index ?? Infinity),
    totalOf: (part) => totalOf(line, part),
    streams: () => [
      ...(claims ? [{ isAttritional: false, loss: claims.severity, frequency: expectedCount(claims) }] : []),
      ...(attritional ? [{ isAttritional: true, loss: attritional, frequency: 1 }] : []),
    ],
    sampler: (detail) => lineSampler(line, detail),
  };
}

function totalOf({ claims, attritional }: Line, { ofClaim, ofAttritional }: LinePart): PartTotal {
  const terms = claims ? termsOfClaims(claims, ofClaim) : [];
  if (!attritional || ofAttritional <= 0) return { constant: 0, terms };
  if (attritional.min === attritional.max) return { constant: ofAttritional * attritional.min, terms };
  const total = ofAttritional === 1 ? attritional : scaled(attritional, ofAttritional);
  return { constant: 0, terms: [...terms, { total }] };
}

/** There is none if the part is nothing of every claim. */
function termsOfClaims({ arrivals, severity }: ClaimsModel, part: PiecewiseLinear): Term[] {
  const total = compound(arrivals, severity, 1, { part });
  if (!(total.max > 0)) return [];
  if (arrivals.kind !== "poisson") return [{ total }];
  return [{ total, poisson: { rate: arrivals.rate, claim: ceded(severity, part) } }];
}
