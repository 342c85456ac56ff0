// The size of one risk in each band of a profile. Brokers give a band's mean sum insured or its total, often under the
// same header, so the band's bounds and its number of risks must tell which.
import type { HeadedTable, Row } from "../../cells/headed-table";
import { moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { maybeEmpty, show, type Range } from "../../cells/range";
import { inUnit, isUnfilled, numberIn } from "../../cells/table-cells";
import { hasOwnUnit } from "../../cells/table-units";
import { LIMIT, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { sum } from "../../core/numerics/elementary";
import { badInputAt, brief, caught, Refusal } from "../../core/refusal";
import { boundsIn, type ProfileColumn } from "./profile-columns";

type ProfileRow = Row<ProfileColumn>;

interface Bounds {
  readonly from: number;
  readonly to: number;
}

/** What a row says of its band. */
interface Figures {
  readonly row: ProfileRow;
  readonly bounds?: Bounds;
  /** Whether the bounds come from a label. Those may be of another measure, as sums insured are beside a PML. */
  readonly isLabel: boolean;
  /** It is read only where it is needed. */
  risks(): number | undefined;
  amount(column: ProfileColumn): number | undefined;
}

/** A mean that comes from rounded figures may lie outside its band by this share. */
const ROUNDING = 0.01;

/** @param rows Those with a premium. */
export function riskSizes(
  table: HeadedTable<ProfileColumn>,
  rows: readonly ProfileRow[],
  range: Range,
): { sizes: number[]; notes: string[] } {
  const labels = rows.map((row) => boundsIn(row.cell("band")));
  const money = moneyReader([...range, ...labels.map((label) => [label?.from, label?.to])]);
  const plain = numberReader(range);
  const bands = rows.map((row): Figures => {
    const own = boundsInColumns(row, money);
    return {
      row,
      bounds: own ?? boundsInLabel(row, money),
      isLabel: !own,
      risks: () => risksIn(row, plain),
      amount: (column) => (maybeEmpty(row.cell(column)) ? undefined : numberIn(row, column, LIMIT, money)),
    };
  });
  const notes: string[] = [];
  const given = (["mean_sum_insured", "sum_insured", "total_sum_insured"] as const).filter(
    (column) => table.column(column)?.filled().length,
  );
  const [column = "sum_insured"] = given;
  const header = show(table.column(column)?.header);
  for (const other of given.slice(1))
    if (!bands.every((band) => agree(band, column, other)))
      notes.push(
        `A risk's size was taken from ${header}. The column ${show(table.column(other)?.header)} was not used.`,
      );

  const mayBeTotal = column !== "mean_sum_insured" && !/limit/i.test(column === "sum_insured" ? header : "");
  const isTotal = mayBeTotal && holdsTotals(bands, column, header, notes);
  if (isTotal && !table.column("risks") && bands.every(({ bounds }) => bounds && bounds.to < Infinity)) {
    notes.push(
      `${header} holds totals, and there is no number of risks, so each band's midpoint was used in its place.`,
    );
    return { sizes: bands.map(midpoint), notes };
  }
  const sizes = bands.map((band) => {
    const amount = band.amount(column);
    if (amount === undefined) return midpoint(band);
    return isTotal ? meanOf(band, amount, column) : amount;
  });
  checkBounds(bands, sizes, column, isTotal, notes);
  return { sizes, notes };
}

/** A number of risks is whole, so 2,000 and 2.000 have one reading. */
function risksIn(row: ProfileRow, read: NumberReader): number | undefined {
  const cell = row.cell("risks");
  if (isUnfilled(cell)) return undefined;
  const isGrouped = typeof cell === "string" && /^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/.test(cell) && row.factor("risks") === 1;
  return isGrouped ? Number(cell.replace(/\D/g, "")) : numberIn(row, "risks", POSITIVE, read);
}

function boundsInColumns(row: ProfileRow, read: NumberReader): Bounds | undefined {
  if (maybeEmpty(row.cell("from")) && maybeEmpty(row.cell("to"))) return undefined;
  const isOpen =
    isUnfilled(row.cell("to")) || /^\s*(\+|>|(and |& )?(over|above)|max)\s*$/i.test(String(row.cell("to")));
  const from = isUnfilled(row.cell("from")) ? 0 : numberIn(row, "from", NON_NEGATIVE, read);
  const to = isOpen ? Infinity : numberIn(row, "to", LIMIT, read);
  if (to >= from) return { from, to };
  throw badInputAt(row.where("to"), `is ${brief(to)}, below from (${brief(from)}). Correct one of them.`);
}

/** A label that cannot be read as bounds is only a name. */
function boundsInLabel(row: ProfileRow, read: NumberReader): Bounds | undefined {
  const label = boundsIn(row.cell("band"));
  if (!label) return undefined;
  const amount = (text: string | undefined, open: number): number | Refusal =>
    text === undefined
      ? open
      : caught(() =>
          inUnit(
            read(text, () => row.where("band")),
            hasOwnUnit(text) ? 1 : row.factor("band"),
          ),
        );
  const from = amount(label.from, 0);
  const to = amount(label.to, Infinity);
  return from instanceof Refusal || to instanceof Refusal || from >= to ? undefined : { from, to };
}

function midpoint({ row, bounds, isLabel }: Figures): number {
  const hasBoth = isLabel ? !!bounds : row.header("from") !== undefined && row.header("to") !== undefined;
  if (!hasBoth || !bounds)
    throw badInputAt(row.where("sum_insured"), "is not given. Give sum_insured, or both from and to.");
  if (bounds.to < Infinity) return (bounds.from + bounds.to) / 2;
  throw badInputAt(
    row.where(isLabel ? "band" : "to"),
    "leaves the band open, so it has no midpoint. Give its top, or a sum_insured.",
  );
}

function meanOf(band: Figures, total: number, column: ProfileColumn): number {
  const risks = band.risks();
  if (risks) return total / risks;
  throw badInputAt(
    band.row.where(band.row.header("risks") ? "risks" : column),
    band.row.header("risks")
      ? "is empty, but the band's sum insured is a total. Give its number of risks."
      : `is ${brief(total)}, the total of its band. Add a column risks, or give the mean for one risk.`,
  );
}

/** Whether a second column says the same as the first, as a mean or as a total. */
function agree(band: Figures, first: ProfileColumn, second: ProfileColumn): boolean {
  const ratio = (band.amount(second) ?? NaN) / (band.amount(first) ?? NaN);
  return [1, band.risks() ?? 1].some((multiple) => Math.abs(ratio / multiple - 1) <= ROUNDING);
}

function isWithin(size: number, { from, to }: Bounds, scale = 1): boolean {
  return size >= scale * from * (1 - ROUNDING) && size <= scale * to * (1 + ROUNDING);
}

/** Premiums lie between these shares of the sums insured or PMLs that they are for. */
const LEAST_PREMIUM_RATE = 5e-5;
const MOST_PREMIUM_RATE = 0.05;

/** With fewer risks than this in a band, the premium cannot tell their total from their mean. */
const FEWEST_TELLING_RISKS = 5;

/** Whether a column holds each band's total. The bounds settle it if they can, and otherwise the header does. */
function holdsTotals(all: readonly Figures[], column: ProfileColumn, header: string, notes: string[]): boolean {
  const bands = all.filter((band) => band.amount(column) !== undefined);
  const amount = (band: Figures): number => band.amount(column) ?? NaN;
  const isTooLarge = bands.some((band) => band.bounds && amount(band) > band.bounds.to * (1 + ROUNDING));
  // A count that cannot be read matters only if the amounts cannot be means.
  const risks = (band: Figures): number => {
    const count = isTooLarge || column === "total_sum_insured" ? band.risks() : caught(band.risks);
    return typeof count === "number" ? count : 1;
  };
  const fits = (size: (band: Figures) => number): boolean =>
    bands.every((band) => !band.bounds || isWithin(size(band), band.bounds));
  const fitsAsMean = fits(amount);
  const fitsAsTotal = fits((band) => amount(band) / risks(band));
  const hasGroups = bands.some((band) => risks(band) > 1);

  if (column === "total_sum_insured") {
    if (hasGroups) return fitsAsTotal || !fitsAsMean;
    if (!bands.some((band) => band.bounds || band.row.header("risks")))
      notes.push(`Each row was taken for one risk. If ${header} is the total of a band, add a column risks.`);
    return isTooLarge;
  }
  const premium = sum(bands.map((band) => band.amount("premium") ?? 0));
  const mayBeTotalByPremium = premium <= MOST_PREMIUM_RATE * sum(bands.map(amount));
  const takenForMean = `${header} was taken for the mean of one risk. If it is the band's total, head it total_sum_insured.`;
  const isUnchecked = bands.every(({ row, bounds }) => row.header("band") && !bounds && !row.header("risks"));
  if (bands.length > 0 && isUnchecked && mayBeTotalByPremium) notes.push(takenForMean);
  if (!hasGroups || (fitsAsMean && !fitsAsTotal)) return false;
  if (!fitsAsMean) {
    const means = bands.map((band) => amount(band) / risks(band));
    const isTotal =
      fitsAsTotal ||
      scaleOfLabels(bands, means) !== undefined ||
      (isTooLarge && bands.every(({ bounds }, i) => means[i] <= (bounds?.to ?? Infinity)));
    const isInOtherUnit = !fitsAsTotal && scaleOfLabels(bands, bands.map(amount)) !== undefined;
    if (isTotal && !isInOtherUnit)
      notes.push(`${header} holds each band's total, so it was divided by the number of risks.`);
    return isTotal && !isInOtherUnit;
  }
  if (!mayBeTotalByPremium) return false;
  const insured = sum(bands.map((band) => amount(band) * risks(band)));
  if (premium > LEAST_PREMIUM_RATE * insured || insured < FEWEST_TELLING_RISKS * sum(bands.map(amount))) {
    notes.push(takenForMean);
    return false;
  }
  throw badInputAt(
    bands[0].row.where(column),
    `is ${brief(amount(bands[0]))}, which beside the premium looks like the total of the band's risks. ` +
      "Head the column total_sum_insured if so, or else mean_sum_insured.",
  );
}

/** Labels such as "1 - 3" are often in thousands or millions with no word of it, or in full beside amounts that are not. */
function scaleOfLabels(bands: readonly Figures[], sizes: readonly number[]): number | undefined {
  const bounded = bands.filter(({ bounds }) => bounds);
  if (bounded.some(({ isLabel }) => !isLabel) || !bounded.some(({ bounds }) => bounds?.from && bounds.to < Infinity))
    return undefined;
  return [1e3, 1e6, 1e-3, 1e-6].find((scale) =>
    bands.every(({ bounds }, i) => !bounds || isWithin(sizes[i], bounds, scale)),
  );
}

function checkBounds(
  bands: readonly Figures[],
  sizes: readonly number[],
  column: ProfileColumn,
  isTotal: boolean,
  notes: string[],
): void {
  const outside = [...bands.keys()].filter((i) => !isWithin(sizes[i], bands[i].bounds ?? { from: 0, to: Infinity }));
  if (outside.length === 0) return;
  if (scaleOfLabels(bands, sizes)) {
    notes.push(
      "The bands' labels are in another unit than the sums insured. The layer is taken to be in that of the sums.",
    );
    return;
  }
  const fault = outside.find((i) => !bands[i].isLabel || sizes[i] > (bands[i].bounds?.to ?? Infinity));
  const at = fault ?? outside[0];
  const { row, bounds: { from, to } = { from: 0, to: Infinity } } = bands[at];
  const band = `outside its band of ${brief(from)} to ${brief(to)}`;
  if (fault === undefined) {
    notes.push(
      `The size of a risk in row ${row.where(column).row} is ${brief(sizes[at])}, ${band}. The size was used.`,
    );
    return;
  }
  throw badInputAt(
    row.where(column),
    isTotal
      ? `over the number of risks is ${brief(sizes[at])}, ${band}. Correct one of them.`
      : `is ${brief(sizes[at])}, ${band}. Give the mean for one risk, not the total, or add a column risks.`,
  );
}
