// Charts on the browser workbook's sheets, and the printed sheet.
import { describeLongInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { eventually } from "../support/workbook";

const CHART = {
  kind: "line",
  title: "<b>Shares</b>",
  xTitle: "Loss",
  yTitle: "Share",
  yFormat: "0%",
  series: [
    { name: "Here", x: "A1:A3", y: "B1:B3" },
    { name: "There", x: "A1:A3", y: "Sheet1!$A$1:$A$3" },
  ],
  over: "D2:H14",
};
const CELLS = {
  A1: { value: 1 },
  A2: { value: 2 },
  A3: { value: 4 },
  "B1:B3": { formula: '=RE.CDF("uniform(0, 4)", A1:A3)', format: "0.0%" },
};

describeLongInBrowser("a chart on the sheet", (session) => {
  let book;
  let page;
  beforeAll(async () => {
    ({ page } = book = await openPane(session, "browser"));
    await book.set("A1", [[0.1], [0.2], [0.3]]);
    await page.evaluate((sheet) => window.workbook.addSheet(sheet), {
      name: "Charted",
      cells: CELLS,
      columnWidths: [],
      charts: [CHART],
    });
  });
  afterEach(() => expect(page.faults).toEqual([]));

  const figure = () => page.getByRole("figure", { name: `Chart: ${CHART.title}` });
  const onSheet = (...call) =>
    page.evaluate(([name, method, ...args]) => {
      const sheet = window.univerAPI.getActiveWorkbook().getSheetByName(name);
      sheet[method](...args);
    }, call);
  const undo = () => page.evaluate(() => window.univerAPI.undo());
  const stored = () =>
    page.evaluate(() => window.univerAPI.getActiveWorkbook().getSheetByName("Charted").getCustomMetadata().charts);
  const places = async () =>
    (await stored()).flatMap(({ over, series }) => [over, series[0].x, series[0].y, series[1].y]);

  /** The middle point of the first line, as shares of the way from its first point to its last. */
  async function expectMiddle(expected) {
    await eventually(async () => {
      const path = await figure().locator(".recharts-line-curve").first().getAttribute("d");
      const [x0, y0, x1, y1, x2, y2] = path.match(/[\d.]+/g).map(Number);
      expect([(x1 - x0) / (x2 - x0), (y1 - y0) / (y2 - y0)]).toBeNear(expected, 1e-3);
    });
  }

  test("draws its cells, spilled ones too, follows their values, and outlasts a reload", async () => {
    await expectMiddle([1 / 3, 1 / 3]);
    await book.set("A3", [[5]]);
    await expectMiddle([1 / 4, 1 / 3]);
    await book.reload();
    await expectMiddle([1 / 4, 1 / 3]);
    expect(await figure().innerText()).toMatch(/<b>Shares<\/b>[^]*100%[^]*Here\s+There/);
  });

  test("follows inserted and deleted rows and a renamed sheet, and Undo takes each back", async () => {
    await onSheet("Charted", "insertRows", 0, 2);
    await onSheet("Sheet1", "insertColumns", 0, 1);
    await onSheet("Sheet1", "setName", "It's new");
    expect(await places()).toEqual(["D4:H16", "A3:A5", "B3:B5", "'It''s new'!$B$1:$B$3"]);
    await onSheet("It's new", "deleteRows", 0, 3);
    await onSheet("Charted", "deleteRows", 4, 1);
    expect(await places()).toEqual(["D4:H15", "A3:A4", "B3:B4", "#REF!"]);
    for (let step = 0; step < 5; step++) await undo();
    expect(await stored()).toEqual([CHART]);
  });

  test("is moved and sized by pointer and keyboard, and removing it leaves the cells alone", async () => {
    await book.select("Charted!A1");
    const { x, y } = await figure().boundingBox();
    await page.mouse.move(x + 50, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 50 - 88, y + 50 + 48, { steps: 2 });
    await page.mouse.up();
    await eventually(async () => expect(await figure().boundingBox()).toMatchObject({ x: x - 88, y: y + 48 }));
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Shift+ArrowRight");
    expect((await places())[0]).toBe("C5:H17");
    await page.keyboard.press("Delete");
    await figure().waitFor({ state: "detached" });
    expect(await book.read("A1")).toEqual([[1]]);
    await page.keyboard.press("Control+z");
    await figure().waitFor();
  });

  test("is replaced by a block that is written over it", async () => {
    await page.evaluate((block) => window.workbook.write("Charted", "A1:J20", block), {
      cells: CELLS,
      charts: [CHART],
    });
    expect(await stored()).toEqual([CHART]);
  });

  test("places its points by their logarithms on such an axis", async () => {
    const write = (chart) =>
      page.evaluate((block) => window.workbook.write("Charted", "A1:J20", block), { cells: CELLS, charts: [chart] });
    await write({ ...CHART, xLog: true, yLog: true });
    await expectMiddle([1 / 2, 1 / 2]);
    await write(CHART);
  });

  test("is printed with every row of its sheet, and with nothing else", async () => {
    await book.set("A100", [["The last row"]]);
    await book.expectCells("B3", (cells) => expect(cells).toEqual([[1]]));
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("#printout .recharts-line-curve").count()).toBe(2);
    const text = await page.locator("body").innerText();
    expect(text).toMatch(/^1\s+25\.0%\s+2\s+50\.0%[^]*page 1 of 2\s+The last row\s+.+, Charted: page 2 of 2$/);
  });
});
