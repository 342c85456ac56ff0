import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { AMOUNTS, DATES } from "../examples/simulated-listing";
import { calculateSheet } from "../src/sheet/calculate";
import { referenceMarkdown } from "../scripts/build/reference";
import { RE } from "../src";
import { describeFunctions } from "../src/functions/describe";
import { signature } from "../src/notation/model";
import { MODELS } from "../src/notation/models";
import { readerOf } from "./support/examples";
import { runFormula } from "./support/formula";

const ROOT = join(__dirname, "..");
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => join("docs", file)),
];
const found = (pattern) => PAGES.flatMap((page) => [...read(page).matchAll(pattern)].map(([, match]) => [page, match]));

test("the function reference is what `npm run docs` writes", () => {
  expect(read("docs/functions.md")).toBe(referenceMarkdown(describeFunctions(), RE));
});

test("the notation page lists every model as it is declared", () => {
  expect(MODELS.map(signature).filter((each) => !read("docs/notation.md").includes(`\`${each}\``))).toEqual([]);
});

const TUTORIAL = join("docs", "tutorial.md");
const FIGURE = /^[\d,.]+%?$/;

/** Expects a value to round to a printed figure, in which the zeros that end a whole number may be rounding. */
function expectPrinted(value, figure) {
  const digits = figure.replace(/[,%]/g, "");
  const place = digits.includes(".") ? -digits.split(".")[1].length : Math.min(4, /0*$/.exec(digits)[0].length);
  expect(figure.endsWith("%") ? 100 * value : value).toBeNear(Number(digits), 0, 10 ** place / 2);
}

const tableRows = (page) =>
  [...read(page).matchAll(/^\|(.*)\|$/gm)].map(([, row]) =>
    row.split("|").map((cell) => cell.trim().replaceAll("`", "")),
  );

test.each(found(/`(=RE\.\w[^`]*)`/g).filter(([page]) => page !== TUTORIAL))("%s: %s calculates", (page, formula) => {
  // A row of the checklist for a first run may ask for an error, which it then names.
  const asked =
    tableRows(page)
      .find(([step]) => step.includes(formula))?.[1]
      .match(/#VALUE!/g) ?? [];
  const errors = [runFormula(formula)].flat(2).filter((cell) => cell instanceof Error);
  expect(errors.map(({ code }) => code)).toEqual([...asked]);
});

test.each(tableRows("docs/validation.md").filter((row) => row[1].startsWith("=")))(
  "the validation page has today's value for %s",
  (_source, formula, _published, figure) => expectPrinted(runFormula(formula), figure),
);

test("the tutorial calculates, and gives the figures that it prints", () => {
  const steps = tableRows(TUTORIAL).filter((row) => row[1].startsWith("="));
  const cells = Object.fromEntries([
    ...["Date", ...DATES].map((value, i) => [`A${i + 1}`, { value }]),
    ...["Claim", ...AMOUNTS].map((value, i) => [`B${i + 1}`, { value }]),
    ...steps.map(([address, formula]) => [address, { formula }]),
  ]);
  const at = readerOf(calculateSheet({ name: "Tutorial", cells }, RE));
  for (const [address, , figure] of steps) if (FIGURE.test(figure)) expectPrinted(at(address), figure);
  const book = [
    ["line", "arrivals", "severity"],
    ["Listing", at("D1"), at("D2")],
  ];
  const layers = [...read(TUTORIAL).matchAll(/(\w+ xs \w+) for (\w+) with (?:the reinstatements )?`(.*?)`/g)];
  const lastYear = [["cover", "premium", "reinstatements"], ...layers.map((match) => match.slice(1))];
  const curve = RE.PRICE_CURVE(book, lastYear, "curve");
  const listing = [["Date", "Claim"], ...DATES.map((date, i) => [date, AMOUNTS[i]])];
  const fitted = (field) => RE.NEXT_YEAR(listing, field, [["max_claim", "25m"]]);
  const lines = [
    ["line", "arrivals", "severity", "attritional", "premium", "threshold"],
    ["Property", at("D1"), at("D2"), "18m", "40m", fitted("complete_from")],
    ["Motor", 2, "lognormal(mean=1000000, cv=1)", "12m", "18m", null],
  ];
  const treaties = [
    ["programme", "cover", "lines", "premium", "reinstatements"],
    ...lastYear.slice(1).map(([cover, ...terms]) => ["Expiring", cover, "Property", ...terms]),
    ...tableRows(TUTORIAL).filter((row) => row[2] === "Property"),
  ];
  const assumptions = Object.entries({ currency: "EUR", max_var: "55m" });
  const decision = RE.RENEWAL(lines, treaties, "sentence", assumptions);
  expect(read("README.md")).toContain(`> ${decision}\n`);
  const sentences = [
    at("D4"),
    RE.ADVICE(at("D1"), at("D2"), 0.1, "sentence", null, curve),
    RE.DESIGN(book, curve, 0.1, "sentence"),
    decision,
  ];
  for (const sentence of sentences)
    expect(read(TUTORIAL)).toContain(`> ${sentence}
`);
});

test.each(found(/\]\((?!#|https:)([^)#]+)/g))("%s: the link to %s leads somewhere", (page, target) => {
  expect(existsSync(join(ROOT, dirname(page), target))).toBe(true);
});
