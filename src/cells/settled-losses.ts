// Matches stated losses with the treaties that are to be settled on them, and with a book if there is one: their lines,
// their years and their units.
import { lazy } from "../core/memo";
import { sum } from "../core/numerics/elementary";
import { badInputAt, brief } from "../core/refusal";
import type { LossTable } from "../core/treaties/loss-table";
import type { SubjectLine } from "../core/treaties/subject";
import { quoted } from "../notation/nearest";
import type { BookTable } from "./book";
import { isInCurrency, tableTimes } from "./book-losses";
import { sentences } from "./listing/names";
import { NO_LINE } from "./losses/lines";
import type { GivenYears, ReadLosses } from "./losses/over-years";
import type { Losses } from "./losses/parameter";
import { requireOneCurrency } from "./table-units";
import { namesLines, type TreatiesTable, type TreatyRow } from "./treaties";
import type { LossSize } from "./treaty-cover";
import { asKey } from "./value-parameters";

export interface SettledLosses {
  readonly read: ReadLosses;
  /** The losses, under the names of `lines`. */
  readonly table: LossTable;
  readonly lines: readonly SubjectLine[];
  readonly rows: readonly TreatyRow[];
  readonly notes: readonly string[];
}

/** Without a book, each name in the losses is a line, up to this many. */
const MOST_NAMES = 200;

export function matchLosses(losses: Losses, treaties: TreatiesTable, book?: BookTable): SettledLosses {
  const unscaled = losses.read(book && yearsOfBook(book, losses));
  const scales = book ? scalesOf(unscaled.table, book) : [1];
  requireOneCurrency({ book, losses: scales.includes(1) ? losses : undefined, treaties });
  const read = { ...unscaled, table: tableTimes(unscaled.table, scales) };
  const size = lazy(() => sizeOfTable(read.table, losses));
  const { rows, notes } = treaties.against(size);
  const matched = book ? onBook(read, losses, book, size()) : onOwnLines(read, losses, rows);
  return {
    ...matched,
    read,
    rows,
    notes: [
      ...read.notes.map((note) => `Losses: ${note}`),
      ...notes.map((note) => `Treaties: ${note}`),
      ...[...(book?.notes ?? []), ...matched.notes].map((note) => `Book: ${note}`),
    ],
  };
}

/** The scale of each line of the losses, or else the one scale of them all. */
function scalesOf({ lines = [""] }: LossTable, { rows, given }: BookTable): number[] {
  if (rows.length === 1) return lines.map(() => given[0].scale);
  return lines.map((line) => given[rows.findIndex(({ name }) => asKey(name) === asKey(line))]?.scale ?? 1);
}

/** All lines are settled over the same years. */
function yearsOfBook({ years }: BookTable, losses: Losses): GivenYears | undefined {
  const given = years.filter((each) => each !== undefined);
  const other = given.find((each) => losses.yearsInAll(each) !== losses.yearsInAll(given[0]));
  if (!other) return given[0];
  throw badInputAt(
    other.place,
    `is ${other.years}, but another line has ${given[0].years}. A programme is settled on one set of years, so give one number.`,
  );
}

/** Layers are bought for about the largest claim of so many years. */
const YEARS = 10;

/** Losses whose header states their unit or their currency are in the currency, so the treaties are multiplied out too. */
function sizeOfTable({ amount, years }: LossTable, losses: Losses): LossSize {
  const rank = Math.min(amount.length, Math.ceil(years / YEARS));
  return {
    claim: amount.slice().sort()[amount.length - rank],
    year: sum(amount) / years,
    unit: isInCurrency(losses) ? 1 : undefined,
  };
}

type Matched = Pick<SettledLosses, "table" | "lines" | "notes">;

function asOneLine(table: LossTable, line: SubjectLine, notes: readonly string[] = []): Matched {
  return { table: table.lines ? { ...table, line: undefined, lines: undefined } : table, lines: [line], notes };
}

