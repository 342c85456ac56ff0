import { Caption1, Field as Labelled, Link, mergeClasses, Select } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { unitInWords } from "../../../src/cells/listing/units";
import type { Cells, Problem } from "../../calculation/expression";
import type { Table } from "../../calculation/parts";
import { Notice } from "../../notice";
import { ResultTable } from "../../results/table";
import { useCommonStyles } from "../../styles";
import type { RangeValues } from "../../workbook";
import { TextControl } from "../controls";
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
  onChange(changes: Values): void;
}

const ROWS = { valuations: "Valuations: take the latest", parts: "Parts: add them up", none: "Separate claims" };
const UNITS = [1e3, 1e6, 1e9];

/** Shows how a listing was read, and lets the user correct it. */
export function BasisEditor({ field, values, range, reading, problem, onChange }: Props): ReactElement {
  const styles = useFormStyles();
  const common = useCommonStyles();
  const choices = choicesIn(field, values);
  const columns = reading?.columns;
  const offered = useMemo(
    () => (columns && range ? valuesByColumn(columns, range) : new Map()),
    [JSON.stringify(columns), range],
  );
  const older = Object.values(field.formerly ?? {}).map(({ key }) => [key, ""]);
  const set = (next: Rows): void => onChange({ ...Object.fromEntries(older), [field.key]: next });
  const chosen = (name: string): string => String(valuesOf(choices, name)[0] ?? "");
  const has = (use: string): boolean => columns?.some((column) => column.use === use) ?? false;

  const list = (label: string, value: string, options: string[][], change: (value: string) => Rows, isWide = false) => (
    <Labelled className={isWide ? styles.wide : undefined} label={{ children: label, size: "small" }}>
      <Select value={value} onChange={(_, data) => set(change(data.value))}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </Select>
    </Labelled>
  );
  const isSeparate = chosen("claim") === "none";
  const rows = isSeparate ? "none" : chosen("rows") || (reading?.rows ?? "");
  const asksRows = reading?.asksFor === "rows" || reading?.asksFor === "claim";
  const withRows = (value: string): Rows =>
    value === "none"
      ? withValues(without(choices, "rows"), "claim", "none")
      : withValues(isSeparate ? without(choices, "claim") : choices, "rows", value);
  const stated = reading?.unit ?? 1;
  const unit = chosen("unit") === STATED_UNIT ? String(stated) : chosen("unit") || "1";
  const units = [
    ["1", "Units"],
    ...UNITS.map((size) => [String(size), unitInWords(size).replace(/^./, (letter) => letter.toUpperCase())]),
  ];

  return (
    <div className={mergeClasses(styles.wide, common.tight)} data-problem={problem ? true : undefined}>
      {problem && (
        <Notice intent={problem.isQuestion ? "warning" : "error"}>
          {problem.isQuestion ? "The answer needs a choice below." : problem.message}
        </Notice>
      )}
      {reading && (
        <ColumnRoles
          columns={reading.columns}
          onChange={(column, role) => set(withRole(choices, reading, column, role))}
        />
      )}
      <div className={styles.grid}>
        {(asksRows || rows !== "") &&
          list(
            "The rows under one claim number are",
            rows,
            [...(rows ? [] : [["", "Choose…"]]), ...Object.entries(ROWS)],
            withRows,
            true,
          )}
        {reading &&
          list("Amounts are in", unit, units, (value) =>
            withValues(choices, "unit", Number(value) === stated ? STATED_UNIT : Number(value)),
          )}
        {(reading?.asAt || chosen("as_at") || has("valuation") || has("reported") || reading?.rows) && (
          <Labelled label={{ children: "As at", size: "small" }}>
            <TextControl
              label="As at"
              value={chosen("as_at")}
              placeholder={reading?.asAt ?? "The latest"}
              onChange={(value) => set(withValues(choices, "as_at", value))}
            />
          </Labelled>
        )}
        {(has("event") || chosen("by")) &&
          list(
            "One loss is",
            chosen("by"),
            [
              ["", "A claim"],
              ["event", "An event"],
            ],
            (value) => withValues(choices, "by", value),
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
        <Link as="button" onClick={() => set(field.picked)}>
          Forget my choices
        </Link>
      )}
    </div>
  );
}

/** The claims' numbers, times, amounts and rows, without a column that is empty. */
function sampleTable([header, ...rows]: Cells): Table {
  const isDated = rows.every((cells) => cells[header.indexOf("date")] !== "");
  const wanted = [
    ["claim", "Claim", "plain"],
    isDated ? ["date", "Date", "plain"] : ["year", "Year", "year"],
    ["amount", "Amount", "money"],
    ["rows", "Rows", "plain"],
  ] as const;
  const shown = wanted.filter(([name]) => rows.some((cells) => cells[header.indexOf(name)] !== ""));
  return {
    title: "The largest claims, as read",
    columns: shown.map(([, label, format]) => ({ label, format: format as Table["columns"][number]["format"] })),
    rows: rows.map((cells) =>
      shown.map(([name]) => (name === "amount" ? cells[header.indexOf(name)] : String(cells[header.indexOf(name)]))),
    ),
  };
}
