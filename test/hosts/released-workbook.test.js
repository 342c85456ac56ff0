// What the first release stored opens whole in today's format.
import { readWorkbook } from "../../src/hosts/browser/file-format";
import { describeInBrowser } from "../support/browser";
import { download, shows } from "../support/masthead";
import { workbookLoaded } from "../support/session";
import { workbookOf } from "../support/workbook";
// The record that release 0.1.0 left in the browser's store. Its text is also, byte for byte, the file that it saved.
import RECORD from "./fixtures/released-copy.json";

const RELEASED = JSON.parse(RECORD.text);

test("a file of version 1 is read as it stands, and one with a damaged chart is refused", () => {
  const { workbook, activeSheet, paneSettings } = RELEASED;
  expect([RELEASED.version, readWorkbook(RECORD.text)]).toEqual([1, { workbook, activeSheet, paneSettings }]);
  const damaged = RECORD.text.replace('"cellData"', '"custom":{"charts":[{"kind":"line"}]},"cellData"');
  expect(() => readWorkbook(damaged)).toThrow(/damaged/);
});

describeInBrowser("the browser's copy from the first release", (session) => {
  test("opens with its formulas live, and is saved as version 2 with nothing lost", async () => {
    const page = await session.newPage();
    // Any file of the site will do to reach its store.
    await page.goto(`${session.url}/functions.json`);
    await page.evaluate(async (record) => {
      const request = indexedDB.open("keyval-store");
      request.onupgradeneeded = () => request.result.createObjectStore("keyval").put(record, "cedant.workbook");
      await new Promise((resolve) => (request.onsuccess = resolve));
    }, RECORD);
    await page.goto(session.url);
    await workbookLoaded(page);
    await shows(page, /^Kept/);
    const rows = [0.5, 1, 2].map((aversion) => [aversion, Math.log(1.2) / aversion, 2 * aversion]);
    await workbookOf(page).expectCells("A1:C3", (cells) => expect(cells).toBeNear(rows, 1e-10));

    const saved = JSON.parse((await download(page, "Save to file")).bytes);
    // Results are calculated again, and may have been corrected since.
    const entries = ({ workbook }) =>
      JSON.stringify([workbook.sheets, workbook.styles], (_, value) =>
        value?.f || value?.si ? { ...value, v: 0, t: 0 } : value,
      );
    expect([saved.version, saved.paneSettings, page.faults]).toEqual([2, RELEASED.paneSettings, []]);
    expect(JSON.parse(entries(saved))).toMatchObject(JSON.parse(entries(RELEASED)));
    await page.context().close();
  });
});
