// A claim's deductible, limit and expenses, and whether its amount is already net of the deductible.
import type { ListedClaim } from "../../core/fitting/listing/experience";
import { sum } from "../../core/numerics/elementary";
import { badInputAt } from "../../core/refusal";
import type { NumberReader } from "../numbers";
import { maybeEmpty, show } from "../range";
import { addsUp } from "./arithmetic";
import { isNone, type Basis } from "./basis";
import type { Column, ListingSheet } from "./sheet";
import type { Source } from "./sources";
import type { Structure } from "./structure";
import { scaled } from "./units";
import { says, WORDS } from "./vocabulary";

const NO_TERM = /^\s*(?:unlimited|unl\.?|none|nil|no limit|n\/?a|[-–—]+)\s*$/i;
const YES = /^\s*(?:1|true|y|yes|x|ja|oui|si|censored|capped)\s*$/i;
const NO = /^\s*(?:0|false|n|no|nein|non|-)\s*$/i;

export type Terms = Pick<ListedClaim, "deductible" | "limit" | "censored">;

/**
 * Reads a claim's terms from the rows of its latest amounts, or else from any of its rows.
 * @param factorOf Brings a column's figures to the unit of the amounts.
 */
export function termsReader(
  { sheet, roles }: Structure,
  basis: Basis,
  read: NumberReader,
  factorOf: (column?: Column) => number,
): (counted: readonly number[], all: readonly number[]) => Terms {
  const factors = { deductible: factorOf(roles.deductible), limit: factorOf(roles.limit) };
  // An infinite limit keeps the fit from taking equal largest claims for one.
  const noLimit = isNone(basis.limit) ? Infinity : undefined;
  return (counted, all) => {
    const termOf = (kind: "deductible" | "limit"): number | undefined => {
      const term = termIn(sheet, counted, roles[kind], read) ?? termIn(sheet, all, roles[kind], read);
      return term && scaled(term, factors[kind]);
    };
    const deductible = termOf("deductible");
    const limit = termOf("limit") ?? noLimit;
    if (roles.limit && limit !== undefined && limit <= (deductible ?? 0)) {
      throw badInputAt(
        sheet.place(counted[0], roles.limit),
        `is ${limit}, which is not above the deductible. Measure both from the ground up.`,
      );
    }
    return { deductible, limit, censored: counted.some((row) => flagIn(sheet, row, roles.censored)) };
  };
}

export function expensesReader({ sheet, roles: { alae } }: Structure, read: NumberReader, factor: number) {
  return (counted: readonly number[]): number =>
    scaled(alae ? sum(counted.map((row) => figureIn(sheet, row, alae, read))) : 0, factor);
}

/** A figure that a claim may lack. An empty cell, a 0 or a word such as "none" gives 0. */
function figureIn({ range, place }: ListingSheet, row: number, column: Column, read: NumberReader): number {
  const cell = range[row][column.index];
  return maybeEmpty(cell) || (typeof cell === "string" && NO_TERM.test(cell))
    ? 0
    : read(cell, () => place(row, column));
}

/** A claim's deductible or limit, from the first of its rows that has one. */
function termIn(
  sheet: ListingSheet,
  rows: readonly number[],
  column: Column | undefined,
  read: NumberReader,
): number | undefined {
  if (!column) return undefined;
  for (const row of rows) {
    const cell = sheet.range[row][column.index];
    const amount = figureIn(sheet, row, column, read);
    if (amount < 0 || (typeof cell === "string" && cell.includes("%")))
      throw badInputAt(sheet.place(row, column), `is ${show(cell)}. Give an amount of 0 or more, or leave it empty.`);
    if (amount > 0) return amount;
  }
  return undefined;
}

function flagIn({ range, place }: ListingSheet, row: number, column?: Column): boolean {
  const cell = column && range[row][column.index];
  if (!column || maybeEmpty(cell) || NO.test(String(cell))) return false;
  if (YES.test(String(cell))) return true;
  throw badInputAt(
    place(row, column),
    `is ${show(cell)}. Give 1 or yes for a claim that was cut off at a limit, and otherwise 0.`,
  );
}

const NET = /\b(?:net|netto|nett?e?)\b/;
const NET_OF_ANOTHER = /\b(?:recover\w*|salvage|subrogation|reinsur\w*|ri|vat|tax|quota|qs|expenses?|alae)\b/;

/**
 * Whether the amounts are net of the deductibles: "shown" if the header says so or another column is the two together,
 * and "assumed" if the header says only "net" and no column shows of what.
 */
export function netOfDeductible(
  { sheet, roles }: Structure,
  sources: readonly Source[],
): "shown" | "assumed" | undefined {
  const { deductible } = roles;
  if (!deductible) return undefined;
  if (sources.some(({ words }) => WORDS.netOfDeductible.test(words))) return "shown";
  const chosen = sources.map(({ columns }) => columns[columns.length - 1]);
  const others = roles.amounts.filter((column) => !chosen.includes(column));
  const recoveries = others.filter((column) => says(column, "part") && !NET.test(column.words));
  const isGrossWith = (...parts: Column[]): boolean =>
    others.some((gross) => addsUp(sheet, gross, [...chosen, ...parts]));
  if (isGrossWith(deductible) || recoveries.some((column) => isGrossWith(deductible, column))) return "shown";
  const isNet = sources.some(({ words }) => NET.test(words) && !NET_OF_ANOTHER.test(words));
  return isNet && !recoveries.some((column) => isGrossWith(column)) ? "assumed" : undefined;
}
