import { EXAMPLES } from "../examples";
import { addressOf } from "../src/sheet/address";
import { describeInBrowser } from "./support/browser";
import { calculated } from "./support/examples";
import { HOSTS, openPane } from "./support/hosts";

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

describeInBrowser("an inserted example has the values of its file", (session) => {
  describe.each(HOSTS)("in %s", (host) => {
    let book;
    beforeAll(async () => (book = await openPane(session, host)));
    afterAll(() => book.close());

    test.each(EXAMPLES.map(({ id, sheet }) => [id, sheet]))("%s", async (id, sheet) => {
      const cells = [...calculated(id)].filter(([, { value }]) => value !== undefined);
      const [lastRow, lastColumn] = ["row", "column"].map((key) => Math.max(...cells.map(([, cell]) => cell[key])));
      await book.page.evaluate((added) => window.workbook.addSheet(added), sheet);
      await book.expectCells(`A1:${addressOf(lastRow, lastColumn)}`, (rows) => {
        const compared = cells.map(([address, { row, column, value }]) => [address, rows[row][column], value]);
        expect(compared.filter(([, shown, value]) => !agrees(shown, value))).toEqual([]);
      });
      expect(book.page.faults).toEqual([]);
    });
  });
});
