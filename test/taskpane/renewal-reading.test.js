// The pane finds a renewal's cells from the formulas of its decision.
import { lineNames } from "../../taskpane/renewal/cells";
import { callsIn, withArguments } from "../../taskpane/renewal/formulas";
import { readRenewal } from "../../taskpane/renewal/read";

const RANGES = "Lines!$A$4:$C$9, Quotes!$A$4:$D$60";
const formulaOf = (field, rest = "Lines!$A$20:$B$30") => `=RE.LINES(3, RE.RENEWAL(${RANGES}, ${field}, ${rest}))`;

/** Each range holds its own address. */
const workbookWith = (formulas, address = "Decision!$A$1:$K$200") => ({
  locate: async () => address,
  formulas: async () => formulas.map((formula, row) => ({ sheet: "My decision", row, column: 0, formula })),
  read: async (address) => ({ address, values: [[address]] }),
});

test("a call is found inside any formula, with commas in texts, arrays and other calls left alone", () => {
  const formula = `=XLOOKUP(1,{1,2},re.renewal('A, b'!A1:B2,B1,{"var","mean"},,INDEX(C:C,1),"x), y"))&"RE.RENEWAL(1)"`;
  expect(callsIn(formula)).toEqual([["'A, b'!A1:B2", "B1", '{"var","mean"}', "", "INDEX(C:C,1)", '"x), y"']]);
  expect(withArguments(formula, (args) => args.slice(0, 2))).toBe(
    `=XLOOKUP(1,{1,2},re.renewal('A, b'!A1:B2, B1))&"RE.RENEWAL(1)"`,
  );
  expect(callsIn("=RE.RENEWAL_LINE(A1, B1)")).toEqual([]);
});

test("the ranges are those of the formulas, and a deleted line is passed on as the sheet passes it", async () => {
  const rest = "Lines!$A$20:$B$30, Lines!#REF!, Fire!A1:B200, $A$5, Cat!A1:C9";
  const renewal = await readRenewal(workbookWith(["=1+1", formulaOf('"sentence"', rest), formulaOf('"past"', rest)]));
  expect([renewal.book, renewal.assumptions, ...renewal.sources].map(({ values }) => values[0][0])).toEqual([
    "Lines!$A$4:$C$9",
    "Lines!$A$20:$B$30",
    { code: "#REF!" },
    "Fire!A1:B200",
    "'My decision'!$A$5",
    "Cat!A1:C9",
  ]);
  expect(renewal.formulas.map(({ row }) => row)).toEqual([1, 2]);
});

test.each([
  [[formulaOf('"sentence"')], null, /sheet .* has been deleted/],
  [["=1+1"], undefined, /formulas .* have been deleted/],
  [[formulaOf('"sentence"'), formulaOf('"past"', "Lines!A20:B31")], undefined, /A1 of .* A2 of .* different cells/],
  [[formulaOf('"sentence"', "#REF!")], undefined, /“Assumptions” has been deleted/],
  [[formulaOf('"sentence"', "TAKE(Lines!A20:B30, 4)")], undefined, /only if its formulas read plain ranges/],
])("a renewal that the pane cannot follow says why: %j", async (formulas, address, message) => {
  await expect(readRenewal(workbookWith(formulas, address))).rejects.toThrow(message);
});

test("the lines are found under their header, wherever it stands", () => {
  const values = [
    ["premium", "Class"],
    [5, "Fire "],
    [0, 0],
    [null, null],
    [7, "Motor"],
  ];
  expect(lineNames({ book: { values } })).toEqual(["Fire", "Motor"]);
});
