import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { statementsIn } from "../../taskpane/calculation/answer";
import { exampleLabel } from "../../taskpane/form/examples";
import { withDefaults } from "../../taskpane/form/fields";
import { inputsAfter, replacedBy } from "../../taskpane/views/links";
import { calculate, viewNamed } from "./headless";

const BOOK = viewNamed("book");
const LISTING = [["Date of loss", "Incurred"], ...DATES.map((date, i) => [date, AMOUNTS[i]])];
const QUOTES = [
  ["1m xs 1m", 1.4e6],
  ["3m xs 2m", 1.15e6],
  ["80% of 5m xs 5m", 600_000],
  ["14,987,500 xs 10,012,500", 650_123],
];

async function linkOf(id, inputs, ranges) {
  const stop = (sheet) => {
    if (sheet.parts.some(({ kind }) => kind === "link")) throw { sheet };
  };
  const { sheet } = await calculate(viewNamed(id), inputs, ranges, stop).catch((thrown) => thrown);
  return { link: sheet.parts.find(({ kind }) => kind === "link"), sentence: sheet.answer.sentence.statements[0] };
}

test.each([
  ["a tower of quotes", { pricing: "quotes", quotes: QUOTES }, 3],
  ["a round layer", {}, 1],
])("%s goes to the quote sheet layer by layer, and is still the choice", async (_, inputs, layers) => {
  const { link, sentence } = await linkOf("advice", { maxClaim: 25e6, ...inputs }, { listing: LISTING });
  const advised = link.values.treaties.split("\n").filter((line) => line.startsWith("Advised"));
  expect(advised.map((line) => sentence.includes(line.split(" | ")[1]))).toEqual(Array(layers).fill(true));

  const { sheet } = await calculate(BOOK, inputsAfter(link, BOOK.fields));
  const said = statementsIn([sheet.answer.sentence, ...sheet.answer.details]).join(" ");
  expect(said).toMatch(/^Buy the programme “Advised”/);
  expect(said).toContain(/from \S+ to \S+\.$/.exec(sentence)[0]);
  expect([said, sheet.example]).toEqual([expect.not.stringMatching(/tower|layer\(/), undefined]);
});

test("a link names what it would replace of the user's, and nothing of the example's", () => {
  const link = { values: { treaties: "cover\n5m xs 5m", costOfCapital: 0.1, budget: "", level: 0.995 } };
  const replaced = (saved) => replacedBy(link, BOOK.fields, saved).map(({ key }) => key);
  expect([replaced(undefined), replaced(withDefaults(BOOK.fields))]).toEqual([[], []]);
  expect(replaced({ treaties: "=Quotes!A1:C9", budget: 4e6, dependence: "gumbel(2)" })).toEqual(["treaties", "budget"]);
});

test("the user's events meet none of the example's contracts, and invented events stay labelled", async () => {
  const { fields } = viewNamed("programme");
  const events = [
    ["rate", "loss"],
    [0.1, 10],
    [0.02, 100],
  ];
  const own = inputsAfter((await linkOf("events", {}, { events })).link, fields);
  expect(own).toMatchObject({ contracts: [["", ""]], budget: "", loading: "" });
  const invented = inputsAfter((await linkOf("events", { cover: "" })).link, fields);
  expect(exampleLabel(fields, invented).isWhole).toBe(true);
});
