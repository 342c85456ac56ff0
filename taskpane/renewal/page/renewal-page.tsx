import { Button, mergeClasses, Spinner } from "@fluentui/react-components";
import { useRef, useState, type ReactElement } from "react";
import type { Work } from "../../calculation/calculation";
import { cellAddress, type Problem } from "../../calculation/expression";
import { problemsOf, useCalculation } from "../../calculation/use-calculation";
import { showProblemIn } from "../../form/show-problem";
import { ActionBar } from "../../insert/action-bar";
import { Notice } from "../../notice";
import { ReportPreview } from "../../report/preview";
import { AnswerCard } from "../../results/answer-card";
import { Results } from "../../results/results";
import { useCommonStyles } from "../../styles";
import { LinkButton } from "../../views/link-button";
import type { PageProps } from "../../views/problem-view";
import { DECISION } from "../../views/renewal";
import { AddLine } from "../add-line/add-line";
import type { RenewalCells } from "../cells";
import { clearExample } from "../edit";
import { hasUntouchedExample } from "../example-rows";
import { bookOf } from "../table";
import { useRenewal } from "../use-renewal";
import { AssumptionsEditor } from "./assumptions-editor";
import { LinesEditor } from "./lines-editor";
import { QuotesEditor } from "./quotes-editor";
import { StartPage } from "./start";
import { useAction } from "./use-action";
import { EditsContext, keyOf, useEdits, useNewEdits } from "./use-edits";

const NOTHING = {};
const NO_LINES: Problem = { message: "Add a line, and the decision follows.", isQuestion: true };

export function RenewalPage(props: PageProps): ReactElement {
  const common = useCommonStyles();
  const { status, renewal, message } = useRenewal();
  const edits = useNewEdits(renewal);
  const [isAdding, setAdding] = useState(false);
  // While the decision's formulas are being given other tables, they differ for a moment and cannot be read.
  const [lastRead, setLastRead] = useState(renewal);
  if (renewal && renewal !== lastRead) setLastRead(renewal);
  const shown = status === "broken" && edits.isWriting ? lastRead : renewal;

  if (isAdding) return <AddLine renewal={renewal} onClose={() => setAdding(false)} />;
  if (!shown && status === "reading")
    return <Spinner className={common.scroller} size="small" label="Reading the renewal" />;
  if (!shown) return <StartPage key={message} broken={message} />;
  return (
    <EditsContext value={edits}>
      <Decided {...props} renewal={shown} isWaiting={status !== "read"} onAdd={() => setAdding(true)} />
    </EditsContext>
  );
}

interface Props extends PageProps {
  readonly renewal: RenewalCells;
  /** Whether the sheet is still calculating some of its cells. */
  readonly isWaiting: boolean;
  onAdd(): void;
}

/** The answer, the editors of the cells that it comes from, and the results. */
function Decided({ renewal, isWaiting, onAdd, settings, update }: Props): ReactElement {
  const common = useCommonStyles();
  const calculated = useCalculation(DECISION, NOTHING, isWaiting ? undefined : NOTHING, renewal);
  const page = useRef<HTMLDivElement>(null);
  const editors = useRef<HTMLDivElement>(null);
  const [reported, setReported] = useState<Work>();

  const hasLines = bookOf(renewal).rows.length > 0;
  const run = hasLines || !calculated.problem ? calculated : { ...calculated, problem: NO_LINES };
  // The rows that an earlier refusal names may have moved.
  const problems = run.isStale ? [] : problemsOf(run);
  const refusal = run.problem?.isQuestion ? undefined : run.problem;
  const showProblem = (): void =>
    showProblemIn(editors.current?.querySelector("[data-problem]") ? editors.current : page.current);
  return (
    <>
      <div ref={page} className={mergeClasses(common.stack, common.scroller)}>
        {refusal && <Refusal {...{ renewal, refusal }} />}
        <AnswerCard run={refusal ? { ...run, problem: undefined } : run} />
        {hasUntouchedExample(renewal) && <ExampleNotice renewal={renewal} />}
        <div ref={editors} className={common.stack}>
          <LinesEditor {...{ renewal, problems, onAdd }} />
          <QuotesEditor {...{ renewal, problems }} />
          <AssumptionsEditor {...{ renewal, problems }} />
        </div>
        <Results
          parts={run.parts}
          isStale={run.isStale}
          buttonFor={(link) => <LinkButton isDisabled={run.isStale} {...{ link, settings, update }} />}
        />
      </div>
      <Unwritten />
      <ActionBar run={run} showProblem={showProblem} showReport={() => setReported(run)} />
      {DECISION.report && reported && (
        <ReportPreview
          plan={DECISION.report}
          work={reported}
          fields={DECISION.fields}
          values={NOTHING}
          onClose={() => setReported(undefined)}
        />
      )}
    </>
  );
}

function Refusal({ renewal, refusal }: { renewal: RenewalCells; refusal: Problem }): ReactElement {
  const { perform, notice } = useAction();
  const { field, row, column = 0, message } = refusal;
  const area = [renewal.book, renewal.treaties, renewal.assumptions].find(({ input }) => input?.key === field);
  const address = area && row !== undefined && cellAddress(area, row, column);
  const show = address && (
    <Button size="small" onClick={() => void perform((workbook) => workbook.show(address))}>
      Show the cell
    </Button>
  );
  return (
    <>
      <Notice intent="error" actions={show}>
        {message}
      </Notice>
      {notice}
    </>
  );
}

function ExampleNotice({ renewal }: { renewal: RenewalCells }): ReactElement {
  const { perform, notice } = useAction();
  const clear = (
    <Button size="small" onClick={() => void perform((workbook) => clearExample(workbook, renewal))}>
      Clear the example
    </Button>
  );
  return (
    <>
      <Notice intent="info" actions={clear}>
        The example’s rows go when you add a line, except any that you have changed.
      </Notice>
      {notice}
    </>
  );
}

/** It stays in sight while something that was typed is not in its cell, and so not in the answer. */
function Unwritten(): ReactElement | null {
  const { refused, write, discard } = useEdits();
  if (refused.length === 0) return null;
  const actions = (
    <>
      <Button size="small" onClick={() => refused.forEach(write)}>
        Try again
      </Button>
      <Button size="small" onClick={() => refused.forEach(discard)}>
        Discard
      </Button>
    </>
  );
  return (
    <div>
      <Notice intent="warning" actions={actions}>
        What you typed for {refused.map(({ target }) => keyOf(target)).join(", ")} is not on the sheet yet.
      </Notice>
    </div>
  );
}
