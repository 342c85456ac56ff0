// What the pane asks of a workbook, in both hosts.
import { RE } from "../../src";
import { describeInBrowser } from "../support/browser";
import { openPane } from "../support/hosts";
import { SAMPLED_HOSTS } from "../support/long";
import { eventually } from "../support/workbook";

const TEXTS = ["=1+1", "+1", "-A1", "'a", "1/2", "007", "TRUE", "<b>x</b>", "12%", " 5", "@home"];

describeInBrowser("the pane's workbook", (session) => {
  describe.each(SAMPLED_HOSTS)("in %s", (host) => {
    let book;
    beforeAll(async () => (book = await openPane(session, host, { view: "examples" })));
    afterEach(() => expect(book.page.faults).toEqual([]));
    afterAll(() => book.close());

    /** A refusal is given as its reason, and any other failure as its message. */
    async function ask(method, ...args) {
      const reply = await book.page.evaluate(
        ([method, args]) =>
          window.workbook[method](...args)
            .catch((error) => error.reason ?? error.message)
            .then(JSON.stringify),
        [method, args],
      );
      return reply && JSON.parse(reply);
    }

    test("reads the selection, with empty cells, text, truth values, errors and every digit", async () => {
      await book.set("B2", [
        [Math.PI, "12"],
        [null, true],
        [{ formula: "=1/0" }, { formula: '=""' }],
      ]);
      await book.select("B2:C5");
      const values = [
        [Math.PI, "12"],
        [null, true],
        [{ code: "#DIV/0!" }, ""],
        [null, null],
      ];
      await eventually(async () => expect(await ask("selection")).toEqual({ address: "Sheet1!$B$2:$C$5", values }));
      expect(await ask("anchor")).toEqual({ sheet: "Sheet1", row: 1, column: 1 });
      expect([await ask("isEmpty", "Sheet1", "C4"), await ask("isEmpty", "Sheet1", "B5:D9")]).toEqual([false, true]);
    });

    test("trims whole columns and rows, and reads a long listing on a sheet with an awkward name", async () => {
      await book.addSheet("Ann's claims");
      const claims = Array.from({ length: 45_000 }, (_, i) => [i + 0.5]);
      await book.set("'Ann''s claims'!B3", claims);
      const listing = { address: "'Ann''s claims'!$B$3:$B$45002", values: claims };
      expect(await ask("read", " ='ann''s claims'!b:$B")).toEqual(listing);
      await book.select("B:B");
      expect((await ask("selection")).address).toBe("Sheet1!$B$2:$B$4");
      expect(await ask("anchor")).toEqual({ sheet: "Sheet1", row: 0, column: 1 });
      expect((await ask("read", "2:2")).address).toBe("Sheet1!$B$2:$C$2");
      expect(await ask("read", "Z:Z")).toEqual({ address: "Sheet1!$Z$1", values: [[null]] });
    });

    test("refuses what is not one range of the workbook", async () => {
      for (const address of ["", "claims", "A0", "Missing!A1", "A1:B", "ZZZZ1", "A1,B2"])
        expect([address, await ask("read", address)]).toEqual([address, "address"]);
      expect(await ask("read", "A1:Z900000")).toBe("too-large");
      await book.select("A1", "C3");
      expect(await ask("selection")).toBe("selection");
    });

    test("writes text as text", async () => {
      const cells = Object.fromEntries(TEXTS.map((value, i) => [`E${i + 1}`, { value }]));
      expect(await ask("write", "Sheet1", "E1:E11", { cells })).toBeUndefined();
      expect((await book.read("E1:E11")).flat()).toEqual(TEXTS);
      expect((await book.formulas("E1:E11")).join("")).toBe("");
      expect(new Set((await book.formats("E1:E11")).flat())).toEqual(new Set(["General"]));
    });

    test("writes live formulas that spill, over what was there, and tells of changes", async () => {
      await ask("write", "Sheet1", "G1:I3", { cells: { "G1:I3": { format: "@" }, I3: { value: "old" } } });
      const cells = {
        G2: { value: 0.5, role: "input" },
        G3: { value: 1, role: "input" },
        H1: { value: 0.1, format: "0%" },
        I1: { formula: "=H1*2" },
        "H2:I3": { formula: "=RE.XOL_RETENTION(G2:G3, H1:I1)", format: "0.000" },
      };
      await ask("write", "Sheet1", "G1:I3", { cells });
      const holds = (aversion) =>
        book.expectCells("H2:I3", (grid) =>
          expect(grid).toBeNear(RE.XOL_RETENTION([[aversion], [1]], [[0.1, 0.2]]), 1e-10),
        );
      await holds(0.5);
      expect(await book.formats("G3:I3")).toEqual([["General", "0.000", "0.000"]]);
      expect(await ask("isEmpty", "Sheet1", "I3:J9")).toBe(false);

      await book.page.evaluate(() => void window.workbook.subscribe((change) => (window.lastChange = change)));
      await book.set("G2", [[0.25]]);
      await holds(0.25);
      await book.page.waitForFunction(() => window.lastChange === "cells");
    });

    test("gives formulas but not text that looks like one, moves a named mark, and shows a range", async () => {
      expect(await ask("formulas", "Sheet1!E:I")).toEqual([
        { sheet: "Sheet1", row: 0, column: 8, formula: "=H1*2" },
        { sheet: "Sheet1", row: 1, column: 7, formula: "=RE.XOL_RETENTION(G2:G3, H1:I1)" },
      ]);
      for (const address of ["Sheet1!$A$1:$B$2", "Sheet1!$C$3"]) {
        expect(await ask("mark", address, "Cedant.range.named")).toBe("Cedant.range.named");
        expect(await ask("locate", "Cedant.range.named")).toBe(address);
      }
      await ask("show", "'Ann''s claims'!B4:B5");
      expect((await ask("selection")).address).toBe("'Ann''s claims'!$B$4:$B$5");
      await ask("show", "Sheet1!A1");
    });

    test("leaves a protected sheet, a protected workbook and a cell being edited as they were", async () => {
      const write = () => ask("write", "Sheet1", "B2", { cells: { B2: { value: 1 } } });
      await book.select("B2");
      await book.protect();
      expect(await write()).toBe("protected");
      await book.protect(false);
      await book.edit();
      expect([await write(), await ask("selection")]).toEqual(["editing", "editing"]);
      await book.edit(false);
      await book.protectWorkbook();
      expect(await ask("addSheet", { name: "New", cells: {}, columnWidths: [] })).toBe("protected");
      await book.protectWorkbook(false);
      expect(await book.read("B2")).toEqual([[Math.PI]]);
    });

    test("adds a sheet that calculates, under a name that is free, with its chart", async () => {
      const series = ["=1+1", "B"].map((name) => ({ name, x: "A1:A3", y: "B1:B3" }));
      const chart = { title: "Cover", xTitle: "Loss", yTitle: "Ceded", yFormat: "0.0", over: "D1:J15" };
      const sheet = {
        name: "sheet1",
        columnWidths: [120],
        cells: { A1: { formula: "=SEQUENCE(3)" }, B1: { formula: "=RE.APPLY(RE.LAYER(1.5), A1:A3)" } },
        charts: [{ kind: "line", series, yLog: true, ...chart }],
      };
      expect([await ask("addSheet", sheet), await book.activeSheet()]).toEqual(["sheet1 2", "sheet1 2"]);
      await book.expectCells("B1:B3", (cells) => expect(cells).toEqual([[0], [0.5], [1.5]]));
      const drawn = {
        ...chart,
        yScale: "Logarithmic",
        type: "XYScatterLinesNoMarkers",
        series: [{ ...series[0], name: " =1+1" }, series[1]],
      };
      expect(await book.charts()).toMatchObject(host === "excel" ? [drawn] : sheet.charts);
    });

    test("follows the theme", async () => {
      const theme = () => book.page.evaluate(() => window.workbook.theme());
      expect(await theme()).toBe("light");
      await book.page.evaluate(() => void window.workbook.subscribe((change) => (window[`told_${change}`] = true)));
      await book.page.emulateMedia({ colorScheme: "dark" });
      await book.page.waitForFunction(() => window.told_theme);
      expect(await theme()).toBe("dark");
    });

    test("keeps the pane's settings in the workbook", async () => {
      const text = '{"version": 999, "name": "é\\"<"}';
      await ask("writeSettings", text);
      book = await book.reopen();
      expect(await ask("readSettings")).toBe(text);
    });
  });
});
