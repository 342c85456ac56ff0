import { Caption1, makeStyles, Select, tokens } from "@fluentui/react-components";
import { useId, type ReactElement } from "react";
import { isoDate } from "../../../src/cells/date-text";
import { isLikelyDate } from "../../../src/cells/listing/moments";
import { USER_DATES } from "../../calculation/dates";
import { showNumber } from "../../calculation/formats";
import { useCommonStyles } from "../../styles";
import type { Entry } from "../fields";
import { ADDED, ROLES, UNUSED, type FoundColumn } from "./choices";

/** The roles that only the reader can give. */
const FOUND_ROLES: Readonly<Record<string, string>> = {
  year: "Year of loss",
  "part of the date": "Part of the date",
  measure: "Paid or incurred",
  part: "Part of a claim",
  order: "Order of the rows",
  censored: "Cut off at a limit",
  currency: "Currency",
  where: "Filter",
};

const OF_TIME = ["date", "valuation", "reported", "order"];

/** A longer list shows its unused columns, and the earlier ones of a run of valuations, only when asked to. */
const MOST_SHOWN = 10;

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyle: "none" },
  line: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr)",
    columnGap: "12px",
    alignItems: "center",
    padding: "3px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "& label, & label + span": { display: "block", overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
    "& label": { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  },
  used: { fontWeight: tokens.fontWeightSemibold },
});

/** A cell as the sheet would show it, where a date arrives as its number. */
export function cellText(cell: Entry, { header, use }: FoundColumn): string {
  if (typeof cell === "string") return cell;
  const isTime = OF_TIME.includes(use) || (use !== "amount" && /date|day|datum/i.test(header));
  if (isTime && (isLikelyDate(Math.floor(cell)) || (use === "date" && cell > 2200 && cell < 1e5))) return isoDate(cell);
  return Number.isInteger(cell) && (use === "claim" || cell < 10_000) ? String(cell) : showNumber(cell, "plain");
}

interface Props {
  readonly columns: readonly FoundColumn[];
  onChange(column: FoundColumn, role: string): void;
}

/** Each column of a listing, with a list in which its role can be changed. */
export function ColumnRoles({ columns, onChange }: Props): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const amounts = columns.filter(({ use }) => use === "amount");
  const isMinor = (column: FoundColumn): boolean =>
    columns.length > MOST_SHOWN && (column.use === UNUSED ? amounts.length > 0 : amounts.slice(0, -4).includes(column));
  const minor = columns.filter(isMinor);
  const list = (some: readonly FoundColumn[]): ReactElement => (
    <ul className={styles.list}>
      {some.map((column) => (
        <Line key={column.number} column={column} mayAdd={amounts.length > 0} onChange={onChange} />
      ))}
    </ul>
  );
  return (
    <div role="group" aria-label="What each column was taken for">
      {list(columns.filter((column) => !isMinor(column)))}
      {minor.length > 0 && (
        <details className={common.disclosure}>
          <summary>{minor.length === 1 ? "1 more column" : `${minor.length} more columns`}</summary>
          {list(minor)}
        </details>
      )}
    </div>
  );
}

function Line({
  column,
  mayAdd,
  onChange,
}: Pick<Props, "onChange"> & { column: FoundColumn; mayAdd: boolean }): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const id = useId();
  const { header, use, example } = column;
  // Typing into the list picks the first match at once, and Amount would drop the columns that are to be added to.
  const options = [
    ...(mayAdd && use !== "amount" ? [[ADDED, "Add to the amount"]] : []),
    ...Object.entries(ROLES),
    ...(use in FOUND_ROLES ? [[use, FOUND_ROLES[use]]] : []),
    [UNUSED, "Not used"],
  ];
  return (
    <li className={styles.line}>
      <div>
        <label htmlFor={id} title={header} className={use === UNUSED ? undefined : styles.used}>
          {header}
        </label>
        <Caption1 className={common.quiet}>{USER_DATES.write(cellText(example, column))}</Caption1>
      </div>
      <Select
        id={id}
        size="small"
        aria-label={`Column ${header}`}
        value={use}
        onChange={(_, { value }) => onChange(column, value)}
      >
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </Select>
    </li>
  );
}
