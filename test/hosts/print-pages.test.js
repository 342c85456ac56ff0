import { layOutPages } from "../../src/hosts/browser/print/pages";
import { addressOfArea } from "../../src/sheet/address";

function pagesOf(rows, columns, ...charts) {
  const cells = Array.from({ length: rows * columns }, (_, i) => ({
    row: Math.floor(i / columns),
    column: i % columns,
    value: i,
  }));
  const { pages, scale } = layOutPages({ cells, rows: {}, columns: {}, charts: charts.map((over) => ({ over })) });
  return [scale, ...pages.map((page) => addressOfArea(page))];
}

test("a page ends before a chart that it would cut, unless the chart is longer than a page", () => {
  expect(pagesOf(40, 2)).toEqual([1, "A1:B28", "A29:B40"]);
  expect(pagesOf(40, 2, "D20:E35")).toEqual([1, "A1:E19", "A20:E40"]);
  expect(pagesOf(1, 2, "D1:E40")).toEqual([1, "A1:E28", "A29:E40"]);
});

test("a wide sheet is scaled to the page, down to half its size, and then goes on across", () => {
  expect(pagesOf(1, 20)).toEqual([975 / (20 * 88), "A1:T1"]);
  expect(pagesOf(1, 30)).toEqual([0.5, "A1:V1", "W1:AD1"]);
  expect(pagesOf(0, 0)).toEqual([1]);
});
