import { useEffect, useState } from "react";
import { SETTLE_MS } from "../calculation/use-ranges";
import { messageOf, useHost } from "../host";
import { WorkbookError } from "../workbook";
import { isPending, type RenewalCells } from "./cells";
import { BrokenRenewal, readRenewal } from "./read";

export interface RenewalState {
  /** It is also "reading" while the sheet is calculating one of the renewal's cells. */
  readonly status: "reading" | "none" | "broken" | "read";
  /** The same object for as long as the cells hold the same. */
  readonly renewal?: RenewalCells;
  /** Why it is broken. */
  readonly message?: string;
}

const NONE: RenewalState = { status: "none" };
const RETRY_MS = 1000;

/** The workbook's renewal, kept up with its cells. */
export function useRenewal(isWanted = true): RenewalState {
  const { workbook } = useHost();
  const [state, setState] = useState<RenewalState>({ status: "reading" });

  useEffect(() => {
    if (!workbook || !isWanted) return;
    let timer = 0;
    let latest = 0;
    let last = "";
    const read = async (): Promise<void> => {
      const turn = latest;
      let found: RenewalState;
      try {
        const renewal = await readRenewal(workbook);
        found = renewal ? { status: isPending(renewal) ? "reading" : "read", renewal } : NONE;
      } catch (error) {
        if (error instanceof WorkbookError && error.reason === "editing") {
          if (turn === latest) readAfter(RETRY_MS);
          if (last) return;
        }
        found = { status: "broken", message: error instanceof BrokenRenewal ? error.message : messageOf(error) };
      }
      const text = JSON.stringify(found);
      if (turn !== latest || text === last) return;
      last = text;
      setState(found);
    };
    const readAfter = (delay: number): void => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => void read(), delay);
    };
    void read();
    const unsubscribe = workbook.subscribe((change) => {
      if (change !== "cells" && change !== "workbook") return;
      latest++;
      readAfter(SETTLE_MS);
    });
    return () => {
      latest++;
      window.clearTimeout(timer);
      unsubscribe();
    };
  }, [workbook, isWanted]);

  return workbook && isWanted ? state : NONE;
}
