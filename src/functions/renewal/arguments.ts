// The arguments of a renewal, and their one reader. RENEWAL and RENEWAL_LINE both start here.
import { programmesOf, type BookTable } from "../../cells/book";
import { rulesInUnit } from "../../cells/design-rules";
import type { ValueOf } from "../../cells/parameter";
import { ASSUMPTIONS, type AssumptionName, type GivenAssumptions } from "../../cells/renewal/assumptions";
import { looksExpiring } from "../../cells/renewal/expiring";
import { SOURCES } from "../../cells/renewal/sources";
import { treatiesTable, type Treaties } from "../../cells/treaties";
import { asKey } from "../../cells/value-parameters";
import type { DesignRules } from "../../core/buying/design/rules";
import { DEFAULT_SEED } from "../../core/numerics/random";
import { badInputAt } from "../../core/refusal";
import type { Book } from "../../core/year/book";
import type { Programme } from "../../core/year/renewal";
import type { Model } from "../../notation/model";
import { quoted } from "../../notation/nearest";
import { counted } from "../../wording/amounts";
import { USUAL_LOADING } from "../book/price-curve";
import { remembering, TABLES, withTreaties } from "../book/shared";
import { readLines, type RenewalLine } from "./lines";

export const RENEWAL_PARAMETERS = {
  book: TABLES.book,
  treaties: treatiesTable(
    "A table with a row for each treaty, if there are any: its programme, cover, terms and premium. The programme named Expiring is the baseline.",
    true,
  ),
  assumptions: ASSUMPTIONS,
  sources: SOURCES,
};

export type RenewalArguments = {
  readonly [N in keyof typeof RENEWAL_PARAMETERS]: ValueOf<(typeof RENEWAL_PARAMETERS)[N]>;
};

/** The assumptions with their defaults. A text that is not given is "". */
export interface Assumptions {
  readonly company: string;
  readonly treatyYear: string;
  readonly currency: string;
  readonly author: string;
  readonly costOfCapital: number;
  readonly level: number;
  readonly dependence?: Model<"dependence">;
  /** The curve that is given. `pricesOf` gives the one to use. */
  readonly prices?: Model<"prices">;
  readonly loading: number;
  readonly seed: number;
}

const DEFAULTS = { cost_of_capital: 0.1, level: 0.995, loading: USUAL_LOADING, seed: DEFAULT_SEED };

/** Equal arguments give the same object, so work on it can be remembered with `perObject`, or else under its key. */
export interface ReadRenewal {
  readonly key: string;
  /** The same object, under the same key, whatever the treaties and the appetite. */
  readonly book: Book;
  readonly bookKey: string;
  /** In the order of the book. */
  readonly lines: readonly RenewalLine[];
  /** The unit of every amount, such as 1000 if the book's headers say so. */
  readonly unit: number;
  /** The two tables as the functions of the book read them. */
  readonly table: BookTable;
  readonly treaties: Treaties;
  /** All of them, in the order of the table, with the expiring one. */
  readonly programmes: readonly Programme[];
  readonly expiring?: Programme;
  /** The programmes that are on offer, which are all but the expiring one. */
  readonly offered: readonly Programme[];
  readonly assumptions: Assumptions;
  /** The settings that were left empty and took their defaults. */
  readonly assumed: readonly AssumptionName[];
  /** The appetite, and the terms of a design. */
  readonly rules: DesignRules;
  /** Those on the inputs. The one on the example's rows is first. */
  readonly warnings: readonly string[];
  /** The warnings, and what else was done with the inputs or not used. */
  readonly notes: readonly string[];
}

const EXPIRING = "expiring";

/** Failing a programme named Expiring, it is the only one with that word in its name. */
function expiringAmong(programmes: readonly Programme[], { expiring }: GivenAssumptions): Programme | undefined {
  const key = asKey(expiring?.value ?? EXPIRING);
  const named = programmes.find(({ name }) => asKey(name) === key);
  if (named || key === "none") return named;
  const names = (some: readonly Programme[]): string => some.map(({ name }) => quoted(name)).join(", ");
  if (expiring && key !== EXPIRING) {
    const offer = programmes.length > 0 ? `Name one of: ${names(programmes)}, or` : "Add its treaties, or";
    throw badInputAt(
      expiring.place,
      `is ${quoted(expiring.value)}, which is no programme in treaties. ${offer} leave it empty.`,
    );
  }
  const alike = programmes.filter(({ name }) => looksExpiring(name));
  if (alike.length < 2) return alike[0];
  throw badInputAt(
    "treaties",
    `has several programmes that may be the expiring one: ${names(alike)}. Name it under expiring in assumptions.`,
  );
}

function exampleWarning(lines: readonly RenewalLine[], { rows }: Treaties): string[] {
  const ofBook = lines.filter(({ isExample }) => isExample).length;
  const ofTreaties = rows.filter(({ isExample }) => isExample).length;
  if (ofBook + ofTreaties === 0) return [];
  const parts = [
    ofBook > 0 && counted(ofBook, "line", "lines"),
    ofTreaties > 0 && counted(ofTreaties, "treaty", "treaties"),
  ];
  return [
    `The renewal still holds ${parts.filter(Boolean).join(" and ")} of the example, whose figures are invented. Replace or clear the rows whose notes say Example.`,
  ];
}

function assumptionsOf(given: GivenAssumptions): Assumptions {
  return {
    company: given.company?.value ?? "",
    treatyYear: given.treaty_year?.value ?? "",
    currency: given.currency?.value ?? "",
    author: given.author?.value ?? "",
    costOfCapital: given.cost_of_capital?.value ?? DEFAULTS.cost_of_capital,
    level: given.level?.value ?? DEFAULTS.level,
    dependence: given.dependence?.value,
    prices: given.prices?.value,
    loading: given.loading?.value ?? DEFAULTS.loading,
    seed: given.seed?.value ?? DEFAULTS.seed,
  };
}

const renewals = remembering<ReadRenewal>();

export function readRenewal(args: RenewalArguments): ReadRenewal {
  const given = args.assumptions ?? {};
  const assumptions = assumptionsOf(given);
  const read = readLines(args.book, args.sources, given, assumptions.level);
  const { book: table, treaties, notes, warnings } = withTreaties(read, args.treaties);
  const parts = [read.key, treaties.key, treaties.rows.map(({ where }) => where("lines").row), given.key];
  return renewals(parts, () => {
    const { checked: book, lines } = read;
    const { unit = 1 } = table;
    const isUnnamed = treaties.rows.every(({ programme }) => !programme);
    const rows = isUnnamed ? treaties.rows.map((row) => ({ ...row, programme: "Quoted" })) : treaties.rows;
    const programmes = programmesOf(book.lines, rows);
    const expiring = expiringAmong(programmes, given);
    const first = [
      ...exampleWarning(lines, treaties),
      ...(given.zeros ?? []).map((name) => `${name} is 0 in the assumptions, which was taken for an empty cell.`),
    ];
    const unused =
      given.prices && given.loading ? ["The loading was not used, since the curve under prices has its own."] : [];
    return {
      key: JSON.stringify(parts),
      book,
      bookKey: read.key,
      lines,
      unit,
      table,
      treaties: { ...treaties, rows },
      programmes,
      expiring,
      offered: programmes.filter((each) => each !== expiring),
      assumptions,
      assumed: (Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]).filter((name) => !given[name]),
      rules: rulesInUnit(given, unit),
      warnings: [...first, ...warnings],
      notes: [...first, ...notes, ...unused],
    };
  });
}
