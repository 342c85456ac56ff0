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

describe("the quote sheet's answer", () => {
  const answerTo = async (treaties, rest) => {
    const { answer } = (await calculate(BOOK, { lines: [["Fire", "2", SEVERITY, "", ""]], treaties, ...rest })).sheet;
    const said = (kind) => answer[kind].flatMap(({ statements }) => statements).join(" ");
    return { details: said("details"), warnings: said("warnings") };
  };
  const quotes = (...premiums) =>
    ["programme | cover | premium", ...premiums.map((premium, i) => `P${i} | 25m xs 5m | ${premium}`)].join("\n");

  // The layer's expected loss is 2 × 0.1 × 25m = 5m.
  test.each([
    [5e6, "It hardly changes the mean cost, and saves"],
    [5.5e6, "It raises the mean cost by 500k, and saves"],
    [4.8e6, "It lowers the mean cost by 200k, and saves"],
  ])("says what a premium of %d does to the mean", async (premium, words) => {
    expect((await answerTo(quotes(premium))).details).toMatch(words);
  });

  test.each([
    [[7e6, 5_504_000, 5.5e6], {}, "It is a close call: “P1” costs only 4,000 a year more, after the cost of capital."],
    [[5.5e6, 5.5e6], {}, "It is a close call: “P1” costs the same, after the cost of capital."],
    [
      [4.99e6],
      { costOfCapital: 1e-9 },
      "It is a close call: having no cover costs only 10k a year more, after the cost of capital.",
    ],
    [[5.5e6, 5.6e6], {}, ""],
  ])("warns of a close call, and only then: %j", async (premiums, rest, warning) => {
    expect((await answerTo(quotes(...premiums), rest)).warnings).toBe(warning);
  });
});
