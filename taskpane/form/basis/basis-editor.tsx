import { Caption1, Field as Labelled, Link, mergeClasses, Select } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { nameOfScale } from "../../../src/cells/header-text";
import { USER_DATES } from "../../calculation/dates";
import type { Cells, Problem } from "../../calculation/expression";
import type { Table } from "../../calculation/parts";
import { Notice } from "../../notice";
import { ResultTable } from "../../results/table";
import { useCommonStyles } from "../../styles";
import type { RangeValues } from "../../workbook";
import { DateControl } from "../controls";
import type { BasisField, Rows, Values } from "../fields";
import { useFormStyles } from "../form-styles";
import { choicesIn, STATED_UNIT, valuesOf, without, withRole, withValues, type FoundReading } from "./choices";
import { ColumnRoles } from "./column-roles";
import { Filters, valuesByColumn } from "./filters";

interface Props {
  readonly field: BasisField;
  readonly values: Values;
  readonly range?: RangeValues;
  readonly reading?: FoundReading;
  readonly problem?: Problem;
  /** Whether the form shows the field that `field.unitIn` names. */
  readonly isUnitElsewhere?: boolean;
  onChange(changes: Values): void;
}

const ROWS = { valuations: "Valuations: take the latest", parts: "Parts: add them up", none: "Separate claims" };
const LOSSES = { claim: "A claim", event: "An event" };
const UNITS = [1, 1e3, 1e6, 1e9];

/** Shows how a listing was read, and lets the user correct it. */
export function BasisEditor({
  field,
  values,
  range,
  reading,
  problem,
  isUnitElsewhere,
  onChange,
}: Props): ReactElement | null {
  const styles = useFormStyles();
  const common = useCommonStyles();
  const columns = reading?.columns;
  const offered = useMemo(
    () => (columns && range ? valuesByColumn(columns, range) : new Map()),
    [JSON.stringify(columns), range],
  );
  if (String(values[field.of]).trim() === "") {
    const className = mergeClasses(styles.wide, common.quiet);
    return field.group ? (
      <Caption1 className={className}>Your listing’s columns and claims will show here.</Caption1>
    ) : null;
  }

  const choices = choicesIn(field, values);
  const older = Object.values(field.formerly ?? {}).map(({ key }) => [key, ""]);
  const set = (next: Rows): void => onChange({ ...Object.fromEntries(older), [field.key]: next });
  const chosen = (name: string): string => String(valuesOf(choices, name)[0] ?? "");
  const has = (use: string): boolean => columns?.some((column) => column.use === use) ?? false;
  const asked = problem?.isQuestion ? reading?.asksFor : undefined;

  const isSeparate = chosen("claim") === "none";
  const rows = isSeparate ? "none" : chosen("rows") || (reading?.rows ?? "");
  const withRows = (value: string): Rows =>
    value === "none"
      ? withValues(without(choices, "rows"), "claim", "none")
      : withValues(isSeparate ? without(choices, "claim") : choices, "rows", value);
  const unit = Number(chosen("unit") === STATED_UNIT ? (reading?.unit ?? 1) : chosen("unit") || 1);
  const units = [...new Set([...UNITS, unit])].map((size) => [size, nameOfScale(size)]);

  return (
    <div className={mergeClasses(styles.wide, common.tight)}>
      <div className={common.tight} data-problem={problem && asked !== "rows" && asked !== "unit" ? true : undefined}>
        {problem && !problem.isQuestion && <Notice intent="error">{problem.message}</Notice>}
        {asked === "amount" && <Notice intent="warning">Choose Amount for one of these columns.</Notice>}
        {asked === "claim" && <Notice intent="warning">Choose Claim number for one of these columns.</Notice>}
        {reading && (
          <ColumnRoles
            columns={reading.columns}
            onChange={(column, role) => set(withRole(choices, reading, column, role))}
          />
        )}
      </div>
      <div className={styles.grid}>
        {(asked === "rows" || asked === "claim" || rows !== "") && (
          <Choice
            label="The rows under one claim number are"
            options={asked === "claim" ? { none: ROWS.none } : ROWS}
            value={rows}
            isAsked={asked === "rows"}
            className={styles.wide}
            onChange={(value) => set(withRows(value))}
          />
        )}
        {reading && (asked === "unit" || unit !== 1 || !isUnitElsewhere) && (
          <Choice
            label="Amounts are in"
            options={Object.fromEntries(units)}
            value={asked === "unit" ? "" : String(unit)}
            isAsked={asked === "unit"}
            onChange={(value) => set(withValues(choices, "unit", Number(value)))}
          />
        )}
        {(reading?.asAt || chosen("as_at") || has("valuation") || has("reported") || has("order")) && (
          <Labelled label={{ children: "As at", size: "small" }} hint={USER_DATES.spell(chosen("as_at"))}>
            <DateControl
              label="As at"
              value={chosen("as_at")}
              placeholder={reading?.asAt ?? "The latest"}
              onChange={(value) => set(withValues(choices, "as_at", value))}
            />
          </Labelled>
        )}
        {(has("event") || chosen("by")) && (
          <Choice
            label="One loss is"
            options={LOSSES}
            value={chosen("by") || "claim"}
            onChange={(value) => set(value === "claim" ? without(choices, "by") : withValues(choices, "by", value))}
          />
        )}
        <Filters
          columns={columns ?? []}
          offered={offered}
          conditions={valuesOf(choices, "where").map(String)}
          onChange={(conditions) => set(withValues(choices, "where", ...conditions))}
        />
      </div>
      {reading?.sample && (
        <>
          <Caption1>{reading.summary}</Caption1>
          <ResultTable {...sampleTable(reading.sample)} />
        </>
      )}
      {without(choices, "unit").length > 0 && (
        <Link as="button" onClick={() => set(choices.filter(([name]) => name === "unit"))}>
          Forget my choices
        </Link>
      )}
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly options: Readonly<Record<string, string>>;
  /** It is empty while nothing is chosen. */
  readonly value: string;
  readonly isAsked?: boolean;
  readonly className?: string;
  onChange(value: string): void;
}

function Choice({ label, options, value, isAsked, className, onChange }: ChoiceProps): ReactElement {
  return (
    <Labelled
      className={className}
      label={{ children: label, size: "small" }}
      validationMessage={isAsked ? "The answer needs this." : undefined}
      validationState={isAsked ? "warning" : "none"}
      data-problem={isAsked ? true : undefined}
    >
      <Select value={value} onChange={(_, data) => onChange(data.value)}>
        {value === "" && <option value="">Choose…</option>}
        {Object.entries(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </Select>
    </Labelled>
  );
}

/** The claims' numbers, times, amounts and rows, without a column that is empty. */
function sampleTable([header, ...rows]: Cells): Table {
  const isDated = rows.every((cells) => cells[header.indexOf("date")] !== "");
  const labels = { claim: "Claim", ...(isDated ? { date: "Date" } : { year: "Year" }), amount: "Amount", rows: "Rows" };
  const shown = Object.entries(labels)
    .map(([name, label]) => ({ label, isAmount: name === "amount", place: header.indexOf(name) }))
    .filter(({ place }) => rows.some((cells) => cells[place] !== ""));
  return {
    title: "The largest claims, as read",
    columns: shown.map(({ label }) => ({ label, format: "plain" })),
    rows: rows.map((cells) => shown.map(({ isAmount, place }) => (isAmount ? cells[place] : String(cells[place])))),
  };
}
