import { badInput } from "../core/refusal";
import type { Declaration } from "./declaration";
import { missing, singleCase, type Cases } from "./parameter";
import { toRange } from "./range";

export interface BoundArgument {
  readonly name: string;
  readonly cases: Cases<unknown>;
}

/** Pairs a call's arguments with the parameters. A repeating parameter's range is one row that holds its arguments. */
export function bind({ name: functionName, parameters }: Declaration, args: readonly unknown[]): BoundArgument[] {
  const entries = Object.entries(parameters);
  const surplus = args.slice(entries.length).some((arg) => arg !== null && arg !== undefined);
  if (surplus && !entries.at(-1)?.[1].repeats) {
    const names = Object.keys(parameters).join(", ");
    throw badInput(`RE.${functionName} was given ${args.length} arguments, but takes only these: ${names}.`);
  }
  return entries.map(([name, parameter], index) => {
    const arg = parameter.repeats ? [args.slice(index)] : args[index];
    if (arg !== null && arg !== undefined)
      return { name, cases: parameter.cases(toRange(arg), name, parameter.fallback) };
    if (!parameter.fallback) throw missing(name, parameter.help);
    return { name, cases: singleCase(parameter.fallback.value, `${name} is left out`) };
  });
}
