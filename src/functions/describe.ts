import type { Columns, ExampleArgument } from "../cells/declaration";
import { TOPICS } from "./catalogue";

export interface ParameterInfo {
  readonly name: string;
  readonly kind: string;
  readonly help: string;
  readonly optional: boolean;
  readonly repeats: boolean;
  readonly fallback?: string;
  readonly choices?: readonly string[];
}

/** A field or a column, and what it holds. */
export interface Term {
  readonly name: string;
  readonly help: string;
}

export interface FieldInfo extends Term {
  /** The columns of a field that is a table. */
  readonly columns?: readonly Term[];
}

/** A declaration as plain data, for the pages and generated files that need no solver. */
export interface FunctionInfo {
  readonly name: string;
  readonly topic: string;
  readonly summary: string;
  readonly signature: string;
  readonly parameters: readonly ParameterInfo[];
  readonly fields: readonly FieldInfo[];
  /** The fields that a page leaves to its second worker. */
  readonly slowFields?: readonly string[];
  /** The columns of a result that is a table. */
  readonly columns?: readonly Term[];
  readonly example: readonly ExampleArgument[];
  /** The example as it is typed in a cell. */
  readonly formula: string;
}

export function describeFunctions(): FunctionInfo[] {
  return Object.entries(TOPICS).flatMap(([topic, declarations]) =>
    declarations.map(({ name, summary, example, ...declaration }) => {
      const parameters = Object.entries(declaration.parameters).map(
        ([name, { kind, help, choices, fallback, repeats }]) => ({
          name,
          kind,
          help: fallback?.text ? `${help} Default: ${fallback.text}.` : help,
          optional: fallback !== undefined,
          repeats: repeats ?? false,
          fallback: fallback?.text,
          choices,
        }),
      );
      const shown = parameters.map((each) =>
        each.optional ? `[${each.name}]` : each.repeats ? `${each.name}, …` : each.name,
      );
      return {
        name,
        topic,
        summary,
        signature: `RE.${name}(${shown.join(", ")})`,
        parameters,
        fields: Object.entries(declaration.fields ?? {}).map(([name, [help, , , columns]]) => ({
          name,
          help,
          columns: termsOf(columns),
        })),
        slowFields: declaration.slowFields,
        columns: termsOf(declaration.columns),
        example,
        formula: `=RE.${name}(${example.map(literal).join(", ")})`,
      };
    }),
  );
}

function termsOf(columns: Columns | undefined): Term[] | undefined {
  return columns && Object.entries(columns).map(([name, help]) => ({ name, help }));
}

function literal(argument: ExampleArgument): string {
  if (argument === null) return "";
  if (typeof argument === "number") return String(argument);
  if (typeof argument === "string") return `"${argument.replaceAll('"', '""')}"`;
  return `{${argument.map((row) => row.map(literal).join(",")).join(";")}}`;
}
