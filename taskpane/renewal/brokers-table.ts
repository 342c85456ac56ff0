// Reads a broker's table as every function of treaties does, and writes each row out under the renewal's own headers. A
// header's unit or price goes into the cells, and the copy is read back, so that no term can change on the way.
import type { Row } from "../../src/cells/headed-table";
import { readTitle } from "../../src/cells/header-text";
import { moneyReader, numberReader } from "../../src/cells/numbers";
import { errorCode, isEmpty } from "../../src/cells/range";
import { inUnit, labelIn, numberIn } from "../../src/cells/table-cells";
import { findHeading, type Columns, type Heading } from "../../src/cells/table-columns";
import { readQuoteSheet, readTreaties, type QuoteSheet } from "../../src/cells/treaties";
import { TREATY_COLUMNS, type TreatyColumn } from "../../src/cells/treaty-columns";
import type { LossSize } from "../../src/cells/treaty-cover";
import { withPrice } from "../../src/cells/treaty-row";
import { attachmentOf, limitOf } from "../../src/core/contracts/bounds";
import { stretched } from "../../src/core/contracts/contracts";
import { NON_NEGATIVE } from "../../src/core/domains";
import { caught, Refusal } from "../../src/core/refusal";
import { isQuotaShare } from "../../src/core/treaties/basis";
import type { Treaty as ReadTreaty } from "../../src/core/treaties/treaty";
import { shortLayer } from "../../src/wording/amounts";
import { Failure } from "../calculation/evaluate";
import { cellAddress, type Area } from "../calculation/expression";
import type { Entry } from "../form/fields";
import { QUOTE_COLUMNS } from "./columns";
import type { Treaty } from "./edit";

const ARGUMENT = "The table";
const TERMS = QUOTE_COLUMNS.filter(({ key }) => key !== "notes" && key !== "currency");

/** How to read a table that goes with losses in another money than the renewal's. */
export interface Reading {
  /** The size of those losses, by which a unit in the headers is settled. */
  readonly size?: LossSize;
  /** What their amounts are multiplied by. */
  readonly scale?: number;
  readonly columns?: Columns<TreatyColumn>;
  readonly heading?: Heading;
}

function scaledTreaty(treaty: ReadTreaty, scale: number): ReadTreaty {
  if (scale === 1) return treaty;
  const { cover, premium } = treaty;
  const scaled = (amount?: number): number | undefined => amount && inUnit(amount, scale);
  return {
    ...treaty,
    cover: treaty.basis === "loss-ratio" || isQuotaShare(treaty) ? cover : stretched(cover, scale),
    premium:
      typeof premium === "object"
        ? { ...premium, min: inUnit(premium.min, scale), max: inUnit(premium.max, scale) }
        : scaled(premium),
    aggregateDeductible: scaled(treaty.aggregateDeductible),
    aggregateLimit: scaled(treaty.aggregateLimit),
    eventLimit: scaled(treaty.eventLimit),
  };
}

/** Equal for treaties with the same terms, whatever they are called. */
const termsOf = (treaty: ReadTreaty): string =>
  JSON.stringify({ ...treaty, name: "", share: treaty.share ?? 1 }, (_, value: unknown) =>
    typeof value === "number" ? value.toPrecision(11) : value,
  );

function readsAs(copy: Treaty, treaty: ReadTreaty): boolean {
  const entries = Object.entries({ share: 1, ...copy }).filter(([key]) => key !== "notes");
  const range = [entries.map(([key]) => key), entries.map(([, value]) => value)];
  const read = caught(() => readTreaties(range, ARGUMENT));
  return !(read instanceof Refusal) && termsOf(read[0].treaty) === termsOf(treaty);
}

/** A treaty's cover as a layer in full, for one that was given in two columns or in a header's unit. */
function coverInFull({ cover, basis, per }: ReadTreaty, hasPerColumn: boolean): string {
  const share = Math.max(...cover.map(({ slope }) => slope));
  const layer = shortLayer(attachmentOf(cover), limitOf(cover) / share, share);
  return `${basis === "year" ? "SL " : ""}${layer}${per && !hasPerColumn ? ` per ${per}` : ""}`;
}

