import { withRole } from "../../taskpane/form/basis/choices";

const COLUMNS = [
  ["Date", "date"],
  ["Incurred (Loss + Fees)", "amount"],
  ["Costs", "not used"],
  ["Ref", "claim"],
].map(([header, use], i) => ({ header, use, number: i + 1, example: "" }));
const READING = { columns: COLUMNS, amount: "Incurred (Loss + Fees)" };
const after = (...changes) =>
  changes.reduce((choices, [column, role]) => withRole(choices, READING, COLUMNS[column], role), []);

test.each([
  [[[2, "added"]], [["amount", "column 2 + Costs"]]],
  [
    [
      [2, "added"],
      [2, "limit"],
    ],
    [
      ["amount", "column 2"],
      ["limit", "Costs"],
    ],
  ],
  [
    [
      [2, "deductible"],
      [2, "amount"],
    ],
    [["amount", "Costs"]],
  ],
  [[[0, "not used"]], [["ignore", "Date"]]],
  [
    [
      [0, "not used"],
      [0, "date"],
    ],
    [["date", "Date"]],
  ],
  [[[3, "not used"]], [["claim", "none"]]],
])("the roles %j leave each column with one", (changes, choices) => {
  expect(after(...changes)).toEqual(choices);
});
