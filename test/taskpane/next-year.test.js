import { RE } from "../../src";
import { statementsIn } from "../../taskpane/calculation/answer";
import { withDefaults, withNewRange } from "../../taskpane/form/fields";
import { layOut } from "../../taskpane/insert/layout";
import { uniforms } from "../support/helpers";
import { longTest } from "../support/long";
import { calculate, viewNamed } from "./headless";

const view = viewNamed("advice");
const YEARS = Array.from({ length: 12 }, (_, i) => 2014 + i);
const GROWTH = 1.12;
const MAX_CLAIM = 20e6;

/** A book that grows by 12% a year to 60 claims in 2026, each Pareto above 100,000. */
const exposureIn = (year) => GROWTH ** (year - 2026);
const random = uniforms(23);
const LISTING = [
  ["Year", "Incurred"],
  ...YEARS.flatMap((year) =>
    Array.from({ length: Math.round(60 * exposureIn(year)) }, () => [year, Math.round(1e5 * random() ** (-1 / 1.8))]),
  ),
];
const TABLE = [["Year", "Exposure"], ...[...YEARS, 2026].map((year) => [year, 100 * exposureIn(year)])];
const PICKED = { model: "next", maxClaim: MAX_CLAIM, threshold: 1e5 };
const BASIS = [
  ["max_claim", MAX_CLAIM],
  ["threshold", 1e5],
];

/** The flow as far as Insert needs it, which is without the range. */
async function advise(inputs, ranges = {}) {
  const stop = (sheet) => {
    if (sheet.early) throw sheet;
  };
  const sheet = await calculate(view, inputs, { listing: LISTING, ...ranges }, stop).catch((thrown) => thrown);
  if (!sheet.early) throw sheet;
  const { parts, answer } = sheet.early;
  return {
    sheet,
    part: (title) => parts.find((part) => part.title?.startsWith(title)),
    figure: (name) => parts.flatMap(({ figures = [] }) => figures).find(({ label }) => label === name).value,
    problems: parts.filter(({ kind }) => kind === "problem"),
    details: statementsIn(answer.details),
    warnings: statementsIn(answer.warnings),
    formulas: Object.values(layOut("", sheet.early).cells).flatMap(({ formula }) => formula ?? []),
  };
}

test("a listing that is picked is modelled for next year, and saved settings keep the period's average", async () => {
  expect(withNewRange(view.fields, "listing", "=Data!A1").model).toBe("next");
  expect(withDefaults(view.fields, { listing: "=Data!A1" }).model).toBe("average");
  const saved = await advise({ maxClaim: MAX_CLAIM, threshold: 1e5 });
  expect(saved.figure("Claims a year")).toBeNear((LISTING.length - 1) / YEARS.length, 1e-9);
  expect(saved.formulas.join()).not.toMatch(/NEXT_YEAR|BACKTEST/);
});

test("a table of years brings the claims to next year's book, with the bridge and the record", async () => {
  const { figure, part, details, warnings, problems, formulas } = await advise(PICKED, { yearRange: TABLE });
  expect(problems).toEqual([]);
  expect(figure("Claims a year")).toBeNear(60, 0.02);
  // The growth is no reason to doubt the fit.
  expect(warnings.join()).not.toMatch(/further than chance/);

  const steps = Object.fromEntries(part("From the burning cost").rows.map(([step, change]) => [step, change]));
  const meanExposure = YEARS.reduce((total, year) => total + exposureIn(year), 0) / YEARS.length;
  expect((steps["burning cost"] + steps.exposure) / steps["burning cost"]).toBeNear(1 / meanExposure, 1e-6);
  expect([steps.index, steps.development, steps.trend]).toEqual([0, 0, 0]);

  const [actual] = part("Each past year").series;
  expect(actual.y.values).toEqual(RE.BACKTEST(LISTING, "actual", BASIS, TABLE));
  expect(details).toContainEqual(expect.stringMatching(/^Fitted to the years before, .* held in \d of 7 years\.$/));
  expect(formulas.join()).not.toMatch(/FIT_LISTING|insured_draws/);
});

test("without the table the growth is found as a trend, which a typed one replaces", async () => {
  const found = await advise(PICKED);
  expect(found.figure("Claims a year")).toBeNear(60, 0.15);
  expect(found.sheet.findings.trend.placeholder).toMatch(/^1\d(\.\d)?%, found$/);
  const none = await advise({ ...PICKED, trend: 0 });
  expect(none.figure("Claims a year")).toBeNear((LISTING.length - 1) / YEARS.length, 0.01);
});

longTest("a record that is poor is a warning beside the advice", async () => {
  const shrinking = [TABLE[0], ...TABLE.slice(1).map(([year, size]) => [year, 1 / size ** 0.5])];
  const { warnings } = await advise({ ...PICKED, trend: 0 }, { yearRange: shrinking });
  expect(warnings).toContainEqual(expect.stringMatching(/^The model's record is/));
});

test("the record's chart says which years are still developing, and the checks say what they test", async () => {
  const thin = LISTING.filter(([year], row) => year !== 2025 || row % 6 === 0);
  const { sheet } = await advise(PICKED, { listing: thin, yearRange: TABLE });
  const notes = sheet.early.parts.flatMap(({ kind, text }) => (kind === "note" ? text : [])).join(" ");
  expect(notes).toMatch(/still developing, the first of which is 2025, are shown as they stand/);
  expect(notes).toMatch(/test the sizes of claims/);
});

test("a listing that is too short to test is advised on, and says so", async () => {
  const { details, problems } = await advise({ ...PICKED, from: "2022" });
  expect([problems, details.filter((text) => /past years/.test(text))]).toEqual([
    [],
    ["The model could not be tested on past years."],
  ]);
});

test.each([
  ["yearRange", PICKED, { yearRange: TABLE.filter(([year]) => year !== 2018) }, /^Table of years.*2018/],
  ["from", { ...PICKED, from: "soon" }, {}, /^From year or date/],
  ["threshold", { ...PICKED, threshold: -5 }, {}, /^Reporting threshold/],
  ["threshold", { ...PICKED, threshold: 1e9 }, {}, /^Reporting threshold: A model needs/],
  ["maxClaim", { ...PICKED, maxClaim: 1000 }, {}, /^Largest possible claim/],
  ["trend", { ...PICKED, trend: 50 }, {}, /^Trend/],
])("a fault in %s stands beside that field", async (field, inputs, ranges, message) => {
  const { problem } = await advise(inputs, ranges).catch((failure) => failure);
  expect(problem).toMatchObject({ field, message: expect.stringMatching(message) });
});
