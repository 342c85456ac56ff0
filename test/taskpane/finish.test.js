// Every view's sheet is fit to be read, and the first screen tells one story.
import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { RE } from "../../src";
import { fittedWidths, pixelsOf } from "../../src/sheet/widths";
import { calculated, readerOf } from "../support/examples";
import { blemishesOf } from "../support/finish";
import { insertedSheet } from "../support/inserted";
import { sampleOf } from "../support/long";
import { calculate, VIEWS, viewNamed } from "./headless";

test.each(sampleOf(VIEWS, 0.3).map(({ id }) => id))(
  "the sheet of %s has one header in words to a table, no noise and nothing cut off",
  async (id) => {
    const { sheet } = await calculate(viewNamed(id));
    const { calculated, columnWidths } = insertedSheet("Title", sheet);
    expect(blemishesOf(calculated, columnWidths)).toEqual([]);
  },
);

test("a solver's contract on a round amount is written as that amount", () => {
  const severity = "pareto1(2.5, 1e6)";
  for (const retention of [2e6, 2.5e6, 3e6, 7e6]) {
    const premium = 1.4 * 10 * (1e6 / 1.5) * (1e6 / retention) ** 1.5;
    expect(RE.HAWKES_FOR_BUDGET(10, severity, 1, 0.4, premium, "contract")).toBe(RE.LAYER(retention));
  }
});

test("text may run on over empty cells, and a number may not", () => {
  const label = { row: 0, column: 0, value: "Expected recoveries a year, after reinstatements" };
  const amount = { row: 0, column: 1, value: 123_456_789_012, format: "#,##0" };
  expect(fittedWidths([label], [50, 50])).toEqual([50, 50]);
  expect(fittedWidths([label, amount], [50, 50])).toEqual([pixelsOf(label), pixelsOf(amount)]);
  // Twelve digits and three commas of DejaVu Sans at 11 points are 126 pixels.
  expect(pixelsOf(amount)).toBeNear(126 + 8, 0.02);
});

test("the first sheet and the views open on one listing, and the sheet's answer is the pane's", async () => {
  const read = readerOf(calculated("first-look"));
  const listing = DATES.flatMap((date, i) => [date, AMOUNTS[i]]);
  expect(read(`F11:G${DATES.length + 10}`)).toEqual(listing);
  const [advice, claims] = [await calculate(viewNamed("advice")), await calculate(viewNamed("claims"))];
  for (const { sheet } of [advice, claims]) {
    const { entries } = sheet.blocks.find(({ title }) => /^Simulated claims/.test(title));
    expect(entries.map(({ value }) => value).filter(Number.isFinite)).toEqual(listing);
  }
  const onSheet = read("A4:A5").join(" ").replace(/\s+/g, " ").trim();
  expect(advice.sheet.answer.sentence.statements).toEqual([`An example: ${onSheet}`]);
});
