// How the treaties of one programme inure to each other. On each line, the rows that cover it apply from the top, each to
// what those above leave, except that neighbouring layers, all per risk or all per event, form a tower and see the same loss.
import { proportionalShare } from "../contracts/bounds";
import { quota, retention } from "../contracts/contracts";
import { add, compose, straightLine, type PiecewiseLinear } from "../numerics/piecewise-linear";
import { badInputAt } from "../refusal";
import { canStandUnder, coverOn, formTower, isQuotaShare, kindOf, unitOf } from "./basis";
import { applied, checkClauses, checkHonoured, goesByEvents, onLine, type Applied } from "./clauses";
import { checkAcrossLines, checkTower } from "./slices";
import { premiumOf, type Subject } from "./subject";
import {
  annualLimit,
  atRate,
  checkTerms,
  inMoney,
  placeOfTerm,
  quotedPremium,
  type Swing,
  type Treaty,
} from "./treaty";

/** A programme has room for a tall tower on each of twenty lines. Choosing shares is far more work for each treaty. */
const MOST_TREATIES = { inProgramme: 200, sideBySide: 50 };

/** Chained covers can double their straight pieces at every link. */
const MOST_SEGMENTS = 2000;

/** A part of one line's gross loss: so much of each claim, and a share of the attritional loss. @internal */
export interface LinePart {
  readonly line: number;
  readonly ofClaim: PiecewiseLinear;
  readonly ofAttritional: number;
}

/** A treaty in its place in a programme. @internal */
export interface Placement extends Applied {
  readonly lines: readonly number[];
  readonly share: number;
  /** The last of its `stages`. */
  readonly stage: number;
  /** Its quote, or for a quota share without one, its share of its lines' premium. */
  readonly quote?: number | Swing;
  /** The parts of the gross loss that add up to the total to its cover. Absent beneath another row's annual terms. */
  readonly parts?: readonly LinePart[];
  /** Whether it needs more of a claim than its amount: its event, its expenses or its place in the year. It then has no `parts`. */
  readonly needsClaims: boolean;
  /** Its stage on each line of the book, from 0, or −1 where it gives no cover. Rows at one stage of a line see the same loss. */
  readonly stages: readonly number[];
}

/** A programme's treaties, each in its place. @internal */
export interface Structure {
  readonly rows: readonly Placement[];
  /** Whether claims must be taken one by one in their order, since a row needs them or it matters on which an annual term falls. */
  readonly needsOrder: boolean;
  /** What the cedant keeps of each line. Absent if any row has annual terms or needs the claims, or any line has expenses. */
  readonly retained?: readonly LinePart[];
}

/** Whether a treaty's recoveries are anything but the sum of what its cover gives on each claim. */
export function hasAnnualTerms(treaty: Treaty): boolean {
  return (
    unitOf(treaty) === "year" || !!treaty.aggregateDeductible || annualLimit(treaty) < Infinity || !!treaty.corridor
  );
}

export function overlaps(first: readonly number[], second: readonly number[]): boolean {
  return first.some((line) => second.includes(line));
}

export function isWithin(inner: readonly number[], outer: readonly number[]): boolean {
  return inner.every((line) => outer.includes(line));
}

/** The rows whose recoveries reduce the loss that `row` sees. */
export function rowsAbove(rows: readonly Placement[], row: Placement): Placement[] {
  return rows.filter(({ stages, lines, share }) => share > 0 && lines.some((line) => stages[line] < row.stages[line]));
}

/** Whether a row's recoveries reduce the loss that any other sees. */
export function hasRowsBeneath(rows: readonly Placement[], row: Placement): boolean {
  return rows.some((other) => rowsAbove([row], other).length > 0);
}

/** How far down the programme one line has come. */
interface Reach {
  readonly stage: number;
  /** The rows so far at that stage. */
  readonly rows: readonly Placement[];
  /** The loss that they see, unless that depends on the rest of the year. */
  readonly seen?: LinePart;
  /** The share of the line's premium that the quota shares above them leave. */
  readonly premiumShare: number;
}

