// The browser workbook's engine gives Excel's results. It runs here without a page.
import {
  BaseFunction,
  ICalculateFormulaService,
  InsertRowByRangeCommand,
  SetRangeValuesCommand,
} from "@univerjs/preset-sheets-core";
import { Direction, ICommandService } from "@univerjs/presets";
import fc from "fast-check";
import { readWorkbook, writeWorkbook } from "../../src/hosts/browser/file-format";
import { readArea } from "../../src/hosts/browser/read";
import { UniverFunction } from "../../src/hosts/browser/univer-functions";
import { parseAddress } from "../../src/sheet/address";
import { calculateSnapshot } from "../support/formula-engine";
import { eventually } from "../support/workbook";

/** From A1. */
const DATA = [
  [1, 10, "a", true, 3],
  [2, 20, "b", false, null],
  [3, 30, "A", true, "x"],
  [4, 40, "c", false, "=NA()"],
  [5, 50, "b", true, "7"],
];

class Throws extends BaseFunction {
  calculate() {
    throw new Error("a fault");
  }
}
const FUNCTIONS = [
  new UniverFunction("SUM", async (_, args) => [[args.flat(2).reduce((sum, each) => sum + each, 0)]]),
  new UniverFunction("REJECTS", () => Promise.reject(new Error("a fault"))),
  new Throws("THROWS"),
];

function cellOf(value) {
  if (typeof value === "string") return value.startsWith("=") ? { f: value } : { v: value, t: 1 };
  return value === null ? {} : { v: Number(value), t: typeof value === "number" ? 2 : 3 };
}

/** Calculates each formula in H2 of a sheet of its own, beside the data. Resolves to the rows that each fills. */
async function resultsOf(formulas, cells = {}) {
  const sheets = formulas.map((formula, i) => {
    const cellData = { ...DATA.map((row) => ({ ...row.map(cellOf) })) };
    cellData[1][7] = { f: `=${formula}` };
    for (const [address, cell] of Object.entries(cells)) {
      const { row, column } = parseAddress(address);
      cellData[row][column] = { ...cell };
    }
    return [`s${i}`, { id: `s${i}`, name: `Case${i}`, rowCount: 100, columnCount: 20, cellData }];
  });
  const grid = await calculateSnapshot({ sheets: Object.fromEntries(sheets) }, FUNCTIONS);
  const results = sheets.map(([, { name }]) =>
    readArea(grid, grid.sheetNamed(name), parseAddress("H2:L8"))
      .values.map((row) => row.filter((value) => value !== null).map((value) => value.code ?? value))
      .filter((row) => row.length > 0),
  );
  grid.close();
  return results;
}

