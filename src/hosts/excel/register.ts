import type { FunctionInfo } from "../../functions/describe";
import { isCellError, type CellError } from "../worker/protocol";
import type { Solver } from "../worker/solver";

/** Binds each function of `functions.json` to the solver. */
export function registerWithExcel(functions: readonly FunctionInfo[], solver: Solver): void {
  for (const { name, parameters } of functions) {
    CustomFunctions.associate(name, async (...received: unknown[]) => {
      // The invocation follows the declared arguments, and a repeating one arrives as a list of ranges.
      const invocation = received.pop() as CustomFunctions.CancelableInvocation;
      const args = received.flatMap((arg, i) => (parameters[i]?.repeats && Array.isArray(arg) ? arg : [arg]));
      const cancellation = new AbortController();
      invocation.onCanceled = () => cancellation.abort();

      const table = await solver.call(name, args, cancellation.signal);
      const [[first]] = table;
      if (table.length === 1 && table[0].length === 1 && isCellError(first)) throw toExcelError(first);
      return table.map((row) => row.map((cell) => (isCellError(cell) ? toExcelError(cell) : cell)));
    });
  }
}

function toExcelError({ code, message }: CellError): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}
