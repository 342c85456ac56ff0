// The stand-in for Excel must carry a year table of a real size.
import { parseReference } from "../../src/hosts/reference";
import { Book } from "../support/excel/book";
import { controlsOf } from "../support/excel/controls";

const ROWS = 50_000;

test("a long table is found from one cell, and a function is called again only when its cells change", async () => {
  const calls = [];
  const total = async (_, [rows]) => (calls.push(rows.length), [[rows.reduce((sum, [, loss]) => sum + loss, 0)]]);
  const book = new Book(total, () => {});
  const user = controlsOf(book, () => book.calculate());
  const calculated = async () => {
    while (book.isCalculating) await new Promise((resolve) => setTimeout(resolve));
    return user.read("E1:E2").flat();
  };
  user.set(
    "A1",
    Array.from({ length: ROWS }, (_, i) => [i + 1, 2]),
  );
  expect(book.active.regionAround(parseReference("B25000").area)).toEqual(parseReference(`A1:B${ROWS}`).area);

  user.set("E1", [[{ formula: `=RE.TOTAL(A1:B${ROWS})` }], [{ formula: "=E1+1" }]]);
  expect(await calculated()).toEqual([2 * ROWS, 2 * ROWS + 1]);
  user.set("G1", [[1]]);
  user.set("B7", [[5]]);
  expect(await calculated()).toEqual([2 * ROWS + 3, 2 * ROWS + 4]);
  expect(calls).toEqual([ROWS, ROWS]);
});
