// Capital has one measure within a view, and each label names it.
import { RE } from "../../src";
import { shortAmount } from "../../src/wording/amounts";
import { statementsIn } from "../../taskpane/calculation/answer";
import { evaluate } from "../../taskpane/calculation/evaluate";
import { calculate, ENGINE, viewNamed } from "./headless";

const SEVERITY = "discrete(3000000, 0.9, 30000000, 0.1)";

/** The fall in `measure` less the mean, from the gross row of a table to its next. */
function freedIn([header, gross, net], measure) {
  const capital = (row) => row[header.indexOf(measure)] - row[header.indexOf("mean")];
  return capital(gross) - capital(net);
}

test.each([undefined, "var", "tvar"])("COMPARE and PROGRAMME free capital by the measure %s", (measure) => {
  const book = [
    ["line", "arrivals", "severity"],
    ["Fire", 2, SEVERITY],
  ];
  const quotes = [
    ["cover", "premium"],
    ["25m xs 5m", 6e6],
  ];
  for (const table of [
    RE.COMPARE(2, SEVERITY, quotes.slice(1), "net", 0, 0.99, measure),
    RE.PROGRAMME(book, quotes, null, null, null, null, 0.99, null, null, null, measure),
  ]) {
    const freed = freedIn(table, measure ?? "var");
    expect(table[2].slice(6, 8)).toBeNear([freed, 1e6 / freed], 1e-6);
  }
});

test.each([
  ["book", {}, "TVaR"],
  ["programme", { risk: "var", budget: 0 }, "VaR"],
  ["programme", { risk: "sd", budget: 0 }, "TVaR"],
  ["advice", { pricing: "quotes", quotes: [["20m xs 5m", 1.2e6]] }, "TVaR"],
])("the view %s on %j measures capital by %s throughout", async (id, inputs, name) => {
  const isFreed = ({ value }) => /capital freed/i.test(value ?? "");
  const stop = (sheet) => {
    if (sheet.blocks.some(({ shown }) => shown.some(isFreed))) throw sheet;
  };
  const sheet = await calculate(viewNamed(id), inputs, {}, stop).catch((thrown) => thrown);
  const { entries, shown } = sheet.blocks.find((block) => block.shown.some(isFreed));
  expect(shown.find(isFreed).value).toBe(`${name} capital freed`);
  const table = await evaluate(entries.find((each) => each.formula).formula.args[0], ENGINE);
  expect(table[2][6]).toBeNear(freedIn(table, name.toLowerCase()), 1e-6);
  if (id === "advice")
    expect(statementsIn(sheet.answer.details)[0]).toMatch(
      `frees ${shortAmount(table[2][6])} of capital (TVaR less the mean)`,
    );
});
