import type { ReactElement } from "react";
import manifest from "../../package.json";
import { statementsIn } from "../calculation/answer";
import type { Work } from "../calculation/calculation";
import { textOf } from "../calculation/formats";
import type { Part, Table } from "../calculation/parts";
import { ContourChart } from "../charts/contour-chart";
import { DrawingChart } from "../charts/drawing";
import { PrintedWidth } from "../charts/frame";
import { SeriesChart } from "../charts/series-chart";
import type { Field, Values } from "../form/fields";
import { gapsIn } from "../results/value";
import { inputsFor, partsFor, type ReportPlan } from "./content";
import { PAGE_WIDTH } from "./page-style";

/** A pair of label and text longer than this takes a whole line. */
const HALF_LINE = 52;

export interface PageProps {
  readonly plan: ReportPlan;
  readonly work: Work;
  readonly fields: readonly Field[];
  readonly values: Values;
}

/** The report: the answer with its warnings, the parts that the view chose, and what it all rests on. */
export function ReportPage({ plan, work, fields, values }: PageProps): ReactElement {
  const { answer, example } = work;
  const { pairs, tables } = inputsFor(fields, values);
  return (
    <article className="cedant-page">
      <header>
        <h1>{plan.title}</h1>
        <span className="quiet">{new Date().toLocaleDateString(undefined, { dateStyle: "long" })}</span>
      </header>
      {example && <p>{example}</p>}
      {answer && <p className="sentence">{answer.sentence.statements.join(" ")}</p>}
      {statementsIn(answer?.details ?? []).map((text) => (
        <p key={text}>{text}</p>
      ))}
      <List title="Warnings" items={statementsIn(answer?.warnings ?? [])} />
      <PrintedWidth value={PAGE_WIDTH}>
        {partsFor(plan, work).map((part, i) => (
          <Printed key={i} part={part} />
        ))}
      </PrintedWidth>
      <List title="Assumptions" items={statementsIn(answer?.assumptions ?? [])} />
      <h2>Inputs</h2>
      <Pairs pairs={pairs} />
      {tables.map((table) => (
        <PrintedTable key={table.title} table={table} />
      ))}
      <footer className="quiet">
        Calculated by Cedant {manifest.version}. Figures are rounded: the inserted sheet has every digit and formula.
      </footer>
    </article>
  );
}

function Printed({ part }: { part: Part }): ReactElement | null {
  switch (part.kind) {
    case "heading":
      return <h2>{part.text}</h2>;
    case "note":
    case "formula":
      return <p className="quiet">{part.text}</p>;
    case "problem":
      return <p>{part.problem.message}</p>;
    case "figures":
      return <Pairs pairs={part.figures.map(({ label, format, value }) => [label, textOf(value, format)])} />;
    case "table":
      return <PrintedTable table={{ ...part, ...part.printed }} />;
    case "chart":
      return <SeriesChart {...part} />;
    case "contours":
      return <ContourChart {...part} />;
    case "drawing":
      return <DrawingChart {...part} />;
    case "link":
      return null;
  }
}

function List({ title, items }: { title: string; items: readonly string[] }): ReactElement | null {
  return items.length === 0 ? null : (
    <section>
      <h2>{title}</h2>
      <ul>
        {items.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </section>
  );
}

function Pairs({ pairs }: { pairs: readonly (readonly [label: string, text: string])[] }): ReactElement {
  return (
    <dl>
      {pairs.map(([label, text], i) => (
        <div key={i} className={label.length + text.length > HALF_LINE ? "long" : undefined}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function PrintedTable({ table: { title, columns, rows } }: { table: Table }): ReactElement {
  const align = columns.map((_, c) => (rows.some((row) => typeof row[c] === "number") ? "number" : undefined));
  const gaps = gapsIn(rows);
  return (
    <>
      <table>
        <caption>{title}</caption>
        <thead>
          <tr>
            {columns.map(({ label }, c) => (
              <th key={c} scope="col" className={align[c]}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {columns.map(({ format }, c) => (
                <td key={c} className={align[c]}>
                  {textOf(row[c], format)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {gaps && <p className="quiet">{gaps}</p>}
    </>
  );
}
