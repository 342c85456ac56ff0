// A paper's view has two sets of fields: those for a line of the renewal, and those for a model that the user types.
import type { Format } from "../../calculation/formats";
import type { Field, LineField, NumberField, Values } from "../../form/fields";
import { numberField } from "../shared-fields";

const LINE: LineField = { kind: "line", key: "line", label: "Line", initial: "" };

const only = (applies: (values: Values) => boolean, fields: readonly Field[]): Field[] =>
  fields.map((field) => ({ ...field, when: (values: Values) => applies(values) && (field.when?.(values) ?? true) }));

/**
 * The two sets have different keys, so that no figure of an example is ever taken for a line's. What was typed over
 * one line's figures is cleared when another line is chosen.
 */
export function paperFields(onLine: readonly Field[], typed: readonly Field[]): Field[] {
  const resets = onLine.filter(({ optional }) => optional).map(({ key }) => key);
  return [{ ...LINE, resets }, ...only(({ line }) => !!line, onLine), ...only(({ line }) => !line, typed)];
}

/** A figure that the renewal gives while the field is empty. */
export const fromRenewal = (key: string, label: string, format: Format, rest?: Partial<NumberField>): NumberField =>
  numberField(key, label, format, "", { optional: true, ...rest });

export const BUDGET = fromRenewal("lineBudget", "Budget", "money");
export const LOADING = fromRenewal("lineLoading", "Today’s loading", "percent");
export const RETENTION = fromRenewal("lineRetention", "Today’s retention", "money");
export const TOP = fromRenewal("lineTop", "Top of the cover", "money", { more: true });
export const LARGEST_CLAIM = fromRenewal("lineLargest", "Largest claim counted", "money", { more: true });
