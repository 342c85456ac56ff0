import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { isRefused, type Cell, type Cells } from "../calculation/expression";
import { textOf, type Format } from "../calculation/formats";

const useStyles = makeStyles({ error: { color: tokens.colorStatusDangerForeground1 } });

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
