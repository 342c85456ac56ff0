// Univer reads each pasted cell on its own and the American way, so that 734.470 among German amounts becomes 734.47. It has
// no hook for what comes from another program, so its private steps for that are wrapped, and given the texts respelled.
import { SheetClipboardService } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IStyleData, type ObjectMatrix } from "@univerjs/presets";
import { orderOf } from "../../../cells/date-text";
import { dateRewriter } from "./date-order";
import { markOf, respellEntry } from "./number-entry";
import { respellTable, type Locale } from "./pasted-table";

const LOCALE: Locale = { order: orderOf(navigator.language), mark: markOf(navigator.language) };

/** Marks a text that must stay one. Unicode reserves the code point for a program's own use. */
const AS_TEXT = "\ufdd1";

type Paste<Content> = (this: Clipboard, content: Content, ...rest: unknown[]) => Promise<boolean>;
interface Clipboard {
  _pastePlainText: Paste<string>;
  _pasteExternal: Paste<string>;
  _pasteExternalData: Paste<{ cellMatrix?: ObjectMatrix<ICellData> }>;
}

export function readPastesLocally(): void {
  const clipboard = SheetClipboardService.prototype as unknown as Clipboard;
  const { _pastePlainText: pasteText, _pasteExternal: pasteTable, _pasteExternalData: pasteCells } = clipboard;
  clipboard._pastePlainText = function (text, ...rest) {
    // Text of several cells comes through here unchanged, and then as a table.
    if (/[\t\r\n]/.test(text)) return pasteText.call(this, text, ...rest);
    const entry = respellEntry(dateRewriter([text], LOCALE.order)(text), LOCALE.mark);
    return pasteText.call(this, entry ?? `${text}\n`, ...rest);
  };
  clipboard._pasteExternal = async function (html, ...rest) {
    return pasteTable.call(this, await respellHtml(html), ...rest);
  };
  clipboard._pasteExternalData = function (data, ...rest) {
    data.cellMatrix?.forValue((_row, _column, cell) => {
      if (typeof cell?.v !== "string" || !cell.v.startsWith(AS_TEXT)) return;
      // Univer looks for a number only in a cell that comes without a format.
      const s = { ...(cell.s as IStyleData), n: { pattern: "General" } };
      Object.assign(cell, { v: cell.v.slice(1), t: CellValueType.FORCE_STRING, p: undefined, s });
    });
    return pasteCells.call(this, data, ...rest);
  };
}

/** The HTML is only parsed. It is never put into the page. */
async function respellHtml(html: string): Promise<string> {
  const pasted = new DOMParser().parseFromString(html, "text/html");
  const cells = pasted.querySelector("td") ? cellsOf(pasted) : [[pasted.body]];
  const texts = cells.map((row) => Array.from(row, (cell) => cell?.textContent ?? ""));
  // What was copied from another tab of the workbook is written as the grid shows it.
  const mark = pasted.querySelector("[data-copy-id]") ? "." : LOCALE.mark;
  const respelled = await respellTable(texts, { ...LOCALE, mark });
  let hasChanged = false;
  cells.forEach((row, r) =>
    row.forEach((cell, c) => {
      if (!cell || respelled[r][c] === texts[r][c]) return;
      cell.textContent = respelled[r][c] ?? AS_TEXT + texts[r][c].trim();
      hasChanged = true;
    }),
  );
  return hasChanged ? pasted.documentElement.outerHTML : html;
}

/** By row and column. A merged cell stands at its first place, and leaves the others empty. */
function cellsOf(pasted: Document): (HTMLElement | null)[][] {
  const lines = [...pasted.querySelectorAll("tr")];
  const rows: (HTMLElement | null)[][] = lines.map(() => []);
  lines.forEach((line, r) => {
    let column = 0;
    for (const cell of line.cells) {
      while (rows[r][column] !== undefined) column++;
      for (const row of rows.slice(r, r + cell.rowSpan)) for (let c = 0; c < cell.colSpan; c++) row[column + c] = null;
      rows[r][column] = cell.querySelector("table") ? null : cell;
    }
  });
  return rows;
}
