import { useState, type ReactElement } from "react";
import { messageOf } from "../../host";
import { Notice } from "../../notice";
import { Question } from "../../question";
import type { Workbook } from "../../workbook";
import { useEdits } from "./use-edits";

type Step = (workbook: Workbook) => Promise<unknown>;

export interface Action {
  /** Resolves to whether the step was taken. A press while one is under way does nothing. */
  perform(step: Step): Promise<boolean>;
  /** Takes the step only if the user presses the button with this label. */
  askFirst(question: string, label: string, step: Step): void;
  /** The question, or why the last step was refused. */
  readonly notice: ReactElement | undefined;
}

/** What a button does to the workbook. */
export function useAction(): Action {
  const { inTurn } = useEdits();
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const [asked, setAsked] = useState<{ question: string; label: string; step: Step; from: Element | null }>();

  const perform = async (step: Step): Promise<boolean> => {
    if (isBusy) return false;
    setBusy(true);
    setFailure(undefined);
    try {
      await inTurn(step);
      return true;
    } catch (error) {
      setFailure(messageOf(error));
      return false;
    } finally {
      setBusy(false);
    }
  };
  const answer = (step?: Step): void => {
    if (asked?.from instanceof HTMLElement) asked.from.focus();
    setAsked(undefined);
    if (step) void perform(step);
  };

  return {
    perform,
    askFirst: (question, label, step) => setAsked({ question, label, step, from: document.activeElement }),
    notice: asked ? (
      <Question label={asked.label} onReplace={() => answer(asked.step)} onCancel={() => answer()}>
        {asked.question}
      </Question>
    ) : failure ? (
      <Notice intent="error">{failure}</Notice>
    ) : undefined,
  };
}
