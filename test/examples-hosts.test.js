import { EXAMPLES } from "../examples";
import { describeFunctions } from "../src/functions/describe";
import { addressOf } from "../src/sheet/address";
import { describeInBrowser } from "./support/browser";
import { calculated } from "./support/examples";
import { openPane } from "./support/hosts";
import { SAMPLED_HOSTS, sampleOf } from "./support/long";
import { eventually } from "./support/workbook";

/** The browser workbook keeps 12 digits of a formula's result, and a fit or an optimum may magnify the difference. */
const TOLERANCE = 1e-6;
const NUMBER = /\d+\.\d+(?:e[+-]?\d+)?/g;

/** Model text holds every digit of its parameters, so its numbers are compared as numbers. */
function agrees(shown, value) {
  if (typeof value === "number")
    return typeof shown === "number" && Math.abs(shown - value) <= TOLERANCE * Math.abs(value) + 1e-12;
  const [text, numbers] = [String(shown ?? ""), (within) => (within.match(NUMBER) ?? []).map(Number)];
  return (
    text.replace(NUMBER, "") === value.replace(NUMBER, "") &&
    numbers(value).every((number, i) => agrees(numbers(text)[i], number))
  );
}

/** The build gives pages the list of functions, and the views read it as they load. */
function viewsOfThePane() {
  globalThis.FUNCTIONS = describeFunctions();
  return require("../taskpane/views").VIEWS.map(({ id }) => id);
}

describeInBrowser("an inserted sheet", (session) => {
  describe.each(SAMPLED_HOSTS)("in %s", (host) => {
    let book;
    beforeAll(async () => (book = await openPane(session, host, { view: "examples" })));
    afterAll(() => book.close());

    test.each(sampleOf(EXAMPLES, 0.2).map(({ id, sheet }) => [id, sheet]))(
      "of the example %s has the values of its file",
      async (id, sheet) => {
        const cells = [...calculated(id)].filter(([, { value }]) => value !== undefined);
        const [lastRow, lastColumn] = ["row", "column"].map((key) => Math.max(...cells.map(([, cell]) => cell[key])));
        await book.removeSheets();
        await book.page.evaluate((json) => window.workbook.addSheet(JSON.parse(json)), JSON.stringify(sheet));
        await book.expectCells(`A1:${addressOf(lastRow, lastColumn)}`, (rows) => {
          const compared = cells.map(([address, { row, column, value }]) => [address, rows[row][column], value]);
          expect(compared.filter(([, shown, value]) => !agrees(shown, value))).toEqual([]);
        });
        if (host === "excel") await expectNoChangeWithZeros();
        expect(book.page.faults).toEqual([]);
      },
    );

    /** Some desktop builds of Excel send an empty cell to a function as 0. */
    async function expectNoChangeWithZeros() {
      const resultsWith = async (empty) => {
        await book.sendEmptyCellsAs(empty);
        await eventually(async () => expect(await book.isCalculating()).toBe(false));
        return book.results();
      };
      const withZeros = await resultsWith(0);
      expect(withZeros.length).toBeGreaterThan(0);
      expect(withZeros).toEqual(await resultsWith(null));
    }

    if (host !== "excel") return;
    test.each(sampleOf(viewsOfThePane(), 0.2))(
      "the view %s inserts a sheet that is the same with empty cells as 0",
      async (view) => {
        await book.removeSheets();
        await book.pane.getByLabel("View", { exact: true }).selectOption(view);
        await book.pane.getByText(/^Calculated/).waitFor({ timeout: 120_000 });
        await book.pane.getByText("Insert as new sheet", { exact: true }).click();
        await book.pane.getByText(/^Inserted/).waitFor();
        await expectNoChangeWithZeros();
        expect(book.page.faults).toEqual([]);
      },
    );
  });
});
