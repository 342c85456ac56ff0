// An opened file is calculated afresh. This finds the cells that then differ from what the file had saved.
import { addressOf } from "../address";
import type { BookCell, BookSheet } from "../book";

/** Numbers are the same if they agree to this share of their size, or to this much near 0. */
const [RELATIVE, ABSOLUTE] = [1e-9, 1e-12];

/** A file holds these as #VALUE!. */
const NEWER_ERRORS = ["#SPILL!", "#CALC!"];

export interface ChangedValue {
  readonly sheet: string;
  readonly address: string;
  /** Absent for a cell that another's formula fills. */
  readonly formula?: string;
  readonly saved: BookCell["value"];
  readonly now: BookCell["value"];
}

function isSame(saved: BookCell["value"] = "", now: BookCell["value"] = ""): boolean {
  if (typeof saved === "number" && typeof now === "number")
    return Math.abs(saved - now) <= RELATIVE * Math.abs(saved) + ABSOLUTE;
  if (typeof saved === "object" && typeof now === "object")
    return saved.code === now.code || (saved.code === "#VALUE!" && NEWER_ERRORS.includes(now.code));
  return saved === now;
}

/** Row by row. A formula that was saved without a value has nothing to differ from. */
export function changedValues(saved: BookSheet, now: BookSheet): ChangedValue[] {
  const calculatedIn = ({ cells }: BookSheet): Map<string, BookCell> =>
    new Map(
      cells.filter((cell) => cell.formula || cell.isSpilled).map((cell) => [addressOf(cell.row, cell.column), cell]),
    );
  const before = calculatedIn(saved);
  if ([...before.values()].every(({ value }) => value === undefined)) return [];
  const after = calculatedIn(now);
  return [...new Map([...after, ...before])]
    .filter(([address, { formula, value }]) => !(formula && before.has(address) && value === undefined))
    .filter(([address]) => !isSame(before.get(address)?.value, after.get(address)?.value))
    .sort(([, first], [, second]) => first.row - second.row || first.column - second.column)
    .map(([address, { formula }]) => ({
      sheet: saved.name,
      address,
      formula,
      saved: before.get(address)?.value,
      now: after.get(address)?.value,
    }));
}
