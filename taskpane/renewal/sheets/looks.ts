// How the cells of the renewal's sheets look.
import type { SheetCell } from "../../../src/sheet/sheet";
import type { Format } from "../../calculation/formats";
import type { Term } from "../columns";

/** Each section ends in a space, which keeps a number clear of the text in the next column. */
const spaced = (...sections: string[]): string => sections.map((section) => `${section}_)_)`).join(";");

/** It shows every digit of a small amount. */
const EXACT_MONEY = spaced("[>=1000]#,##0", "[<=-1000]-#,##0", "General");

/** These suit any size of amount, since a renewal may be in millions and its cells are formatted before they are filled. */
const RESULT_FORMATS: Partial<Record<Format, string>> = {
  money: spaced("[=0]0", "[>=1000]#,##0", "#,##0.00"),
  percent: spaced("0.0%"),
  count: spaced("#,##0"),
  year: spaced("0"),
};

/** An input hides none of the digits that are usually typed. */
const INPUT_FORMATS: Partial<Record<Format, string>> = {
  ...RESULT_FORMATS,
  money: spaced("[>=1000]#,##0", "General"),
  number: spaced("General"),
  percent: spaced("0.0##%"),
};

/** A format may have only two conditions, so amounts that may be negative must come rounded. */
export const resultLook = (format: Format, isSigned: boolean): SheetCell => ({
  format: isSigned ? EXACT_MONEY : RESULT_FORMATS[format],
  // A word such as "unlimited" stands where a number would.
  align: format === "plain" ? undefined : "right",
});

/** In pixels. It holds an amount in billions. */
const USUAL_WIDTH = 120;
/** Of a heading, in a wide bold font. */
const CHARACTER_WIDTH = 9;
const PADDING = 34;

/** A column's width: what its entries need, or more if its heading would be clipped. */
export const widthFor = (heading: string, entries = USUAL_WIDTH): number =>
  Math.max(entries, CHARACTER_WIDTH * heading.length + PADDING);

export function inputLook({ format, isModel }: Pick<Term, "format" | "isModel">): SheetCell {
  return { role: "input", format: INPUT_FORMATS[format ?? (isModel ? "money" : "plain")] };
}

const HEADING_OVER_NUMBERS: SheetCell = { role: "heading", align: "right", format: spaced("0", "-0", "0", "@") };

export const headingLook = (format: Format = "plain"): SheetCell =>
  format === "plain" ? { role: "heading" } : HEADING_OVER_NUMBERS;
