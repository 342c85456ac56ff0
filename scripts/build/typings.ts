import type { FunctionInfo } from "../../src/functions/describe";

/** The declaration file of `RE`, with each function's own arguments and help. */
export function typings(functions: readonly FunctionInfo[]): string {
  const members = functions.map(({ name, summary, parameters, fields }) => {
    const lines = [
      summary,
      ...(fields.length > 0 ? [`Fields: ${fields.map((field) => field.name).join(", ")}.`] : []),
      ...parameters.map((parameter) => `@param ${parameter.name} ${parameter.help}`),
    ];
    const args = parameters.map(({ name, optional, repeats }) =>
      repeats ? `...${name}: Argument[]` : `${name}${optional ? "?" : ""}: Argument`,
    );
    return `  /**\n${lines.map((line) => `   * ${line}\n`).join("")}   */\n  ${name}(${args.join(", ")}): Result;\n`;
  });
  return `import type { Argument, Result } from "./worksheet";\n\n/** The worksheet functions, which take cells and model text. */\nexport declare const RE: {\n${members.join("")}};\n`;
}
