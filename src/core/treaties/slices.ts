// Covers that see the same loss may not place any slice of a claim more than once. That is a set of linear conditions
// on their shares, which a tower must meet and which bound the search for the best shares.
import { attachmentOf, topOf } from "../contracts/bounds";
import { sum } from "../numerics/elementary";
import { along, valueAt, type PiecewiseLinear, type Segment } from "../numerics/piecewise-linear";
import { distinctAscending } from "../numerics/sorted";
import { badInputAt, brief } from "../refusal";
import { unitOf, type Unit } from "./basis";
import { onLine } from "./clauses";
import type { Placement } from "./structure";
import type { Subject } from "./subject";
import { annualLimit, placeOfTerm, type Treaty } from "./treaty";

/** Σ share × use may not exceed 1. There is a use for each row. */
export interface Slice {
  readonly uses: readonly number[];
  /** The amounts between which the slice lies. */
  readonly from: number;
  readonly to: number;
}

/** Amounts that differ by less than this share of themselves differ only by rounding, as 0.1 + 0.2 does from 0.3. */
const ROUNDING = 1e-9;

function slicesOf(covers: readonly (PiecewiseLinear | undefined)[]): Slice[] {
  const edges = [...distinctAscending([0, ...covers.flatMap((cover) => cover?.map(({ hi }) => hi) ?? [])]), Infinity];
  const ends = edges.filter((edge) => edge >= 0);
  return ends.slice(1).flatMap((to, i) => {
    const from = ends[i];
    if (to - from <= ROUNDING * from) return [];
    const use = (of: (segment: Segment) => number): Slice => ({
      from,
      to,
      uses: covers.map((cover) => (cover ? of(cover.find(({ hi }) => hi >= to) as Segment) : 0)),
    });
    // A franchise or a three-piece contract also pays slices below the one in which it rises, so the sum paid on a
    // claim at each end is bounded too.
    const paid = [from, to].filter((x) => x > 0 && x < Infinity).map((x) => use((segment) => along(segment, x) / x));
    return [use(({ slope }) => Math.min(1, Math.max(0, slope))), ...paid];
  });
}

/** The conditions on the shares of rows that all see the gross loss. */
export function sliceConditions(book: Subject, rows: readonly Placement[]): Slice[] {
  const all = book.lines.flatMap(({ hasEvents = false }, line) => conditionsOn(line, rows, hasEvents));
  const joined = rows.flatMap((row) => conditionAcrossLines(book, rows, row) ?? []);
  return [...new Map([...all, ...joined].map((slice) => [String(slice.uses), slice])).values()];
}

/** The other per-event layers that see the same loss as this one on some line. */
function eventTowerOf(rows: readonly Placement[], row: Placement): Placement[] {
  const isPerEvent = ({ treaty }: Placement): boolean => unitOf(treaty) === "event";
  const isLevel = ({ stages }: Placement): boolean => row.lines.some((line) => stages[line] === row.stages[line]);
  return isPerEvent(row) ? rows.filter((other) => other !== row && isPerEvent(other) && isLevel(other)) : [];
}

/** Those of them that do not cover just the same lines. */
export function onOtherLines(rows: readonly Placement[], row: Placement): Placement[] {
  const differs = ({ stages }: Placement): boolean => stages.some((stage, line) => stage < 0 !== row.stages[line] < 0);
  return eventTowerOf(rows, row).filter(differs);
}

/**
 * Lower per-event layers on separate lines can all pay on one event, so a layer that joins those lines must start above
 * what they pay together. The condition says just that at its full share, and nothing at a share of 0.
 */
function conditionAcrossLines(book: Subject, rows: readonly Placement[], row: Placement): Slice | undefined {
  const from = attachmentOf(row.treaty.cover);
  const paidBelow = ({ treaty }: Placement): number => valueAt(treaty.cover, from);
  const sharesEvents = ({ lines }: Placement): boolean => lines.some((line) => book.lines[line].hasEvents);
  const lower = eventTowerOf(rows, row).filter((other) => sharesEvents(other) && paidBelow(other) > 0);
  const areApart = lower.some((first) => lower.some(({ lines }) => !lines.some((line) => first.lines.includes(line))));
  const to = sum(lower.map(paidBelow));
  if (!areApart || to <= from) return undefined;
  const useOf = (each: Placement): number => (each === row ? to - from : lower.includes(each) ? paidBelow(each) : 0);
  return { from, to, uses: rows.map((each) => useOf(each) / to) };
}

/** Refuses per-event layers on different lines that could together pay more than an event costs. */
export function checkAcrossLines(book: Subject, rows: readonly Placement[]): void {
  for (const row of rows) {
    const { uses = [], from = 0 } = conditionAcrossLines(book, rows, row) ?? {};
    if (sum(uses.map((use, i) => use * rows[i].share)) <= 1 + ROUNDING) continue;
    const lower = rows.filter((other, i) => other !== row && other.share * uses[i] > 0);
    const paid = sum(lower.map(({ share, treaty }) => share * valueAt(treaty.cover, from)));
    throw badInputAt(
      placeOfTerm(row.treaty, "cover"),
      `starts at ${brief(from)}, but ${lower.map(({ treaty }) => treaty.name).join(" and ")} can pay ${brief(paid)} on ` +
        "one event that hits all their lines, so the tower could pay more than the loss. Start it no lower than that. " +
        "If it applies net of them, put a quota share with a share of 0 between them and it.",
    );
  }
}

/**
 * The conditions on the rows that cover one line. A stop loss may pay any slice of any claim.
 * @param hasEvents Whether a per-event cover may do so too, since its events are not the claims.
 */
