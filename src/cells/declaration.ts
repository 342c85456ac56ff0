import type { Refusal } from "../core/refusal";
import { optional, type Parameter, type ValueOf } from "./parameter";
import { choice } from "./value-parameters";

/** What a cell of a result holds. */
export type Value = number | string | Refusal;
export type Table = Value[][];

/**
 * What each column of a table holds, by its heading, from left to right. A table with no heading row still names its
 * columns here. A capital N in a name stands for a number or a name that varies, as in `layer_N`.
 */
export type Columns = Readonly<Record<string, string>>;

/**
 * A field is computed only when asked for. If it refuses, the report's other fields still stand. One marked "table"
 * may fill several cells, and is left out of the whole report. If it fills several columns, it describes them.
 */
export type Field<R> =
  | readonly [help: string, value: (result: R) => number | string]
  | readonly [help: string, value: (result: R) => Value | Table, shape: "table", columns?: Columns];

/** An argument of an example: a value, rows of values, or null where it is left out. */
export type ExampleArgument = number | string | null | readonly (readonly (number | string)[])[];

interface Description {
  /** The name after `RE.` */
  readonly name: string;
  readonly summary: string;
  readonly example: readonly ExampleArgument[];
  /** The columns of a result that is a table. One that is headed by a field's name needs no second description. */
  readonly columns?: Columns;
}

/** A worksheet function. The metadata, registration, package, help and example tests all come from this. */
export interface Declaration extends Description {
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly fields?: Readonly<Record<string, Field<unknown>>>;
  /** The fields that take seconds, and that a page leaves to a second worker so that they hold up no others. */
  readonly slowFields?: readonly string[];
  /** What a report gives without a field, where that is not its fields in two columns. */
  whole?(result: unknown): Table;
  /** Whether a field has no meaning for a result. A report leaves out those that have none for any case. */
  lacks?(result: unknown, field: string): boolean;
  /** Solves one case. With `fields`, the result is what they read; without, it is a value or a table. */
  solve(args: Record<string, unknown>): unknown;
}

type Arguments<P> = { [N in keyof P]: ValueOf<P[N]> };

/** Declares a function that gives a value or a table. */
export function defineFunction<P extends Record<string, Parameter>>(
  declaration: Description & { parameters: P; solve(args: Arguments<P>): Value | Table },
): Declaration {
  return declaration as Declaration;
}

/** Marks the place of a report's `field` argument among its parameters. */
export const FIELD: Parameter<string | undefined> = optional(
  choice<string>([], "The one field to return. Leave it out for the whole report."),
);

/** Declares a function that gives a report. One of its parameters must be `field: FIELD`. */
export function defineReport<P extends Record<string, Parameter> & { field: typeof FIELD }, R>(
  declaration: Description & {
    parameters: P;
    solve(args: Omit<Arguments<P>, "field">): R;
    fields: Record<string, Field<R>>;
    slowFields?: readonly string[];
    whole?(result: R): Table;
    lacks?(result: R, field: string): boolean;
  },
): Declaration {
  const field = { ...optional(choice(Object.keys(declaration.fields), FIELD.help)), kind: "field" };
  return { ...declaration, parameters: { ...declaration.parameters, field } } as Declaration;
}

/** An amount that may rightly be infinite. Any other infinite result is refused. */
export function bound(amount: number): number | string {
  return amount === Infinity ? "unlimited" : amount;
}
