import { RE } from "../../src";
import { calculate } from "./headless";

const { BOOK } = require("../../taskpane/views/book");

const LINE = ["Fire", "2", "discrete(3000000, 0.9, 30000000, 0.1)", "", ""];
const run = async (treaties, inputs) => {
  const result = await calculate(BOOK, { lines: [LINE], treaties, level: 0.99, ...inputs });
  const { sentence, details, warnings } = result.sheet.answer;
  const [more, doubts] = [details, warnings].map((said) => said.flatMap(({ statements }) => statements).join(" "));
  return { ...result, answer: sentence.statements.join(" "), more, doubts };
};

test("the answer names the programme with the least cost, and then the best shares", async () => {
  const sheet = "programme\tcover\tpremium\nDear\t25m xs 5m\t9m\nCheap\t25m xs 5m\t5.5m";
  const { answer, more, problems, charts } = await run(sheet);
  const gross = RE.QUANTILE(`compound(2, ${LINE[2]})`, 0.99) / 1e6;
  expect(answer).toMatch(`“Cheap” for 5.5m. It takes the 1-in-100 year’s net cost from ${gross}m to`);
  expect(more).toMatch("buy 100% of 25m xs 5m (Cheap), for 5.5m");
  expect([problems, Object.keys(charts)]).toEqual([[], ["Net cost by return period", "Cost against risk"]]);
});

test("it says so when no cover is best, warns of a slip of units, and does not rank infinite costs", async () => {
  const slip = await run("cover | premium\n25bn xs 5bn | 1m");
  expect([slip.answer, slip.doubts]).toEqual([
    expect.stringMatching(/^Buy none/),
    expect.stringMatching(/No loss can reach/),
  ]);
  const heavy = await run("cover\n25m xs 5m", { lines: [LINE.with(2, "pareto1(0.9, 1000000)")] });
  expect(heavy.answer).toMatch(/cannot be ranked/);
});

test("a line takes its years from a year table, whose warning is said once", async () => {
  const losses = [
    ["Year", "GroundUpLoss", "GrossLoss"],
    [3, 40e6, 30e6],
    [70, 25e6, 20e6],
    [99, 9e6, 8e6],
  ];
  const treaties = "programme | cover | premium\nLow | 5m xs 5m | 200k\nFull | 25m xs 5m | 500k";
  const { sheet, problems } = await calculate(
    BOOK,
    { lines: [["Wind", "", "", "", "", "", 100]], treaties, level: 0.99, costOfCapital: 0.1 },
    { losses },
  );
  expect(problems).toEqual([]);
  expect(sheet.answer.sentence.statements[0]).toMatch(
    "“Full” for 500k. It takes the 1-in-100 year’s net cost from 20m to 5.5m",
  );
  expect(sheet.answer.warnings.flatMap(({ statements }) => statements)).toEqual([
    expect.stringMatching(/not of GroundUpLoss/),
  ]);

  // Here it comes with a warning on the level, and with one on the first treaty.
  const beside = await calculate(
    BOOK,
    { lines: [["Wind", "", "", "", "", "", 100]], treaties: treaties.replace("5m xs 5m", "5m xs 50m") },
    { losses },
  );
  const said = beside.sheet.answer.warnings.flatMap(({ statements }) => statements).join(" ");
  for (const warning of [/not of GroundUpLoss/g, /has only 100/g, /No loss can reach/g])
    expect(said.match(warning)).toHaveLength(1);
});

test("quotes that overlap are refused as a programme, and shared out as rivals", async () => {
  const sheet = "cover | premium\n25m xs 5m | 5.5m\n20m xs 10m | 7m";
  await expect(run(sheet)).rejects.toMatchObject({
    problem: { field: "treaties", message: expect.stringMatching(/row 3.*overlaps/) },
  });
  expect((await run(sheet, { question: "quotes" })).answer).toMatch(/^Buy 100% of 25m xs 5m, for 5.5m/);
});

test("a typed line's payments serve an index clause, and a per-event layer has a stack of its own", async () => {
  const sheet = "cover | per | index_clause | premium\n8m xs 2m | risk | full(4%) | 3m\n15m xs 5m | event | | 3m";
  const result = await run(sheet, { lines: [[...LINE, "pattern(50%, 50%)"]] });
  expect(result.problems).toEqual([]);
  const { stacks } = result.sheet.parts.find(({ kind }) => kind === "drawing");
  expect(stacks.map(({ title }) => title)).toEqual(["Fire: each claim", "Fire: each event"]);
});

test("the tower draws a share that is written in the cover up to the layer's true top", async () => {
  const { sheet } = await run("cover | share | premium\n60% of 5m xs 5m | 50% | 1m\n30% QS | 100% | 1m");
  const [{ boxes, strips }] = sheet.parts.find(({ kind }) => kind === "drawing").stacks[0].columns;
  expect([boxes, strips]).toEqual([[{ from: 5e6, to: 10e6, share: 0.3, label: "30% of 5m xs 5m" }], ["30% QS"]]);
});
