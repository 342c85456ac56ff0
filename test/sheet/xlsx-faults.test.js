// What Excel would refuse in an exported file, and what an opened one means.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { changedValues } from "../../src/sheet/xlsx/changed-values";
import { fitForExcel } from "../../src/sheet/xlsx/fit";
import { markIntersections } from "../../src/sheet/xlsx/intersection";
import { LeftOut } from "../../src/sheet/xlsx/left-out";
import { readXlsx } from "../../src/sheet/xlsx/read";
import { storedFormula } from "../../src/sheet/xlsx/stored-formula";
import { writeXlsx } from "../../src/sheet/xlsx/write";

const sheetOf = (cells, rest) => ({ name: "Ann's", cells, columns: {}, rows: {}, charts: [], merges: [], ...rest });
const bookOf = (sheet) => ({ sheets: [sheet], activeSheet: 0, names: [] });

test.each([
  ["=ROUND(A1)", undefined],
  ["=1+ROUND(A1,1,2)", undefined],
  ["=SUM({A1,A2})", undefined],
  ["=SUM({1+1})", undefined],
  ["=SUM({1,2;3})", undefined],
  ["=SUMIF(A1:A5*2,1)", undefined],
  ["=SUMIFS(A:A,B:B,1,C:C)", undefined],
  ["=SUM({10%,-7.1%;+1,2})", "=SUM({0.1,-0.071;1,2})"],
  ['=ROUND({1,"a%";TRUE,#N/A},)*10%', '=ROUND({1,"a%";TRUE,#N/A},)*10%'],
  ["=SUMIF(A1:INDEX(A:A,3),1,B1#)", "=SUMIF(A1:INDEX(A:A,3),1,B1#)"],
])("%s is exported as %s", (formula, expected) => {
  const leftOut = new LeftOut();
  const counts = (name) => (name === "ROUND" ? [2, 2] : undefined);
  const [cell] = fitForExcel(bookOf(sheetOf([{ row: 0, column: 0, formula }])), leftOut, counts).sheets[0].cells;
  expect([cell.formula, cell.value]).toEqual([expected, expected ? undefined : formula]);
  expect(leftOut.list).toEqual(expected ? [] : [expect.stringMatching(/now text \(Ann's!A1\)/)]);
});

test("a whole spill is stored as Excel stores it", () => {
  expect(storedFormula("=SUM(S!B1#)")).toBe("SUM(_xlfn.ANCHORARRAY(S!B1))");
});

test("a filter is exported with its hidden name, which opening does not show", () => {
  const bytes = writeXlsx(bookOf(sheetOf([], { filter: { row: 0, column: 0, lastRow: 8, lastColumn: 1 } })));
  expect(strFromU8(unzipSync(bytes)["xl/workbook.xml"])).toMatch(
    /<definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'Ann''s'!\$A\$1:\$B\$9</,
  );
  expect(readXlsx(bytes, () => true).book.names).toEqual([]);
});

test("a binary workbook is not called damaged", () => {
  expect(() => readXlsx(zipSync({ "xl/workbook.bin": strToU8("") }), () => true)).toThrow(/xlsb.*Save it.* as \.xlsx/);
});

test.each([
  "=SUM(@A1:A5+@B1:B5)",
  "=SUM(IF(C1,A1:A5,B1:B5))",
  "=IF(C1,@A1:A5)",
  '=COUNTIFS(A1:A5,@A1:A5+0,B:B,">"&@B:B)',
  "=SUMIF(A:A,@C:C,B:B)",
  "=XLOOKUP(@A1:A5,A1:A5*2,B1:B5)",
  "=POISSON.DIST(@F:F,2,TRUE)",
  "=@(LINEST(A1:A5,B1:B5))",
  "=INDEX(LINEST(A1:A5,B1:B5),2)",
  "=SUMPRODUCT(COUNTIF(A1:A5,A1:A5)*B1:B5)",
  "=SUM((A1:A2,B1:B2))+RE.CDF(A1:A5*2,B1:B5)",
])("an older formula means %s", (marked) => {
  const stored = marked.replace(/^=@\((.*)\)$/, "=$1").replaceAll("@", "");
  expect(markIntersections(stored, () => false)).toBe(marked);
});

test("a cell has changed unless only rounding, or the way a file holds an error, parts it from its saved value", () => {
  const pairs = [
    [1e9, 1e9 + 1e-3],
    [{ code: "#VALUE!" }, { code: "#SPILL!" }],
    [undefined, 5],
    ["", undefined],
    [1e9, 1e9 + 2],
    ["3", 3],
    [0, { code: "#N/A" }],
  ];
  const cellsAt = (side) => pairs.map((pair, row) => ({ row, column: 0, formula: "=x", value: pair[side] }));
  const spilled = (column) => ({ row: 6, column, isSpilled: true, value: 1 });
  const changes = changedValues(sheetOf([...cellsAt(0), spilled(1)]), sheetOf([...cellsAt(1), spilled(2)]));
  expect(changes.map(({ address }) => address)).toEqual(["A5", "A6", "A7", "B7", "C7"]);
});
