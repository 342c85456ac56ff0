// Finds a workbook's renewal, and reads the cells that the formulas of its decision read.
import { addressOf, formatReference } from "../../src/sheet/address";
import { tokenize } from "../../src/sheet/formula/tokens";
import { areaOf, DELETED_CELLS, type Area, type Input } from "../calculation/expression";
import type { CellFormula, Workbook } from "../workbook";
import type { RenewalCells } from "./cells";
import { callsIn } from "./formulas";

/** The hidden name of the cells that hold the decision's formulas. Workbooks hold it, so it must never change. */
export const RENEWAL_MARK = "Cedant.range.renewal";

/** A renewal that cannot be read. Its message is shown as it stands. */
export class BrokenRenewal extends Error {}

const TABLES = {
  book: { key: "book", label: "Lines", isOnSheet: true },
  treaties: { key: "treaties", label: "Quotes", isOnSheet: true },
  assumptions: { key: "assumptions", label: "Assumptions", isOnSheet: true },
} as const;

const isDeleted = (argument: string): boolean => argument.includes("#REF!");
const nameOf = ({ sheet, row, column }: CellFormula): string => `${addressOf(row, column)} of “${sheet}”`;

/** What a call reads, which is all but its field, in a form that is the same however the references are written. */
function rangesIn([book, treaties, , ...rest]: readonly string[]): string {
  return [book, treaties, ...rest].join().replace(/[$']/g, "").toUpperCase();
}

/** It is undefined if the workbook has no renewal. It rejects with a BrokenRenewal, or with the host's own error. */
export async function readRenewal(workbook: Workbook): Promise<RenewalCells | undefined> {
  const address = await workbook.locate(RENEWAL_MARK);
  if (address === undefined) return undefined;
  if (address === null) throw new BrokenRenewal("The sheet of the renewal’s decision has been deleted.");
  const formulas = (await workbook.formulas(address)).filter(({ formula }) => callsIn(formula).length > 0);
  const [first] = formulas;
  if (!first) throw new BrokenRenewal("The formulas of the renewal’s decision have been deleted.");

  const [args] = callsIn(first.formula);
  const odd = formulas.find(({ formula }) => callsIn(formula).some((each) => rangesIn(each) !== rangesIn(args)));
  if (odd) {
    throw new BrokenRenewal(
      `The formulas in ${nameOf(first)} and in ${nameOf(odd)} read different cells, so their answers may not agree. Give both the same ranges.`,
    );
  }

  const read = async (argument = "", input?: Input): Promise<Area> => {
    if (isDeleted(argument) && !input) return DELETED_CELLS;
    if (isDeleted(argument)) throw new BrokenRenewal(`The renewal’s table “${input?.label}” has been deleted.`);
    const [token, ...more] = tokenize(argument);
    if (token?.kind !== "reference" || more.length > 0) {
      throw new BrokenRenewal(
        `The pane can follow the decision only if its formulas read plain ranges, and that in ${nameOf(first)} has ${argument || "an empty argument"}. Put a range there.`,
      );
    }
    const ownSheet = formatReference(first.sheet, { row: 0, column: 0, lastRow: 0, lastColumn: 0 }).replace(
      /\$A\$1$/,
      "",
    );
    return areaOf(await workbook.read(argument.includes("!") ? argument : ownSheet + argument), input);
  };
  const [book, treaties, , assumptions, ...sources] = args;
  return {
    book: await read(book, TABLES.book),
    treaties: await read(treaties, TABLES.treaties),
    assumptions: await read(assumptions, TABLES.assumptions),
    sources: await Promise.all(sources.map((source) => read(source))),
    formulas,
  };
}
