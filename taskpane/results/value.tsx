import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { isRefused, type Cell, type Cells } from "../calculation/expression";
import { showNumber, type Format } from "../calculation/formats";

const useStyles = makeStyles({ error: { color: tokens.colorStatusDangerForeground1 } });

export function textOf(cell: Cell, format: Format): string {
  if (typeof cell === "number") return showNumber(cell, format);
  if (typeof cell === "object") return cell?.code ?? "";
  // Model text keeps every digit in the sheet. Here five are enough to read.
  return /^[a-z]\w*\(.*\)$/.test(String(cell))
    ? String(cell).replace(/\d+\.\d{6,}/g, (digits) =>
        String(Number(Number(digits).toPrecision(Math.max(5, digits.indexOf("."))))),
      )
    : String(cell);
}

/** A cell, rounded for reading, with its whole value as data. */
export function Value({ cell, format }: { cell: Cell; format: Format }): ReactElement {
  const styles = useStyles();
  const whole = typeof cell === "object" ? (cell?.code ?? "") : String(cell);
  return (
    <data
      value={whole}
      title={isRefused(cell) ? cell.message : whole}
      className={isRefused(cell) ? styles.error : undefined}
    >
      {textOf(cell, format)}
    </data>
  );
}

/** Why some of these cells hold no answer, if any do not. */
export function gapsIn(cells: Cells): string | undefined {
  const refused = cells.flat().filter(isRefused);
  if (refused.length === 0) return undefined;
  return `${refused.length === 1 ? "One value has" : `${refused.length} values have`} no answer. ${refused[0].message}`;
}
