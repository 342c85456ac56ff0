import { AMOUNTS, DATES } from "../../examples/simulated-listing";
import { RE } from "../../src";
import { statementsIn } from "../../taskpane/calculation/answer";
import { haveSameCorner, withNewRange } from "../../taskpane/form/fields";
import { layOut } from "../../taskpane/insert/layout";
import { calculate, viewNamed } from "./headless";

const view = viewNamed("advice");
const LISTING = [["Date of loss", "Incurred"], ...DATES.map((date, i) => [date, AMOUNTS[i]])];

/** The flow up to its first answer, which is all that most of these tests need. */
async function firstAnswer(inputs, listing = LISTING) {
  const stop = (sheet) => {
    if (sheet.answer) throw sheet;
  };
  const sheet = await calculate(view, inputs, { listing }, stop).catch((thrown) => thrown);
  if (!sheet.answer) throw sheet;
  const { sentence, warnings, assumptions } = sheet.answer;
  return {
    sheet,
    sentence: sentence.statements[0],
    warnings: statementsIn(warnings),
    assumptions: statementsIn(assumptions),
  };
}

const questionOf = (inputs, listing) =>
  firstAnswer(inputs, listing).catch(({ problem }) => problem.isQuestion && problem.field);

test("the flow asks for the amounts' column, the years and the largest possible claim, and for nothing else", async () => {
  const undated = [["Cost A", "Cost B"], ...AMOUNTS.map((amount) => [amount, 2 * amount])];
  const answers = {};
  for (const [field, value] of Object.entries({ basis: [["amount", "Cost A"]], years: 10, maxClaim: 25e6 })) {
    expect(await questionOf(answers, undated)).toBe(field);
    answers[field] = value;
  }
  expect((await firstAnswer(answers, undated)).sentence).toMatch(/^Buy [\d.]+m xs [\d.]+[km] for about/);
  // Older saved settings hold the column in a field of its own.
  const saved = { amount: "Cost A", years: 10, maxClaim: 25e6 };
  expect((await firstAnswer(saved, undated)).sentence).toBe((await firstAnswer(answers, undated)).sentence);
});

test("a listing in thousands is advised on in the currency, unless older saved settings kept its unit", async () => {
  const inThousands = (header) => [["Date", header], ...DATES.map((date, i) => [date, AMOUNTS[i] / 1000])];
  const picked = { basis: [["unit", "stated"]], maxClaim: 25e6 };
  const { sentence } = await firstAnswer({ maxClaim: 25e6 });
  expect((await firstAnswer(picked, inThousands("Loss (EUR '000)"))).sentence).toBe(sentence);
  expect((await firstAnswer({ maxClaim: 25_000 }, inThousands("Loss (EUR '000)"))).sentence).toMatch(
    /^Buy 22.5k xs 2,500/,
  );
  expect(await questionOf(picked, inThousands("Loss"))).toBe("basis");
  expect((await firstAnswer({ ...picked, basis: [["unit", 1000]] }, inThousands("Loss"))).sentence).toBe(sentence);
});

test("a tail with no mean must be capped, whatever the user says", async () => {
  const listing = [["Amount"], ...RE.SAMPLE("pareto1(0.6, 1000)", 300, 1)];
  expect(await questionOf({ years: 10, maxClaim: "unlimited" }, listing)).toBe("maxClaim");
});

test("the answer is that of the worksheet functions, and comes before the evidence and the range", async () => {
  const { sentence, sheet } = await firstAnswer({ maxClaim: 25e6, loading: 0.6, inflation: 0.05 });
  const fields = ["arrivals", "insured_severity", "complete_from"];
  const [arrivals, severity, from] = RE.FIT_LISTING(LISTING, fields, 25e6, ...Array(6).fill(null), 0.05).flat();
  expect(sentence).toBe(RE.ADVICE(arrivals, severity, 0.1, "sentence", null, 0.6, 0.02, 0.995, from));
  expect(sheet.parts.filter(({ kind }) => kind !== "heading")).toEqual([]);
  const [, headline] = Object.entries(layOut("Title", sheet).cells).find(([address]) => address.startsWith("A4:"));
  expect(headline.formula).toMatch(/^=(RE.HEADLINE\(2, )?RE.ADVICE\(.*"sentence"/);
});

test("only the prices that the user left empty are marked as assumed", async () => {
  const { assumptions } = await firstAnswer({ maxClaim: 25e6, costOfCapital: 0.1 });
  expect(assumptions[0]).toBe("Assumed, since you gave none: a loading of 40% and a least rate on line of 2%.");
});

test("the warnings of the fit and of the advice stand beside it", async () => {
  const quotes = [["10m xs 10m", 120_000]];
  const { sentence, warnings } = await firstAnswer(
    { maxClaim: 25e6, pricing: "quotes", quotes, costOfCapital: 0.9 },
    LISTING.slice(0, 41),
  );
  expect(sentence).toMatch(/^Buy 10m xs 10m for 120k \(1.2% on line\)/);
  expect(warnings.join("\n")).toMatch(/starts above the largest listed claim[^]*rests on only 40 claims/);
});

test("a quote that cannot be read is pointed out in its row, and no advice is given", async () => {
  const quotes = [
    ["5m xs 5m", 4e5],
    ["5m xs five", 1e5],
  ];
  await expect(firstAnswer({ maxClaim: 25e6, pricing: "quotes", quotes })).rejects.toMatchObject({
    problem: { field: "quotes", row: 1, column: 0 },
  });
});

test("another listing inherits nothing that described the last, but the same one with more rows keeps it", () => {
  expect(withNewRange(view.fields, "listing", "=New!A1:B9")).toMatchObject({
    maxClaim: "",
    threshold: "",
    years: "",
    inflation: "",
  });
  expect(withNewRange(viewNamed("claims").fields, "listing", "=New!A1:B9")).toMatchObject({
    threshold: 0,
    limit: "unlimited",
    rate: "",
  });
  const pairs = [
    ["='My claims'!$A$1:$C$90", "='my claims'!A1:C120"],
    ["=A!A1:C9", "=B!A1:C9"],
    ["=A!A1:C9", "=A!E1:G9"],
  ];
  expect(pairs.map((pair) => haveSameCorner(...pair))).toEqual([true, false, false]);
});
