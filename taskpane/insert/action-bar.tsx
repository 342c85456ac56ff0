import { Button, Caption1, makeStyles, mergeClasses, ProgressBar, tokens } from "@fluentui/react-components";
import { DocumentText16Regular } from "@fluentui/react-icons";
import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Run } from "../calculation/use-calculation";
import { messageOf, useHost } from "../host";
import { Notice } from "../notice";
import { Question } from "../question";
import { useCommonStyles } from "../styles";
import type { Workbook } from "../workbook";
import { insertAsSheet, insertAtSelection, type Insertable, type Outcome } from "./insert";

const useStyles = makeStyles({
  bar: {
    position: "relative",
    gap: "6px",
    padding: "6px 12px 10px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  progress: { position: "absolute", top: "-1px", left: 0 },
  status: { display: "flex", justifyContent: "space-between", alignItems: "center", gap: "8px", minHeight: "24px" },
  button: { flexShrink: 0 },
});

interface Props {
  readonly run: Run & { cancel(): void; restart(): void };
  /** Absent for a page whose results are in the workbook already. */
  readonly work?: Insertable;
  /** Moves the focus to the field in error. */
  showProblem(): void;
  /** Absent for a view that has no report. */
  showReport?(): void;
}

function statusOf({ status, progress, parts, problem }: Run): string {
  if (status === "running") return `${progress?.task ?? "Calculating"}…`;
  if (status === "cancelled") return "Cancelled.";
  if (status === "failed" && problem?.isQuestion) return "Waiting for an input.";
  if (status === "failed") return problem?.field ? "An input needs correcting." : "These inputs give no result.";
  return parts.some(({ kind }) => kind === "problem") ? "Calculated, except for a part." : "Calculated.";
}

/** The state of the calculation, and the two ways to insert it. */
export function ActionBar({ run, work, showProblem, showReport }: Props): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const { workbook } = useHost();
  const [outcome, setOutcome] = useState<Outcome>();
  const [isWriting, setWriting] = useState(false);
  const here = useRef<HTMLButtonElement>(null);
  // What was said of an early insertion outlasts the steps that follow it.
  useEffect(() => setOutcome(undefined), [run.early ?? run.blocks, run.early ?? run.status]);
  const early = run.status === "done" ? undefined : run.early;

  const perform = async (action: (workbook: Workbook, work: Insertable) => Promise<Outcome>): Promise<void> => {
    setOutcome(undefined);
    setWriting(true);
    const result = await action(workbook as Workbook, { ...(work as Insertable), ...early }).catch(
      (error): Outcome => ({
        intent: "error",
        message: messageOf(error),
      }),
    );
    const lacks = early && result.intent === "success" ? ` It is without ${early.lacks}, which was not ready.` : "";
    setOutcome({ ...result, message: result.message + lacks });
    setWriting(false);
  };
  const answer = (overwrite?: () => Promise<Outcome>): void => {
    here.current?.focus();
    if (overwrite) void perform(overwrite);
    else setOutcome(undefined);
  };

  const [action, act] =
    run.status === "running"
      ? ["Cancel", run.cancel]
      : run.status === "cancelled"
        ? ["Calculate", run.restart]
        : ["Show me", showProblem];
  const isBarred = (run.status !== "done" && !early) || isWriting;
  return (
    <section aria-label="Actions" className={mergeClasses(common.tight, styles.bar)}>
      {run.status === "running" && !run.isStale && (
        <ProgressBar className={styles.progress} shape="square" aria-label="Progress" value={run.progress?.done} />
      )}
      <div className={styles.status}>
        <Caption1 role="status">
          {isWriting ? "Inserting…" : outcome?.intent === "success" ? outcome.message : statusOf(run)}
        </Caption1>
        {run.status === "done" && showReport && (
          <Button className={styles.button} size="small" icon={<DocumentText16Regular />} onClick={showReport}>
            Report
          </Button>
        )}
        {run.status !== "done" && !run.isStale && (
          <Button className={styles.button} size="small" onClick={act}>
            {action}
          </Button>
        )}
      </div>
      {outcome?.intent === "error" && <Notice intent="error">{outcome.message}</Notice>}
      {outcome?.overwrite && (
        <Question onReplace={() => answer(outcome.overwrite)} onCancel={() => answer()}>
          {outcome.message}
        </Question>
      )}
      {workbook && work && (
        <div className={common.row}>
          <Button appearance="primary" disabledFocusable={isBarred} onClick={() => void perform(insertAsSheet)}>
            Insert as new sheet
          </Button>
          <Button ref={here} disabledFocusable={isBarred} onClick={() => void perform(insertAtSelection)}>
            Insert here
          </Button>
        </div>
      )}
    </section>
  );
}