function onOwnLines(read: ReadLosses, losses: Losses, rows: readonly TreatyRow[]): Matched {
  const { table } = read;
  const naming = rows.find(namesLines);
  if (!naming) return asOneLine(table, { name: "" });
  if (!table.lines) {
    throw badInputAt(
      naming.where("lines"),
      "names lines, but the losses have no column line. Add one, or leave this empty if the treaty covers them all.",
    );
  }
  if (table.lines.length > MOST_NAMES) {
    throw badInputAt(
      "losses",
      `has ${table.lines.length} names under ${losses.lineColumn?.name}, and the most lines are ${MOST_NAMES}. Join small lines.`,
    );
  }
  refuseStray(read, (name) => name === NO_LINE, "Give its line, since the treaties name theirs.");
  return { table, lines: table.lines.map((name) => ({ name })), notes: [] };
}

function onBook(read: ReadLosses, losses: Losses, book: BookTable, size: LossSize): Matched {
  const { table } = read;
  const factor = factorOfPremiums(book, size);
  const lines = book.rows.map(({ name, premium, payments }) => ({
    name,
    premium: premium && premium * factor,
    payments,
  }));
  const notes = sentences(
    book.rows.some(({ claims, attritional, prices }) => claims ?? attritional ?? prices) &&
      "Its models, attritional losses and prices are not used, since the losses are stated.",
    ...book.rows.map(({ name }, i) => {
      const { scale } = book.given[i];
      return scale !== 1 && `The losses of ${name} are multiplied by its scale, ${brief(scale)}.`;
    }),
    book.rows.some(({ threshold }, i) => threshold ?? book.given[i].warnings.length > 0) &&
      "Its thresholds and warnings are not used, since they are those of its models.",
    factor > 1 && `Its premiums are multiplied by ${factor.toLocaleString("en")}, to match the losses.`,
  );
  const nameOf = (name: string): string | undefined => lines.find((line) => asKey(line.name) === asKey(name))?.name;
  const column = losses.lineColumn;
  if (lines.length === 1 && !column?.isSure && !table.lines?.some(nameOf)) {
    const merged = column && `All the losses are taken for ${lines[0].name}, whatever their ${column.name}.`;
    return asOneLine(table, lines[0], sentences(...notes, merged));
  }
  if (!table.lines)
    throw badInputAt(
      "losses",
      `has no column line, but the book has ${lines.length} lines. Add one, with each loss's line.`,
    );
  const offered = lines.map(({ name }) => quoted(name)).join(", ");
  refuseStray(read, (name) => !nameOf(name), `Give a line of the book (${offered}), or add the line to the book.`);
  const positions = table.lines.map((name) => lines.findIndex((line) => line.name === nameOf(name)));
  const line = table.line?.map((position) => positions[position]);
  return { table: { ...table, line, lines: lines.map(({ name }) => name) }, lines, notes };
}

/** Refuses the first loss whose line has such a name. */
function refuseStray(read: ReadLosses, isStray: (name: string) => boolean, remedy: string): void {
  const { line, lines = [] } = read.table;
  const strays = lines.map(isStray);
  const entry = line?.findIndex((position) => strays[position]) ?? -1;
  if (!line || entry < 0) return;
  const name = lines[line[entry]];
  throw badInputAt(read.placeOf(entry, "line"), `is ${name === NO_LINE ? "empty" : quoted(name)}. ${remedy}`);
}

/** A book's premium is about this many times the losses that are listed for a year. */
const USUAL_MULTIPLE = 5;

/** A book in thousands is multiplied out, unless its premium shows that the losses are in thousands too. */
function factorOfPremiums({ rows, unit = 1 }: BookTable, size: LossSize): number {
  const premium = sum(rows.map((line) => line.premium ?? 0));
  if (premium === 0) return 1;
  return size.unit === 1 || premium * Math.sqrt(unit) < USUAL_MULTIPLE * (size.year ?? 0) ? unit : 1;
}
