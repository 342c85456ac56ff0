import { Caption1, makeStyles, mergeClasses, Subtitle2, tokens } from "@fluentui/react-components";
import { memo, type ReactElement } from "react";
import { isRefused } from "../calculation/expression";
import { textOf } from "../calculation/formats";
import type { Link, Part } from "../calculation/parts";
import { ContourChart } from "../charts/contour-chart";
import { DrawingChart } from "../charts/drawing";
import { SeriesChart } from "../charts/series-chart";
import { Notice } from "../notice";
import { useCommonStyles } from "../styles";
import { Boundary } from "./boundary";
import { ResultTable } from "./table";
import { Value } from "./value";

const useStyles = makeStyles({
  stale: { opacity: 0.45, transition: "opacity 150ms 100ms" },
  heading: { paddingTop: "10px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  figures: {
    margin: 0,
    "& > div": {
      display: "flex",
      flexWrap: "wrap",
      justifyContent: "space-between",
      columnGap: "12px",
      padding: "3px 0",
    },
    "& dt": { color: tokens.colorNeutralForeground2 },
    "& dd": { margin: 0, fontWeight: tokens.fontWeightSemibold, fontVariantNumeric: "tabular-nums" },
  },
  prose: { flexBasis: "100%", "& data": { fontWeight: tokens.fontWeightRegular } },
});

interface Props {
  readonly parts: readonly Part[];
  readonly isStale?: boolean;
  buttonFor(link: Link): ReactElement;
}

export function Results({ parts, isStale, buttonFor }: Props): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  return (
    <section aria-label="Results" aria-busy={isStale} className={mergeClasses(common.stack, isStale && styles.stale)}>
      {parts
        .filter(({ only = "pane" }) => only === "pane")
        .map((part, i) => (
          <Boundary key={`${i} ${part.kind}`} subject={part}>
            {part.kind === "link" ? buttonFor(part) : <Shown part={part} />}
          </Boundary>
        ))}
    </section>
  );
}

/** Memoised, so that typing in the form redraws no chart. */
const Shown = memo(function Shown({ part }: { part: Exclude<Part, Link> }): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  switch (part.kind) {
    case "heading":
      return (
        <Subtitle2 as="h2" className={styles.heading}>
          {part.text}
        </Subtitle2>
      );
    case "text":
      return <Caption1>{part.text}</Caption1>;
    case "note":
      return <Caption1 className={common.quiet}>{part.text}</Caption1>;
    case "formula":
      return <code className={common.code}>{part.text}</code>;
    case "problem":
      return <Notice intent="warning">{part.problem.message}</Notice>;
    case "table":
      return <ResultTable {...part} />;
    case "chart":
      return <SeriesChart {...part} />;
    case "contours":
      return <ContourChart {...part} />;
    case "drawing":
      return <DrawingChart {...part} />;
    case "figures":
      return (
        <dl className={styles.figures}>
          {part.figures.map(({ label, format, value }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd className={textOf(value, format).length > 28 ? styles.prose : undefined}>
                <Value cell={value} format={format} />
              </dd>
              {isRefused(value) && (
                <dd className={styles.prose}>
                  <Caption1 className={common.quiet}>{value.message}</Caption1>
                </dd>
              )}
            </div>
          ))}
        </dl>
      );
  }
});
