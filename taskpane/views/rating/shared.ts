import { Failure } from "../../calculation/evaluate";
import { builtIn, isRefused, type Area, type Expression } from "../../calculation/expression";
import type { TextField, Values } from "../../form/fields";

/** A field that holds a range of the workbook, and may be left empty. */
export function rangeField(key: string, label: string, hint: string, rest?: Partial<TextField>): TextField {
  return { kind: "text", key, label, hint, initial: "", range: "only", optional: true, ...rest };
}

export const isGiven =
  (key: string) =>
  (values: Values): boolean =>
    String(values[key]).trim() !== "";

/** A function's status as a warning, which is empty while the status is "ok". */
export const unlessOk = (status: Expression): Expression =>
  builtIn("IF", builtIn("ISNUMBER", builtIn("MATCH", "ok", status, 0)), "", status);

/** Ends the section at the first error among these cells, since what follows needs them all. */
export function requireAll(areas: readonly Area[]): void {
  const refusal = areas.flatMap(({ values }) => values.flat()).find(isRefused);
  if (refusal) throw new Failure(refusal);
}
