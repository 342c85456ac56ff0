// A broker's table from elsewhere in the workbook, as rows for the renewal's quotes.
import { looksExpiring } from "../../src/cells/renewal/expiring";
import { Failure } from "../calculation/evaluate";
import type { Area } from "../calculation/expression";
import type { RenewalCells } from "./cells";
import type { Treaty } from "./edit";
import { assumptionOf, distinctNames, isSameName, programmesIn, quotesOf, sheetOf } from "./table";

const EXPIRING = "Expiring";

export interface Copy {
  readonly treaties: readonly Treaty[];
  readonly programmes: readonly string[];
  /** What was not taken as a term, and what became of the units. */
  readonly notes: readonly string[];
}

interface Purpose {
  readonly isExpiring: boolean;
  /** For quotes whose table names no programme. By default it is the name of their sheet. */
  readonly name?: string;
}

/** The programme that RENEWAL takes as the baseline, or would if it had rows. */
export function expiringName(renewal?: RenewalCells): string {
  const name = assumptionOf(renewal, "expiring") ?? null;
  const given = (typeof name === "object" ? "" : String(name).trim()) || EXPIRING;
  if (!renewal || !isSameName(given, EXPIRING)) return given;
  const alike = programmesIn(quotesOf(renewal)).filter(looksExpiring);
  return alike.length === 1 ? alike[0] : given;
}

function overlaps(first: Area, second: Area): boolean {
  const meet = (a: number, height: number, b: number, other: number): boolean => a < b + other && b < a + height;
  return (
    first.place === second.place &&
    meet(first.row, first.values.length, second.row, second.values.length) &&
    meet(first.column, first.values[0].length, second.column, second.values[0].length)
  );
}

/** It writes nothing, and rejects with a Failure that names the table's cell at fault. */
export async function prepareCopy(table: Area, renewal: RenewalCells, { isExpiring, name }: Purpose): Promise<Copy> {
  if (overlaps(table, renewal.treaties))
    throw new Failure({ message: "Those cells are the renewal’s own quotes. Select a cell of the broker’s table." });
  // The reader of treaties brings the parser of models with it, which the pane otherwise does without.
  const { readBrokersTable } = await import(/* webpackChunkName: "brokers-table" */ "./brokers-table");
  const { treaties, notes } = readBrokersTable(table);
  const named = distinctNames(treaties.map(({ programme }) => String(programme ?? "")));
  const expiring = expiringName(renewal);
  if (isExpiring && named.length > 1) {
    throw new Failure({
      message: `The table holds ${named.length} programmes. Copy it as quotes, and then name the expiring one “${expiring}”.`,
    });
  }
  if (named.length > 1 && named.includes(""))
    throw new Failure({ message: "Some rows of the table name no programme. Name it on every row, or on none." });
  if (!isExpiring && !named.includes("")) return { treaties, programmes: named, notes };

  const ownName = isSameName(sheetOf(table), expiring) || looksExpiring(sheetOf(table)) ? "Quoted" : sheetOf(table);
  const programme = isExpiring ? expiring : name?.trim() || ownName;
  return { treaties: treaties.map((treaty) => ({ ...treaty, programme })), programmes: [programme], notes };
}
