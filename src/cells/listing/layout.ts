// Decides what the rows under one claim number are: valuations, of which the latest counts, or parts, which add up.
import { show } from "../range";
import type { Basis } from "./basis";
import type { Entries, Entry, Strand } from "./entries";
import { groupBy } from "./groups";
import { Question } from "./question";
import { keyOf } from "./sheet";
import type { Structure } from "./structure";
import { says } from "./vocabulary";

export interface Layout {
  /** It is absent if no claim has rows that could be either. */
  readonly rows?: "valuations" | "parts";
  /** The amounts that are changes from one valuation to the next, and so add up over them. */
  readonly increments: ReadonlySet<Strand>;
  readonly warning?: string;
}

/** The listing's habits are judged from about this many claims. */
const SAMPLED_CLAIMS = 1000;

export function layoutOf(structure: Structure, groups: readonly number[][], entries: Entries, basis: Basis): Layout {
  const { sheet, roles } = structure;
  const markOn = (row: number): string =>
    [roles.part, roles.measure].map((column) => (column ? keyOf(sheet.range[row][column.index]) : "")).join("\n");
  const repeated = groups.filter((group) => group.length > 1);
  const isExplained = (group: readonly number[]): boolean =>
    (roles.part ?? roles.measure) !== undefined && new Set(group.map(markOn)).size === group.length;
  const unexplained = repeated.filter((group) => !isExplained(group));
  const studied = unexplained.length > 0 ? unexplained : groups;
  const stride = Math.ceil(studied.length / SAMPLED_CLAIMS);
  const sample = studied.filter((_, i) => i % stride === 0).flatMap((group) => groupBy(group, markOn));
  const steps = stepsOf(sample.map((rows) => rows.flatMap(entries.on)));
  const strands = [...steps.keys()];
  const stepsFor = (strand: Strand): Steps => steps.get(strand) as Steps;

  const increments = new Set(
    entries.areValued ? strands.filter((strand) => isIncrement(strand, stepsFor(strand))) : [],
  );
  if (basis.rows) {
    const rows = basis.rows.value;
    const isOverTime = roles.valuation !== undefined || (roles.sequence !== undefined && !entries.areValued);
    const warning = isOverTime ? doubtAbout(rows, steps) : undefined;
    return { rows, increments: roles.valuation ? NONE : increments, warning };
  }

  const ask = (reason: string): Question => {
    const [, row] = groupBy(unexplained[0] ?? [], markOn).find((rows) => rows.length > 1) ?? repeated[0];
    const column = roles.claim ?? sheet.columns[0];
    const number = show(sheet.range[row][column.index]);
    return new Question(
      "rows",
      `Are the rows under one claim number valuations, of which the latest counts, or parts, which add up? ${column.name} ${number} is listed again in row ${row + 1}, and ${reason}.`,
      `is ${number} again, and ${reason}. In basis, set rows to valuations to take each claim's latest row, ` +
        "or to parts to add its rows up, or set claim to none if each row is a claim.",
      sheet.place(row, column),
    );
  };
  if (unexplained.length === 0) {
    if (!roles.part || repeated.length === 0) return { increments };
    if (!roles.measure && repeatsOneAmount(repeated, entries))
      throw ask("each claim has one amount on all its rows, which may be that of the whole claim");
    const balance = strands.find((strand) => says(strand, "cumulative", "incurred") && !says(strand, "movement"));
    if (balance && says(roles.part, "identifier") && says(roles.part, "payment", "movement"))
      throw ask(`${balance.name} may be what the claim stood at after each ${roles.part.name}`);
    return { rows: "parts", increments };
  }
  if (roles.valuation) {
    const isNamed = basis.valuation !== undefined || says(roles.valuation, "valuation") || entries.areAges;
    if (strands.every((strand) => increments.has(strand) || isBalance(strand, stepsFor(strand), isNamed)))
      return { rows: "valuations", increments };
    throw ask(
      `the amounts do not show whether they are totals to date or changes since the last ${roles.valuation.name}`,
    );
  }

  const isOfPayments = roles.sequence !== undefined && says(roles.sequence, "payment", "paid", "movement");
  const isPart = (strand: Strand): boolean =>
    says(strand, "movement") ||
    (!says(strand, "cumulative", "incurred", "outstanding", "total") &&
      (isOfPayments || (says(strand, "payment") && !isRising(stepsFor(strand)))));
  if (strands.every(isPart)) {
    const warning = strands.every((strand) => isRising(stepsFor(strand)))
      ? "Each claim's payments are added up, although they rise from row to row. If they are totals to date, set rows to valuations in basis."
      : undefined;
    return { rows: "parts", increments: NONE, warning };
  }
  // The other rows of such a claim are recoveries, or nil.
  if (unexplained.every((group) => group.filter((row) => entries.roughAmount(row) > 0).length <= 1))
    return { rows: "parts", increments };
  throw ask("the listing does not show why");
}

