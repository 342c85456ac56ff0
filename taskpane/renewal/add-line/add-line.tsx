import { Button, Caption1, makeStyles, mergeClasses, Subtitle2, tokens } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { useCalculation } from "../../calculation/use-calculation";
import { useRanges } from "../../calculation/use-ranges";
import { visible, withDefaults, withNewRange, type Values } from "../../form/fields";
import { Form } from "../../form/form";
import { showProblemIn } from "../../form/show-problem";
import { messageOf, useHost } from "../../host";
import { Notice } from "../../notice";
import { AnswerCard } from "../../results/answer-card";
import { Results } from "../../results/results";
import { useCommonStyles } from "../../styles";
import { isPending, type RenewalCells } from "../cells";
import { additionOf } from "./add";
import { formFrom } from "./carried";
import { RANGE_FIELDS } from "./carried-treaties";
import { FIELDS, TABLE } from "./fields";
import { lineView, type NewLine } from "./line";
import { kindOfTable } from "./picked-table";

const useStyles = makeStyles({
  bar: {
    gap: "6px",
    padding: "6px 12px 10px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
});

interface Props {
  /** Without one, adding the line starts a renewal. */
  readonly renewal?: RenewalCells;
  /** The inputs of the quick advice, if the line comes from that. */
  readonly advice?: Values;
  onClose(isAdded: boolean): void;
}

interface Adding {
  readonly name: string;
  /** The renewal as it was, since the form must not be checked against the line that it has just added. */
  readonly renewal?: RenewalCells;
  readonly refusal?: string;
  add(): Promise<void>;
}

/** The form of a new line, with the line in words. It keeps nothing: all that it was given goes into cells. */
export function AddLine({ renewal, advice, onClose }: Props): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const { workbook } = useHost();
  const [values, setValues] = useState(() => (advice ? formFrom(advice) : withDefaults(FIELDS)));
  const change = (changes: Values): void => setValues((latest) => ({ ...latest, ...changes }));
  const [adding, setAdding] = useState<Adding>();
  const page = useRef<HTMLDivElement>(null);

  const fields = visible(FIELDS, values);
  const ranges = useRanges(fields, values);
  const picked = ranges?.[TABLE];
  const table = typeof picked === "object" ? picked : undefined;
  const told = useRef(advice ? values[TABLE] : "");
  useEffect(() => {
    if (!table || told.current === values[TABLE]) return;
    told.current = values[TABLE];
    const source = kindOfTable(table.values);
    if (source) change({ source });
  }, [table]);
  useEffect(() =>
    workbook?.onImport((address) => {
      const source = values.source === "typed" ? "listing" : values.source;
      change({ source, ...withNewRange(FIELDS, TABLE, `=${address}`, values) });
    }),
  );

  const ofAdvice = useRanges(advice ? visible(RANGE_FIELDS, advice) : [], advice ?? {});
  const ready = useRef<NewLine>(undefined);
  const view = useMemo(
    () => lineView((line) => (ready.current = line), advice && ofAdvice && { values: advice, ranges: ofAdvice }),
    [ofAdvice],
  );
  const held = adding ? adding.renewal : renewal;
  // The new line is compared with the others, so it waits until the sheet has calculated them.
  const isWaiting = !ofAdvice || (!!held && isPending(held));
  const run = useCalculation(view, values, isWaiting ? undefined : ranges, held);
  const line = run.status === "done" ? ready.current : undefined;
  const { problem } = run;

  const perform = (addition: Adding): void => {
    setAdding({ ...addition, refusal: undefined });
    addition.add().then(
      () => onClose(true),
      (error) => setAdding({ ...addition, refusal: messageOf(error) }),
    );
  };
  const add = (): void => {
    if (adding) return perform(adding);
    if (line && workbook) perform({ name: line.name, renewal, add: additionOf(workbook, line, run) });
  };
  const showProblem = (): void => showProblemIn(page.current);
  const isWriting = !!adding && !adding.refusal;
  const status = isWriting
    ? "Adding the line…"
    : run.status === "running"
      ? `${run.progress?.task ?? "Calculating"}…`
      : problem
        ? problem.isQuestion
          ? run.answer
            ? problem.message
            : "Waiting for an input."
          : "An input needs correcting."
        : "Ready to add.";

  return (
    <>
      <div ref={page} className={mergeClasses(common.stack, common.scroller)} inert={!!adding}>
        <Subtitle2 as="h2">Add a line</Subtitle2>
        <AnswerCard run={run} />
        {problem && !fields.some(({ key }) => key === problem.field) && (
          <Notice intent="error">{problem.message}</Notice>
        )}
        <Form
          fields={FIELDS}
          values={values}
          ranges={ranges}
          findings={run.findings}
          problems={problem ? [problem] : []}
          onChange={change}
        />
        <Results parts={run.parts} isStale={run.isStale} buttonFor={() => <></>} />
      </div>
      <section aria-label="Actions" className={mergeClasses(common.tight, styles.bar)}>
        {line && !adding && line.remarks.length > 0 && <Notice intent="info">{line.remarks.join(" ")}</Notice>}
        {adding?.refusal && (
          <Notice intent="error">{`“${adding.name}” is not wholly added yet. ${adding.refusal}`}</Notice>
        )}
        <Caption1 role="status">{status}</Caption1>
        <div className={common.row}>
          <Button appearance="primary" disabledFocusable={adding ? isWriting : !line} onClick={add}>
            {adding?.refusal ? "Try again" : "Add the line"}
          </Button>
          <Button disabledFocusable={isWriting} onClick={() => onClose(false)}>
            Cancel
          </Button>
          {problem && !run.isStale && (
            <Button appearance="subtle" onClick={showProblem}>
              Show me
            </Button>
          )}
        </div>
      </section>
    </>
  );
}
