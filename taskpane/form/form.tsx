import { Field as Labelled, Select } from "@fluentui/react-components";
import { Fragment, useEffect, useRef, useState, type ReactElement } from "react";
import { columnLetters } from "../../src/sheet/address";
import { areaOf, type Problem } from "../calculation/expression";
import { showNumber } from "../calculation/formats";
import { messageOf, useHost } from "../host";
import { useCommonStyles } from "../styles";
import type { RangeValues } from "../workbook";
import { NumberControl, TextControl } from "./controls";
import {
  addressIn,
  columnChosen,
  haveSameCorner,
  withNewRange,
  type Finding,
  type Findings,
  type Entry,
  type Field,
  type Ranges,
  type Rows,
  type Value,
  type Values,
} from "./fields";
import { useFormStyles } from "./form-styles";
import { headerOf } from "./listing-columns";
import { RowsEditor } from "./rows-editor";
import { writeEntry } from "./typed-numbers";

interface FormProps {
  readonly fields: readonly Field[];
  readonly values: Values;
  readonly ranges?: Ranges;
  readonly findings?: Findings;
  readonly problems: readonly Problem[];
  onChange(changes: Values): void;
}

export function Form(props: FormProps): ReactElement {
  const [styles, common] = [useFormStyles(), useCommonStyles()];
  const more = props.fields.filter((field) => field.more);
  const details = useRef<HTMLDetailsElement>(null);
  const hidesProblem = more.some(({ key }) => props.problems.some(({ field }) => field === key));
  useEffect(() => {
    if (hidesProblem && details.current) details.current.open = true;
  }, [hidesProblem]);
  const isWanted = ({ key, onDemand }: Field): boolean =>
    !onDemand || props.values[key] !== "" || !!props.findings?.[key];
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
      {grid(props.fields.filter((field) => !field.more))}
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
  const found = ranges?.[field.kind === "column" ? field.of : key];
  const range = typeof found === "object" ? found : undefined;

  const set = (next: Value): void => {
    setRefusal(undefined);
    const isNewRange = field.kind === "text" && field.range && !haveSameCorner(value, next);
    onChange(isNewRange ? withNewRange(fields, key, next) : { [key]: next });
  };
  if (field.kind === "rows") return <RowsEditor field={field} rows={value as Rows} problem={problem} onChange={set} />;

  const control = (): ReactElement => {
    if (field.kind === "number") {
      return <NumberControl value={value as Entry} format={field.format} placeholder={placeholder} onChange={set} />;
    }
    if (field.kind === "text" && !field.isChosen) {
      const pick = (): void =>
        void (field.range === "only" ? workbook?.table() : workbook?.selection())?.then(
          ({ address }) => set(`=${address}`),
          (error) => setRefusal(messageOf(error)),
        );
      // An address with no sheet would follow the user from sheet to sheet.
      const pin = (): void => {
        const address = addressIn(field, value);
        if (range && address && !address.includes("!"))
          onChange({ [key]: `=${String(areaOf(range).place)}${address}` });
      };

      const { suggestions, lines } = field;
      return (
        <TextControl
          {...{ label, suggestions, lines, placeholder }}
          pick={field.range && workbook && pick}
          value={String(value)}
          onChange={set}
          onBlur={pin}
        />
      );
    }
    const options =
      field.kind === "choice"
        ? field.options
        : field.kind === "text"
          ? foundOptions(String(value), finding)
          : columnOptions(range, field.optional);
    const chosen = field.kind === "column" ? ((range && columnChosen(field, value, range)) ?? "none") : value;
    return (
      <Select value={String(chosen)} onChange={(_, data) => set(data.value)}>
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
      className={(field.wide ?? field.kind === "text") ? styles.wide : undefined}
      label={{ children: label, size: "small" }}
      hint={field.kind === "text" && range ? sizeOf(range) : (finding?.hint ?? field.hint)}
      validationMessage={message}
      data-problem={message === undefined ? undefined : true}
      validationState={message === undefined ? "none" : problem?.isQuestion ? "warning" : "error"}
    >
      {control()}
    </Labelled>
  );
}

function assumedIn(field: Field): string | undefined {
  return field.kind === "number" && field.assumed !== undefined
    ? `${writeEntry(field.assumed, field.format)}, assumed`
    : undefined;
}

/** The options that a calculation found, after the empty one that leaves the choice to it. */
function foundOptions(chosen: string, { options = [], placeholder }: Finding = {}): (readonly [string, string])[] {
  const names = [...new Set([...options, chosen])].filter((name) => name && (name !== placeholder || name === chosen));
  return [["", placeholder && !chosen ? placeholder : "Choose…"], ...names.map((name) => [name, name] as const)];
}

function sizeOf({ values }: RangeValues): string {
  const counted = (count: number, noun: string): string =>
    `${showNumber(count, "count")} ${noun}${count > 1 ? "s" : ""}`;
  return `${counted(values.length, "row")} by ${counted(values[0].length, "column")} of the workbook.`;
}

/** Each column by its letter and its header. */
function columnOptions(range: RangeValues | undefined, optional?: boolean): (readonly [string, string])[] {
  const columns = (range?.values[0] ?? []).map((_, i) => {
    const letter = columnLetters(areaOf(range as RangeValues).column + i);
    const header = headerOf((range as RangeValues).values, i);
    return [String(i), header ? `${letter}: ${header.slice(0, 40)}` : `Column ${letter}`] as const;
  });
  return [...columns, ["none", optional ? "None" : "Choose…"]];
}
