// A view opens on an example. These tell its figures from the user's, so that they are labelled and never meet real data.
// Beside a field's value, the inputs may hold its origin, for the cases in which the value alone would mislead.
import {
  addressIn,
  blankOf,
  hasExample,
  hasOwnData,
  haveSameCorner,
  originKey,
  sharesLineWithExample,
  visible,
  type Field,
  type Rows,
  type Values,
} from "./fields";

const isInitial = (field: Field, values: Values): boolean =>
  JSON.stringify(values[field.key]) === JSON.stringify(field.initial);
const isBlank = (field: Field, values: Values): boolean =>
  JSON.stringify(values[field.key]) === JSON.stringify(blankOf(field));

/** Whether all that the field holds comes from an example. */
export function isExample(field: Field, values: Values): boolean {
  const origin = values[originKey(field.key)];
  return origin === "example" || (origin !== "own" && hasExample(field) && isInitial(field, values));
}

/** Whether any of it does, as when only some cells of a table have been typed over. */
export function holdsExample(field: Field, values: Values): boolean {
  if (isExample(field, values)) return true;
  if (!hasExample(field) || values[originKey(field.key)] === "own") return false;
  if (field.kind !== "rows") return sharesLineWithExample(field, values[field.key]);
  return (values[field.key] as Rows).some((row, r) =>
    row.some((cell, c) => c > 0 && cell !== "" && cell !== "unlimited" && cell === field.initial[r]?.[c]),
  );
}

export interface ExampleLabel {
  readonly text: string;
  /** Whether the user has given nothing yet. */
  readonly isWhole: boolean;
}

/** What to say of the example's figures that are in use, if any are. */
export function exampleLabel(fields: readonly Field[], values: Values): ExampleLabel | undefined {
  const shown = visible(fields, values);
  const held = shown.filter((field) => holdsExample(field, values));
  if (held.length === 0) return undefined;
  const isWhole = !hasOwnData(fields, values) && shown.filter(hasExample).every((field) => isExample(field, values));
  if (isWhole) return { text: "This is an example, not real data.", isWhole };
  return { text: `The example’s figures are still in ${listOfLabels(held)}.`, isWhole };
}

export const listOfLabels = (fields: readonly Field[]): string =>
  new Intl.ListFormat("en-GB").format(fields.map(({ label }) => `“${label}”`));

/** The changes that empty every field which holds nothing but an example. */
export function withoutExample(fields: readonly Field[], values: Values): Values {
  return Object.fromEntries(
    fields
      .filter((field) => isExample(field, values))
      .flatMap((field) => [[field.key, blankOf(field)], ...forgetOrigin(field, values)]),
  );
}

const forgetOrigin = ({ key }: Field, values: Values): [string, string][] =>
  values[originKey(key)] ? [[originKey(key), ""]] : [];

/**
 * The user's changes, with what follows from them. The example's figures go when the user's data arrive, and fill the
 * empty fields again when the last range is given up.
 */
export function withConsequences(fields: readonly Field[], before: Values, changes: Values): Values {
  const changed = fields.filter(({ key }) => key in changes);
  const origins = changed.flatMap((field) =>
    hasExample(field) && isInitial(field, changes) ? [[originKey(field.key), "own"]] : forgetOrigin(field, before),
  );
  const given: Values = { ...Object.fromEntries(origins), ...changes };
  const after = { ...before, ...given };
  const others = fields.filter((field) => !changed.includes(field));
  const rangesIn = (values: Values): Field[] =>
    visible(fields, values).filter((field) => addressIn(field, values[field.key]) !== undefined);

  if (hasOwnData(fields, after)) {
    const isNewRange = rangesIn(after).some(({ key }) => !haveSameCorner(before[key], after[key]));
    return isNewRange || !hasOwnData(fields, before) ? { ...withoutExample(others, after), ...given } : given;
  }
  if (rangesIn(before).length === 0) return given;
  const emptied = others.filter((field) => hasExample(field) && isBlank(field, after));
  return { ...Object.fromEntries(emptied.map(({ key, initial }) => [key, initial])), ...given };
}
