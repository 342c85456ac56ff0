// The pane's workbook in Excel. Nothing here is later than the ExcelApi set that the manifest asks for.
import { WorkbookError, type Workbook } from "../../../taskpane/workbook";
import { parseAddress, type Area } from "../../sheet/address";
import { freeSheetName } from "../../sheet/sheet-name";
import { parseReference } from "../reference";
import { Changes } from "../changes";
import { isAreaEmpty, loadArea, rangeAt, readArea } from "./read";
import { officeTheme, watchTheme } from "./theme";
import { setColumnWidths, writeBlock } from "./write";

/** Workbooks hold their settings under this key. It must never change. */
const SETTINGS_KEY = "cedant.pane";

const REASONS: Readonly<Record<string, WorkbookError["reason"]>> = {
  AccessDenied: "protected",
  InvalidOperationInCellEditMode: "editing",
  InvalidSelection: "selection",
  ItemNotFound: "address",
  ResponsePayloadSizeLimitExceeded: "too-large",
};

export function excelWorkbook(): Workbook {
  const changes = new Changes();
  watchTheme(() => changes.announce("theme"));
  watchCells(() => changes.announce("cells"));

  return {
    selection: () =>
      run(async (book) => {
        const range = book.getSelectedRange();
        return readArea(range.worksheet, (await loadArea(range)) as Area);
      }),

    anchor: () =>
      run(async (book) => {
        const range = book.getSelectedRange();
        const sheet = range.worksheet.load("name");
        const { row, column } = (await loadArea(range)) as Area;
        return { sheet: sheet.name, row, column };
      }),

    read: (address) =>
      run(async ({ worksheets }) => {
        const { sheet, area } = parseReference(address);
        return readArea(sheet === undefined ? worksheets.getActiveWorksheet() : worksheets.getItem(sheet), area);
      }),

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
        await writeBlock(sheet, content);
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

    theme: officeTheme,
    subscribe: changes.subscribe,
  };
}

async function run<T>(batch: (book: Excel.Workbook) => Promise<T>): Promise<T> {
  try {
    return await Excel.run((context) => batch(context.workbook));
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    const reason = REASONS[error.code];
    throw reason ? new WorkbookError(reason) : new Error(`Excel refused: ${error.message}`, { cause: error });
  }
}

/** Asked first, since Excel keeps what a batch did before it failed: unlocked cells would be cleared and left so. */
async function refuseIfProtected(protection: Excel.WorksheetProtection | Excel.WorkbookProtection): Promise<void> {
  await protection.load("protected").context.sync();
  if (protection.protected) throw new WorkbookError("protected");
}

function watchCells(onChange: () => void): void {
  Excel.run({ delayForCellEdit: true }, async ({ workbook }) => {
    workbook.worksheets.onChanged.add(async () => onChange());
    workbook.worksheets.onCalculated.add(async () => onChange());
  }).catch(() => setTimeout(watchCells, RETRY_AFTER, onChange));
}

/** A host that cannot wait for the end of an edit refuses the handlers, and is asked again after these milliseconds. */
const RETRY_AFTER = 2000;
