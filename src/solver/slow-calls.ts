import type { FunctionInfo } from "../functions/describe";

/** Whether a call asks for a field that its function's declaration lists as slow. */
export function isSlowCall(functions: readonly FunctionInfo[], name: string, args: readonly unknown[]): boolean {
  const { slowFields, parameters = [] } = functions.find((each) => each.name === name) ?? {};
  if (!slowFields) return false;
  const asked = [args[parameters.findIndex(({ kind }) => kind === "field")]].flat(2);
  const letters = (field: unknown): string =>
    String(field)
      .toLowerCase()
      .replace(/[^a-z]/g, "");
  return slowFields.map(letters).some((field) => asked.map(letters).includes(field));
}
