// Which rows are read at all: those that `where` keeps, and of rows labelled by measure, those that make up the amount.
import type { Basis } from "./basis";
import { measureOf, type Measure } from "./blocks";
import type { Entries } from "./entries";
import { claimKey } from "./groups";
import type { Named } from "./names";
import type { Structure } from "./structure";
import { readConditions, type Condition } from "./where";

export interface Wanted {
  readonly conditions: readonly Condition[];
  isWanted(row: number): boolean;
  /** Whether a claim is kept, by the row of its latest valuation, since its class or status may have changed. */
  keeps(row: number): boolean;
}

/** The measures that an amount such as "Paid + O/S" names, if the listing has them as rows. */
export function measuresNamed({ roles }: Structure, named?: Named): Measure[] | undefined {
  const measures = named?.value.split("+").map(measureOf);
  const listed = new Set(roles.measure?.sample.map(measureOf));
  return measures?.every((measure) => measure && measure !== "other" && listed.has(measure))
    ? (measures as Measure[])
    : undefined;
}

export function wantedRows(
  structure: Structure,
  entries: Entries,
  basis: Basis,
  measures?: readonly Measure[],
): Wanted {
  const { sheet, roles } = structure;
  const conditions = readConditions(sheet, basis.where ?? []);
  const isOfClaim = ({ column }: Condition): boolean =>
    roles.valuation !== undefined && ![roles.valuation, roles.measure, roles.part].includes(column);
  const ofClaims = conditions.filter(isOfClaim);
  const ofRows = conditions.filter((condition) => !isOfClaim(condition));
  const keeps = (row: number): boolean => ofClaims.every(({ passes }) => passes(row));
  const passes = (row: number): boolean => ofRows.every((condition) => condition.passes(row));

  const claimsWith = (test: (row: number) => boolean): ((row: number) => boolean) => {
    const keys = new Set<string | number>();
    for (let row = sheet.first; row < sheet.range.length; row++) if (test(row)) keys.add(claimKey(structure, row));
    return (row) => keys.has(claimKey(structure, row));
  };
  const mayBeKept = ofClaims.length > 0 ? claimsWith(keeps) : () => true;
  const hasIncurred =
    roles.measure &&
    claimsWith((row) => entries.measureOn(row) === "incurred" && passes(row) && entries.hasAmount(row));
  const isChosen = (row: number): boolean => {
    if (!hasIncurred || ofRows.some(({ column }) => column === roles.measure)) return true;
    const measure = entries.measureOn(row);
    if (measure === undefined) return !hasIncurred(row);
    return (measures ?? (hasIncurred(row) ? ["incurred"] : ["paid", "outstanding"])).includes(measure);
  };
  return { conditions, keeps, isWanted: (row) => passes(row) && mayBeKept(row) && isChosen(row) };
}
