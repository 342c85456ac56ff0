// What is being typed in the editors, until it is in its cell. Nothing else of the renewal is kept in the pane.
import { createContext, useContext, useEffect, useRef, useState } from "react";
import type { SheetCell } from "../../../src/sheet/sheet";
import { Failure } from "../../calculation/evaluate";
import { cellAddress, type Area } from "../../calculation/expression";
import { externalAddress } from "../../calculation/inputs";
import type { Entry } from "../../form/fields";
import { messageOf, useHost } from "../../host";
import type { Workbook } from "../../workbook";
import type { RenewalCells } from "../cells";
import { writeValues } from "../write";

/** A cell of one of the renewal's areas, and how it is to look. */
export interface Target {
  readonly area: Area;
  readonly row: number;
  readonly column: number;
  readonly look: SheetCell;
}

export interface Draft {
  readonly target: Target;
  readonly entry: Entry;
  /** Whether it is on its way to the cell. It is shown until the cell has been read again. */
  readonly isSent?: boolean;
  /** Why the workbook did not take it. */
  readonly failure?: string;
}

export interface Edits {
  draftAt(target: Omit<Target, "look">): Draft | undefined;
  readonly refused: readonly Draft[];
  /** Whether the pane is changing the workbook, or has just done so and may not have read it again. */
  readonly isWriting: boolean;
  type(target: Target, entry: Entry): void;
  write(draft: Draft): void;
  discard(draft: Draft): void;
  /** Does something to the workbook, after whatever is already being done to it. */
  inTurn<T>(action: (workbook: Workbook) => Promise<T>): Promise<T>;
}

/** A cell that was written has been read again by then. */
const READ_BACK_MS = 2000;

export const keyOf = ({ area, row, column }: Omit<Target, "look">): string => cellAddress(area, row, column);

const MOVED = "The table has moved on its sheet since you typed this. Discard it, and type it again.";

/** What was refused may be tried again after rows or columns were inserted, when its address is another cell's. */
const hasMoved = (area: Area, renewal?: RenewalCells): boolean =>
  !!renewal &&
  ![renewal.book, renewal.treaties, renewal.assumptions]
    .map((each) => externalAddress(each))
    .includes(externalAddress(area));

export const EditsContext = createContext<Edits | undefined>(undefined);
export const useEdits = (): Edits => useContext(EditsContext) as Edits;

export function useNewEdits(renewal?: RenewalCells): Edits {
  const workbook = useHost().workbook as Workbook;
  const [drafts, setDrafts] = useState<readonly Draft[]>([]);
  const [writes, setWrites] = useState(0);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const written = useRef(new WeakSet<Draft>());
  useEffect(() => setDrafts((all) => all.filter((draft) => !written.current.has(draft))), [renewal]);

  const put = (draft: Draft): void =>
    setDrafts((all) => [...all.filter(({ target }) => keyOf(target) !== keyOf(draft.target)), draft]);
  const discard = (draft: Draft): void => setDrafts((all) => all.filter((each) => each !== draft));
  const inTurn: Edits["inTurn"] = (action) => {
    setWrites((count) => count + 1);
    const result = queue.current.then(() => action(workbook));
    queue.current = result.catch(() => undefined);
    void queue.current.then(() => window.setTimeout(() => setWrites((count) => count - 1), READ_BACK_MS));
    return result;
  };

  const send = async ({ target, entry }: Draft): Promise<void> => {
    const { area, row, column, look } = target;
    const sent = { target, entry, isSent: true };
    put(sent);
    try {
      if (hasMoved(area, renewal)) throw new Failure({ message: MOVED });
      await inTurn((book) => writeValues(book, area, [{ row, column, cell: { ...look, value: entry } }]));
      written.current.add(sent);
      window.setTimeout(() => discard(sent), READ_BACK_MS);
    } catch (error) {
      const refused = { target, entry, failure: messageOf(error) };
      setDrafts((all) => all.map((each) => (each === sent ? refused : each)));
    }
  };

  return {
    draftAt: (cell) => drafts.find(({ target }) => keyOf(target) === keyOf(cell)),
    refused: drafts.filter(({ failure }) => failure),
    isWriting: writes > 0,
    type: (target, entry) => put({ target, entry }),
    write: (draft) => void send(draft),
    discard,
    inTurn,
  };
}
