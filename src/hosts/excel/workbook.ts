// The pane's workbook in Excel. It asks before it uses anything newer than the manifest's ExcelApi set.
import { WorkbookError, type RangeValues, type Workbook } from "../../../taskpane/workbook";
import { parseAddress, type Area } from "../../sheet/address";
import { freeSheetName } from "../../sheet/sheet-name";
import { parseReference } from "../reference";
import { Changes } from "../changes";
import { isOneCell, tableAround } from "../table-around";
import { addMark, locateMark, removeMark } from "./marks";
import { isAreaEmpty, loadArea, rangeAt, readArea, readFormulas } from "./read";
import type { Reasons } from "./reasons";
import { officeTheme, watchTheme } from "./theme";
import { layOutPages, setColumnWidths, setRowHeights, writeBlock } from "./write";

/** Workbooks hold their settings under this key. It must never change. */
const SETTINGS_KEY = "cedant.pane";

const CAUSES: Readonly<Record<string, WorkbookError["reason"]>> = {
  AccessDenied: "protected",
  InvalidOperationInCellEditMode: "editing",
  InvalidSelection: "selection",
  ItemNotFound: "address",
  ResponsePayloadSizeLimitExceeded: "too-large",
};

const START_OF_2000_FROM_1904 = 35_064;

export function excelWorkbook(reasons: Reasons): Workbook {
  const changes = new Changes();
  watchTheme(() => changes.announce("theme"));
  watchSheets(changes, reasons);

  return {
    selection: () =>
      run(async (book) => {
        const range = book.getSelectedRange();
        return readArea(range.worksheet, (await loadArea(range)) as Area);
      }),

    table: () =>
      run(async (book) => {
        const range = book.getSelectedRange();
        const area = (await loadArea(range)) as Area;
        const read = (part: Area): Promise<RangeValues> => readArea(range.worksheet, part);
        const region = async (part: Area): Promise<Area> =>
          (await loadArea(rangeAt(range.worksheet, part).getSurroundingRegion())) as Area;
        return isOneCell(area) ? tableAround(area, { read, region }) : read(area);
      }),

    anchor: () =>
      run(async (book) => {
        const range = book.getSelectedRange();
        const sheet = range.worksheet.load("name");
        const { row, column } = (await loadArea(range)) as Area;
        return { sheet: sheet.name, row, column };
      }),

    read: (address) => run((book) => readArea(...cellsAt(book, address))),
    formulas: (address) => run((book) => readFormulas(...cellsAt(book, address))),

    show: (address) =>
      run(async (book) => {
        const [sheet, area] = cellsAt(book, address);
        sheet.activate();
        rangeAt(sheet, area).select();
      }),

    mark: (address, name) => run((book) => addMark(book, ...cellsAt(book, address), name)),
    locate: (mark) => run((book) => locateMark(book, mark)),
    unmark: (mark) => run((book) => removeMark(book, mark)),
    // Excel imports files by itself, and does not tell an add-in.
    onImport: () => () => undefined,

    isEmpty: (name, area) => run((book) => isAreaEmpty(book.worksheets.getItem(name), parseAddress(area))),

    write: (name, area, block) =>
      run(async (book) => {
        const sheet = book.worksheets.getItem(name);
        await refuseIfProtected(sheet.protection);
        const range = rangeAt(sheet, parseAddress(area));
        range.clear("Contents");
        range.clear("Formats");
        await writeBlock(sheet, block);
      }),

    addSheet: (content) =>
      run(async (book) => {
        const sheets = book.worksheets.load("items/name");
        await refuseIfProtected(book.protection);
        const name = freeSheetName(
          content.name,
          sheets.items.map((each) => each.name),
        );
        const sheet = sheets.add(name);
        setColumnWidths(sheet, content.columnWidths);
        sheet.activate();
        setRowHeights(sheet, content.rowHeights ?? []);
        await writeBlock(sheet, content);
        if (content.pageBreaks) await layOutPages(sheet, content.pageBreaks);
        return name;
      }),

    async readSettings() {
      const saved: unknown = Office.context.document.settings.get(SETTINGS_KEY) ?? undefined;
      return saved === undefined || typeof saved === "string" ? saved : JSON.stringify(saved);
    },

    writeSettings: (text) =>
      new Promise((resolve, reject) => {
        const { settings } = Office.context.document;
        settings.set(SETTINGS_KEY, text);
        settings.saveAsync(({ error }) => (error ? reject(new Error(error.message)) : resolve()));
      }),

    // Excel's own property for this is newer than the manifest's ExcelApi set, so its DATE function is asked.
    uses1904Dates: () =>
      run(async ({ functions, context }) => {
        const date = functions.date(2000, 1, 1).load("value");
        await context.sync();
        return date.value === START_OF_2000_FROM_1904;
      }),

    selectedFailure: () => run((book) => reasons.ofActiveCell(book)),
    theme: officeTheme,
    subscribe: changes.subscribe,
  };
}

function cellsAt({ worksheets }: Excel.Workbook, address: string): [Excel.Worksheet, Area] {
  const { sheet, area } = parseReference(address);
  return [sheet === undefined ? worksheets.getActiveWorksheet() : worksheets.getItem(sheet), area];
}

async function run<T>(batch: (book: Excel.Workbook) => Promise<T>): Promise<T> {
  try {
    return await Excel.run((context) => batch(context.workbook));
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    const reason = CAUSES[error.code];
    throw reason ? new WorkbookError(reason) : new Error(`Excel refused: ${error.message}`, { cause: error });
  }
}

/** Excel keeps what a batch did before it failed, so without this check the unlocked cells would be cleared and stay empty. */
async function refuseIfProtected(protection: Excel.WorksheetProtection | Excel.WorkbookProtection): Promise<void> {
  await protection.load("protected").context.sync();
  if (protection.protected) throw new WorkbookError("protected");
}

function watchSheets(changes: Changes, reasons: Reasons): void {
  Excel.run({ delayForCellEdit: true }, async ({ workbook }) => {
    const sheets = workbook.worksheets;
    sheets.onChanged.add(async ({ changeType }) => {
      if (/Inserted|Deleted/.test(changeType)) reasons.forget();
      changes.announce("cells");
    });
    sheets.onCalculated.add(async () => changes.announce("cells"));
    sheets.onSelectionChanged.add(async () => changes.announce("selection"));
    sheets.onActivated.add(async () => changes.announce("selection"));
    sheets.onDeleted.add(async () => changes.announce("cells"));
    if (Office.context.requirements.isSetSupported("ExcelApi", "1.17"))
      sheets.onNameChanged.add(async () => changes.announce("cells"));
  }).catch(() => setTimeout(watchSheets, RETRY_AFTER, changes, reasons));
}

/** A host that cannot wait for the end of an edit refuses the handlers, and is asked again after these milliseconds. */
const RETRY_AFTER = 2000;
