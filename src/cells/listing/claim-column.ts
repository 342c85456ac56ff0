// Finds the column of claim numbers, by its header or by the way in which the rows repeat.
import type { Candidates } from "./columns";
import { NEARLY_ALL, Repeats } from "./repeats";
import { isAmount, mostly, type Column, type ListingSheet } from "./sheet";
import type { Times } from "./structure";
import { holdsValuations, unnamedValuations } from "./valuation-column";
import { namesAnAmount, says } from "./vocabulary";

export const isPartOfClaim = (column: Column): boolean =>
  says(column, "partOfClaim") || (says(column, "identifier") && says(column, "payment", "movement"));
/** "Broker's claim no" numbers claims, although it names another thing. */
const isOfOtherThing = (column: Column): boolean =>
  says(column, "ofOtherThing") && !/\bclaim (no|nr|nbr|num|number|ref|reference|id)$/.test(column.words);
export const mayBeClaim = (column: Column): boolean =>
  !isOfOtherThing(column) &&
  !says(column, "event", "notAnAmount") &&
  !isPartOfClaim(column) &&
  column.sample.length > 0;
const isBareClaim = ({ words }: Column): boolean =>
  /^(claims?|schaden|sinistre|siniestro|dossier|file|case)$/.test(words);

const isCount = (column: Column): boolean =>
  (/\b(of|claims|losses)\b/.test(column.words) && mostly(column, isAmount)) ||
  (column.sample.length >= 10 && mostly(column, (cell) => cell === 1));

/** Whether the word for a claim stands next to that for a number. A "Claim office no" or a "Loss code" numbers another thing. */
function namesClaimNumber({ words }: Column): boolean {
  const each = words.replace(/\b(de|du|del|di|of|s|unique|system)\b/g, "").split(/ +/);
  const isNumber = (word = ""): boolean => says({ words: word }, "identifier");
  return (
    !/\bloss code\b/.test(words) &&
    each.some((word, i) => says({ words: word }, "ofClaim") && [word, each[i - 1], each[i + 1]].some(isNumber))
  );
}

/** The column whose header says that it holds the claims' numbers. */
export function namedClaim({ identifiers, others }: Candidates): Column | undefined {
  const numbers = identifiers
    .filter((column) => namesClaimNumber(column) && mayBeClaim(column) && !isCount(column))
    .sort((a, b) => Number(says(a, "ofOtherThing")) - Number(says(b, "ofOtherThing")));
  // A "Claim code" may be a cause, which has few values.
  const isCode = ({ words, sample }: Column): boolean =>
    /\bcode\b/.test(words) && new Set(sample).size < sample.length / 4;
  return (
    numbers.find((column) => !isCode(column)) ??
    others.find((column) => isBareClaim(column) && mostly(column, (cell) => /\d/.test(String(cell))))
  );
}

/**
 * Without such a header, a column holds the claims' numbers if the rows that share a value in it share their time of
 * loss too. One that is not even headed as a number or a reference must also have a valuation on each of those rows.
 * @param hasSeveralRows Whether the user has said that claims take several rows. A shared date is then enough.
 */
export function claimByStructure(
  sheet: ListingSheet,
  found: Candidates,
  { date, year }: Times,
  hasSeveralRows: boolean,
): Repeats | undefined {
  const time = date ?? year;
  const { event } = found.roles;
  const hasOtherAmount = (column: Column): boolean =>
    found.runs.length > 0 || found.amounts.some((other) => other !== column && namesAnAmount(other));
  const isWhole = (column: Column): boolean =>
    mostly(column, Number.isInteger) &&
    column.sample.every((cell) => Number.isInteger(cell) || !isAmount(cell)) &&
    hasOtherAmount(column);
  const headed = [
    ...found.identifiers.filter((column) => says(column, "identifier") && mayBeClaim(column) && !isCount(column)),
    ...found.amounts.filter((column) => isBareClaim(column) && isWhole(column)),
  ];
  const valuations = [
    found.roles.valuation ?? [],
    found.dates.filter(holdsValuations),
    found.years,
    unnamedValuations(found),
  ]
    .flat()
    .filter((column) => column !== time);
  const unheaded = [
    ...found.identifiers,
    ...found.others,
    ...found.amounts.filter((column) => !namesAnAmount(column) && isWhole(column)),
    ...(event && event.filled > NEARLY_ALL * (time?.filled ?? 0) ? [event] : []),
  ]
    .filter((column) => (valuations.length > 0 || hasSeveralRows) && time && !headed.includes(column))
    .sort((a, b) => Number(isPartOfClaim(a)) - Number(isPartOfClaim(b)));

  let unique: Repeats | undefined;
  for (const column of [...headed, ...unheaded]) {
    const repeats = new Repeats(sheet, column);
    const isHeaded = headed.includes(column);
    if (repeats.groups.length === 0 && isHeaded) unique ??= repeats;
    if (repeats.groups.length === 0 || (time && repeats.varies(time) > 1 - NEARLY_ALL)) continue;
    // A treaty or a batch has one value for each year.
    if (!date && year && new Set(column.sample).size <= new Set(year.sample).size) continue;
    // With no time of loss to bear it out, a "Vehicle ID" is no claim number.
    if (!time && !/^(our |file )?\w+$/.test(column.words)) continue;
    if (!isHeaded && repeats.groups.length < 2) continue;
    const isValued = repeats.share > 0.3 && valuations.some((each) => repeats.separatedBy(each) > NEARLY_ALL);
    const isSpread = repeats.share > 0.3 && valuations.some((each) => repeats.varies(each) > NEARLY_ALL);
    const isNumbered = isHeaded && !/\bcode\b/.test(column.words) && (date !== undefined || isSpread);
    const isSaid = hasSeveralRows && date !== undefined && !isPartOfClaim(column);
    if (isValued || isSaid || (isNumbered && (says(column, "identifier") || repeats.share > 0.3))) return repeats;
  }
  return unique && !found.amounts.includes(unique.column) ? unique : uniqueAndRising(unique);
}

/** A column headed only "Claim" may as well hold amounts, but those would not be in order and close together. */
function uniqueAndRising(repeats?: Repeats): Repeats | undefined {
  const sample = (repeats?.column.sample ?? []).filter((cell) => typeof cell === "number");
  return sample.every((number, i) => i === 0 || number > sample[i - 1]) ? repeats : undefined;
}
