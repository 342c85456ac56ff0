// What following a link does to the inputs of the view that it opens.
import type { Link } from "../calculation/parts";
import { isExample, withoutExample } from "../form/examples";
import { blankOf, originKey, withDefaults, type Field, type Values } from "../form/fields";

const same = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** The fields in which the link would replace something that the user gave. */
export function replacedBy({ values }: Link, fields: readonly Field[], saved?: Values): Field[] {
  const held = withDefaults(fields, saved);
  const isGiven = (field: Field): boolean =>
    !isExample(field, held) &&
    !same(held[field.key], blankOf(field)) &&
    (!same(held[field.key], field.initial) || held[originKey(field.key)] === "own");
  // Several fields may share a key, of which one shows at a time.
  return fields.filter(
    (field) =>
      field.key in values &&
      !same(values[field.key], held[field.key]) &&
      isGiven(field) &&
      (field.when?.(held) ?? true),
  );
}

/** The view's inputs with the link's values. Its own example stays only beside the values of another example. */
export function inputsAfter({ values, examples = [] }: Link, fields: readonly Field[], saved?: Values): Values {
  const held = withDefaults(fields, saved);
  const marks = Object.keys(values).flatMap((key) => [
    [originKey(key), examples.includes(key) ? "example" : "own"],
    // A range that is replaced is followed no more.
    ...(saved?.[`${key}.link`] ? [[`${key}.link`, ""]] : []),
  ]);
  const emptied = examples.length === 0 ? withoutExample(fields, held) : {};
  return { ...saved, ...held, ...emptied, ...values, ...Object.fromEntries(marks) };
}
