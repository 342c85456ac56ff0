import { Caption1, makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { Warning16Filled } from "@fluentui/react-icons";
import { useLayoutEffect, useRef, type ReactElement } from "react";
import { statementsIn } from "../calculation/answer";
import type { Run } from "../calculation/use-calculation";
import { useCommonStyles } from "../styles";

const useStyles = makeStyles({
  card: {
    boxSizing: "border-box",
    gap: "6px",
    alignContent: "start",
    padding: "10px 12px",
    borderRadius: tokens.borderRadiusMedium,
    borderLeft: `4px solid ${tokens.colorBrandStroke1}`,
    backgroundColor: tokens.colorNeutralBackground3,
    "& p, & ul": { margin: 0, padding: 0, maxWidth: "48em" },
  },
  stale: { "& > *": { opacity: 0.45, transition: "opacity 150ms 100ms" } },
  sentence: {
    fontSize: tokens.fontSizeBase400,
    lineHeight: tokens.lineHeightBase400,
    fontWeight: tokens.fontWeightSemibold,
  },
  small: { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  list: { listStyle: "none", "& li": { display: "flex", gap: "6px" } },
  icon: { flexShrink: 0, color: tokens.colorStatusWarningForeground1 },
  assumed: { color: tokens.colorNeutralForeground2, fontStyle: "italic" },
  waiting: { justifyContent: "start" },
});

/**
 * A view's answer, above its form. While half-typed inputs give none, the card keeps its height, so that the field
 * being typed in does not move.
 */
export function AnswerCard({ run }: { run: Run }): ReactElement | null {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const { answer, status, isStale, problem, progress } = run;
  const card = useRef<HTMLElement>(null);
  const lastHeight = useRef(0);
  useLayoutEffect(() => {
    if (answer && status === "done") lastHeight.current = card.current?.offsetHeight ?? 0;
  });
  if (!answer && lastHeight.current === 0 && !problem?.isQuestion) return null;

  const [details, warnings, assumptions] = [answer?.details, answer?.warnings, answer?.assumptions].map((said) =>
    statementsIn(said ?? []),
  );
  const isSettled = status === "done" || problem?.isQuestion;
  return (
    <section
      ref={card}
      aria-label="Answer"
      aria-busy={isStale}
      className={mergeClasses(common.tight, styles.card, isStale && styles.stale)}
      style={{ minHeight: isSettled ? undefined : lastHeight.current }}
    >
      <p className={styles.sentence} aria-live="polite">
        {answer ? answer.sentence.statements.join(" ") : problem?.isQuestion ? problem.message : "No answer yet."}
      </p>
      {!answer && problem && !problem.isQuestion && <p>{problem.message}</p>}
      {details.map((text) => (
        <p key={text} className={styles.small}>
          {text}
        </p>
      ))}
      {status === "running" && !isStale && (
        <Spinner className={styles.waiting} size="extra-tiny" label={<Caption1>{progress?.task}…</Caption1>} />
      )}
      {warnings.length > 0 && (
        <ul aria-label="Warnings" className={mergeClasses(common.tight, styles.list, styles.small)}>
          {warnings.map((text) => (
            <li key={text}>
              <Warning16Filled className={styles.icon} aria-hidden />
              {text}
            </li>
          ))}
        </ul>
      )}
      {assumptions.length > 0 && <p className={mergeClasses(styles.small, styles.assumed)}>{assumptions[0]}</p>}
      {assumptions.length > 1 && (
        <details className={common.disclosure}>
          <summary>Other assumptions ({assumptions.length - 1})</summary>
          <p className={mergeClasses(styles.small, styles.assumed)}>{assumptions.slice(1).join(" ")}</p>
        </details>
      )}
    </section>
  );
}
