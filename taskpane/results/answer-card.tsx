import { Caption1, makeStyles, mergeClasses, Spinner, tokens } from "@fluentui/react-components";
import { Warning16Filled } from "@fluentui/react-icons";
import { useLayoutEffect, useRef, type ReactElement } from "react";
import { statementsIn, type Said } from "../calculation/answer";
import type { Run } from "../calculation/use-calculation";
import { useCommonStyles } from "../styles";
import { AnswerLine } from "./answer-line";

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

function divided(said: readonly Said[] = []): { shown: string[]; folded: string[] } {
  return {
    shown: said.flatMap(({ statements, unfolded = Infinity }) => statements.slice(0, unfolded)),
    folded: said.flatMap(({ statements, unfolded = Infinity }) => statements.slice(unfolded)),
  };
}

/**
 * A view's answer, above its form. While half-typed inputs give none, the card keeps its height, so that the field
 * being typed in does not move.
 */
export function AnswerCard({ run }: { run: Run }): ReactElement | null {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const { answer, status, isStale, problem, progress } = run;
  const card = useRef<HTMLElement>(null);
  const sentence = useRef<HTMLParagraphElement>(null);
  const lastHeight = useRef(0);
  useLayoutEffect(() => {
    if (answer && status === "done") lastHeight.current = card.current?.offsetHeight ?? 0;
  });
  if (!answer && lastHeight.current === 0 && !problem?.isQuestion) return null;

  const details = divided(answer?.details);
  const warnings = divided(answer?.warnings);
  const assumptions = statementsIn(answer?.assumptions ?? []);
  const paragraphs = (texts: readonly string[]): ReactElement[] =>
    texts.map((text) => (
      <p key={text} className={styles.small}>
        {text}
      </p>
    ));
  const list = (label: string, texts: readonly string[]): ReactElement => (
    <ul aria-label={label} className={mergeClasses(common.tight, styles.list, styles.small)}>
      {texts.map((text) => (
        <li key={text}>
          <Warning16Filled className={styles.icon} aria-hidden />
          {text}
        </li>
      ))}
    </ul>
  );
  const isSettled = status === "done" || problem?.isQuestion;
  const headline = answer
    ? answer.sentence.statements.join(" ")
    : problem?.isQuestion
      ? problem.message
      : "No answer yet.";
  const warningCount = warnings.shown.length + warnings.folded.length;
  return (
    <>
      <section
        ref={card}
        aria-label="Answer"
        aria-busy={isStale}
        className={mergeClasses(common.tight, styles.card, isStale && styles.stale)}
        style={{ minHeight: isSettled ? undefined : lastHeight.current }}
      >
        <p ref={sentence} className={styles.sentence} aria-live="polite">
          {headline}
        </p>
        {!answer && problem && !problem.isQuestion && <p>{problem.message}</p>}
        {paragraphs(details.shown)}
        {details.folded.length > 0 && (
          <details className={common.disclosure}>
            <summary>More about the answer</summary>
            <div className={common.tight}>{paragraphs(details.folded)}</div>
          </details>
        )}
        {status === "running" && !isStale && (
          <Spinner className={styles.waiting} size="extra-tiny" label={<Caption1>{progress?.task}…</Caption1>} />
        )}
        {warnings.shown.length > 0 && list("Warnings", warnings.shown)}
        {warnings.folded.length > 0 && (
          <details className={common.disclosure}>
            <summary>Other warnings ({warnings.folded.length})</summary>
            {list("Other warnings", warnings.folded)}
          </details>
        )}
        {assumptions.length > 0 && <p className={mergeClasses(styles.small, styles.assumed)}>{assumptions[0]}</p>}
        {assumptions.length > 1 && (
          <details className={common.disclosure}>
            <summary>Other assumptions ({assumptions.length - 1})</summary>
            <p className={mergeClasses(styles.small, styles.assumed)}>{assumptions.slice(1).join(" ")}</p>
          </details>
        )}
      </section>
      <AnswerLine sentence={sentence} text={headline} warnings={warningCount} isStale={isStale} />
    </>
  );
}