/** Commas part a result's columns, and semicolons its rows. */
const CASES = {
  "arrays are taken whole": [
    ["SUM(A1:A5+B1:B5)", "165"],
    ["AVERAGE(A1:A5+B1:B5)", "33"],
    ["COUNTIFS(A1:A5,A1:A5+0)", "1;1;1;1;1"],
    ['COUNTIFS(A1:A5,">"&A1:A5)', "4;3;2;1;0"],
    ['SUMIFS(B1:B5,A1:A5,">"&A1:A5)', "140;120;90;50;0"],
    ["XLOOKUP(A1:A5+0,A1:A5,B1:B5)", "10;20;30;40;50"],
    ["LINEST(B1:B5+1,A1:A5)", "10,1"],
    ["@(LINEST(B1:B5+1,A1:A5))", "10"],
    ["@(A1:A5)", "2"],
    ["B1*{1,2}", "10,20"],
    ["-{1,2}", "-1,-2"],
    ["1/{1;2}", "1;0.5"],
    ['B1&{"a","b"}', "10a,10b"],
    ["SUM(A1:A2*{1,2})", "9"],
    ['DATEDIF(B1:B3*40,1500,"y")', "3;1;0"],
    ["EOMONTH(43831+B3:B4,0)", "43861;43890"],
    ["MROUND(B1:B3+1,4)", "12;20;32"],
    ["E1:E3", "3;0;x"],
    ["@E1:E3", "0"],
  ],
  "IF gives the range that it chooses": [
    ["SUM(IF(A1=1,A1:A5,B1:B5))", "15"],
    ["SUM(IF(D1:D5,A1:A5,B1:B5))", "69"],
    ["RE.SUM(IF(TRUE,A1:A5,B1:B5))", "15"],
    ['SUMIF(IF(D1,A1:A5,B1:B5),">2")', "12"],
    ['IF("x",1,2)', "#VALUE!"],
    ['IF("FALSE",1,2)', "2"],
    ['IF(TRUE,E2)&"x"', "x"],
  ],
  "CHOOSE, IFS and SWITCH": [
    ["CHOOSE({1,2},B1:B3,A1:A3)", "10,1;20,2;30,3"],
    ['SUBSTITUTE(SUBSTITUTE({"a, b","c;d";"e",1},",","+"),";","-")', "a+ b,c-d;e,1"],
    ["RE.SUM(CHOOSE({1,2},A1:A5,B1:B5))", "165"],
    ["VLOOKUP(30,CHOOSE({1,2},B1:B5,A1:A5),2,FALSE)", "3"],
    ["SUM(CHOOSE(2,A1:A5,B1:B5))", "150"],
    ["IFS(E2=0,7,TRUE,B1/E2)", "7"],
    ["IFS(A1:A3>2,B1:B3,A1:A3>1,E1:E3)", "#N/A;0;30"],
    ["IFS(E4,1,TRUE,2)", "#N/A"],
    ['SWITCH(C1:C4,"a",B1:B4,"b",E1:E4)', "10;0;30;#N/A"],
    ['SWITCH(A1,2,1/0,"other")', "other"],
    ["SWITCH(E2,1,5,0,6)", "6"],
  ],
  "references and criteria": [
    ['SUMIF(A1:A5,">2",B1)+SUM(B1)', "130"],
    ['LET(x,B1,SUMIF(A1:A5,">2",x)+SUM(x))', "130"],
    ['LET(x,B1,AVERAGEIF(A1:A5,">2",x)+SUM(x))', "50"],
    ["SUM((A1:A2,B1:B2))", "33"],
    ["MAX((A1:A2,B1:B2))", "20"],
    ["COUNT((A1,B1:B2))", "3"],
    ["SUBTOTAL(9,(A1:A2,B1:B2))", "33"],
    ["INDEX((A1:A2,B1:B2),2,1,2)", "20"],
    ["(A1:A2,B1:B2)", "#VALUE!"],
    ['COUNTIFS(A:A,">2",C:C,"b")', "1"],
    ['SUMIFS(B:B,C:C,{"a","b"})', "40,70"],
    ['COUNTIF(A:A,"")', "1048571"],
    ["AVERAGE(E1:E5)", "#N/A"],
    ["COUNTIF(E1:E3,E2)", "0"],
    ['AVERAGEIF(A1:A5,">9")', "#DIV/0!"],
    ["MAXIFS(E1:E3,A1:A3,2)", "0"],
  ],
  "a LAMBDA waits for an RE. function": [
    ["MAP(A1:A3,LAMBDA(x,RE.SUM(x,1)))", "2;3;4"],
    ["BYROW(A1:B2,LAMBDA(r,RE.SUM(r)))", "11;22"],
    ["BYCOL(A1:B2,LAMBDA(r,RE.SUM(r)))", "3,30"],
    ["BYROW(A1:B2,SUM)", "11;22"],
    ["REDUCE(0,A1:A3,LAMBDA(a,x,RE.SUM(a,x)))", "6"],
    ["SCAN(0,A1:A3,LAMBDA(a,x,RE.SUM(a,x)))", "1;3;6"],
    ["MAKEARRAY(2,2,LAMBDA(r,c,RE.SUM(r,10*c)))", "11,21;12,22"],
    ["MAP(A1:A2,LAMBDA(x,SUM(MAP(B1:B2,LAMBDA(y,RE.SUM(x,y))))))", "32;34"],
    ["MAP(A1:A2,LAMBDA(x,LET(y,RE.SUM(x,1),y*2)))", "4;6"],
    ["MAP(A1:A3,LAMBDA(x,IF(x>1,RE.SUM(x,1),0)))", "0;3;4"],
    ["MAP(E3:E4,LAMBDA(x,ISNA(x)))", "false;true"],
    ["MAP({1,#N/A},LAMBDA(x,ISNA(x)))", "false,true"],
    ["REDUCE({0,0},A1:A2,LAMBDA(a,x,VSTACK(a,HSTACK(x,x*2))))", "0,0;1,2;2,4"],
    ["LAMBDA(x,RE.SUM(x,1))(2)", "3"],
    ["LET(f,LAMBDA(x,x+1),f(2))", "3"],
    ["LET(f,LAMBDA(x,RE.SUM(x,1)),f(2)+f(3))", "7"],
    ["LET(f,LAMBDA(x,RE.SUM(x,1)),MAP(A1:A2,f))", "2;3"],
    ["LAMBDA(x,x)", "#CALC!"],
    ["MAP(A1:A3,LAMBDA(x,ROW(x)))", "1;2;3"],
    ["MAP(A1:A2,LAMBDA(x,OFFSET(x,0,1)))", "10;20"],
    ["SCAN(,A1:A3,LAMBDA(a,x,a+x))", "1;3;6"],
  ],
  variables: [
    ["2+LET(x,8,LET(x,2,x+x)*x)", "34"],
    ["LET(x,2,-x)", "-2"],
    ["LET(x,2,3-x)", "1"],
    ["LET(Paid,2,paid*2)", "4"],
    ["LET(x,A1:A3,SUM(x*{1;2;3}))", "14"],
  ],
  "lookups and order": [
    ["MATCH(2,{1,2,2,2,3})", "4"],
    ["MATCH(2,{3,2,2,1},-1)", "3"],
    ["MATCH(2.5,A1:A5)", "2"],
    ["VLOOKUP(2,{1,1;2,2;2,3;2,4;3,5},2)", "4"],
    ['LOOKUP(2,1/(C1:C5="b"),B1:B5)', "50"],
    ["SORT(C1:C5)", "a;A;b;b;c"],
    ["SORT(B1:B5,1,-1)", "50;40;30;20;10"],
    ["SORTBY(A1:A5,C1:C5,1,B1:B5,-1)", "3;1;5;2;4"],
    ['C1:C2="?"', "false;false"],
    ["ROUND(E5,1)", "7"],
  ],
  "a slip gives an error, and no number": [
    ["SUM({A1,A2})", "#VALUE!"],
    ["B1(1+A1)", "#REF!"],
    ["$B$1(1+A1)", "#REF!"],
    ["B1*1,05", "#VALUE!"],
    ["LOG10(B1)+SUMX2MY2(A2,A1)", "4"],
  ],
  "an exception spoils only its own cell": [
    ["THROWS()", "#VALUE!"],
    ["RE.REJECTS()", "#VALUE!"],
    ["MAP(A1:A2,LAMBDA(x,THROWS(x)))", "#VALUE!;#VALUE!"],
    ["A1+1", "2"],
  ],
};

