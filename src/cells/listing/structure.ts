// Decides what each column of a listing is for. Headers propose, and the way in which the rows repeat decides: a claim's
// date of loss stays the same on all its rows, while its valuation date changes from each row to the next.
import { isNone, type Basis } from "./basis";
import { areRegular, fillBlocks, holdsMeasures, labelOfSequels } from "./blocks";
import { claimByStructure, isPartOfClaim, mayBeClaim, namedClaim } from "./claim-column";
import { findCandidates, holdsYears, type Candidates, type PlainRoles } from "./columns";
import { NEARLY_ALL, Repeats } from "./repeats";
import { mostly, type Column, type ListingSheet } from "./sheet";
import { precedesLosses, type Source } from "./sources";
import { valuationByStructure } from "./valuation-column";
import { says } from "./vocabulary";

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

export function findStructure(table: ListingSheet, basis: Basis): Structure {
  const found = findCandidates(table, basis);
  const times = [...found.dates, ...found.years];
  const named = basis.claim ? found.given.claim : namedClaim(found);
  const firstGuess = timeOfLoss(found, basis, times);
  const labels = found.others.find((column) => !/\bstatus\b/.test(column.words) && holdsMeasures(column));
  const namedPart =
    [...found.identifiers, ...found.others].find((column) => isPartOfClaim(column) && column !== labels) ??
    (labels ? undefined : (found.others.find(holdsHeads) ?? labelOfSequels(table, named, firstGuess.date, found)));

  const blocksWith = (measure?: Column): ReturnType<typeof fillBlocks> => {
    const marks = [measure, found.roles.valuation, namedPart].filter((column) => column !== undefined);
    const figures = [...found.amounts, ...found.runs.flatMap(({ columns }) => columns), ...marks, found.roles.alae];
    const claim = named ?? found.identifiers.find((column) => column !== namedPart && mayBeClaim(column));
    const carried = table.columns.filter((column) => column === claim || !figures.includes(column));
    const time = firstGuess.date ?? firstGuess.year;
    return fillBlocks(table, {
      claim,
      time,
      marks: isNone(basis.claim) ? [] : marks,
      measure,
      part: namedPart,
      carried,
    });
  };
  let { sheet, heads } = blocksWith(labels);
  const repeats = named
    ? new Repeats(sheet, named)
    : basis.claim
      ? undefined
      : claimByStructure(sheet, found, firstGuess, basis.rows !== undefined);
  const claim = repeats?.column;
  // A column of statuses may say Paid or Outstanding too, but it says so once for each claim and valuation.
  const hasMeasures =
    labels !== undefined &&
    (repeats
      ? repeats.share * repeats.refinedBy(labels, found.roles.valuation) > 0.5
      : areRegular({ sheet, heads }, labels));
  if (labels && !hasMeasures) ({ sheet, heads } = blocksWith());
  const measure = hasMeasures ? labels : undefined;

  const varying = times.filter((column) => repeats && repeats.varies(column) > 0.5 && closeness(column) < 1);
  const steady = times.filter((column) => !varying.includes(column));
  const hasSteadyTime = steady.some((column) => !says(column, "notOfClaim"));
  const valuation =
    found.roles.valuation ??
    (basis.valuation || !repeats ? undefined : valuationByStructure(repeats, hasSteadyTime ? varying : [], found));
  const loss = timeOfLoss(found, basis, hasSteadyTime ? steady : times);
  const runs = found.runs.filter((run) => !precedesLosses(sheet, run, loss.date ?? loss.year));
  const unrun = found.runs.filter((run) => !runs.includes(run)).flatMap(({ columns }) => columns);
  const part = repeats && partOf(repeats, namedPart === claim ? undefined : namedPart, found, valuation, measure);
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

export type Times = Pick<Roles, "date" | "year" | "month" | "day">;

function timeOfLoss({ dates, years, month, day, given }: Candidates, basis: Basis, among: readonly Column[]): Times {
  const nearest = (columns: readonly Column[]): Column | undefined =>
    columns
      .filter((column) => among.includes(column) && !says(column, "notOfClaim"))
      .sort((a, b) => closeness(b) - closeness(a) || Number(says(b, "reported")) - Number(says(a, "reported")))[0];
  const inParts = (year?: Column): Times => (month && day && year ? { year, month, day } : { year });
  if (basis.date) return given.date && holdsYears(given.date, true) ? inParts(given.date) : { date: given.date };
  const date = nearest(dates);
  const year = nearest(years);
  if (!date) return inParts(year);
  // A date of report or payment gives way to a year of loss.
  return year && closeness(date) < 0 && closeness(year) >= 0 ? { year } : { date, year };
}

/** Whether a column's cells are heads of damage, such as Indemnity and Medical. */
const holdsHeads = (column: Column): boolean =>
  mostly(column, (cell) =>
    /^(indemnity|medical|expenses?|alae|bi|pd|bodily injury|property damage)$/i.test(String(cell)),
  );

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
