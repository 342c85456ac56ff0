import { RE } from "../../src";
import { addressOf, parseAddress } from "../../src/sheet/address";
import { calculateSheet } from "../../src/sheet/calculate";
import { storedFormula } from "../../src/sheet/xlsx/stored-formula";
import { readerOf } from "../support/examples";

describe("calculating a sheet", () => {
  const run = (cells) => readerOf(calculateSheet({ name: "S", cells }, RE));
  const grid = { A1: { value: 1 }, A2: { value: 3 }, B1: { formula: '=RE.APPLY("layer(2)", A1:A2)' } };

  test("follows Excel's order of operations, and reads cells that come later", () => {
    expect(run({ C1: { formula: "=10-A2-1+-2*(A1+5)/4/3" }, ...grid })("C1")).toBe(5);
  });

  test.each([
    [{ ...grid, B2: { value: "" } }, /S!B1: It spills over B2/],
    [{ ...grid, "A2:A3": {} }, /A2 is defined twice/],
    [{ C1: { formula: "=SUM(B2:B3)" }, ...grid }, /spills into B2/],
    [{ ...grid, A2: { value: -1 }, B1: { formula: '=RE.QUANTILE("fixed(1)", A1:A2)' } }, /would hold/],
    [{ A1: { formula: "=B1" }, B1: { formula: "=A1" } }, /depends on itself/],
    [{ A1: { formula: "=1/0" } }, /would hold #DIV/],
    [{ A1: { formula: "=BESSELJ(2, 3)" } }, /BESSELJ is not supported/],
    [{ A1: { formula: "=RE.NOTHING(1)" } }, /RE.NOTHING is not supported/],
  ])("stops at a fault, %#", (cells, message) => {
    expect(() => run(cells)).toThrow(message);
  });

  test("a stored formula renames our functions, and not text that looks like one", () => {
    expect(storedFormula('=1-RE.CDF("RE.X(", RE.LEV(A1, 2))')).toBe('1-_xldudf_RE_CDF("RE.X(", _xldudf_RE_LEV(A1, 2))');
  });

  test("addresses go both ways", () => {
    expect(["A1", "Z9", "AA10", "BA2"].map(parseAddress).map(({ row, column }) => addressOf(row, column))).toEqual([
      "A1",
      "Z9",
      "AA10",
      "BA2",
    ]);
  });
});
