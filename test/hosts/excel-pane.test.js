// What the Excel host does about the ways in which builds of Excel differ.
import { WebPayload } from "../../src/hosts/excel/web-payload";
import { describeInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { eventually } from "../support/workbook";

describe("on the web", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());
  const megabytes = (count, letter = "x") => Array.from({ length: 100 * count }, () => [letter.repeat(10_000)]);
  const { signal } = new AbortController();

  test("large results go in separate batches, and small ones do not wait", async () => {
    const [web, sent] = [new WebPayload(), []];
    for (const size of [3, 4, 1]) void web.admit(megabytes(size), signal).then(({ length }) => sent.push(length / 100));
    await jest.advanceTimersByTimeAsync(16_000);
    expect(sent.sort()).toEqual([1, 3]);
    await jest.advanceTimersByTimeAsync(1000);
    expect(sent).toEqual([1, 3, 4]);
  });

  test("a cancelled result takes no turn", async () => {
    const [web, sent] = [new WebPayload(), []];
    for (const each of [AbortSignal.abort(), signal])
      void web.admit(megabytes(3), each).then(({ length }) => sent.push(length));
    await jest.advanceTimersByTimeAsync(0);
    expect(sent).toEqual([1, 300]);
  });

  test("a result of more than 5 MB is refused, counted in bytes", async () => {
    const [[refusal]] = await new WebPayload().admit(megabytes(3, "é"), signal);
    expect(refusal).toBeRefused("#N/A", /is 6\.1 MB, and Excel on the web takes at most 5 MB/);
  });
});

describeInBrowser("the pane in Excel", (session) => {
  let book;
  beforeAll(async () => (book = await openPane(session, "excel", { view: "examples", uses1904Dates: true })));
  afterEach(() => expect(book.page.faults).toEqual([]));

  async function expectFailure(address, expected) {
    await book.select(address);
    await eventually(async () =>
      expect(await book.page.evaluate(() => window.workbook.selectedFailure())).toEqual(expected),
    );
  }
  const failure = (address, code, pattern) => ({ address, code, message: expect.stringMatching(pattern) });

  test("knows why the selected cell failed: alone, in a spill, and inside another call", async () => {
    await book.addSheet("Ann's");
    await book.set("'Ann''s'!B2", [
      [
        { formula: "=RE.XOL_RETENTION({1;-2}, 0.2)" },
        { formula: '=RE.DESCRIBE("lomax(1, 1)", "mean")' },
        { formula: "=RE.APPLY(RE.QUOTA(7), 1)" },
        { formula: "=1/0" },
      ],
    ]);
    await expectFailure("'Ann''s'!B3", failure("B3", "#VALUE!", /riskAversion \(row 2\) is -2/));
    await expectFailure("C2", failure("C2", "#N/A", /mean is infinite/));
    await expectFailure("D2", failure("D2", "#VALUE!", / is 7/));
    await expectFailure("B2", undefined);
    await expectFailure("E2", undefined);
  });

  test("shows the reason as the selection moves, and drops it when the cell is mended", async () => {
    const notice = book.pane.getByText(/Cell C2 shows #N\/A.*mean is infinite/);
    await book.select("C2");
    await notice.waitFor();
    await book.set("C2", [[{ formula: '=RE.DESCRIBE("lomax(2, 1)", "mean")' }]]);
    await notice.waitFor({ state: "detached" });
  });

  test("never gives a cell the reason of the one that stood there before", async () => {
    await book.set("G5", [[{ formula: "=RE.QUOTA(5)" }], [{ formula: "=RE.QUOTA(6)" }]]);
    await expectFailure("G6", failure("G6", "#VALUE!", / is 6/));
    await book.insertLines("5:5");
    await expectFailure("G6", failure("G6", "#VALUE!", / is 5|Press F2/));
  });

  test("finds out that the workbook counts dates from 1904", async () => {
    await book.pane.getByText("uses the 1904 date system").waitFor();
  });

  test("opens help in the user's browser", async () => {
    await book.pane.getByLabel("View", { exact: true }).selectOption("functions");
    await book.pane.getByRole("searchbox").fill("xol_retention");
    await book.pane.getByRole("button", { name: /^RE.XOL_RETENTION/ }).click();
    await book.pane.locator("a[href*='#xol_retention']").dispatchEvent("click");
    await book.page.waitForFunction(() => window.excel.opened.length > 0);
    expect(await book.page.evaluate(() => window.excel.opened)).toEqual([`${session.url}/help.html#xol_retention`]);
    expect(book.page.context().pages()).toHaveLength(1);
  });
});
