import { AMOUNTS } from "../../examples/simulated-listing";
import { RE } from "../../src";
import { describeLongInBrowser } from "../support/browser";
import { workbookOf } from "../support/workbook";

describeLongInBrowser("the browser workbook", (session) => {
  let page;
  let book;
  beforeAll(async () => {
    page = await session.openWorkbook();
    book = workbookOf(page);
    await page.mouse.click(130, 250);
  });
  afterEach(() => expect(page.faults).toEqual([]));

  /** Univer reads numbers back with 12 digits. */
  const holds = (address, expected) => book.expectCells(address, (cells) => expect(cells).toBeNear(expected, 1e-9));
  const message = (pattern) => page.locator("#message").filter({ hasText: pattern }).waitFor();

  test("opens on a worked example that has calculated", async () => {
    await holds("B30", [[RE.CHANGELOSS_M(AMOUNTS, 100_000, 0.2)]]);
    await holds("B46", [[RE.HAWKES_CONTRACT("hawkes(10, 30, 1e-5)", AMOUNTS, 1, 0.4, 2e-7, "attachment")]]);
    expect((await book.read("A1:K60")).flat().filter((cell) => String(cell).startsWith("#"))).toEqual([]);
  });

  test("answers the three headline formulas as they are typed", async () => {
    await book.type("J12", "=RE.CHANGELOSS_M(G11:G151, 120000, 30%)");
    await book.type("J13", '=RE.HAWKES_CONTRACT("hawkes(2, 3, 1.5)", "gamma(2, 0.5)", 2, 0.6, 0.1, "attachment")');
    await book.type("J14", '=RE.XOL_RETENTION(1, 0.5, , , "variance", "exponential(1)")');
    await holds("J12:J14", [[RE.CHANGELOSS_M(AMOUNTS, 120_000, 0.3)], [1.2787335624130562], [Math.log(2)]]);
  });

  test("spills a grid, and recalculates it when an input changes", async () => {
    await book.type("J16", "=RE.XOL_RETENTION(A50:A52/100000, B49:C49)");
    const grid = (aversions) => aversions.map((aversion) => [Math.log(1.1) / aversion, Math.log(1.2) / aversion]);
    await holds("J16:K18", grid([0.5, 1, 1.5]));
    await book.type("A50", "25000");
    await holds("J16:K18", grid([0.25, 1, 1.5]));
  });

  test("follows a change along a chain of spills, each read from inside the one before", async () => {
    // The links stand in the reverse of their order, and the last is no spill.
    const columns = [..."MNOPQRS"];
    await page.evaluate((letters) => {
      const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
      sheet.getRange("T31").setValue(64);
      letters.forEach((letter, i) =>
        sheet.getRange(`${letter}30`).setFormula(`=RE.APPLY({"quota(0)";"quota(0.5)"}, ${letters[i + 1] ?? "T"}31)`),
      );
      sheet.getRange("L31").setFormula("=M31*2");
    }, columns);
    await holds("L31:N31", [[1, 0.5, 1]]);
    await book.type("T31", "640");
    await holds("L31:N31", [[10, 5, 10]]);
  });

  test("tells an empty cell from 0", async () => {
    await book.type(
      "J20",
      '=RE.DESCRIBE(B34:B37, "mean") + RE.DESCRIBE(B38:B39, "sd") + RE.APPLY(RE.LAYER(1, B39), 5)',
    );
    await holds("J20", [[(0.2 + 0.1 + 0.03 + 1) / 4 + 4]]);
  });

  test("shows why a cell failed, in a spill too, as text and only while it fails", async () => {
    await book.type("L2", '=RE.CDF({"fixed(1)";"<b>x</b>"}, 1)');
    await holds("L2:L3", [[1], ["#VALUE!"]]);
    await message(/loss \(row 2\) is "<b>x<\/b>"/);
    await book.type("L6", '=RE.DESCRIBE("lomax(1, 1)", "mean")');
    await book.select("L6");
    await message(/#N\/A .*mean is infinite/);
    await book.type("L6", "=NA()");
    await book.select("L6");
    await message(/Type =RE/);
    await book.type("L1", "=SEQUENCE(3)");
    await book.select("L1");
    await message(/#SPILL! The result needs more cells/);
  });

  test("completes a function's name and shows its arguments", async () => {
    await book.type("L8", "=RE.XOL_RET", null);
    await page.getByText("The retention of an unlimited excess of loss").waitFor();
    await page.keyboard.press("Tab");
    await page.getByText("riskAversion").first().waitFor();
    await page.keyboard.type("1, 1)\n");
    await holds("L8", [[Math.log(2)]]);
  });

  test("draws a number with the decimals that fit, not with an exponent", async () => {
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.drawn = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.drawn.push(text);
        fillText.call(this, text, ...place);
      };
    });
    await book.type("C12", "=186794.6357618519");
    await page.waitForFunction(() => window.drawn.some((text) => /^(186795|186794\.\d{1,4})$/.test(text)));
    await holds("C12", [[186_794.635_761_851_9]]);
  });

  test("docks the pane, which hides and keeps between 320 and 600 pixels", async () => {
    const pane = page.locator("#pane");
    const widthAfter = async (...keys) => {
      for (const key of keys) await page.locator("#divider").press(key);
      return (await pane.boundingBox()).width;
    };
    expect([await widthAfter("End", "ArrowLeft"), await widthAfter("Home", "ArrowRight")]).toEqual([600, 320]);
    await page.getByRole("button", { name: "Hide pane" }).click();
    expect(await pane.isVisible()).toBe(false);
    await page.mouse.click(130, 250);
  });

  test("lets a long calculation be cancelled", async () => {
    await book.type(
      "M1",
      '=RE.HAWKES_CONTRACT("hawkes(2, 3, 1)", "swissre(3)", 1, SEQUENCE(2000, 1, 1, 0.01), SEQUENCE(1, 200, 1, 0.01), "premium")',
    );
    await page.getByRole("button", { name: "Cancel calculation" }).click();
    await holds("M1", [["#N/A"]]);
  });
});
