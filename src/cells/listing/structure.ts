// Decides what each column of a listing is for. Headers propose, and the way in which the rows repeat decides: a claim's
// date of loss stays the same on all its rows, while its valuation date changes from each row to the next.
import { isNone, type Basis } from "./basis";
import { fillBlocks, holdsMeasures } from "./blocks";
import { findCandidates, holdsYears, type Candidates, type PlainRoles } from "./columns";
import { isAtMonthEdge } from "./moments";
import { Repeats } from "./repeats";
import { isAmount, mostly, type Column, type ListingSheet } from "./sheet";
import { precedesLosses, type Source } from "./sources";
import { stampsOfCells } from "./stamps";
import { namesAnAmount, says } from "./vocabulary";

export interface Roles extends PlainRoles {
  readonly date?: Column;
  readonly year?: Column;
  /** With `year`, where a date is spread over three columns. */
  readonly month?: Column;
  readonly day?: Column;
  readonly reported?: Column;
  readonly claim?: Column;
  /** The column that labels a claim's rows as Paid, Outstanding or Incurred. */
  readonly measure?: Column;
  /** The column that tells a claim's parts apart, such as its claimants. */
  readonly part?: Column;
  /** A date that changes within a claim and is no valuation date, such as that of a payment. */
  readonly sequence?: Column;
  /** The columns that could be the amount, one by one and as runs of valuations. */
  readonly amounts: readonly Column[];
  readonly runs: readonly Source[];
}

export interface Structure {
  /** The listing, with each claim's number and date on all its rows. */
  readonly sheet: ListingSheet;
  readonly roles: Roles;
  /** For each row that goes on from the one above, the first row of its claim. */
  readonly heads: ReadonlyMap<number, number>;
}

/** A pattern must hold for this share of the claims. */
const NEARLY_ALL = 0.9;

export function findStructure(table: ListingSheet, basis: Basis): Structure {
  const found = findCandidates(table, basis);
  const times = [...found.dates, ...found.years];
  const named = basis.claim ? found.given.claim : namedClaim(found);
  const firstGuess = timeOfLoss(found, basis, times);
  const labels = found.others.find((column) => !/\bstatus\b/.test(column.words) && holdsMeasures(column));
  const namedPart = [...found.identifiers, ...found.others].find(
    (column) => isPartOfClaim(column) && column !== labels,
  );

  const blocksWith = (measure?: Column): ReturnType<typeof fillBlocks> => {
    const marks = [measure, found.roles.valuation, namedPart].filter((column) => column !== undefined);
    const figures = [...found.amounts, ...found.runs.flatMap(({ columns }) => columns), ...marks, found.roles.alae];
    const claim = named ?? found.identifiers.find((column) => column !== namedPart && mayBeClaim(column));
    const carried = table.columns.filter((column) => column === claim || !figures.includes(column));
    const time = firstGuess.date ?? firstGuess.year;
    return fillBlocks(table, { claim, time, marks: isNone(basis.claim) ? [] : marks, measure, carried });
  };
  let { sheet, heads } = blocksWith(labels);
  const repeats = named
    ? new Repeats(sheet, named)
    : basis.claim
      ? undefined
      : claimByStructure(sheet, found, firstGuess);
  const claim = repeats?.column;
  // A column of statuses may say Paid or Outstanding too, but it says so once for each claim and valuation.
  const hasMeasures =
    labels !== undefined &&
    (repeats
      ? repeats.share * repeats.refinedBy(labels, found.roles.valuation) > 0.5
      : heads.size >= 0.45 * (sheet.range.length - sheet.first));
  if (labels && !hasMeasures) ({ sheet, heads } = blocksWith());
  const measure = hasMeasures ? labels : undefined;

  const varying = times.filter((column) => repeats && repeats.varies(column) > 0.5 && closeness(column) < 1);
  const steady = times.filter((column) => !varying.includes(column));
  const hasSteadyTime = steady.some((column) => !says(column, "notOfClaim"));
  const valuation =
    found.roles.valuation ??
    (basis.valuation || !repeats
      ? undefined
      : valuationByStructure(repeats, hasSteadyTime ? varying : [], found.others));
  const loss = timeOfLoss(found, basis, hasSteadyTime ? steady : times);
  const runs = found.runs.filter((run) => !precedesLosses(sheet, run, loss.date ?? loss.year));
  const unrun = found.runs.filter((run) => !runs.includes(run)).flatMap(({ columns }) => columns);
  const part = repeats && partOf(repeats, namedPart, found, valuation, measure);
  const amounts = [...found.amounts, ...unrun].filter((column) => ![claim, part, valuation].includes(column));
  return {
    sheet,
    heads,
    roles: {
      ...found.roles,
      ...loss,
      claim,
      valuation,
      measure,
      part: part ?? (repeats || heads.size === 0 ? undefined : namedPart),
      sequence: valuation ? undefined : varying.find((column) => !says(column, "reported")),
      reported: basis.reported
        ? found.given.reported
        : times.find((column) => says(column, "reported") && column !== valuation),
      amounts: amounts.sort((a, b) => a.index - b.index),
      runs,
    },
  };
}

/** 1 for the time of the loss, −1 for that of another event in the claim's life, and 0 if the header does not say. */
export function closeness(column: Column): number {
  return says(column, "ofOtherEvent") ? -1 : says(column, "ofLoss") ? 1 : 0;
}

type Times = Pick<Roles, "date" | "year" | "month" | "day">;