/** Payments add up over time and reserves do not, so neither setting of `rows` suits a listing that has both. */
function doubtAbout(rows: Layout["rows"], steps: ReadonlyMap<Strand, Steps>): string | undefined {
  const remedy = "leave rows out of basis, and name the column of the rows' dates as valuation";
  for (const [strand, tally] of steps) {
    if (rows === "valuations" && strand.isPaid && isIncrement(strand, tally))
      return `Only each claim's latest ${strand.name} counts, although it often falls from one row to the next. If these are each period's payments, ${remedy}.`;
    const isReserve = says(strand, "outstanding") && !says(strand, "movement") && tally.negatives === 0;
    if (rows === "parts" && isReserve && tally.count > 0)
      return `${strand.name} is added up over each claim's dates. If it is what was outstanding on each, ${remedy}.`;
  }
  return undefined;
}

/** Whether nearly all of five claims or more have the same amount on every row. */
function repeatsOneAmount(repeated: readonly number[][], { roughAmount }: Entries): boolean {
  const priced = repeated.slice(0, SAMPLED_CLAIMS).filter((rows) => rows.some((row) => roughAmount(row) > 0));
  const alike = priced.filter((rows) => rows.every((row) => roughAmount(row) === roughAmount(rows[0])));
  return alike.length >= Math.max(5, 0.9 * priced.length);
}

const NONE: ReadonlySet<Strand> = new Set();

/** How a strand's amounts move from one valuation of a claim to the next, leaving out the steps from nil to nil. */
interface Steps {
  count: number;
  falls: number;
  /** The falls to less than half. */
  halvings: number;
  unchanged: number;
  negatives: number;
}

function stepsOf(histories: readonly Entry[][]): Map<Strand, Steps> {
  const steps = new Map<Strand, Steps>();
  for (const history of histories) {
    history.sort((a, b) => (a.at ?? 0) - (b.at ?? 0));
    // Nil amounts after the last other one may be the future, filled with zeros.
    const end = history.findLastIndex(({ value }) => value !== 0);
    const last = new Map<Strand, number>();
    history.forEach(({ strand, value }, i) => {
      const tally = steps.get(strand) ?? { count: 0, falls: 0, halvings: 0, unchanged: 0, negatives: 0 };
      steps.set(strand, tally);
      const before = last.get(strand);
      last.set(strand, value);
      if (!before || i > end) return;
      tally.count++;
      tally.falls += Number(value < before);
      tally.halvings += Number(value < before / 2);
      tally.unchanged += Number(value === before);
      tally.negatives += Number(value < 0);
    });
  }
  return steps;
}

const isRising = ({ count, falls }: Steps): boolean => count >= 10 && falls <= 0.05 * count;

/** A total paid to date falls only on a rare recovery, so paid amounts that often fall are each period's payments. */
function isIncrement(strand: Strand, { count, falls }: Steps): boolean {
  if (says(strand, "cumulative")) return false;
  return says(strand, "movement") || (strand.isPaid && falls >= 3 && falls >= 0.25 * count);
}

/** Whether a strand's amounts are what the claim stood at on each valuation. */
function isBalance(strand: Strand, steps: Steps, isNamedValuation: boolean): boolean {
  if (says(strand, "cumulative", "outstanding")) return true;
  if (steps.negatives > 0.1 * steps.count && steps.negatives >= 3) return false;
  if (says(strand, "incurred")) return true;
  if (says(strand, "payment")) return isRising(steps) && steps.unchanged > 0;
  const isSteady = isRising(steps) || steps.unchanged > 0.1 * steps.count;
  // An estimate may fall as often as a payment does, but seldom so far.
  const wanders = steps.falls <= 0.6 * steps.count + 2 && steps.halvings <= 0.2 * steps.count + 2;
  return isSteady || (isNamedValuation && wanders);
}
