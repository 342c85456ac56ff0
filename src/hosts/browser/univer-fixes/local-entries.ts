// Univer reads what is typed the American way wherever the user is: 01/04/2019 as 4 January, and 2,5% as 25%. Here dates and
// numbers are read in the browser's locale, and handed to Univer as 2019-04-01 and 2.5%. A date is shown and edited in that
// form too, which has one meaning. A number is edited with the local decimal mark, so that entering it again keeps its value.
import { AFTER_CELL_EDIT, BEFORE_CELL_EDIT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType, isTextFormat, numfmt, type Injector } from "@univerjs/presets";
import { orderOf } from "../../../cells/date-text";
import { dateRewriter } from "./date-order";
import { markOf, respellEntry } from "./number-entry";

const LOCAL_ORDER = orderOf(navigator.language);
const LOCAL_MARK = markOf(navigator.language);
/** Univer runs its interceptors from the highest priority down, and those for number formats have 0. The last has -1. */
const [BEFORE_NUMBER_FORMATS, AFTER_NUMBER_FORMATS] = [1, -0.5];

export function readEntriesLocally(services: Injector): void {
  const { writeCellInterceptor } = services.get(SheetInterceptorService);
  writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: BEFORE_NUMBER_FORMATS,
    handler(cell, { worksheet, row, col }, next) {
      const isText =
        cell?.t === CellValueType.FORCE_STRING || isTextFormat(worksheet.getComposedCellStyle(row, col).n?.pattern);
      // Text that has been edited in part arrives as rich text.
      const text = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v;
      if (typeof text !== "string" || isText) return next(cell);
      const entry = respellEntry(dateRewriter([text], LOCAL_ORDER)(text), LOCAL_MARK);
      if (entry === undefined) return next({ ...cell, v: text, p: null, t: CellValueType.FORCE_STRING });
      return next(entry === text ? cell : { ...cell, v: entry, p: null });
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
  writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: AFTER_NUMBER_FORMATS,
    handler(edited, { worksheet, row, col }, next) {
      const stored = worksheet.getCellRaw(row, col);
      const text = String(edited?.v);
      const isDecimal =
        !stored?.f && !stored?.si && typeof stored?.v === "number" && /^-?\d*\.\d+(e[+-]?\d+)?%?$/i.test(text);
      return next(isDecimal && LOCAL_MARK === "," ? { ...edited, v: text.replace(".", ",") } : edited);
    },
  });
}
