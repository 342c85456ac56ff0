// Formulas typed key by key in the browser workbook mean what was typed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../../examples";
import { RE } from "../../src";
import { describeInBrowser } from "../support/browser";
import { calculated } from "../support/examples";
import { openPane } from "../support/hosts";
import { longTest } from "../support/long";
import { eventually, workbookOf } from "../support/workbook";

const page = (path) => readFileSync(join(__dirname, "../..", path), "utf8");
const README = [...page("README.md").matchAll(/`(=[A-Z][\w.]*\([^`]*\))`/g)].map(([, formula]) =>
  formula.replace(/\n/g, " "),
);
/** Rows of the tutorial's tables: an address, a formula, and what it gives. */
const TUTORIAL = [...page("docs/tutorial.md").matchAll(/^\| ([A-Z]+\d+) +\| `(=[^`]+)` +\| (.*?) *\|$/gm)];

describeInBrowser("typing in the browser workbook", (session) => {
  let book;
  let user;
  let keyboard;
  beforeAll(async () => {
    book = await openPane(session, "browser", { view: "examples", width: 320, height: 400 });
    [user, { keyboard }] = [workbookOf(book.page), book.page];
    await book.page.mouse.click(130, 250);
  });
  afterEach(() => expect(book.page.faults).toEqual([]));

  const holds = (address, formula, value) =>
    eventually(async () =>
      expect([await book.formulas(address), await book.read(address)]).toEqual([[[formula]], [[value]]]),
    );

  test.each([
    ['=IF(2.50>1,"yes","no")', "yes"],
    ['=1e6&"a"&.5&"b"&007', "1000000a0.5b7"],
    ['="(""1,0"")"&1E-1', '("1,0")0.1'],
  ])("%s is stored as it is", async (formula, value) => {
    await user.type("A1", formula);
    await holds("A1", formula, value);
  });

  test("names and addresses get capitals, and open brackets are closed", async () => {
    await user.type("A2", '=if(true,re.cdf("fixed(1)",sum(z:z,$z1)+1.0');
    await holds("A2", '=IF(TRUE,RE.CDF("fixed(1)",SUM(Z:Z,$Z1)+1.0))', 1);
  });

  test("a formula keeps its meaning when it is edited in the cell and in the formula bar", async () => {
    await book.set("A3", [[{ formula: '=1.50&"a""b"' }]]);
    await user.select("A3");
    await keyboard.press("F2");
    await keyboard.type('&2e1&"c"\n');
    await holds("A3", '=1.50&"a""b"&2e1&"c"', '1.5a"b20c');
    await user.select("A3");
    await book.page.locator("[data-u-comp=formula-bar] canvas").click({ position: { x: 400, y: 10 } });
    await keyboard.type('&3.0&"d"\n');
    await holds("A3", '=1.50&"a""b"&2e1&"c"&3.0&"d"', '1.5a"b20c3d');
  });

  test("a quotation mark in a text outlasts an inserted row, a fill and a suggestion", async () => {
    await book.set("B1", [[1], [{ formula: '="""x"""&B1' }]]);
    await book.insertLines("1:1");
    await holds("B3", '="""x"""&B2', '"x"1');
    await user.select("B3:B4");
    await keyboard.press("ControlOrMeta+d");
    await holds("B4", '="""x"""&B3', '"x""x"1');
    await user.type("B6", '=""""&RE.QUOT', null);
    await book.page.getByText("RE.QUOT", { exact: true }).waitFor();
    await keyboard.press("Tab");
    // Univer moves the caret past the name on a timer of 30 ms, and a later timer fires after that one.
    await book.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 60)));
    await keyboard.type("1)\n");
    await eventually(async () => expect(await book.formulas("B6")).toEqual([['=""""&RE.QUOTA(1)']]));
  });

  test("Enter does not take a suggestion that was listed earlier in the formula", async () => {
    await user.type("C1", "=RE.QUOT", null);
    await book.page.getByText("RE.QUOT", { exact: true }).waitFor();
    await keyboard.insertText("A(1)&1");
    await keyboard.press("Enter");
    await holds("C1", "=RE.QUOTA(1)&1", `${RE.QUOTA(1)}1`);
  });

  test("the README's formulas calculate", async () => {
    expect(README).not.toEqual([]);
    for (const formula of README) {
      await book.page.evaluate(() => window.workbook.addSheet({ name: "Readme", cells: {}, columnWidths: [] }));
      await user.type("A1", formula);
      await eventually(async () => expect(await book.formulas("A1")).toEqual([[formula]]));
      await book.expectCells("A1", ([[value]]) => expect(String(value)).not.toMatch(/^#|^null$/));
    }
  });

  longTest(
    "the tutorial's formulas give what it says",
    async () => {
      const { id } = EXAMPLES.find(({ id }) => id === "listing-to-programme");
      const listing = [...calculated(id)].filter(([, { column, value }]) => column < 2 && value !== undefined);
      const cells = Object.fromEntries(listing.map(([address, { value }]) => [address, { value }]));
      await book.page.evaluate(
        (cells) => window.workbook.addSheet({ name: "Tutorial", cells, columnWidths: [] }),
        cells,
      );

      expect(TUTORIAL.length).toBeGreaterThan(3);
      for (const [, address, formula, gives] of TUTORIAL) {
        await user.type(address, formula);
        await eventually(async () => expect(await book.formulas(address)).toEqual([[formula]]));
        await book.expectCells(address, ([[value]]) => expect(String(value)).not.toMatch(/^#BUSY|^null$/));
        const [[value]] = await book.read(address);
        expect([address, String(value)]).toEqual([address, expect.not.stringMatching(/^#/)]);
        // The page rounds its figures to two digits or more.
        if (/^[\d,.]+$/.test(gives)) expect(value).toBeNear(Number(gives.replaceAll(",", "")), 0.012);
      }
    },
    400_000,
  );
});
