// The argument `assumptions` of a renewal: a block of names and values.
import { PRICE_LEVEL } from "../../core/contracts/price-curve";
import { FRACTION } from "../../core/domains";
import { SEEDS } from "../../core/numerics/random";
import { badInputAt, type Place } from "../../core/refusal";
import { LEVEL } from "../../core/year/capital";
import { RULE_SETTINGS, RULES_AT_ZERO } from "../design-rules";
import { showsEmptyCells } from "../headed-table";
import { model } from "../model-parameters";
import { eachCell, optional, type Parameter } from "../parameter";
import { maybeEmpty, show, widthOf, type Range } from "../range";
import { chosen, readSettings, zerosLeftOut, type Chosen } from "../settings";
import { wholeTable } from "../table-cells";
import { number } from "../value-parameters";

function label(help: string): Parameter<string> {
  const read = (cell: unknown, where: () => Place): string => {
    if (typeof cell === "string" || Number.isFinite(cell)) return String(cell).normalize().replace(/\s+/g, " ").trim();
    throw badInputAt(where(), `is ${show(cell)}. Give a text, or leave it empty.`);
  };
  return { kind: "text", help, cases: (range, name) => eachCell(range, name, { help, read }) };
}

const SETTINGS = {
  company: label("The company that buys the cover."),
  treaty_year: label("The year that is being renewed."),
  currency: label("The currency of the amounts, such as EUR."),
  author: label("Who prepared the renewal."),
  cost_of_capital: number(FRACTION, "The yearly cost of holding TVaR less the mean as capital, such as 8%."),
  level: number(LEVEL, "The probability of the VaR and TVaR."),
  ...RULE_SETTINGS,
  dependence: model("dependence", "The copula of the lines' yearly gross totals."),
  expiring: label("The name of the expiring programme."),
  prices: model("prices", "The market's price of cover, as a pricecurve(…)."),
  loading: number(PRICE_LEVEL, "The loading of the curve that is fitted to the premiums."),
  seed: number(SEEDS, "The seed of the random numbers, a whole number."),
};

export type AssumptionName = keyof typeof SETTINGS;

/** Each setting that is given, with the cell that holds it. */
export type GivenAssumptions = Chosen<typeof SETTINGS> & {
  /** The same for blocks with the same cells in the same places. */
  readonly key?: string;
  /** The settings whose 0 may have been typed, and was taken for an empty cell. */
  readonly zeros?: readonly string[];
};

function read(range: Range, name: string): GivenAssumptions {
  const takesZero = [...RULES_AT_ZERO, "cost_of_capital", "loading", "seed"] as const;
  // A column that is inserted in the book, above the block, parts the names from their values.
  const valueColumn = range.every((row) => row.slice(1, -1).every(maybeEmpty)) ? Math.max(1, widthOf(range) - 1) : 1;
  const settings = readSettings(range, name, SETTINGS, { takesZero, valueColumn });
  const zeros = zerosLeftOut(range, settings, valueColumn);
  // Several zeros and no empty cell are what some builds of Excel send for empty cells.
  const areTyped = zeros.length === 1 || showsEmptyCells(range);
  return { ...chosen(settings), key: JSON.stringify(range), zeros: areTyped ? zeros : [] };
}

export const ASSUMPTIONS: Parameter<GivenAssumptions | undefined> = optional({
  ...wholeTable("data", `Two columns of names and values: ${Object.keys(SETTINGS).join(", ")}.`, read),
  settings: SETTINGS,
});
