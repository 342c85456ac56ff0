import type { FunctionInfo } from "../../functions/describe";
import { isCellError, type CellError } from "../../solver/protocol";
import { isSlowCall } from "../../solver/slow-calls";
import type { Solver } from "../../solver/solver";
import type { Reasons } from "./reasons";
import { WebPayload } from "./web-payload";

/** Office.js starts a whole batch of calls in one task. A call with this many rows waits for a task of its own, so that the pane does not freeze. */
const LONG_RANGE = 2000;

/** Binds each function of `functions.json` to the solver. */
export function registerWithExcel(functions: readonly FunctionInfo[], solver: Solver, reasons: Reasons): void {
  const web = new WebPayload();
  for (const { name, parameters } of functions) {
    CustomFunctions.associate(name, async (...received: unknown[]) => {
      // The invocation follows the declared arguments, and a repeating one arrives as a list of ranges.
      const invocation = received.pop() as CustomFunctions.CancelableInvocation;
      const args = received.flatMap((arg, i) => (parameters[i]?.repeats && Array.isArray(arg) ? arg : [arg]));
      const cancellation = new AbortController();
      invocation.onCanceled = () => cancellation.abort();

      if (args.some((arg) => Array.isArray(arg) && arg.length >= LONG_RANGE)) await nextTask();
      const worker = isSlowCall(functions, name, args) ? solver.background : solver;
      let table = await worker.call(name, args, cancellation.signal);
      if (Office.context?.platform === Office.PlatformType.OfficeOnline)
        table = await web.admit(table, cancellation.signal);
      if (!cancellation.signal.aborted) reasons.record(invocation.address, name, table);
      const [[first]] = table;
      if (table.length === 1 && table[0].length === 1 && isCellError(first)) throw toExcelError(first);
      return table.map((row) => row.map((cell) => (isCellError(cell) ? toExcelError(cell) : cell)));
    });
  }
}

/** Waits on a message channel, because timers are slowed down while the pane is hidden. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

function toExcelError({ code, message }: CellError): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}
