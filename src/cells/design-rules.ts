// The argument `rules`: a block of settings, in which a rule with several limits, one under another, is a column of cases.
import type { DesignBound, DesignRules } from "../core/buying/design/rules";
import { NON_NEGATIVE } from "../core/domains";
import { badInputAt, placeOf, within, type Place } from "../core/refusal";
import type { Reinstatement } from "../core/treaties/treaty";
import { readReinstatements } from "../notation/treaty-terms";
import { eachCell, optional, type Cases, type Parameter } from "./parameter";
import { describeCell, isEmpty, maybeEmpty, show, type Range } from "./range";
import { readSettings, type Setting } from "./settings";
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

const PARAMETERS = {
  max_var: amount(limit("The most that the net cost's VaR may be, premiums included.")),
  max_retention: amount(limit("The most that may be kept of any one claim.")),
  budget: amount(
    money({ wording: '0 or more, or the word "unlimited"', contains: (x) => x >= 0 }, "The most premium."),
  ),
  reinstatements: reinstatements("The reinstatements of every layer, such as 2@100%."),
  min_attachment: amount(money(NON_NEGATIVE, "The lowest amount at which a tower may start.")),
};
const NAMES = Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[];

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
  const settings = readSettings(filled, name, PARAMETERS, {
    repeatable: NAMES,
    takesZero: ["budget", "min_attachment", "reinstatements"],
  });
  const rows = Math.max(1, ...NAMES.map((rule) => settings[rule].length));
  const uneven = NAMES.find((rule) => settings[rule].length > 1 && settings[rule].length < rows);
  if (uneven) {
    throw badInputAt(
      name,
      `has ${settings[uneven].length} values of ${uneven}, and ${rows} of another rule. Give each rule one value, or as many as the others.`,
    );
  }
  const zeros = filled.flatMap(([rule, value], row) => {
    const isRead = NAMES.some((each) => settings[each].some(({ place }) => place.row === row + 1));
    return value === 0 && !isRead && typeof rule === "string" && !isEmpty(rule) ? [rule.trim()] : [];
  });
  const at = (row: number): GivenRules => {
    const inRow = <T>(values: readonly Setting<T>[]): Setting<T> | undefined => values[row] ?? values[0];
    const bounds = Object.entries(RULE_NAMES).flatMap(([bound, rule]) => {
      const setting = inRow(settings[rule]);
      return setting ? [{ bound, ...setting }] : [];
    });
    const inUnit = (unit: number): DesignRules => ({
      ...Object.fromEntries(bounds.map(({ bound, value }) => [bound, value(unit)])),
      reinstatements: inRow(settings.reinstatements)?.value,
      places: Object.fromEntries(bounds.map(({ bound, place }) => [bound, place])),
    });
    return { inUnit, zeros };
  };
  return { rows, columns: 1, at, describe: () => ({ place: placeOf(name), text: `${name} (the table)` }) };
}

export const RULES: Parameter<GivenRules | undefined> = optional({
  kind: "data",
  help: `Two columns of names and values: ${NAMES.join(", ")}. Several limits, one under another, give the frontier.`,
  cases: casesOf,
});
