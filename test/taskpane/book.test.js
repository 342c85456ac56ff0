import { RE } from "../../src";
import { towerDrawing } from "../../taskpane/views/book/tower";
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
});

test("quotes that overlap are refused as a programme, and shared out as rivals", async () => {
  const sheet = "cover | premium\n25m xs 5m | 5.5m\n20m xs 10m | 7m";
  await expect(run(sheet)).rejects.toMatchObject({
    problem: { field: "treaties", message: expect.stringMatching(/row 3.*overlaps/) },
  });
  expect((await run(sheet, { question: "quotes" })).answer).toMatch(/^Buy 100% of 25m xs 5m, for 5.5m/);
});

test("the tower sets shares of one layer side by side, between the stop loss and the quota share", () => {
  const treaty = (name, basis, share, lines) => ({ name, basis, share, lines, attachment: 5, limit: 10 });
  const treaties = [
    treaty("QS", "quota share", 1, [0]),
    treaty("Lead", "each claim", 0.6, [0, 1]),
    treaty("Follow", "each claim", 0.4, [0, 1]),
    treaty("SL", "the year", 1, [0, 1]),
  ];
  const { shapes } = towerDrawing("A", ["Fire", "Motor"], treaties).draw(300);
  const [stopLoss, lead, follow, quota] = shapes.filter(({ kind }) => kind === "box");
  expect([follow.x, lead.width + follow.width]).toBeNear([lead.x + lead.width, stopLoss.width], 1e-12);
  expect(stopLoss.y + stopLoss.height).toBeLessThan(lead.y);
  expect(quota.y).toBeGreaterThan(lead.y + lead.height);
  expect(quota.width).toBeLessThan(stopLoss.width / 2);
});

test("a per-event layer stands above the per-risk tower, and a typed line's payments serve an index clause", async () => {
  const sheet = "cover | per | index_clause | premium\n8m xs 2m | risk | full(4%) | 3m\n15m xs 5m | event | | 3m";
  const { problems } = await run(sheet, { lines: [[...LINE, "pattern(50%, 50%)"]] });
  expect(problems).toEqual([]);
  const treaty = (basis) => ({ name: basis, basis, share: 1, lines: [0], attachment: 5, limit: 10 });
  const { shapes } = towerDrawing("A", ["Fire"], [treaty("each claim"), treaty("each event")]).draw(300);
  const [onEvent, onClaim] = shapes.filter(({ kind }) => kind === "box");
  expect([onEvent.tooltip, onEvent.width]).toEqual(["each event", onClaim.width]);
  expect(onEvent.y + onEvent.height).toBeLessThan(onClaim.y);
});
