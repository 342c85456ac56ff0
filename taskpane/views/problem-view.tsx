import { Body1, mergeClasses } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import type { Work } from "../calculation/calculation";
import { problemsOf, useCalculation } from "../calculation/use-calculation";
import { useRanges } from "../calculation/use-ranges";
import { ExampleNotice } from "../form/example-notice";
import { withConsequences } from "../form/examples";
import { visible, withDefaults, withNewRange, type Values } from "../form/fields";
import { Form } from "../form/form";
import { showProblemIn } from "../form/show-problem";
import { useHost } from "../host";
import { ActionBar } from "../insert/action-bar";
import { Notice } from "../notice";
import { lineNames } from "../renewal/cells";
import { useRenewal } from "../renewal/use-renewal";
import { ReportPreview } from "../report/preview";
import { AnswerCard } from "../results/answer-card";
import { Results } from "../results/results";
import type { Settings } from "../settings/format";
import { useCommonStyles } from "../styles";
import { LinkButton } from "./link-button";
import type { View } from "./view";

export interface PageProps {
  readonly settings: Settings;
  update(change: (settings: Settings) => Settings): void;
}

interface Props extends PageProps {
  readonly view: View;
  /** What stands above the form, in place of the view's summary. */
  readonly children?: ReactNode;
  /** The next step, which stands under the answer once there is one. */
  readonly onward?: ReactNode;
}

/** A view's answer, its form, its results as they are calculated, and Insert. */
export function ProblemView({ view, settings, update, children, onward }: Props): ReactElement {
  const common = useCommonStyles();
  const { workbook } = useHost();
  const line = view.fields.find(({ kind }) => kind === "line");
  const { status, renewal, message } = useRenewal(!!line || !!view.readsRenewal);
  const lines = renewal && lineNames(renewal);
  // A view that has not been used yet opens on the renewal's first line.
  const opening = line && lines?.length ? { [line.key]: lines[0] } : undefined;
  const values = withDefaults(view.fields, settings.inputs[view.id] ?? opening);
  const fields = visible(view.fields, values);
  // All the values are saved, so that a later release with other defaults reopens the same problem.
  const change = (changes: Values): void =>
    update((latest) => {
      const saved = latest.inputs[view.id] ?? opening;
      const all = { ...saved, ...withDefaults(view.fields, saved), ...changes };
      return { ...latest, inputs: { ...latest.inputs, [view.id]: all } };
    });
  const edit = (changes: Values): void => change(withConsequences(view.fields, values, changes));
  const ranges = useRanges(fields, values, { saved: settings.inputs[view.id], change });
  useEffect(() =>
    workbook?.onImport((address) => {
      const key = view.importsTo?.(values);
      if (!key) return;
      edit(withNewRange(view.fields, key, `=${address}`, values));
      page.current?.scrollTo(0, 0);
    }),
  );
  const readsRenewal = view.readsRenewal?.(values) ?? (!!line && values[line.key] !== "");
  const isWaiting = status === "reading" && (readsRenewal || (!renewal && !settings.inputs[view.id]));
  const run = useCalculation(view, values, isWaiting ? undefined : ranges, readsRenewal ? renewal : undefined);
  const page = useRef<HTMLDivElement>(null);
  const [reported, setReported] = useState<Work>();

  return (
    <>
      <div ref={page} className={mergeClasses(common.stack, common.scroller)}>
        <AnswerCard run={run} />
        {run.answer && onward}
        {readsRenewal && message && <Notice intent="error">{message}</Notice>}
        <ExampleNotice fields={view.fields} values={values} onChange={change} />
        {children ?? (!fields[0]?.group && <Body1 className={common.quiet}>{view.summary}</Body1>)}
        <Form
          fields={view.fields}
          values={values}
          ranges={ranges}
          findings={run.findings}
          lines={lines}
          problems={problemsOf(run)}
          onChange={edit}
        />
        <Results
          parts={run.parts}
          isStale={run.isStale}
          buttonFor={(link) => <LinkButton link={link} isDisabled={run.isStale} settings={settings} update={update} />}
        />
        {run.problem && !fields.some(({ key }) => key === run.problem?.field) && (
          <Notice intent="error">{run.problem.message}</Notice>
        )}
      </div>
      <ActionBar
        run={run}
        work={{ ...view, ...run }}
        showProblem={() => showProblemIn(page.current)}
        showReport={view.report && (() => setReported(run))}
      />
      {view.report && reported && (
        <ReportPreview
          plan={view.report}
          work={reported}
          fields={fields}
          values={values}
          onClose={() => setReported(undefined)}
        />
      )}
    </>
  );
}
