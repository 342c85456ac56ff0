// Sets aside the tables that no longer go with their line, as after another model is typed over it or the rows are sorted.
import type { ClaimsModel } from "../../core/arrivals/claims-model";
import type { PastClaims } from "../../core/buying/as-if";
import { FEWEST_DRAWS, liesAmong, profileOf, sizesApart, type Profile } from "../../core/buying/decision/belonging";
import { caught, Refusal } from "../../core/refusal";
import type { Line } from "../../core/year/book";

/** What is needed of a renewal's line. */
interface Sourced {
  readonly name: string;
  readonly factor: number;
  readonly hasDraws: boolean;
  /** Those given for it, even if it has no model. */
  readonly draws: () => readonly ClaimsModel[];
  readonly past: () => PastClaims | undefined;
}

/** Claims this many times apart are those of other business, or in another unit. */
const FAR_APART = 3;
const MOST_COMPARED = 100;

/** Bad draws are refused by the fields that use them. */
function profilesOf({ draws, factor }: Sourced): Profile[] {
  const read = caught(draws);
  if (read instanceof Refusal || read.length < FEWEST_DRAWS) return [];
  return read
    .slice(0, MOST_COMPARED)
    .map((draw) => profileOf(draw, factor))
    .filter((profile) => profile !== undefined);
}

/** The lines without such tables, and a warning for each that had some. */
export function withOwnTables<L extends Sourced>(
  models: readonly Line[],
  given: readonly L[],
): { lines: L[]; warnings: string[] } {
  const profiles = models.map(({ claims }, i) => claims && profileOf(claims, given[i].factor));
  const warnings: string[] = [];
  const lines = given.map((line, i): L => {
    const own = profiles[i];
    const draws = profilesOf(line);
    if (draws.length < FEWEST_DRAWS || (own && liesAmong(own, draws))) return line;
    const owner: L | undefined = given[profiles.findIndex((other) => other && liesAmong(other, draws))];
    if (!own && !owner) return line;
    const isForeign = owner !== undefined || (own !== undefined && sizesApart(own, draws) > FAR_APART);
    const hasPast = caught(line.past) !== undefined;
    const tables = isForeign && hasPast ? "They and its past claims were" : "They were";
    warnings.push(
      owner
        ? `${line.name}: Its draws go with the model of ${owner.name}, as if the lines had been sorted. ${tables} left out. Put the lines back in their order.`
        : `${line.name}: Its draws were made from another model than the one that it has. ${tables} left out. Restore its model, or take them out of sources.`,
    );
    return { ...line, hasDraws: false, draws: () => [], past: isForeign ? () => undefined : line.past };
  });
  // A line with no model of claims has no use for draws.
  return { lines: lines.map((line) => (line.hasDraws ? line : { ...line, draws: () => [] })), warnings };
}
