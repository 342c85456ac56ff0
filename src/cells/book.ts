// The book table, with a row for each line of business, and the matching of a treaties table with it.
import { attachmentOf } from "../core/contracts/bounds";
import { MOST_LINES, type Line } from "../core/year/book";
import type { Programme } from "../core/year/renewal";
import { placeOfTerm, type Treaty } from "../core/treaties/treaty";
import { badInputAt, brief } from "../core/refusal";
import { quoted, slipFor } from "../notation/nearest";
import { isInCurrency, withTables, yearsIn, type LossesOfLines, type TabledLines } from "./book-losses";
import { isModelText, readLines, type BookColumn as Column, type LineAsGiven } from "./book-row";
import { readTable, type HeadedTable, type Row } from "./headed-table";
import { nameOfScale } from "./header-text";
import { ALL_LINES, LINE_HEADERS } from "./line-headers";
import type { GivenYears } from "./losses/over-years";
import type { Parameter } from "./parameter";
import type { Range } from "./range";
import { keyOfRange, wholeTable, type Listed } from "./table-cells";
import type { Columns } from "./table-columns";
import { isLabelledTotal } from "./table-totals";
import { hasAmountInFull, isScaled, plainNumber, unitNotes, unitOfLosses, type Clue } from "./table-units";
import type { TreatyRow } from "./treaties";
import { sizeFor, sizeOfLosses } from "./treaty-cover";
import { asKey } from "./value-parameters";

const COLUMNS: Columns<Column> = {
  required: ["line"],
  optional: [
    "arrivals",
    "severity",
    "attritional",
    "premium",
    "simulated_years",
    "prices",
    "payments",
    "scale",
    "threshold",
    "warning",
  ],
  spellings: {
    line: LINE_HEADERS.slice(1),
    simulated_years: ["simulation years", "sim years", "tabled years"],
    arrivals: ["frequency", "claims a year"],
    attritional: ["attritional loss", "attritional losses", "attritional claims"],
    premium: [
      "premiums",
      "gross premium",
      "gwp",
      "gep",
      "gnpi",
      "epi",
      "written premium",
      "earned premium",
      "subject premium",
    ],
    prices: ["price curve", "pricecurve"],
    payments: ["payment pattern", "payout pattern", "pattern"],
    scale: ["scale factor"],
    threshold: ["reporting threshold", "complete from"],
    warning: ["warnings"],
  },
  money: ["severity", "attritional", "premium", "threshold"],
  summed: ["premium", "attritional"],
  labels: /^(no|nr|number|ref(erence)?|id|code|description)$/,
  refused: [
    [
      /\b(loss ratio|e?lr)\b/,
      "but losses are given in money. Multiply it by the premium, and give that as attritional.",
    ],
  ],
};

export interface BookTable extends Listed<Line> {
  /** What was not used, and what became of the units. */
  readonly notes: readonly string[];
  /** The unit of its amounts, such as 1000, if its headers settle that. */
  readonly unit?: number;
  readonly currency?: string;
  /** Each line's simulated_years, if it has any. */
  readonly years: readonly (GivenYears | undefined)[];
  /** What else each line's row says. */
  readonly given: readonly LineAsGiven[];
  /** The book with the tables of its lines that have simulated_years. It refuses such lines without losses, and the reverse. */
  withLosses(losses?: LossesOfLines): BookTable & { readonly onLosses: Omit<TabledLines, "lines"> };
}

export function bookTable(help: string): Parameter<BookTable> {
  return wholeTable("book", help, readBook);
}

/** A line may be called "Total", but a row that adds up the others has no model of its own. */
function isTotal(row: Row<Column>, rowCount: number): boolean {
  const hasModel = isModelText(row.cell("severity")) || isModelText(row.cell("attritional"));
  return rowCount > 1 && isLabelledTotal(row.cells) && !hasModel;
}

function readBook(range: Range, name: string): BookTable {
  const table = readTable(range, name, COLUMNS, { isTotal });
  const count = table.rows().length;
  if (count === 0 || count > MOST_LINES)
    throw badInputAt(name, `has ${count} rows under its header. Give from 1 to ${MOST_LINES} lines.`);
  const years = table.rows().map(yearsIn);
  const inUnit = (unit: number | undefined, alike: string): BookTable => {
    const rows = table.rows(unit);
    const total = count > 1 ? rows.find(({ cells }) => isLabelledTotal(cells)) : undefined;
    const notes = [
      ...table.notes,
      ...(total ? [`Row ${total.where("line").row} has a model, so it was taken for a line and not for a total.`] : []),
      ...unitNotes(table.units, unit ?? 1, alike),
    ];
    const { currency } = table.units;
    const { lines, given } = readLines(rows, range, name, unit);
    return {
      rows: lines,
      given,
      key: keyOfRange(range),
      notes,
      unit,
      currency,
      years,
      withLosses,
    };
  };
  const typed = isScaled(table.units) ? readLines(table.rows(), range, name).lines : undefined;
  const withLosses: BookTable["withLosses"] = (losses) => {
    const tables = [...new Set([losses].flat())].filter((each) => each !== undefined);
    const isStated = tables.some(isInCurrency);
    const scales = alone.given.map(({ scale }) => scale);
    const book =
      typed && tables.length > 0
        ? inUnit(
            unitBesideLosses(table, withTables(typed, years, losses, scales).lines, isStated),
            isStated ? "the treaties" : "the treaties, the losses",
          )
        : alone;
    const { lines, ...onLosses } = withTables(book.rows, years, losses, scales, book.unit);
    return {
      ...book,
      rows: lines,
      key: [book.key, ...[losses ?? []].flat().map((each) => each?.key)].join(" "),
      onLosses,
    };
  };
  // The unit of a book with tabled lines is settled only once their losses are known.
  const alone = inUnit(typed && !years.some(Boolean) ? unitOfBook(table, typed) : undefined, "the treaties");
  return alone;
}

