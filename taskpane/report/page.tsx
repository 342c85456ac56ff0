import type { ReactElement } from "react";
import type { Table } from "../calculation/parts";
import { ContourChart } from "../charts/contour-chart";
import { DrawingChart } from "../charts/drawing";
import { PrintedWidth } from "../charts/frame";
import { SeriesChart } from "../charts/series-chart";
import { gapsIn } from "../results/value";
import { printedText } from "./amounts";
import type { Item, Report } from "./content";
import type { Pair } from "./inputs";
import { LONG_TABLE, PAGE_WIDTH } from "./page-style";

/** A pair of label and text longer than this takes a whole line. */
const HALF_LINE = 52;

export function ReportPage({ title, date, head, items, footer }: Report): ReactElement {
  const headings = items.flatMap((item) => (item.kind === "heading" ? item.text : []));
  return (
    <article className="cedant-page">
      <header>
        <h1>{title}</h1>
        <span className="quiet">{date}</span>
      </header>
      {head.length > 0 && <Pairs pairs={head} className="head" />}
      <PrintedWidth value={PAGE_WIDTH}>
        {items.map((item, i) => (
          <Printed key={i} item={item} headings={headings} />
        ))}
      </PrintedWidth>
      <footer className="quiet">{footer}</footer>
    </article>
  );
}

function Printed({ item: part, headings }: { item: Item; headings: readonly string[] }): ReactElement {
  switch (part.kind) {
    case "heading":
      return <h2>{part.text}</h2>;
    case "sentence":
    case "notice":
    case "text":
      return <p className={part.kind}>{part.text}</p>;
    case "list":
      return (
        <ul>
          {part.texts.map((text, i) => (
            <li key={i}>{text}</li>
          ))}
        </ul>
      );
    case "pairs":
    case "terms":
      return <Pairs pairs={part.pairs} className={part.kind} />;
    case "note":
    case "formula":
      return <p className="quiet">{part.text}</p>;
    case "problem":
      return <p>{part.problem.message}</p>;
    case "figures":
      return <Pairs pairs={part.figures.map(({ label, format, value }) => [label, printedText(value, format)])} />;
    case "table":
      return <PrintedTable table={part} isTitled={!headings.includes(part.title)} />;
    case "chart":
      return <SeriesChart {...part} />;
    case "contours":
      return <ContourChart {...part} />;
    case "drawing":
      return <DrawingChart {...part} />;
  }
}

function Pairs({ pairs, className }: { pairs: readonly Pair[]; className?: string }): ReactElement {
  return (
    <dl className={className}>
      {pairs.map(([label, text], i) => (
        <div key={i} className={label.length + text.length > HALF_LINE ? "long" : undefined}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function PrintedTable({
  table: { title, columns, rows, remarks },
  isTitled,
}: {
  table: Table;
  isTitled: boolean;
}): ReactElement {
  const byColumn = columns.map((_, c) => rows.map((row) => row[c]));
  const align = byColumn.map((cells, c) =>
    columns[c].format !== "year" && cells.some((cell) => typeof cell === "number") ? "number" : undefined,
  );
  const gaps = gapsIn(rows);
  return (
    <>
      <table aria-label={title} className={rows.length > LONG_TABLE ? "long" : undefined}>
        {isTitled && <caption>{title}</caption>}
        <thead>
          <tr>
            {columns.map(({ label }, c) => (
              <th key={c} scope="col" className={align[c]}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        {rows.map((row, r) => (
          <tbody key={r}>
            <tr>
              {columns.map(({ format }, c) => {
                const [first, ...more] = printedText(row[c], format, byColumn[c]).split("\n");
                return (
                  <td key={c} className={align[c]}>
                    {first}
                    {more.length > 0 && <div className="remark">{more.join("\n")}</div>}
                  </td>
                );
              })}
            </tr>
            {remarks?.[r] && (
              <tr>
                <td colSpan={columns.length} className="remark">
                  {remarks[r]}
                </td>
              </tr>
            )}
          </tbody>
        ))}
      </table>
      {gaps && <p className="quiet">{gaps}</p>}
    </>
  );
}
