import { Field as Labelled, Select } from "@fluentui/react-components";
import { Fragment, useEffect, useRef, useState, type ReactElement } from "react";
import { USER_DATES } from "../calculation/dates";
import { areaOf, type Problem } from "../calculation/expression";
import { showNumber } from "../calculation/formats";
import { hasRowsBelow } from "../calculation/growth";
import { messageOf, useHost } from "../host";
import { useCommonStyles } from "../styles";
import { BasisEditor } from "./basis/basis-editor";
import { DateControl, NumberControl, TextControl } from "./controls";
import {
  addressIn,
  haveSameCorner,
  visible,
  withNewRange,
  type Findings,
  type Entry,
  type Field,
  type PickedRange,
  type Ranges,
  type Rows,
  type Value,
  type Values,
} from "./fields";
import { useFormStyles } from "./form-styles";
import { pickRange } from "./pick-range";
import { RowsEditor } from "./rows-editor";
import { writeEntry } from "./typed-numbers";

interface FormProps {
  /** All the view's fields, since a new range also resets those that are hidden. */
  readonly fields: readonly Field[];
  readonly values: Values;
  readonly ranges?: Ranges;
  readonly findings?: Findings;
  /** The names of the lines of the workbook's renewal. */
  readonly lines?: readonly string[];
  readonly problems: readonly Problem[];
  onChange(changes: Values): void;
}

export function Form(props: FormProps): ReactElement {
  const [styles, common] = [useFormStyles(), useCommonStyles()];
  const shown = visible(props.fields, props.values);
  const more = shown.filter((field) => field.more);
  const details = useRef<HTMLDetailsElement>(null);
  const hidesProblem = more.some(({ key }) => props.problems.some(({ field }) => field === key));
  useEffect(() => {
    if (hidesProblem && details.current) details.current.open = true;
  }, [hidesProblem]);
  const isWanted = ({ kind, key, onDemand, isRetired }: Field): boolean => {
    const isFilled = props.values[key] !== "";
    if (kind === "line") return isFilled || !!props.lines?.length;
    return !isRetired && (!onDemand || isFilled || !!props.findings?.[key]);
  };
  const grid = (fields: readonly Field[]): ReactElement => (
    <div className={styles.grid}>
      {fields.filter(isWanted).map((field) => (
        <Fragment key={field.key}>
          {field.group && <h2 className={styles.group}>{field.group}</h2>}
          <FormField field={field} {...props} />
        </Fragment>
      ))}
    </div>
  );
  return (
    <section aria-label="Inputs" className={common.tight}>
      {grid(shown.filter((field) => !field.more))}
      {more.length > 0 && (
        <details ref={details} className={common.disclosure}>
          <summary>More options</summary>
          {grid(more)}
        </details>
      )}
    </section>
  );
}

function FormField({
  field,
  fields,
  values,
  ranges,
  findings,
  lines: names = [],
  problems,
  onChange,
}: FormProps & { field: Field }): ReactElement {
  const styles = useFormStyles();
  const { workbook } = useHost();
  const [refusal, setRefusal] = useState<string>();
  const { key, label } = field;
  const value = values[key];
  const problem = problems.find((each) => each.field === key);
  const finding = findings?.[key];
  const placeholder = finding?.placeholder ?? field.placeholder ?? assumedIn(field);
  const found = ranges?.[field.kind === "basis" ? field.of : key];
  const range = typeof found === "object" ? found : undefined;

  const set = (next: Value): void => {
    setRefusal(undefined);
    const isNewRange = field.kind === "text" && field.range && !haveSameCorner(value, next);
    onChange(isNewRange || field.kind === "line" ? withNewRange(fields, key, next, values) : { [key]: next });
  };
  if (field.kind === "rows") return <RowsEditor field={field} rows={value as Rows} problem={problem} onChange={set} />;
  if (field.kind === "basis") {
    const isUnitElsewhere = !!field.unitIn && (values[field.unitIn] !== "" || !!findings?.[field.unitIn]);
    return <BasisEditor {...{ field, values, range, problem, onChange, isUnitElsewhere }} reading={finding?.reading} />;
  }

  const isDate = field.kind === "text" && field.isDate;
  const spelled = isDate ? USER_DATES.spell(String(value)) : undefined;
  const control = (): ReactElement => {
    if (field.kind === "number") {
      return <NumberControl value={value as Entry} format={field.format} placeholder={placeholder} onChange={set} />;
    }
    if (field.kind === "text") {
      const pick = (): void =>
        void (workbook && pickRange(workbook, field))?.then(
          (address) => set(`=${address}`),
          (error) => setRefusal(messageOf(error)),
        );
      // An address with no sheet would follow the user from sheet to sheet.
      const pin = (): void => {
        const address = addressIn(field, value);
        if (range && address && !address.includes("!"))
          onChange({ [key]: `=${String(areaOf(range).place)}${address}` });
      };

      const { suggestions, lines } = field;
      const Control = isDate ? DateControl : TextControl;
      return (
        <Control
          {...{ label, suggestions, lines, placeholder }}
          pick={field.range && workbook && pick}
          value={String(value)}
          onChange={set}
          onBlur={pin}
        />
      );
    }
    const options = field.kind === "choice" ? field.options : lineOptions(names, String(value), placeholder);
    return (
      <Select value={String(value)} onChange={(_, data) => set(data.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </Select>
    );
  };

  const message = refusal ?? (problem?.isQuestion ? "The answer needs this." : problem?.message);
  return (
    <Labelled
      className={(field.wide ?? ["text", "line"].includes(field.kind)) ? styles.wide : undefined}
      label={{ children: label, size: "small" }}
      hint={field.kind === "text" && range ? sizeOf(range) : (spelled ?? finding?.hint ?? field.hint)}
      validationMessage={message}
      data-problem={message === undefined ? undefined : true}
      validationState={message === undefined ? "none" : problem?.isQuestion ? "warning" : "error"}
    >
      {control()}
    </Labelled>
  );
}

/** A saved name that is no longer a line stays in the list, so that the list shows what is refused. */
function lineOptions(names: readonly string[], chosen: string, own = "A model that I type"): [string, string][] {
  return [...new Set([...names, chosen, ""])].map((name) => [name, name || own]);
}

function assumedIn(field: Field): string | undefined {
  return field.kind === "number" && field.assumed !== undefined
    ? `${writeEntry(field.assumed, field.format)}, assumed`
    : undefined;
}

function sizeOf({ values, under }: PickedRange): string {
  const counted = (count: number, noun: string): string =>
    `${showNumber(count, "count")} ${noun}${count > 1 ? "s" : ""}`;
  return `${counted(values.length, "row")} by ${counted(values[0].length, "column")} of the workbook.${hasRowsBelow(under) ? " More rows lie below it." : ""}`;
}
