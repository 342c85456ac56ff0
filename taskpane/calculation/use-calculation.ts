import { useEffect, useMemo, useRef, useState } from "react";
import { FUNCTION_LIST } from "../../src/solver/function-list";
import type { Solver } from "../../src/solver/solver";
import { visible, type Ranges, type Values } from "../form/fields";
import { useHost } from "../host";
import type { RenewalCells } from "../renewal/cells";
import type { View } from "../views/view";
import { Calculation, type EarlyWork, type Work } from "./calculation";
import { Failure, type Engine } from "./evaluate";
import type { Problem } from "./expression";
import { writeInputs } from "./inputs";
import type { Progress } from "./section";
import { SETTLE_MS } from "./use-ranges";

/** Quick work replaces the last results at one stroke. After this long, or after its answer, results appear as they come. */
const PATIENCE_MS = 600;

export interface Run extends Work {
  readonly status: "running" | "done" | "failed" | "cancelled";
  /** Whether `parts` belong to earlier inputs. */
  readonly isStale?: boolean;
  readonly progress?: Progress;
  readonly early?: EarlyWork;
  readonly problem?: Problem;
}

/** What stopped a calculation, or any part of it. */
export const problemsOf = ({ problem, parts }: Run): Problem[] => [
  ...(problem ? [problem] : []),
  ...parts.flatMap((part) => (part.kind === "problem" ? [part.problem] : [])),
];

/** Runs a view's calculation whenever its inputs change, abandoning the one before. */
export function useCalculation(
  view: View,
  values: Values,
  ranges: Ranges | undefined,
  renewal?: RenewalCells,
): Run & { cancel(): void; restart(): void } {
  const { solver } = useHost();
  const [attempt, setAttempt] = useState(0);
  const request = useMemo(() => ({}), [view, JSON.stringify(values), ranges, renewal, attempt]);
  const [state, setState] = useState<{ request?: object; run: Run }>({
    run: { status: "running", parts: [], blocks: [] },
  });
  const cancel = useRef(() => {});

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const engineOn = (worker: Solver): Engine => ({
      functions: FUNCTION_LIST,
      async call(name, args) {
        const result = await worker.call(name, args, signal);
        signal.throwIfAborted();
        return result;
      },
    });
    let [progress, isSlow]: [Progress | undefined, boolean] = [undefined, false];
    const publish = (status: Run["status"], problem?: Problem): void => {
      if (signal.aborted) return;
      const { blocks, parts, answer, example, early } = calculation;
      setState(({ run: last }) => {
        // A field that is being typed in must not vanish because what is typed so far is refused.
        const isSettled = status === "done" || problem?.isQuestion;
        const findings = isSettled ? calculation.findings : { ...last.findings, ...calculation.findings };
        return { request, run: { status, blocks, parts, answer, example, early, findings, progress, problem } };
      });
    };
    const onProgress = (latest: Progress): void => {
      progress = latest;
      if (isSlow || calculation.answer) publish("running");
    };
    const calculation = new Calculation(engineOn(solver), onProgress, engineOn(solver.background));
    const run = async (read: Ranges): Promise<void> => {
      try {
        const inputs = writeInputs(calculation, visible(view.fields, values), values, read, renewal);
        await view.calculate(calculation.body, inputs);
        publish("done");
      } catch (error) {
        const message = `Cedant met a fault of its own (${String(error)}). Please report these inputs.`;
        publish("failed", error instanceof Failure ? error.problem : { message });
      }
      stop();
    };
    const delay = state.request ? SETTLE_MS : 0;
    const timers = [
      window.setTimeout(() => ranges && void run(ranges), delay),
      window.setTimeout(() => ((isSlow = true), publish("running")), delay + PATIENCE_MS),
    ];
    const stop = (): void => {
      timers.forEach((timer) => window.clearTimeout(timer));
      controller.abort();
    };
    cancel.current = () => (publish("cancelled"), stop());
    return stop;
  }, [request]);

  const run: Run =
    state.request === request
      ? state.run
      : { ...state.run, status: "running", blocks: [], early: undefined, progress: undefined, isStale: true };
  return { ...run, cancel: () => cancel.current(), restart: () => setAttempt(attempt + 1) };
}