test.each(Object.entries(CASES))("%s", async (_, cases) => {
  const results = await resultsOf(cases.map(([formula]) => formula));
  const shown = (value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value);
  expect(cases.map(([formula], i) => [formula, results[i].map((row) => row.map(shown)).join(";")])).toEqual(cases);
});

test("a spill is taken whole by #, and a LAMBDA that was filled down reads its own row", async () => {
  const filled = { f: "=SUM(MAP({1,2},LAMBDA(x,x*A1)))", si: "filled" };
  const cells = { F1: { f: "=SEQUENCE(4)" }, G1: filled, G2: { si: "filled" } };
  expect(await resultsOf(["SUM(F1#)", "SUM(A1#)", "G2"], cells)).toEqual([[[10]], [["#REF!"]], [[6]]]);
});

test("a sheet of release 0.1.0 keeps the empty cells of its spills, also after it is saved again", async () => {
  const cellData = { 0: [1, "=SORT(A1:A3)", "=AVERAGE(B1:B3)", "=A2"].map(cellOf), 2: [cellOf(3)] };
  const rows = Object.fromEntries(Object.entries(cellData).map(([row, cells]) => [row, { ...cells }]));
  const sheet = { id: "s", name: "S", rowCount: 100, columnCount: 20, cellData: rows };
  const workbook = { sheetOrder: ["s"], sheets: { s: sheet } };
  const valuesIn = async (text) => {
    const grid = await calculateSnapshot(readWorkbook(text).workbook);
    const { values } = readArea(grid, grid.sheetNamed("S"), parseAddress("B1:D3"));
    grid.close();
    return [values[2][0], values[0][1], values[0][2]];
  };
  const released = JSON.stringify({ format: "cedant-workbook", version: 2, workbook });
  expect(await valuesIn(released)).toEqual([null, 2, 0]);
  expect(await valuesIn(writeWorkbook(readWorkbook(released)))).toEqual([null, 2, 0]);
  expect(await valuesIn(writeWorkbook({ workbook }))).toBeNear([0, 4 / 3, 0], 1e-10);
});

