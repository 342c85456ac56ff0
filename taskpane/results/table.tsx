import { Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, useEffect, useRef, useState, type ReactElement } from "react";
import { showNumber } from "../calculation/formats";
import type { Table } from "../calculation/parts";
import { useCommonStyles } from "../styles";
import { gapsIn, Value } from "./value";

const MOST = { rows: 200, columns: 50 };
/** A table of more rows than this scrolls in a frame of its own. */
const MOST_UNSCROLLED = 15;

const useStyles = makeStyles({
  frame: { overflow: "auto", scrollbarWidth: "thin" },
  scrolling: { maxHeight: "420px" },
  table: {
    width: "100%",
    borderSpacing: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "break-word",
    whiteSpace: "pre-line",
    "& th, & td": { padding: "4px 6px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& thead th": {
      position: "sticky",
      top: 0,
      verticalAlign: "bottom",
      fontWeight: tokens.fontWeightSemibold,
      backgroundColor: tokens.colorNeutralBackground3,
    },
    "& tbody > tr": { verticalAlign: "top" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
  },
  remarked: { "&& > th, && > td": { borderBottomStyle: "none", paddingBottom: 0 } },
  text: { textAlign: "left" },
  number: { textAlign: "right" },
  cards: { margin: 0, padding: 0, listStyle: "none", gap: "8px" },
  terms: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fill, minmax(76px, 1fr))",
    gap: "6px 8px",
    margin: "4px 0 0",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& dt": { color: tokens.colorNeutralForeground3 },
    "& dd": { margin: 0 },
  },
  long: { gridColumn: "1 / -1" },
  name: { fontWeight: tokens.fontWeightSemibold },
});

export function ResultTable(table: Table): ReactElement {
  const common = useCommonStyles();
  const { rows, columns } = table;
  const gaps = gapsIn(rows);
  return (
    <div className={common.tight}>
      {table.cards ? <Cards {...table} /> : <Grid {...table} />}
      {(rows.length > MOST.rows || columns.length > MOST.columns) && (
        <Caption1 className={common.quiet}>
          This is the start of {showNumber(rows.length, "count")} rows by {columns.length} columns. Insert writes them
          all.
        </Caption1>
      )}
      {gaps && <Caption1 className={common.quiet}>{gaps}</Caption1>}
    </div>
  );
}

function Grid({ title, columns: all, rows: every, remarks }: Table): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const [columns, rows] = [all.slice(0, MOST.columns), every.slice(0, MOST.rows)];
  const align = columns.map((_, c) => (rows.some((row) => typeof row[c] === "number") ? styles.number : styles.text));
  const frame = useRef<HTMLDivElement>(null);
  const [isWider, setWider] = useState(false);
  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const observer = new ResizeObserver(() => setWider(element.scrollWidth > element.clientWidth));
    for (const each of [element, ...element.children]) observer.observe(each);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <div
        ref={frame}
        className={mergeClasses(styles.frame, rows.length > MOST_UNSCROLLED && styles.scrolling)}
        role="group"
        aria-label={title}
        tabIndex={0}
      >
        <table className={styles.table} aria-label={title}>
          {columns.some(({ label }) => label) && (
            <thead>
              <tr>
                {columns.map(({ label }, c) => (
                  <th key={c} scope="col" className={align[c]}>
                    {label}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.map((row, r) => (
              <Fragment key={r}>
                <tr className={remarks?.[r] ? styles.remarked : undefined}>
                  {columns.map(({ format }, c) => {
                    const Tag = c === 0 && columns.length > 1 && row[0] !== "" ? "th" : "td";
                    return (
                      <Tag key={c} scope={Tag === "th" ? "row" : undefined} className={align[c]}>
                        <Value cell={row[c]} format={format} />
                      </Tag>
                    );
                  })}
                </tr>
                {remarks?.[r] && (
                  <tr>
                    <td colSpan={columns.length} className={common.quiet} style={{ paddingTop: 0 }}>
                      {remarks[r]}
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {isWider && <Caption1 className={common.quiet}>Scroll the table sideways for the rest.</Caption1>}
    </>
  );
}

function Cards({ title, columns, rows }: Table): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  return (
    <ul aria-label={title} className={mergeClasses(common.tight, styles.cards)}>
      {rows.slice(0, MOST.rows).map((row, r) => (
        <li key={r} className={common.card}>
          <div className={styles.name}>
            <Value cell={row[0]} format={columns[0].format} />
          </div>
          <dl className={styles.terms}>
            {columns.map(({ label, format }, c) =>
              c === 0 || row[c] === "" ? null : (
                <div key={c} className={typeof row[c] === "string" && row[c].length > 12 ? styles.long : undefined}>
                  <dt>{label}</dt>
                  <dd>
                    <Value cell={row[c]} format={format} />
                  </dd>
                </div>
              ),
            )}
          </dl>
        </li>
      ))}
    </ul>
  );
}
