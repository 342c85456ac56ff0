// Univer reads 01/04/2019 as 4 January wherever the user is. Here such dates are read in the order of the browser's locale,
// and handed to Univer as 2019-04-01, which has one meaning. They are shown and edited in that form too.
import {
  AFTER_CELL_EDIT,
  BEFORE_CELL_EDIT,
  SheetClipboardService,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { CellValueType, isTextFormat, numfmt, type Injector } from "@univerjs/presets";
import { dateRewriter, orderOf } from "./date-order";

const LOCAL_ORDER = orderOf(navigator.language);
/** Univer runs its interceptors from the highest priority down, and those for number formats have 0. The last has -1. */
const [BEFORE_NUMBER_FORMATS, AFTER_NUMBER_FORMATS] = [1, -0.5];

export function readTypedDatesLocally(services: Injector): void {
  const { writeCellInterceptor } = services.get(SheetInterceptorService);
  writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: BEFORE_NUMBER_FORMATS,
    handler(cell, { worksheet, row, col }, next) {
      const isText =
        cell?.t === CellValueType.FORCE_STRING || isTextFormat(worksheet.getComposedCellStyle(row, col).n?.pattern);
      // Text that has been edited in part arrives as rich text.
      const text = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v;
      if (typeof text !== "string" || isText) return next(cell);
      const date = dateRewriter([text], LOCAL_ORDER)(text);
      return next(date === text ? cell : { ...cell, v: date, p: null });
    },
  });
  // A cell's format may have the other order, and then editing its year would swap its day and month.
  writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: AFTER_NUMBER_FORMATS,
    handler(edited, { workbook, worksheet, row, col }, next) {
      const stored = worksheet.getCellRaw(row, col);
      const [day] = /^\d\d?([-/.])\d\d?\1\d{2,4}\b/.exec(String(edited?.v)) ?? [];
      if (!day || stored?.f || typeof stored?.v !== "number") return next(edited);
      const iso = numfmt.format("yyyy-mm-dd", Math.floor(stored.v), { dateSystem: workbook.getDateSystem() });
      return next({ ...edited, v: String(edited?.v).replace(day, iso) });
    },
  });
}

type Paste = (this: unknown, content: string, ...rest: unknown[]) => Promise<boolean>;

/** Univer has no hook for what is pasted from another program, so its two private steps for that are wrapped. */
export function readPastedDatesLocally(): void {
  const clipboard = SheetClipboardService.prototype as unknown as { _pastePlainText: Paste; _pasteExternal: Paste };
  const { _pastePlainText: pasteText, _pasteExternal: pasteTable } = clipboard;
  // Text of several cells comes through here unchanged, and then as a table.
  clipboard._pastePlainText = function (text, ...rest) {
    return pasteText.call(this, /[\t\r\n]/.test(text) ? text : dateRewriter([text], LOCAL_ORDER)(text), ...rest);
  };
  clipboard._pasteExternal = function (html, ...rest) {
    return pasteTable.call(this, withPlainDates(html), ...rest);
  };
}

/** The HTML is only parsed. It is never put into the page. */
function withPlainDates(html: string): string {
  if (!/\d[-/.] ?\d/.test(html)) return html;
  const pasted = new DOMParser().parseFromString(html, "text/html");
  const cells = pasted.querySelector("td") ? [...pasted.querySelectorAll("td")] : [pasted.body];
  const texts = cells.map(({ textContent }) => textContent ?? "");
  const rewritten = texts.map(dateRewriter(texts, LOCAL_ORDER));
  if (rewritten.every((text, i) => text === texts[i])) return html;
  cells.forEach((cell, i) => rewritten[i] !== texts[i] && (cell.textContent = rewritten[i]));
  return pasted.documentElement.outerHTML;
}