/** The treaties of a programme, inuring from the top on each line. */
export function inuring(book: Subject, treaties: readonly Treaty[]): Structure {
  const reaches = grossReaches(book, treaties, MOST_TREATIES.inProgramme);
  const rows: Placement[] = [];
  for (const treaty of treaties) {
    const lines = linesOf(book, treaty);
    for (const line of lines) {
      const [first] = reaches[line].rows;
      if (first && !formTower(first.treaty, treaty)) reaches[line] = beneath(reaches[line], line);
    }
    const row = place(book, treaty, lines, reaches);
    refuseUnderSum(rows, row);
    rows.push(row);
    for (const line of lines) reaches[line] = { ...reaches[line], rows: [...reaches[line].rows, row] };
  }
  const left = reaches.map((reach, line) => beneath(reach, line).seen);
  checkAcrossLines(book, rows);
  const retained = left.every((part) => part !== undefined) ? left : undefined;
  return { rows, needsOrder: needsOrder(rows), retained };
}

/** Closes a line's stage, whose tower must fit together, and opens the next. */
function beneath({ stage, rows, seen, premiumShare }: Reach, line: number): Reach {
  checkTower(rows, line);
  const ceded = rows.reduce(
    (sum, { treaty, share }) => sum + (isQuotaShare(treaty) ? share * proportionalShare(treaty.cover) : 0),
    0,
  );
  return { stage: stage + 1, rows: [], seen: seen && leftBy(rows, seen), premiumShare: premiumShare * (1 - ceded) };
}

export function atShares(treaties: readonly Treaty[], shares: readonly number[]): Treaty[] {
  return treaties.map((treaty, i) => ({ ...treaty, share: shares[i] }));
}

/** Quotes that each apply to the gross loss, whatever their order. */
export function sideBySide(book: Subject, treaties: readonly Treaty[]): Structure {
  const gross = grossReaches(book, treaties, MOST_TREATIES.sideBySide);
  const rows = treaties.map((treaty) => place(book, treaty, linesOf(book, treaty), gross));
  return { rows, needsOrder: rows.some(({ needsClaims }) => needsClaims) };
}

function grossReaches(book: Subject, treaties: readonly Treaty[], most: number): Reach[] {
  if (treaties.length > most) {
    throw badInputAt(
      "treaties",
      `has ${treaties.length} treaties to be taken together, and the most is ${most}. Give fewer.`,
    );
  }
  return book.lines.map(({ hasExpenses }, line) => ({
    stage: 0,
    rows: [],
    seen: hasExpenses ? undefined : { line, ofClaim: straightLine(0, 1), ofAttritional: 1 },
    premiumShare: 1,
  }));
}

function linesOf(book: Subject, given: Treaty): readonly number[] {
  const lines = given.lines ?? book.lines.map((_, line) => line);
  if (lines.length === 0 || new Set(lines).size < lines.length || !lines.every((line) => line in book.lines))
    throw badInputAt(
      placeOfTerm(given, "lines"),
      `must be distinct positions in the book, from 0 to ${book.lines.length - 1}.`,
    );
  return lines;
}

