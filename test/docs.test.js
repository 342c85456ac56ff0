import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { referenceMarkdown } from "../scripts/build/reference";
import { RE } from "../src";
import { describeFunctions } from "../src/functions/describe";
import { signature } from "../src/notation/model";
import { MODELS } from "../src/notation/models";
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

test.each(found(/`(=RE\.\w[^`]*)`/g))("%s: %s calculates", (_, formula) => {
  expect([runFormula(formula)].flat(2).filter((cell) => cell instanceof Error)).toEqual([]);
});

test.each(found(/\]\((?!#|https:)([^)#]+)/g))("%s: the link to %s leads somewhere", (page, target) => {
  expect(existsSync(join(ROOT, dirname(page), target))).toBe(true);
});