/** Losses that state their unit are in the currency, and so is the book unless it has models whose unit is not stated. */
function unitBesideLosses(table: HeadedTable<Column>, typed: readonly Line[], isStated: boolean): number {
  if (!isStated) return unitOfBook(table, typed);
  const hasBareModel = table
    .rows()
    .some((row) =>
      (["severity", "attritional"] as const).some(
        (column) => isModelText(row.cell(column)) && !table.units.stated.has(column),
      ),
    );
  return hasBareModel
    ? unitOfBook(
        table,
        typed.map((line) => ({ ...line, losses: undefined })),
      )
    : 1;
}

/** A line's premium and its small claims are about so many times the mean of the losses that it has models for. */
const USUAL_MULTIPLE = { premium: 15, attritional: 5 };

/** The models set the unit. Where no header gives theirs, it is the one in which the lines' other amounts suit them. */
function unitOfBook(table: HeadedTable<Column>, typed: readonly Line[]): number {
  const { stated } = table.units;
  const rows = table.rows();
  const tabledYear = sizeOfLosses(typed.map(({ name, losses }) => ({ name, losses }))).year || undefined;
  const clues = rows.flatMap((row, i): Clue<Column>[] => {
    const isBare = (column: Column): boolean => !stated.has(column) || hasAmountInFull(row.cell(column));
    const claims = isBare("severity") ? typed[i].claims : undefined;
    const attritional = isBare("attritional") ? typed[i].attritional : undefined;
    const { year = NaN } = sizeOfLosses([{ ...typed[i], claims, attritional }]);
    return [
      ["premium", plainNumber(row.cell("premium")), USUAL_MULTIPLE.premium * year],
      ["severity", claims ? undefined : sizeOfLosses([{ claims: typed[i].claims }]).year || undefined, tabledYear],
      ["attritional", attritional ? undefined : typed[i].attritional?.mean, USUAL_MULTIPLE.attritional * year],
    ];
  });
  const column = (["severity", "attritional", "premium"] as const).find((each) => stated.has(each)) ?? "premium";
  const isInFull = rows.some((row) => hasAmountInFull(row.cell(column)));
  return (
    unitOfLosses(table.units, clues, sizeOfLosses(typed).claim) ?? (isInFull ? 1 : (stated.get(column)?.scale ?? 1))
  );
}

/** Refuses a cover that is written in the currency, as 5m xs 5m is, beside a book whose losses are in a larger unit. */
export function checkUnitOfCovers({ rows: lines, unit = 1 }: BookTable, rows: readonly TreatyRow[]): void {
  if (unit === 1) return;
  const size = sizeOfLosses(lines);
  for (const { treaty } of rows.filter(({ isInFull }) => isInFull)) {
    const attachment = attachmentOf(treaty.cover);
    if (attachment === Infinity || attachment <= Math.sqrt(unit) * (sizeFor(treaty, size) ?? 0)) continue;
    throw badInputAt(
      placeOfTerm(treaty, "cover"),
      `starts at ${brief(attachment)}, but the book is in ${nameOfScale(unit)}. ` +
        `Give the treaties in that unit, so that it starts at ${brief(attachment / unit)}.`,
    );
  }
}

/** The ways in which people list names, from the surest. A name may itself hold one, as "Marine & Aviation" does. */
const SEPARATORS = [/[,;|]/, /\+/, /\//, /&| and /i];

/** A row's treaty, on the lines of the book that it names. */
export function onLines(lines: readonly Line[], { treaty, lines: text, where }: TreatyRow): Treaty {
  const names = lines.map(({ name }) => name);
  const find = (entry: string, separators: readonly RegExp[]): number[] => {
    const index = names.findIndex((name) => asKey(name) === asKey(entry));
    if (index >= 0) return [index];
    if (ALL_LINES.test(entry)) return [...names.keys()];
    if (separators.length > 0) {
      const entries = entry.split(separators[0]).map((each) => each.trim());
      return entries.filter(Boolean).flatMap((each) => find(each, separators.slice(1)));
    }
    const meant = names[names.map(asKey).indexOf(slipFor(asKey(entry), names.map(asKey)) ?? "")];
    throw badInputAt(
      where("lines"),
      `names ${quoted(entry)}, which is not a line of the book. ${meant ? `Did you mean ${quoted(meant)}? ` : ""}` +
        `Add it to the book, or name some of: ${names.map(quoted).join(", ")}.`,
    );
  };
  const found = [...new Set(find(text, SEPARATORS))].sort((a, b) => a - b);
  return found.length > 0 ? { ...treaty, lines: found } : treaty;
}

/** The rows with the same entry under `programme`, in the order in which each first appears. */
export function programmesOf(lines: readonly Line[], rows: readonly TreatyRow[]): Programme[] {
  const unnamed = rows.find(({ programme }) => !programme);
  if (unnamed && rows.some(({ programme }) => programme))
    throw badInputAt(unnamed.where("programme"), "is empty. Name the programme on every row, or on none.");
  const programmes = new Map<string, { name: string; treaties: Treaty[] }>();
  for (const row of rows) {
    const name = row.programme || "net";
    if (asKey(name) === "gross")
      throw badInputAt(row.where("programme"), 'is "gross", which names the position with no cover. Rename it.');
    const programme = programmes.get(asKey(name)) ?? { name, treaties: [] };
    programme.treaties.push(onLines(lines, row));
    programmes.set(asKey(name), programme);
  }
  return [...programmes.values()];
}