function place(book: Subject, given: Treaty, lines: readonly number[], reaches: readonly Reach[]): Placement {
  checkTerms(given);
  checkClauses(given);
  const covered = lines.map((line) => book.lines[line]);
  checkHonoured(given, covered);
  const subjectPremium = lines.reduce(
    (sum, line) => sum + (book.lines[line].premium ?? 0) * reaches[line].premiumShare,
    0,
  );
  const lacking = covered.find(({ premium }) => !premium)?.name;
  const takesPremium =
    isQuotaShare(given) && (quotedPremium(given) ?? given.rate) === undefined && covered.some((line) => line.premium);
  const isRated = given.rate !== undefined && quotedPremium(given) === undefined;
  if ((takesPremium || isRated || given.basis === "loss-ratio") && premiumOf(covered) === undefined) {
    throw badInputAt(
      placeOfTerm(given, isRated ? "rate" : "cover"),
      `needs its lines' premium, and the book has none for ${lacking || "these losses"}. ` +
        `Give it there, or ${given.basis !== "loss-ratio" ? "give this treaty a premium" : "write the stop loss in amounts"}.`,
    );
  }
  if (given.basis === "loss-ratio" && subjectPremium === 0)
    throw badInputAt(placeOfTerm(given, "cover"), "is in loss ratios, but the rows above leave no premium. Remove it.");
  if (isRated && subjectPremium === 0)
    throw badInputAt(
      placeOfTerm(given, "rate"),
      "is on the subject premium, but the rows above leave none. Remove it.",
    );

  const stated = inMoney(lacking === undefined ? atRate(given, subjectPremium) : given, subjectPremium);
  const terms = applied(stated, book.lines, lines);
  const needsClaims =
    terms.annualTerms !== undefined ||
    covered.some(({ hasEvents, hasExpenses }) => hasExpenses || (hasEvents && goesByEvents(stated)));
  const inputs = lines.map((line) => reaches[line].seen);
  const parts =
    !needsClaims && inputs.every((part) => part !== undefined)
      ? inputs.map((part) => through(coverOfClaim(terms, part.line), part))
      : undefined;
  if (parts?.some(({ ofClaim }) => ofClaim.length > MOST_SEGMENTS))
    throw badInputAt(placeOfTerm(given, "cover"), "lies under too many other covers. Simplify the programme.");
  const quote = takesPremium ? proportionalShare(stated.cover) * subjectPremium : quotedPremium(stated);
  const stages = reaches.map(({ stage }, line) => (lines.includes(line) ? stage : -1));
  return { ...terms, lines, share: stated.share ?? 1, stage: Math.max(...stages), quote, parts, needsClaims, stages };
}

/** What a row takes of a claim on this line that is an event of its own. */
export function coverOfClaim(row: Applied, line: number): PiecewiseLinear {
  return coverOn("claim", onLine(row, line));
}

function through(cover: PiecewiseLinear, { line, ofClaim, ofAttritional }: LinePart): LinePart {
  return { line, ofClaim: compose(cover, ofClaim), ofAttritional: proportionalShare(cover) * ofAttritional };
}

/** What one stage leaves of a line, unless that depends on the rest of the year. */
function leftBy(stage: readonly Placement[], part: LinePart): LinePart | undefined {
  const paying = stage.filter(({ share }) => share > 0);
  if (paying.length === 0) return part;
  if (paying.some(({ treaty, needsClaims }) => needsClaims || hasAnnualTerms(treaty))) return undefined;
  const ceded = paying.reduce((sum, row) => add(sum, coverOfClaim(row, part.line), row.share), quota(0));
  return through(retention(ceded), part);
}

function refuseUnderSum(above: readonly Placement[], { treaty, lines }: Placement): void {
  const coarser = above.find((row) => !canStandUnder(treaty, row.treaty) && overlaps(row.lines, lines))?.treaty;
  if (!coarser) return;
  const [kind, sum] = unitOf(coarser) === "year" ? ["stop loss", "the year's"] : ["per-event cover", "an event's"];
  throw badInputAt(
    placeOfTerm(treaty, "cover"),
    `applies to each ${unitOf(treaty)}, but stands under the ${kind} ${coarser.name}, which applies to ${sum} total. ` +
      `Move it above the ${kind}.`,
  );
}

/**
 * Yearly totals are enough unless a row needs the claims, a layer or an event limit lies beneath annual terms, or a row
 * takes only some of the lines that share the annual terms above it.
 */
function needsOrder(rows: readonly Placement[]): boolean {
  return rows.some((row) => {
    if (row.needsClaims) return true;
    const isBent = kindOf(row.treaty) === "excess of loss" || goesByEvents(row.treaty);
    const annual = rowsAbove(rows, row).filter(({ treaty }) => hasAnnualTerms(treaty));
    return annual.some(({ lines }) => isBent || !isWithin(lines, row.lines));
  });
}