function entriesOf(row: Row<TreatyColumn>, treaty: ReadTreaty, { values }: Area, scale: number): Record<string, Entry> {
  const entries: Record<string, Entry> = {};
  for (const { key, format } of TERMS) {
    const column = key as TreatyColumn;
    const cell = row.cell(column);
    if (isEmpty(cell)) continue;
    const reader = format === "money" ? moneyReader(values) : numberReader(values);
    const number = format && caught(() => numberIn(row, column, NON_NEGATIVE, reader));
    entries[key] = typeof number === "number" ? inUnit(number, format === "money" ? scale : 1) : labelIn(row, column);
  }
  const { reinstatements, premium } = treaty;
  if (reinstatements?.length)
    entries.reinstatements = withPrice(labelIn(row, "reinstatements"), row.header("reinstatements"));
  if (typeof premium === "object" && row.factor("premium") * scale !== 1)
    entries.premium = `swing(${premium.factor}, ${premium.min}, ${premium.max})`;
  return entries;
}

/** What a row says outside its terms, such as the reinsurer and the brokerage, each under its header. */
function remarksOf(row: Row<TreatyColumn>, { table }: QuoteSheet, headers: readonly unknown[]): string[] {
  const used = [...TERMS.map(({ key }) => key), "attachment", "limit", "currency"];
  const places = used.map((key) => table.column(key as TreatyColumn)?.place);
  const ofNotes = table.column("notes" as TreatyColumn)?.place;
  return row.cells.flatMap((cell, place) => {
    if (isEmpty(cell) || places.includes(place)) return [];
    const text = errorCode(cell) ?? String(cell);
    return [
      place === ofNotes && /^\s*(note|comment|remark)/i.test(String(headers[place]))
        ? text
        : `${String(headers[place])}: ${text}`,
    ];
  });
}

function copyOf(area: Area, reading: Reading): { treaties: Treaty[]; notes: readonly string[] } {
  const { size = { unit: 1 }, scale = 1, columns = TREATY_COLUMNS } = reading;
  const heading = reading.heading ?? findHeading(area.values, ARGUMENT, columns);
  const sheet = readQuoteSheet(area.values, ARGUMENT, columns, heading);
  const { rows, read, notes } = sheet.against(() => size);
  const outside = sheet.table.texts.filter((text) => !rows.some(({ cells }) => cells.includes(text)));
  const currency = sheet.table.units.currency ?? outside.map((text) => readTitle(text).unit.currency).find(Boolean);
  // A title may state a term for all the rows. One that gives the unit would be untrue of the copy.
  const titles = outside.filter((text) => !readTitle(text).unit.scale);
  const treaties = rows.map((row, i): Treaty => {
    const treaty = scaledTreaty(read(row).treaty, scale);
    const entries = entriesOf(row, treaty, area, scale);
    const cover = coverInFull(treaty, "per" in entries);
    const copy = [entries, { ...entries, cover }].find((each) => readsAs(each, treaty));
    if (!copy) {
      const { row: number = 1 } = row.where("cover");
      throw new Failure({
        message: `The row at ${cellAddress(area, number - 1, 0)} cannot be copied as it stands. Write its cover and its amounts in full, as in 5m xs 5m.`,
      });
    }
    const remarks = [...remarksOf(row, sheet, heading.headers), ...(i === 0 ? titles.map(String) : [])];
    return { ...copy, currency, notes: remarks.join("; ") };
  });
  return { treaties, notes };
}

/** It throws a Failure that names the cell at fault. */
export function readBrokersTable(area: Area, reading: Reading = {}): ReturnType<typeof copyOf> {
  const copy = caught(() => copyOf(area, reading));
  if (!(copy instanceof Refusal)) return copy;
  const { message, subject, row, column = 1 } = copy;
  if (row === undefined || !subject) throw new Failure({ message });
  throw new Failure({ message: cellAddress(area, row - 1, column - 1) + message.slice(subject.length) });
}
