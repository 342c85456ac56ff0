// The argument `rules`: a block of settings, in which a rule with several limits, one under another, is a column of cases.
import type { DesignBound, DesignRules } from "../core/buying/design/rules";
import { NON_NEGATIVE } from "../core/domains";
import { badInputAt, placeOf, within, type Place } from "../core/refusal";
import type { Reinstatement } from "../core/treaties/treaty";
import { readReinstatements } from "../notation/treaty-terms";
import { eachCell, optional, type Cases, type Parameter } from "./parameter";
import { describeCell, maybeEmpty, show, type Range } from "./range";
import { chosen, readSettings, zerosLeftOut, type Chosen } from "./settings";
import { hasOwnUnit } from "./table-units";
import { limit, money } from "./value-parameters";

/** The name of each bound in a sheet. */
export const RULE_NAMES = {
  maxVar: "max_var",
  budget: "budget",
  maxRetention: "max_retention",
  minAttachment: "min_attachment",
} as const satisfies Record<DesignBound, string>;

/** An amount such as 5m is in the currency, whatever the unit of the book. */
type Amount = (unit: number) => number;

/** One case of the argument. */
export interface GivenRules {
  /** @param unit That of the book's amounts, such as 1000. */
  inUnit(unit: number): DesignRules;
  /** The rules that were left out because their value is 0. */
  readonly zeros: readonly string[];
}

function amount(parameter: Parameter<number>): Parameter<Amount> {
  const cases = (range: Range, name: string): Cases<Amount> => {
    const numbers = parameter.cases(range, name);
    const at = (row: number, column: number): Amount => {
      const cell = range[row][column];
      if (String(cell).includes("%")) throw badInputAt(name, `is ${show(cell)}, but must be an amount of money.`);
      const value = numbers.at(row, column);
      return (unit) => (hasOwnUnit(cell) ? value / unit : value);
    };
    return { ...numbers, at };
  };
  return { kind: parameter.kind, help: parameter.help, cases };
}

function reinstatements(help: string): Parameter<Reinstatement[]> {
  const read = (cell: unknown, where: () => Place): Reinstatement[] =>
    within(
      () => describeCell(where(), cell),
      () => readReinstatements(typeof cell === "object" ? "?" : String(cell)),
    );
  return { kind: "text", help, cases: (range, name) => eachCell(range, name, { help, read }) };
}

export const RULE_SETTINGS = {
  max_var: amount(limit("The most that the net cost's VaR may be, premiums included.")),
  max_retention: amount(limit("The most that may be kept of any one claim.")),
  budget: amount(
    money({ wording: '0 or more, or the word "unlimited"', contains: (x) => x >= 0 }, "The most premium."),
  ),
  reinstatements: reinstatements("The reinstatements of every layer, such as 2@100%."),
  min_attachment: amount(money(NON_NEGATIVE, "The lowest amount at which a tower may start.")),
};
const NAMES = Object.keys(RULE_SETTINGS) as (keyof typeof RULE_SETTINGS)[];
/** The rules for which 0 is a value. */
export const RULES_AT_ZERO = ["budget", "min_attachment", "reinstatements"] as const;

/** One value of each rule that is given. */
export function rulesInUnit(given: Chosen<typeof RULE_SETTINGS>, unit: number): DesignRules {
  const bounds = Object.entries(RULE_NAMES).flatMap(([bound, rule]) => {
    const setting = given[rule];
    return setting ? [{ bound, ...setting }] : [];
  });
  return {
    ...Object.fromEntries(bounds.map(({ bound, value }) => [bound, value(unit)])),
    reinstatements: given.reinstatements?.value,
    places: Object.fromEntries(bounds.map(({ bound, place }) => [bound, place])),
  };
}

/** A value with no name beside it is a further limit for the rule above. */
function withNamesFilledDown(range: Range): Range {
  let above: unknown;
  return range.map((row) => {
    const [name, ...rest] = row;
    if (!maybeEmpty(name)) above = name;
    return maybeEmpty(name) && !maybeEmpty(rest[0]) && above !== undefined ? [above, ...rest] : row;
  });
}

function casesOf(range: Range, name: string): Cases<GivenRules> {
  const filled = withNamesFilledDown(range);
  const settings = readSettings(filled, name, RULE_SETTINGS, {
    repeatable: NAMES,
    takesZero: RULES_AT_ZERO,
  });
  const rows = Math.max(1, ...NAMES.map((rule) => settings[rule].length));
  const uneven = NAMES.find((rule) => settings[rule].length > 1 && settings[rule].length < rows);
  if (uneven) {
    throw badInputAt(
      name,
      `has ${settings[uneven].length} values of ${uneven}, and ${rows} of another rule. Give each rule one value, or as many as the others.`,
    );
  }
  const zeros = zerosLeftOut(filled, settings);
  const at = (row: number): GivenRules => ({ inUnit: (unit) => rulesInUnit(chosen(settings, row), unit), zeros });
  return { rows, columns: 1, at, describe: () => ({ place: placeOf(name), text: `${name} (the table)` }) };
}

export const RULES: Parameter<GivenRules | undefined> = optional({
  kind: "data",
  help: `Two columns of names and values: ${NAMES.join(", ")}. Several limits, one under another, give the frontier.`,
  cases: casesOf,
});
