import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { RE } from "../../src";
import { calculate, viewNamed } from "./headless";

const LISTING = [["Date of loss", "Incurred"], ...DATES.map((date, i) => [date, AMOUNTS[i]])];
const LAYERS = [
  ["3m xs 2m", 850e3, "", "2@100%"],
  ["10m xs 5m", 1e6, "", "1@100%"],
];
const design = (inputs) =>
  calculate(viewNamed("advice"), { maxClaim: 25e6, pricing: "tower", layers: LAYERS, ...inputs }, { listing: LISTING });

test("the tower keeps the rules, and goes to the quote sheet with its terms and its figures", async () => {
  const { sheet, tables, problems } = await design({ maxRetention: 1e6, reinstatements: "5@100%" });
  expect(problems).toEqual([]);
  expect(sheet.answer.sentence.statements[0]).toMatch(/^Ask for /);
  const [layers, rules, rivals] = tables;
  expect(rules.rows.map(([rule]) => rule)).toEqual(["max_retention", "min_attachment"]);
  const [top, attachment] = layers.rows.at(-1);
  expect([layers.rows[0][1] <= 1e6, top + attachment]).toEqual([true, 25e6]);
  expect(new Set(layers.rows.map(([, , terms]) => terms))).toEqual(new Set(["5@100%"]));

  const { values } = sheet.parts.find(({ kind }) => kind === "link");
  const book = [["line", "arrivals", "severity"], values.lines[0].slice(0, 3)];
  const treaties = values.treaties.split("\n").map((row) => row.split(" | "));
  expect(RE.PROGRAMME(book, treaties, "var", "net")).toBeNear(rivals.rows[0][2], 1e-3);
});

test("no layer starts below the threshold, however cheap the cover", async () => {
  const cheap = [["3m xs 2m", 600e3, "", ""]];
  const { tables } = await design({ threshold: 1.5e6, layers: cheap, costOfCapital: 0.3, reinstatements: "unlimited" });
  const [, attachment] = tables[0].rows[0];
  expect(attachment).toBe(1.5e6);
});

test.each([
  ["maxRetention", { threshold: 1.5e6, maxRetention: 1e6 }, /^Most on one claim is below 1.5m/],
  ["layers", { layers: [["", "", "", ""]] }, /^What were last year’s layers/],
  ["maxVar", { maxVar: 1e6 }, /^Most in a bad year/],
  ["reinstatements", { reinstatements: "several" }, /^Reinstatements wanted/],
])("what is lacking or wrong in %s stands beside that field", async (field, inputs, message) => {
  const { problem } = await design(inputs).catch((failure) => failure);
  expect(problem).toMatchObject({ field, message: expect.stringMatching(message) });
});
