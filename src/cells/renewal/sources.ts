// The repeating argument `sources` of a renewal: a line's name, then its tables, each of which is known by its shape.
import { badInputAt } from "../../core/refusal";
import { quoted, slipFor } from "../../notation/nearest";
import { digestOf } from "../listing/fingerprint";
import { singleCase, type Parameter } from "../parameter";
import { errorCode, isEmptyRange, maybeEmpty, show, toRange, widthOf, type Range } from "../range";
import { asKey } from "../value-parameters";
import { startsDraws } from "./draws";
import { headsPastClaims } from "./past-claims";

export type SourceKind = "draws" | "past claims" | "year table";

export interface SourceTable {
  /** Without the empty rows at its end. */
  readonly range: Range;
  /** The same for ranges with the same cells. */
  readonly digest: string;
}

/** A cell that should name a line, and the tables after it. */
interface Source {
  readonly label: unknown;
  readonly tables: SourceTable[];
}

export interface Sources {
  readonly key: string;
  readonly given: readonly Source[];
}

function readSources(args: readonly unknown[], name: string): Sources {
  const given: Source[] = [];
  for (const whole of args.map(toRange)) {
    if (whole.length === 1 && whole[0].length <= 1) {
      given.push({ label: whole[0][0], tables: [] });
      continue;
    }
    const range = whole.slice(0, whole.findLastIndex((row) => !row.every(maybeEmpty)) + 1);
    const owner = given.at(-1);
    if (!owner) throw badInputAt(name, "starts with a table. Give the name of its line before it.");
    owner.tables.push({ range, digest: digestOf(range, widthOf(range)) });
  }
  const key = JSON.stringify(
    given.map(({ label, tables }) => [errorCode(label) ?? label, tables.map(({ digest }) => digest)]),
  );
  return { key, given };
}

export const SOURCES: Parameter<Sources> = {
  kind: "parts",
  help: "A line's name and then its tables, for each line that has any: its draws, its past claims, or its year table.",
  repeats: true,
  fallback: { value: { key: "[]", given: [] } },
  cases: ([args], name) => singleCase(readSources(args, name), `${name} (the lines' tables)`),
};

export type TablesOfLine = Partial<Record<SourceKind, SourceTable>>;

export interface MatchedSources {
  /** In the order of the book. */
  readonly tables: readonly TablesOfLine[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** How a message names one of a line's tables. */
export const nameOfSource = (line: string, kind: SourceKind): string => `sources (the ${kind} of ${line.slice(0, 40)})`;

/** The error that stands where a formula should have filled the range. */
function errorIn(range: Range): string | undefined {
  const cells = range.length <= 2 ? range.flat().filter((cell) => !maybeEmpty(cell)) : [];
  return cells.length === 1 ? errorCode(cells[0]) : undefined;
}

/** A table shows what it is after at most so many rows of titles. */
const MOST_TITLES = 20;

function kindOf(range: Range): SourceKind {
  const top = range.slice(0, MOST_TITLES + 1);
  return top.some(headsPastClaims) ? "past claims" : top.some(startsDraws) ? "draws" : "year table";
}

function lineNamed(label: unknown, names: readonly string[]): number {
  if (typeof label !== "string" && typeof label !== "number")
    throw badInputAt("sources", `has ${show(label)} where a line's name or a table should be. Mend that cell first.`);
  const keys = names.map(asKey);
  const key = asKey(String(label).normalize());
  if (keys.includes(key)) return keys.indexOf(key);
  const meant = names[keys.indexOf(slipFor(key, keys) ?? "")];
  throw badInputAt(
    "sources",
    `names ${show(label)}, which is not a line of the book. ${meant ? `Did you mean ${quoted(meant)}? ` : ""}` +
      `Name one of: ${names.map(quoted).join(", ")}.`,
  );
}

/** Gives each line of the book its tables. */
export function matchSources({ given }: Sources, names: readonly string[]): MatchedSources {
  const tables = names.map((): TablesOfLine => ({}));
  const warnings: string[] = [];
  let orphans = 0;
  for (const { label, tables: own } of given) {
    if (maybeEmpty(label) || errorCode(label) === "#REF!") {
      orphans += own.length;
      continue;
    }
    const line = lineNamed(label, names);
    for (const table of own) {
      const { range } = table;
      const fault = isEmptyRange(range) ? "is empty" : errorIn(range) && `shows the error ${errorIn(range)}`;
      if (fault) {
        warnings.push(`${names[line]}: One of its tables ${fault}, and was left out.`);
        continue;
      }
      const kind = kindOf(range);
      if (tables[line][kind])
        throw badInputAt(nameOfSource(names[line], kind), "is given twice. Give each line one table of each kind.");
      tables[line][kind] = table;
    }
  }
  const left = orphans === 1 ? "A table belongs" : `${orphans} tables belong`;
  const notes =
    orphans > 0 ? [`${left} to no line of the book any more, and ${orphans === 1 ? "was" : "were"} left out.`] : [];
  return { tables, notes, warnings };
}
