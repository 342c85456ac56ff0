import { badInputAt, type Place } from "../../../refusal";
import type { LossTable } from "../../../treaties/loss-table";
import { yearsOfTable } from "../../../treaties/table-years";
import type { LineYears } from "../../../treaties/years";

/** A line takes the claims that bear its name, or all of them if the table names no lines. */
export function yearsOfLine(name: string, losses: LossTable, place: Place): LineYears {
  const position = losses.lines?.indexOf(name) ?? 0;
  if (position >= 0) return yearsOfTable(losses).lines[position];
  throw badInputAt(place, `is not among the lines of its losses: ${losses.lines?.join(", ")}. Name it as one of them.`);
}
