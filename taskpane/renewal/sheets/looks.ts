// How the cells of the renewal's sheets look.
import type { SheetCell } from "../../../src/sheet/sheet";
import type { Format } from "../../calculation/formats";
import type { Term } from "../columns";

/** These suit any size of amount, since a renewal may be in millions and its cells are formatted before they are filled. */
const RESULT_FORMATS: Partial<Record<Format, string>> = {
  money: "[=0]0;[>=1000]#,##0;#,##0.00",
  percent: "0.0%",
  count: "#,##0",
  year: "0",
};

/** An input hides none of the digits that are usually typed. */
const INPUT_FORMATS: Partial<Record<Format, string>> = {
  ...RESULT_FORMATS,
  money: "[>=1000]#,##0;General",
  percent: "0.0##%",
};

/** A format may have only two conditions, so one for amounts that are often negative shows 0 with decimals. */
const SIGNED_MONEY = "[>=1000]#,##0;[<=-1000]-#,##0;0.00";

export const resultLook = (format: Format, isSigned: boolean): SheetCell => ({
  format: isSigned ? SIGNED_MONEY : RESULT_FORMATS[format],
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

export const headingLook = (format: Format = "plain"): SheetCell => ({
  role: "heading",
  align: format === "plain" ? undefined : "right",
});
