import { useEffect, useState } from "react";
import { addressIn, type Field, type Ranges, type Values } from "../form/fields";
import { messageOf, useHost } from "../host";
import { WorkbookError } from "../workbook";

/** A pause after a keystroke or a change of cells, in which more may follow. */
export const SETTLE_MS = 250;
const RETRY_MS = 1000;
const NONE: Ranges = {};
const NO_WORKBOOK = "There is no workbook here to read a range from.";

/** The values of the ranges that the fields name, kept up with the sheet. Undefined while they are first read. */
export function useRanges(fields: readonly Field[], values: Values): Ranges | undefined {
  const { workbook } = useHost();
  const addresses = fields.flatMap((field) => {
    const address = addressIn(field, values[field.key]);
    return address === undefined ? [] : [[field.key, address]];
  });
  const wanted = JSON.stringify(addresses);
  const [known, setKnown] = useState<{ wanted: string; ranges: Ranges }>();

  useEffect(() => {
    if (addresses.length === 0) return;
    let [timer, latest, last] = [0, 0, ""];
    const read = async (): Promise<void> => {
      const turn = latest;
      const ranges: Record<string, Ranges[string]> = {};
      for (const [key, address] of addresses) {
        try {
          ranges[key] = (await workbook?.read(address)) ?? NO_WORKBOOK;
        } catch (error) {
          if (turn !== latest) return;
          ranges[key] = messageOf(error);
          if (!(error instanceof WorkbookError && error.reason === "editing")) continue;
          window.clearTimeout(timer);
          timer = window.setTimeout(() => void read(), RETRY_MS);
          if (last) return;
        }
      }
      const text = JSON.stringify(ranges);
      if (turn !== latest || text === last) return;
      last = text;
      setKnown({ wanted, ranges });
    };
    const stop = (): void => {
      latest++;
      window.clearTimeout(timer);
    };
    const readSoon = (): void => {
      stop();
      timer = window.setTimeout(() => void read(), SETTLE_MS);
    };
    readSoon();
    const unsubscribe = workbook?.subscribe((change) => change === "cells" && readSoon());
    return () => {
      stop();
      unsubscribe?.();
      setKnown(undefined);
    };
  }, [wanted, workbook]);

  return addresses.length === 0 ? NONE : known?.wanted === wanted ? known.ranges : undefined;
}
