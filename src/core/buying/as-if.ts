// The past years as if: programmes settled on each line's past claims, one year at a time.
//
// Lines have different periods, so a year covers only the lines that have it. A treaty bears the part of its premium that
// belongs to those lines and to the part of the year that they have. The past has no attritional losses, so where a quota
// share or a stop loss needs them they are taken at their mean.
import { sum } from "../numerics/elementary";
import { grossAttachment } from "../rating/prices/quotes";
import { isQuotaShare, kindOf, unitOf } from "../treaties/basis";
import { goesByEvents } from "../treaties/clauses";
import { settleYears } from "../treaties/settlement";
import { hasAnnualTerms, hasRowsBeneath, rowsAbove, type Placement } from "../treaties/structure";
import type { Swing, Treaty } from "../treaties/treaty";
import { statedYears, type StatedLosses } from "../treaties/years";
import type { Book } from "../year/book";
import { sharesOfPremium } from "../year/pricing/line-shares";

/** Twelve months of a line's past, or the part of a calendar year that its listing covers. */
export interface YearOfPast {
  /** The calendar year in which it starts. */
  readonly year: number;
  /** Whether it starts later than January, and runs into the next calendar year. */
  readonly straddles: boolean;
  /** 1, or less for a part of a year. */
  readonly length: number;
}

export interface PastYear extends YearOfPast {
  /** The claims that are listed singly, in the order in which they happened. */
  readonly claims: readonly number[];
  /** The total of the others. */
  readonly small: number;
}

export interface PastClaims {
  /** In order. There is at least one. */
  readonly years: readonly PastYear[];
  /** The total of the claims that belong to no year. */
  readonly undated: number;
  /** How many rows had no amount, if any had none. */
  readonly unstated?: number;
}

/** A treaty in its programme, with its premium for 100% if that is known. */
export interface PricedRow {
  readonly row: Placement;
  readonly premium?: number | Swing;
}

export interface Payments {
  readonly recoveries: number;
  /** With reinstatement premiums, and less commissions. It is absent if a treaty that bears on the year has no premium. */
  readonly premiums?: number;
}

export interface YearAsIf {
  readonly year: number;
  /** For each line of the book, this year of its past if it has it. */
  readonly lines: readonly (PastYear | undefined)[];
  readonly gross: number;
  /** For each programme. */
  readonly payments: readonly Payments[];
}

/** What keeps a treaty's past from being whole. */
export interface AsIfDoubt {
  /**
   * - `unlisted`: it starts below `figure`, under which the claims of `line` are missing or known only in total.
   * - `some lines`: in some years only some of its lines have claims, on which its annual terms then fall whole.
   * - `left out`: it is a stop loss, and in some years its lines do not all have the whole year.
   * - `events`: it counts events, which the past claims do not have.
   * - `no premium`: it has none.
   */
  readonly kind: "unlisted" | "some lines" | "left out" | "events" | "no premium";
  /** The position of its programme. */
  readonly programme: number;
  readonly row: Placement;
  readonly line?: number;
  readonly figure?: number;
}

export interface AsIf {
  /** In order. */
  readonly years: readonly YearAsIf[];
  /** The lines whose attritional loss is counted, at its mean. */
  readonly withAttritional: readonly number[];
  readonly doubts: readonly AsIfDoubt[];
}

type LinesOfYear = YearAsIf["lines"];

const isStopLoss = ({ treaty }: Placement): boolean => unitOf(treaty) === "year";

/** The share of a treaty's premium that a year bears. A stop loss cannot be settled on a part of its lines' year. */
function borneBy(lines: LinesOfYear, row: Placement, shares: readonly number[]): number {
  if (row.share === 0) return 0;
  if (isStopLoss(row)) return Number(row.lines.every((line) => lines[line]?.length === 1));
  return sum(row.lines.map((line) => shares[line] * (lines[line]?.length ?? 0)));
}

function premiumTimes(premium: number | Swing, factor: number): number | Swing {
  return typeof premium === "number"
    ? factor * premium
    : { ...premium, min: factor * premium.min, max: factor * premium.max };
}

