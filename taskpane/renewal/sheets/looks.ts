// How the cells of the renewal's sheets look.
import type { SheetCell } from "../../../src/sheet/sheet";
import type { Format } from "../../calculation/formats";
import type { Term } from "../columns";

/** These suit any size of amount, since a renewal may be in millions and its cells are formatted before they are filled. */
const RESULT_FORMATS: Partial<Record<Format, string>> = {
  money: "[>=1000]#,##0;[<=-1000]-#,##0;0.00",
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

export const resultLook = (format: Format): SheetCell => ({ format: RESULT_FORMATS[format] });

export function inputLook({ format, isModel }: Pick<Term, "format" | "isModel">): SheetCell {
  return { role: "input", format: INPUT_FORMATS[format ?? (isModel ? "money" : "plain")] };
}

export const headingLook = (format: Format = "plain"): SheetCell => ({
  role: "heading",
  align: format === "plain" ? undefined : "right",
});
