// What a reader should know of a book's lines: their own warnings, and their scales, sizes and currencies.
import type { BookTable } from "../../cells/book";
import { nameOfScale } from "../../cells/header-text";
import { sentences } from "../../cells/listing/names";
import type { Losses } from "../../cells/losses/parameter";
import { sizeOfLosses, type LossSize } from "../../cells/treaty-cover";
import { brief, caught, Refusal } from "../../core/refusal";
import type { Line } from "../../core/year/book";
import { shortAmount } from "../../wording/amounts";

/** Lines whose large claims are this many times apart are more often in different units than so unlike. */
const MOST_APART = 300;
/** A scale of this or more holds a unit, or else the rate of a currency such as the yen. */
const LEAST_UNIT = 1000;
/** No line's large losses are this many times its premium. */
const MOST_LOSS_RATIO = 10;

/** A model that has no size is refused where the book is checked. */
function sizeOf(line: Line): LossSize {
  const size = caught(() => sizeOfLosses([{ ...line, attritional: undefined }]));
  return size instanceof Refusal ? {} : size;
}

function warningOnSizes({ rows, unit = 1 }: BookTable): string[] {
  const sized = rows.length > 1 ? rows.map((line) => ({ name: line.name, claim: sizeOf(line).claim ?? 0 })) : [];
  const ranked = sized.filter(({ claim }) => claim > 0 && claim < Infinity).sort((a, b) => a.claim - b.claim);
  const least = ranked.at(0);
  const most = ranked.at(-1);
  if (!least || !most || most.claim < MOST_APART * least.claim) return [];
  return [
    `A large claim is about ${shortAmount(unit * most.claim, 2)} on ${most.name}, but ${shortAmount(unit * least.claim, 2)} on ${least.name}, ` +
      "so they may be in different units. If a line is in thousands or millions, give that under scale in the book.",
  ];
}

function warningsOnScale(line: Line, scale: number, table?: Losses): string[] {
  if (scale === 1) return [];
  const { unit = 1 } = table ?? {};
  return sentences(
    unit > 1 &&
      scale >= LEAST_UNIT &&
      `Its year table says that it is in ${nameOfScale(unit)}, and was multiplied out. The scale of ${brief(scale)} comes on top of that, so check that it is only an exchange rate.`,
    line.premium !== undefined &&
      (sizeOf(line).year ?? 0) > MOST_LOSS_RATIO * line.premium &&
      `Its large losses are over ${MOST_LOSS_RATIO} times its premium. The scale does not apply to the premium or the attritional loss, so check their unit.`,
  );
}

/** @param tables Each line's year table, if it has one. */
export function warningsOnLines(book: BookTable, tables: readonly (Losses | undefined)[] = []): string[] {
  const own = book.rows.flatMap((line, i) => {
    const { warnings, scale } = book.given[i];
    return [...warningsOnScale(line, scale, tables[i]), ...warnings].map((warning) => `${line.name}: ${warning}`);
  });
  return [...warningOnSizes(book), ...own];
}

export function notesOnLines({ rows, given }: BookTable): string[] {
  return rows.flatMap(({ name, claims, losses, threshold }, i) => {
    const unused = sentences(given[i].scale !== 1 && "scale", threshold !== undefined && "threshold");
    if ((claims ?? losses) || unused.length === 0) return [];
    return `The ${unused.join(" and ")} of ${name} ${unused.length > 1 ? "were" : "was"} not used, since it has only an attritional loss.`;
  });
}
