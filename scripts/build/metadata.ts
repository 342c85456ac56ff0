import type { FunctionInfo } from "../../src/functions/describe";

/**
 * Excel's `functions.json`. Every parameter is a matrix of anything, since the cell layer reads and broadcasts them.
 * `allowErrorForDataTypeAny` lets an error cell through, so that a message can name it. `requiresAddress` tells a
 * function its cell, so that the pane can say why the selected cell failed.
 */
export function excelMetadata(functions: readonly FunctionInfo[], origin: string): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: functions.map(({ name, summary, parameters }) => ({
      id: name,
      name,
      description: summary,
      helpUrl: `${origin}/help.html#${name.toLowerCase()}`,
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        description: shortened(parameter.help),
        type: "any",
        dimensionality: "matrix",
        ...(parameter.optional && { optional: true }),
        ...(parameter.repeats && { repeating: true }),
      })),
      result: { type: "any", dimensionality: "matrix" },
      options: { cancelable: true, requiresAddress: true },
    })),
  };
}

/** Older versions of Excel take no more for a parameter. The help page has the rest. */
const LONGEST_HELP = 128;

function shortened(help: string): string {
  return help.length > LONGEST_HELP ? help.slice(0, LONGEST_HELP).replace(/[,;:.]? [^ ]*$/, "…") : help;
}