function conditionsOn(line: number, rows: readonly Placement[], hasEvents = false): Slice[] {
  const coversOf = (isWanted: (row: Placement) => boolean): (PiecewiseLinear | undefined)[] =>
    rows.map((row) => (row.lines.includes(line) && isWanted(row) ? coverOf(row, line) : undefined));
  // Rows with one cover, such as a layer and its back-up, overlap only where their annual terms do.
  const inTurn = (all: Slice[], turns: number[][]): Slice[] =>
    fullest(
      bounded(
        all.flatMap((slice) => turns.map((pays) => ({ ...slice, uses: slice.uses.map((use, i) => use * pays[i]) }))),
      ),
    );
  const slicesIn = (units: readonly Unit[]): Slice[] =>
    turnsOf(rows, line).reduce(inTurn, slicesOf(coversOf(({ treaty }) => units.includes(unitOf(treaty)))));
  const alongside = (all: Slice[], others: Slice[]): Slice[] =>
    bounded(
      fullest(all).flatMap((slice) =>
        fullest(others).map(({ uses }) => ({ ...slice, uses: uses.map((use, i) => use + slice.uses[i]) })),
      ),
    );
  const isApart = hasEvents && rows.some(({ treaty }) => unitOf(treaty) === "event");
  let slices = isApart ? alongside(slicesIn(["claim"]), slicesIn(["event"])) : slicesIn(["claim", "event"]);
  // Stop losses on the same lines share out slices of one total. Those on different lines may always overlap.
  const stopLosses = rows.filter(({ treaty }) => unitOf(treaty) === "year");
  for (const lines of new Set(stopLosses.map((row) => String(row.lines)))) {
    const ofTotal = slicesOf(coversOf((row) => stopLosses.includes(row) && String(row.lines) === lines));
    slices = alongside(slices, ofTotal);
  }
  return slices;
}

function coverOf(row: Placement, line: number): PiecewiseLinear {
  return row.indexFactors ? onLine(row, line).cover : row.stated.cover;
}

/**
 * For each layer that several rows share, the sets of them that can be paying at one time. A set has 0 for
 * the rows of that cover that are then waiting or used up, and 1 for every other row.
 */
function turnsOf(rows: readonly Placement[], line: number): number[][][] {
  const lossOf = (treaty: Treaty): unknown[] => [unitOf(treaty), treaty.eventLimit, treaty.alae === "included"];
  const keys = rows.map(({ treaty, lines, stages }) =>
    unitOf(treaty) !== "year" && lines.includes(line) ? JSON.stringify([treaty.cover, stages, ...lossOf(treaty)]) : "",
  );
  const paysFrom = ({ stated }: Placement): number => stated.aggregateDeductible ?? 0;
  const paysAt = (row: Placement, total: number): boolean =>
    paysFrom(row) <= total && total * (1 + ROUNDING) < paysFrom(row) + annualLimit(row.annualTerms ?? row.treaty);
  return [...new Set(keys.filter(Boolean))]
    .map((key) => {
      const starts = new Set(rows.filter((_, i) => keys[i] === key).map(paysFrom));
      return [...starts].map((total) => rows.map((row, i) => Number(keys[i] !== key || paysAt(row, total))));
    })
    .filter((turns) => turns.length > 1);
}

function bounded(slices: Slice[]): Slice[] {
  if (slices.length <= MOST_CONDITIONS) return slices;
  throw badInputAt("treaties", "has too many stop losses or back-up layers that overlap each other. Give fewer.");
}

const MOST_CONDITIONS = 2000;

/** Leaves out each condition that another implies. */
function fullest(slices: readonly Slice[]): Slice[] {
  const implies = (first: Slice, second: Slice): boolean => first.uses.every((use, i) => use >= second.uses[i]);
  return slices.filter(
    (slice, i) => !slices.some((other, j) => j !== i && implies(other, slice) && (j < i || !implies(slice, other))),
  );
}

/** Refuses a tower that places a slice of a claim on this line more than once. */
export function checkTower(rows: readonly Placement[], line: number): void {
  if (rows.length < 2) return;
  const loss = unitOf(rows[0].treaty) === "event" ? "an event" : "a claim";
  const remedy = rows.some(({ indexFactors }) => indexFactors)
    ? "An index clause moves a layer, so give the layers the same clause, or remove the overlap."
    : "Remove the overlap, lower the shares, or put alternatives in separate programmes.";
  for (const { uses, from, to } of conditionsOn(line, rows)) {
    let placed = 0;
    const last = rows.findIndex(({ share }, i) => (placed += share * uses[i]) > 1 + ROUNDING);
    if (last < 0) continue;
    const others = rows.filter(({ share }, i) => i < last && share * uses[i] > 0).map(({ treaty }) => treaty.name);
    throw badInputAt(
      placeOfTerm(rows[last].treaty, "cover"),
      `overlaps ${others.join(" and ")}: the tower would pay more than the loss on the part of ${loss} from ` +
        `${brief(from)} to ${brief(to)}. ${remedy}`,
    );
  }
  checkExpenses(rows, line);
}

/** Expenses that one layer pays pro rata must not also carry the loss up into another. */
function checkExpenses(rows: readonly Placement[], line: number): void {
  for (const row of rows.filter(({ treaty }) => treaty.alae === "included")) {
    const lower = rows.find(
      (other) =>
        other.treaty.alae === "pro rata" &&
        other.share + row.share > 1 + ROUNDING &&
        attachmentOf(coverOf(other, line)) < topOf(coverOf(row, line)) * (1 - ROUNDING),
    );
    if (!lower) continue;
    throw badInputAt(
      placeOfTerm(row.treaty, "alae"),
      `is included, but ${lower.treaty.name} pays expenses pro rata lower in the same tower, so both would pay them. ` +
        "Give the layers the same treatment.",
    );
  }
}
