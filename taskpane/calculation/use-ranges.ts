import { useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { addressIn, type Field, type PickedRange, type Ranges, type Values } from "../form/fields";
import { messageOf, useHost } from "../host";
import { WorkbookError, type Workbook } from "../workbook";
import { DELETED, followRanges, marksIn } from "./follow-ranges";
import { rowsUnder } from "./growth";

/** A pause after a keystroke or a change of cells, in which more may follow. */
export const SETTLE_MS = 250;
const RETRY_MS = 1000;
const NONE: Ranges = {};
const NO_WORKBOOK = "There is no workbook here to read a range from.";

/** A view's saved inputs, in which ranges keep their links to the workbook's marks. */
export interface Memory {
  readonly saved?: Values;
  /** Merges into the saved inputs. The ranges are the same data in another place, so it must reset nothing. */
  change(changes: Values): void;
}

/**
 * The values of the ranges that the fields name, kept up with the sheet. Undefined while they are first read.
 * With a `memory`, a range also follows its cells when they move.
 */
export function useRanges(fields: readonly Field[], values: Values, memory?: Memory): Ranges | undefined {
  const { workbook } = useHost();
  const addresses = fields.flatMap((field) => {
    const address = addressIn(field, values[field.key]);
    return address === undefined ? [] : [{ key: field.key, address, grows: field.kind === "text" && field.grows }];
  });
  const wanted = JSON.stringify(addresses);
  const [known, setKnown] = useState<{ wanted: string; ranges: Ranges }>();
  const follow = useFollowing(fields, values, memory);

  useEffect(() => {
    if (addresses.length === 0) return;
    let [timer, latest, last] = [0, 0, ""];
    const read = async (): Promise<void> => {
      const turn = latest;
      // A range that has moved gets a new address, and this starts again with that.
      await follow().catch(() => undefined);
      if (turn !== latest) return;
      const ranges: Record<string, Ranges[string]> = {};
      for (const { key, address, grows } of addresses) {
        try {
          if (address === DELETED) throw new WorkbookError("deleted");
          ranges[key] = workbook ? await readPicked(workbook, address, grows) : NO_WORKBOOK;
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
    const unsubscribe = workbook?.subscribe((change) => {
      if (change === "cells") readSoon();
      // Older builds of Excel do not tell when a sheet is renamed. The user's next click in it is the first sign.
      if (change === "selection") void follow().catch(() => undefined);
    });
    return () => {
      stop();
      unsubscribe?.();
      setKnown(undefined);
    };
  }, [wanted, workbook]);

  return addresses.length === 0 ? NONE : known?.wanted === wanted ? known.ranges : undefined;
}

async function readPicked(workbook: Workbook, address: string, grows = false): Promise<PickedRange> {
  const range = await workbook.read(address);
  return grows ? { ...range, under: await rowsUnder(workbook, range.address, 1) } : range;
}

/** Gives a function that brings the saved ranges up to date. Its calls run one after another, on the latest inputs. */
function useFollowing(fields: readonly Field[], values: Values, memory?: Memory): () => Promise<void> {
  const { workbook } = useHost();
  const latest = useRef({ fields, values, memory });
  const marks = useRef(marksIn(memory?.saved ?? {}));
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    latest.current = { fields, values, memory };
    return () => void (latest.current = { fields, values, memory: undefined });
  });

  const update = async (book: Workbook): Promise<void> => {
    const asked = latest.current;
    if (!asked.memory) return;
    const changes = await followRanges(book, asked.fields, asked.values, asked.memory.saved ?? {});
    // What the user has chosen in the meantime comes first.
    const isCurrent = choicesOf(latest.current.fields, latest.current.values) === choicesOf(asked.fields, asked.values);
    const { memory: current } = latest.current;
    if (isCurrent && Object.keys(changes).length > 0) flushSync(() => current?.change(changes));
    if (!current) return;
    const kept = marksIn({ ...current.saved, ...(isCurrent && changes) });
    const unused = new Set([...marks.current, ...marksIn(changes)].filter((mark) => !kept.includes(mark)));
    marks.current = kept;
    for (const mark of unused) await book.unmark(mark);
  };
  const follow = (): Promise<void> => {
    const done = queue.current.then(() => workbook && update(workbook));
    queue.current = done.catch(() => undefined);
    return done;
  };

  // A column that has just been chosen is marked although nothing needs to be read again.
  const choices = choicesOf(fields, values);
  useEffect(() => {
    const timer = window.setTimeout(() => void follow().catch(() => undefined), SETTLE_MS);
    return () => window.clearTimeout(timer);
  }, [choices, workbook]);
  return follow;
}

function choicesOf(fields: readonly Field[], values: Values): string {
  return JSON.stringify(
    fields.map((field) => (field.kind === "column" ? values[field.key] : addressIn(field, values[field.key]))),
  );
}
