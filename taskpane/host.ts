import { createContext, useContext } from "react";
import type { Solver } from "../src/solver/solver";
import { Failure } from "./calculation/evaluate";
import { WorkbookError, type Workbook } from "./workbook";

export interface PaneHost {
  /** Absent when the page is opened outside a workbook: the views then calculate, but cannot read or insert. */
  readonly workbook?: Workbook;
  readonly solver: Solver;
}

export const HostContext = createContext<PaneHost | undefined>(undefined);

export function useHost(): PaneHost {
  return useContext(HostContext) as PaneHost;
}

/** What to tell the user when the workbook refuses a change, or the pane does. */
export function messageOf(error: unknown): string {
  if (error instanceof WorkbookError || error instanceof Failure) return error.message;
  return `The workbook refused (${error instanceof Error ? error.message : String(error)}). Try again.`;
}
