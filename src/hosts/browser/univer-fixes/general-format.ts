import { SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import type { ICellData, IStyleData } from "@univerjs/presets";

interface Drawn {
  readonly cellData?: ICellData;
  displayText?: string;
}
type Fit = (this: unknown, row: number, column: number, drawn: Drawn, style: IStyleData) => void;

const [MOST_DIGITS, FEWEST_DIGITS] = [11, 3];

/**
 * Univer draws a number with no format as 1.868E+05 if any of its decimals do not fit. This drops decimals first, as
 * Excel does. Univer has no setting for it, so the private step that fits a number is wrapped. No value is changed.
 */
export function roundToFitColumns(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay: Fit };
  const fit = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, drawn, style) {
    const given = drawn.displayText;
    const value = drawn.cellData?.v;
    if (typeof value === "number" && /^(general)?$/i.test(style.n?.pattern ?? "")) {
      for (const text of shorterForms(value)) {
        drawn.displayText = text;
        fit.call(this, row, column, drawn, style);
        if (drawn.displayText === text) return;
      }
    }
    drawn.displayText = given;
    fit.call(this, row, column, drawn, style);
  };
}

/** `value` with fewer and fewer decimals, and every digit before the point. */
function* shorterForms(value: number): Generator<string> {
  for (let digits = MOST_DIGITS; digits >= FEWEST_DIGITS; digits--) {
    const text = value.toPrecision(digits);
    if (!text.includes("e")) yield String(Number(text));
  }
}