function paymentsIn(
  { lines: all }: Book,
  rows: readonly PricedRow[],
  parts: readonly number[],
  losses: readonly StatedLosses[],
): Payments {
  // A treaty that bears no premium may still pay, on a line from which no loss to it was expected.
  const factors = parts.map((part) => part || 1);
  const treaties = rows.map(({ row, premium }, i): Treaty => ({
    ...row.stated,
    share: parts[i] === 0 && isStopLoss(row) ? 0 : row.share,
    premium: premium ? premiumTimes(premium, factors[i]) : undefined,
    corridor: premium ? row.stated.corridor : undefined,
    rateOnLine: undefined,
    rate: undefined,
    alae: undefined,
  }));
  const subject = { lines: all.map(({ name, payments }) => ({ name, payments })) };
  const claimCount = sum(losses.map(({ claims = [] }) => claims.length));
  const years = statedYears([losses]);
  const settle = (some: readonly Treaty[]) => settleYears(subject, some, years, claimCount).treaties;
  // Shares may put a quota share beside layers, where a list of treaties would have one inure to the other.
  const placed = rows.map(({ row }) => row);
  const inures = placed.map((row) => rowsAbove(placed, row).length > 0 || hasRowsBeneath(placed, row));
  const inuring = treaties.filter((_, i) => inures[i]);
  const together = inuring.length > 0 ? settle(inuring) : [];
  const settled = treaties.map((treaty, i) => (inures[i] ? together[inuring.indexOf(treaty)] : settle([treaty])[0]));
  // A reinstatement costs its share of the whole premium, whichever line's claim used up the limit.
  const premiums = settled.map(({ premium, reinstatementPremium, commission }, i) => {
    const fixed = parts[i] > 0 ? (premium?.[0] ?? 0) - (commission?.[0] ?? 0) : 0;
    return fixed + (reinstatementPremium?.[0] ?? 0) / factors[i];
  });
  const isKnown = rows.every(({ premium }, i) => premium !== undefined || parts[i] === 0);
  return {
    recoveries: sum(settled.map(({ recoveries }) => recoveries[0])),
    premiums: isKnown ? sum(premiums) : undefined,
  };
}

/** The amount below which a line's past claims are missing, or are known only in total. */
function listedFrom(threshold = 0, { years }: PastClaims): number {
  if (years.every(({ small }) => small === 0)) return threshold;
  const least = years.reduce((amount, { claims }) => claims.reduce((a, b) => Math.min(a, b), amount), Infinity);
  return Math.max(threshold, least);
}

function doubtsOn(
  book: Book,
  pasts: readonly (PastClaims | undefined)[],
  years: readonly LinesOfYear[],
  { row, premium }: PricedRow,
): Omit<AsIfDoubt, "programme" | "row">[] {
  const touched = years.filter((lines) => row.lines.some((line) => lines[line]));
  if (row.share === 0 || touched.length === 0) return [];
  const isWhole = touched.every((lines) => row.lines.every((line) => lines[line]?.length === 1));
  const hasAllLines = touched.every((lines) => row.lines.every((line) => lines[line]));
  const unlisted = row.lines.flatMap((line) => {
    const past = kindOf(row.treaty) === "excess of loss" ? pasts[line] : undefined;
    const figure = past ? listedFrom(book.lines[line].threshold, past) : 0;
    return grossAttachment(row, line) < figure ? [{ kind: "unlisted", line, figure } as const] : [];
  });
  const kinds = {
    "left out": isStopLoss(row) && !isWhole,
    "some lines": !isStopLoss(row) && hasAnnualTerms(row.stated) && !hasAllLines,
    events: goesByEvents(row.stated),
    "no premium": premium === undefined,
  };
  const others = (Object.keys(kinds) as (keyof typeof kinds)[]).filter((kind) => kinds[kind]);
  return [...unlisted, ...others.map((kind) => ({ kind }))];
}

/** @param pasts For each line of the book, its past if it has one. */
export function asIf(
  book: Book,
  pasts: readonly (PastClaims | undefined)[],
  programmes: readonly (readonly PricedRow[])[],
): AsIf {
  const calendar = [...new Set(pasts.flatMap((past) => past?.years.map(({ year }) => year) ?? []))].sort(
    (a, b) => a - b,
  );
  const byYear = calendar.map((year) => pasts.map((past) => past?.years.find((each) => each.year === year)));
  const shares = programmes.map((rows) => rows.map(({ row }) => sharesOfPremium(book, row)));
  const takesAttritional = (row: Placement): boolean =>
    row.share > 0 &&
    (isQuotaShare(row.treaty) || (isStopLoss(row) && byYear.some((lines) => borneBy(lines, row, []) > 0)));
  const taking = programmes.flat().filter(({ row }) => takesAttritional(row));
  const withAttritional = [...book.lines.keys()].filter(
    (line) => pasts[line] && book.lines[line].attritional && taking.some(({ row }) => row.lines.includes(line)),
  );

  const years = byYear.map((lines, i): YearAsIf => {
    const losses = lines.map((own, line) => {
      const { claims = [], small = 0, length = 0 } = own ?? {};
      const mean = withAttritional.includes(line) ? (book.lines[line].attritional?.mean ?? 0) : 0;
      // The order of the claims is known within a line, but not between lines.
      const timed = claims.map((amount, k) => [(k + 0.5) / claims.length, amount] as const);
      return { claims: timed, attritional: small + length * mean };
    });
    const payments = programmes.map((rows, p) => {
      const parts = rows.map(({ row }, j) => borneBy(lines, row, shares[p][j]));
      return paymentsIn(book, rows, parts, losses);
    });
    const gross = sum(losses.map(({ claims, attritional }) => attritional + sum(claims.map(([, amount]) => amount))));
    return { year: calendar[i], lines, gross, payments };
  });
  const doubts = programmes.flatMap((rows, programme) =>
    rows.flatMap((each) =>
      doubtsOn(book, pasts, byYear, each).map((doubt) => ({ ...doubt, programme, row: each.row })),
    ),
  );
  return { years, withAttritional, doubts };
}