function timeOfLoss({ dates, years, month, day, given }: Candidates, basis: Basis, among: readonly Column[]): Times {
  const nearest = (columns: readonly Column[]): Column | undefined =>
    columns
      .filter((column) => among.includes(column) && !says(column, "notOfClaim"))
      .sort((a, b) => closeness(b) - closeness(a))[0];
  const inParts = (year?: Column): Times => (month && day && year ? { year, month, day } : { year });
  if (basis.date) return given.date && holdsYears(given.date, true) ? inParts(given.date) : { date: given.date };
  const date = nearest(dates);
  const year = nearest(years);
  if (!date) return inParts(year);
  // A date of report or payment gives way to a year of loss.
  return year && closeness(date) < 0 && closeness(year) >= 0 ? { year } : { date, year };
}

const isPartOfClaim = (column: Column): boolean =>
  says(column, "partOfClaim") || (says(column, "identifier") && says(column, "payment", "movement"));
const mayBeClaim = (column: Column): boolean =>
  !says(column, "ofOtherThing", "event", "notAnAmount") && !isPartOfClaim(column) && column.sample.length > 0;
const isBareClaim = ({ words }: Column): boolean =>
  /^(claims?|schaden|sinistre|siniestro|dossier|file|case)$/.test(words);

/** The column whose header says that it holds the claims' numbers. */
function namedClaim({ identifiers, others }: Candidates): Column | undefined {
  const isCount = (column: Column): boolean => /\b(of|claims|losses)\b/.test(column.words) && mostly(column, isAmount);
  const numbers = identifiers.filter((column) => says(column, "ofClaim") && mayBeClaim(column) && !isCount(column));
  // A "Loss code" is a cause, and so has few values.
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
 */
function claimByStructure(sheet: ListingSheet, found: Candidates, { date, year }: Times): Repeats | undefined {
  const time = date ?? year;
  const hasOtherAmount = (column: Column): boolean =>
    found.runs.length > 0 || found.amounts.some((other) => other !== column && namesAnAmount(other));
  const isWhole = (column: Column): boolean => column.sample.every(Number.isInteger) && hasOtherAmount(column);
  const headed = [
    ...found.identifiers.filter((column) => says(column, "identifier") && mayBeClaim(column)),
    ...found.amounts.filter((column) => isBareClaim(column) && isWhole(column)),
  ];
  const valuations = [found.roles.valuation ?? [], found.dates.filter(isAtPeriodEnds), found.years]
    .flat()
    .filter((column) => column !== time);
  const unheaded = [
    ...found.identifiers,
    ...found.others,
    ...found.amounts.filter((column) => !namesAnAmount(column) && isWhole(column)),
  ].filter((column) => valuations.length > 0 && time && !headed.includes(column) && !isPartOfClaim(column));

  let unique: Repeats | undefined;
  for (const column of [...headed, ...unheaded]) {
    const repeats = new Repeats(sheet, column);
    const isHeaded = headed.includes(column);
    if (repeats.groups.length === 0 && isHeaded) unique ??= repeats;
    if (repeats.groups.length === 0 || (time && repeats.varies(time) > 1 - NEARLY_ALL)) continue;
    const isValued = repeats.share > 0.3 && valuations.some((each) => repeats.separatedBy(each) > NEARLY_ALL);
    const isSpread = repeats.share > 0.3 && valuations.some((each) => repeats.varies(each) > NEARLY_ALL);
    const isNumbered = isHeaded && !/\bcode\b/.test(column.words) && (date !== undefined || isSpread);
    if (isValued || (isNumbered && (says(column, "identifier") || repeats.share > 0.3))) return repeats;
  }
  return unique && !found.amounts.includes(unique.column) ? unique : uniqueAndRising(unique);
}

/** A column headed only "Claim" may as well hold amounts, but those would not be in order and close together. */
function uniqueAndRising(repeats?: Repeats): Repeats | undefined {
  const sample = (repeats?.column.sample ?? []) as readonly number[];
  return sample.every((number, i) => i === 0 || number > sample[i - 1]) ? repeats : undefined;
}

function isAtPeriodEnds(column: Column): boolean {
  const stamps = stampsOfCells([...new Set(column.sample)]);
  return stamps.every((stamp) => stamp && !stamp.isAge && isAtMonthEdge(stamp.at));
}

/** A column with no such header holds valuations if it changes within claims, and holds years, month ends or ages. */
function valuationByStructure(
  repeats: Repeats,
  varying: readonly Column[],
  others: readonly Column[],
): Column | undefined {
  const ages = others.filter(
    (column) => /^(age|months?|period|duration)\b/.test(column.words) && mostly(column, isAmount),
  );
  return [...varying.filter(isAtPeriodEnds), ...ages].find(
    (column) => !says(column, "payment", "paid", "movement") && repeats.varies(column) > NEARLY_ALL,
  );
}

/** Beside valuations, a column with no such header tells parts apart if a claim has one row for each of its values at each. */
function partOf(
  repeats: Repeats,
  named: Column | undefined,
  { identifiers, others }: Candidates,
  valuation?: Column,
  measure?: Column,
): Column | undefined {
  if (named && repeats.refinedBy(named, valuation) > 0) return named;
  if (!valuation || repeats.separatedBy(valuation, measure) > NEARLY_ALL) return undefined;
  return [...identifiers, ...others].find(
    (column) =>
      repeats.separatedBy(valuation, measure, column) > NEARLY_ALL && repeats.refinedBy(valuation, column) > 0.5,
  );
}
