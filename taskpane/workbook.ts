// All that the pane knows of its host. Excel and the browser workbook each implement it.
import type { ChartDescription, Sheet } from "../src/sheet/sheet";

/** A cell as a worksheet function is given it: a date is its serial number, empty is null, an error `{ code: "#N/A" }`. */
export type CellValue = number | string | boolean | null | { readonly code: string };

export interface RangeValues {
  /** Absolute and with its sheet, fit to go in a formula: 'My claims'!$B$2:$B$2168. */
  readonly address: string;
  /** Rows of the address, with at least one cell. */
  readonly values: readonly (readonly CellValue[])[];
}

/** A cell of a sheet that exists. Row and column count from 0. */
export interface Anchor {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

/**
 * What one insert writes. Addresses and formulas are final: the host shifts nothing. A `value` that is text stays
 * text whatever it looks like (=1+1, 007, 1/2), and its cell keeps a format under which a number typed later is one.
 */
export interface Block {
  readonly cells: Sheet["cells"];
  readonly charts?: readonly ChartDescription[];
}

/** A cell that shows an error, and why. The address is plain A1. */
export interface CellFailure {
  readonly address: string;
  readonly code: string;
  readonly message: string;
}

/** A cell that holds a formula, which is in English and starts with =. */
export interface CellFormula extends Anchor {
  readonly formula: string;
}

export type Theme = "light" | "dark";

/** Every method may reject with a WorkbookError. */
export interface Workbook {
  /** The selected range. Whole rows and columns are trimmed to the used range. */
  selection(): Promise<RangeValues>;
  /** The same, except that one selected cell stands for the table around it. */
  table(): Promise<RangeValues>;
  /** The top left cell of the selection, untrimmed. */
  anchor(): Promise<Anchor>;
  /** Reads an address as a user types it (B:B, Claims!A2:B99), on the active sheet if it names none. Trimmed likewise. */
  read(address: string): Promise<RangeValues>;
  /** The cells at an address that hold formulas, row by row. */
  formulas(address: string): Promise<CellFormula[]>;
  /** Goes to the sheet of an address, and selects its cells. */
  show(address: string): Promise<void>;
  /**
   * Marks the cells at an address that names its sheet, and resolves to the mark's name. The workbook keeps its marks.
   * @param name It starts with `Cedant.range.`, and replaces any mark of that name. By default it is a new one.
   */
  mark(address: string, name?: string): Promise<string>;
  /** The address that marked cells have now: null if they were deleted, and undefined if there is no such mark. */
  locate(mark: string): Promise<string | null | undefined>;
  unmark(mark: string): Promise<void>;
  /** Calls `listener` with the address of each listing that the host imports. Returns a function that stops the calls. */
  onImport(listener: (address: string) => void): () => void;
  /** Whether no cell of an area (plain A1) holds a value, a formula or part of a spill. */
  isEmpty(sheet: string, area: string): Promise<boolean>;
  /** Clears the contents of `area` (plain A1), then writes the block, which lies inside it. Column widths are kept. */
  write(sheet: string, area: string, block: Block): Promise<void>;
  /** Adds a sheet and shows it. Resolves to its name, which is numbered if `sheet.name` is taken. */
  addSheet(sheet: Sheet & Block): Promise<string>;
  /** The text last given to `writeSettings` for this workbook. Only the pane reads into it. */
  readSettings(): Promise<string | undefined>;
  writeSettings(text: string): Promise<void>;
  /** Whether dates count from 1904, so that each is a number 1,462 lower than the functions read from its text. */
  uses1904Dates(): Promise<boolean>;
  /** Why the active cell shows an error, if a function of Cedant's gave it. A host that shows this itself has no such method. */
  selectedFailure?(): Promise<CellFailure | undefined>;
  theme(): Theme;
  /**
   * Calls `listener` when the theme changes, when cell values change, or when another workbook replaces this one
   * (its settings must then be read again). A host with `selectedFailure` also tells when the selection moves.
   * Returns a function that stops the calls.
   */
  subscribe(listener: (change: "theme" | "cells" | "selection" | "workbook") => void): () => void;
}

const REMEDIES = {
  protected: "The sheet or workbook is protected. Unprotect it, or choose another place, and try again.",
  editing: "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  address: "That is not a range of this workbook. Write it as Claims!B2:B500, or select it in the sheet.",
  deleted: "The cells of this range have been deleted. Undo that, or pick the range again.",
  selection: "Select one block of cells, then try again.",
  "too-large": "That range is too large to read. Select only the cells that hold the data.",
} as const;

/** A refusal by the host that the user can put right. Its message is shown as it stands. */
export class WorkbookError extends Error {
  constructor(readonly reason: keyof typeof REMEDIES) {
    super(REMEDIES[reason]);
    this.name = "WorkbookError";
  }
}