test("distributions of large counts and far tails have SciPy's values, and day counts those of the calendar", async () => {
  const expected = {
    "POISSON.DIST(200,210,TRUE)": 0.25816785266072184,
    "POISSON(200,210,FALSE)": 0.022137527161874088,
    "BINOM.DIST(600,2000,0.3,TRUE)": 0.5110286186358146,
    "BINOM.DIST(600,2000,0.3,FALSE)": 0.019463338987300138,
    "BINOM.DIST.RANGE(2000,0.3,650,700)": 0.008187272161959136,
    "BINOM.INV(2000,0.3,0.995)": 653,
    "NEGBINOM.DIST(600,600,0.5,TRUE)": 0.5115140726343015,
    "NEGBINOMDIST(600,600,0.5)": 0.011514072634301337,
    "GAMMA.DIST(400,400,1,TRUE)": 0.5066491298389054,
    "NORM.S.DIST(-10,TRUE)": 7.61985302416047e-24,
    "LOGNORM.INV(0.995,13,1.5)": 21078074.92920522,
    "YEARFRAC(DATE(2023,3,3),DATE(2024,2,28),1)": 362 / 365,
    "YEARFRAC(DATE(2023,3,3),DATE(2024,2,29),1)": 363 / 366,
    "YEARFRAC(DATE(2023,1,1),DATE(2024,7,1),1)": 547 / 365.5,
    "DAYS360(DATE(2024,2,29),DATE(2025,2,28))": 358,
  };
  const results = await resultsOf(Object.keys(expected));
  Object.values(expected).forEach((value, i) => expect(results[i][0][0] / value).toBeCloseTo(1, 10));
});

test("an approximate match in a sorted list is the count of the values that do not exceed it", async () => {
  const small = fc.integer({ min: 0, max: 6 });
  const cases = fc.sample(fc.tuple(small, fc.array(small, { minLength: 2 })), 60);
  const results = await resultsOf(cases.map(([sought, list]) => `MATCH(${sought},{${list.sort()}})`));
  expect(results.flat(2)).toEqual(cases.map(([sought, list]) => list.filter((x) => x <= sought).length || "#N/A"));
});

test("a row that is inserted during a calculation moves its results, and nothing is written over", async () => {
  const place = { unitId: "book", subUnitId: "s" };
  const rowAt = (row) => ({ startRow: row, endRow: row, startColumn: 0, endColumn: 0 });
  const sheet = { id: "s", name: "S", rowCount: 100, columnCount: 20, cellData: { 0: { 0: cellOf(1) } } };
  const grid = await calculateSnapshot({ sheets: { s: sheet } });
  const commands = grid.services.get(ICommandService);
  const insertion = { ...place, range: { ...rowAt(0), endColumn: 19 }, direction: Direction.UP };
  const onStart = grid.services.get(ICalculateFormulaService).executionInProgressListener$.subscribe(() => {
    onStart.unsubscribe();
    queueMicrotask(() => commands.syncExecuteCommand(InsertRowByRangeCommand.id, insertion));
  });
  await commands.executeCommand(SetRangeValuesCommand.id, { ...place, range: rowAt(1), value: { f: '="x"&A1' } });
  await eventually(() =>
    expect(readArea(grid, grid.sheetNamed("S"), parseAddress("A1:A3")).values).toEqual([[null], [1], ["x1"]]),
  );
  grid.close();
});
