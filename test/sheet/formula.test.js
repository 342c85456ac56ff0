import fc from "fast-check";
import { evaluateFormula, evaluateFormulaAsync } from "../../src/sheet/formula/evaluate";
import { parseFormula } from "../../src/sheet/formula/parse";
import { tokenize } from "../../src/sheet/formula/tokens";

const CELLS = { A1: [[null]], A2: [["text"]], "B1:B3": [[3], ["x"], [5]], C1: [[{ code: "#N/A", message: "why" }]] };
const valueOf = (formula, call) => evaluateFormula(parseFormula(formula), { read: (_, at) => CELLS[at], call });

test.each([
  ["=-2^2", 4],
  ["=2^3^2", 64],
  ["=1+2*3&4", "74"],
  ["=10-4-3", 3],
  ["=50%*4", 2],
  ['="a"="A"', true],
  ['=1<"0"', true],
  ["=A1+1", 1],
  ['=A1=""', true],
  ["=SUM(B1:B3)/COUNT(B1:B3)", 4],
  ["=INDEX({1,2;-3,4}, 2, 1)", -3],
  ['=MATCH("X", B1:B3, 0)', 2],
  ['=VLOOKUP(2, {1,"a";2,"b"}, 2, FALSE)', "b"],
  ["=ROUND(-2.5, 0)", -3],
  ["=IF(1>2, 1)", false],
  ['=IFERROR(1/0, "none")', "none"],
])("%s is %j, as in Excel", (formula, value) => expect(valueOf(formula)).toEqual([[value]]));

test.each([
  ["=1/0", "#DIV/0!"],
  ["=A2+1", "#VALUE!"],
  ["=LN(0)", "#NUM!"],
  ["=INDEX(B1:B3, 4)", "#REF!"],
  ["=nothing", "#NAME?"],
])("%s is %s", (formula, code) => expect(valueOf(formula)[0][0].code).toBe(code));

test("an error is passed on with its reason, and a row broadcasts against a column", () => {
  expect(valueOf("=MAX(1, 2*C1)")).toEqual(CELLS.C1);
  expect(valueOf("={1,2}*{10;20}").flat()).toEqual([10, 20, 20, 40]);
});

test.each(["=1+", "=(1", "=1 2", "={A1}", "=BESSELJ(1, 2)", "=MATCH(1, B1:B3)"])("%s is refused", (formula) =>
  expect(() => valueOf(formula)).toThrow(/supported|complete/),
);

test("IF calls the add-in only in the branch that it takes, whether it answers at once or later", async () => {
  const formula = "=IF(1>2, RE.NO(), RE.YES(1, , 3)) + IF(1, RE.YES(), RE.NO())";
  const call = jest.fn(({ args }) => [[args.length]]);
  expect(valueOf(formula, call)).toEqual([[3]]);
  expect(await evaluateFormulaAsync(parseFormula(formula), { call: async (each) => call(each) })).toEqual([[3]]);
  expect(call.mock.calls.map(([{ name }]) => name)).toEqual(["YES", "YES", "YES", "YES"]);
});

test("the tokens of any text give it back", () => {
  const anyText = fc.string({ unit: fc.constantFrom(..."A1$:!'\"[]#( .é😀") });
  fc.assert(
    fc.property(
      anyText,
      (formula) =>
        tokenize(formula)
          .map(({ text }) => text)
          .join("") === formula,
    ),
  );
});
