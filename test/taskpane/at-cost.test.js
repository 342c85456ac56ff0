import { calculate } from "./headless";

const { BOOK } = require("../../taskpane/views/book");
const { PROGRAMME } = require("../../taskpane/views/programme");

const SEVERITY = "discrete(3000000, 0.9, 30000000, 0.1)";
const AT_COST = /25m xs 5m has no quote and is priced at cost/;

test.each(["cover\n25m xs 5m", "programme | cover | premium\nQuoted | 25m xs 5m | 6m\nOpen | 25m xs 5m |"])(
  "the quote sheet's answer warns of a winner that is priced at cost, case %#",
  async (treaties) => {
    const warningsAt = async (loading) => {
      const { sheet } = await calculate(BOOK, { lines: [["Fire", "2", SEVERITY, "", ""]], treaties, loading });
      return sheet.answer.warnings.flatMap(({ statements }) => statements).join(" ");
    };
    expect(await warningsAt(0)).toMatch(AT_COST);
    expect(await warningsAt(0.1)).toBe("");
  },
);

test("so does the comparison of contracts", async () => {
  const inputs = { arrivals: "poisson(2)", severity: SEVERITY, contracts: [["25m xs 5m", ""]], loading: 0 };
  const { sheet } = await calculate(PROGRAMME, inputs);
  expect(sheet.parts.map(({ text }) => text).join(" ")).toMatch(AT_COST);
});
