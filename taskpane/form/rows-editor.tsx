import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  Field as Labelled,
  makeStyles,
  mergeClasses,
  tokens,
} from "@fluentui/react-components";
import { Add16Regular, Delete16Regular } from "@fluentui/react-icons";
import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Problem } from "../calculation/expression";
import { Notice } from "../notice";
import { useCommonStyles } from "../styles";
import { NumberControl, TextControl } from "./controls";
import type { Entry, Rows, RowsField } from "./fields";
import { useFormStyles } from "./form-styles";

const useStyles = makeStyles({
  group: { margin: 0, padding: 0, border: "none", minWidth: 0 },
  legend: { padding: "0 0 4px", fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
});

interface Props {
  readonly field: RowsField;
  readonly rows: Rows;
  readonly problem?: Problem;
  onChange(rows: Rows): void;
}

/** A table edited one row at a time, since a pane has no room for its columns side by side. */
export function RowsEditor({ field, rows, problem, onChange }: Props): ReactElement {
  const [styles, form, common] = [useStyles(), useFormStyles(), useCommonStyles()];
  const [open, setOpen] = useState<number[]>([]);
  const add = useRef<HTMLButtonElement>(null);
  const addedRow = useRef<number | undefined>(undefined);
  const faulty = problem?.row !== undefined && rows[problem.row] ? problem.row : undefined;
  const isBlank = rows.length === 1 && rows[0].every((cell) => cell === "");
  useEffect(() => {
    if (isBlank) setOpen([0]);
  }, [isBlank]);
  useEffect(() => {
    if (faulty !== undefined) setOpen((rows) => (rows.includes(faulty) ? rows : [...rows, faulty]));
  }, [faulty]);

  const set = (row: number, column: number, entry: Entry): void =>
    onChange(
      rows.with(
        row,
        field.columns.map((_, i) => (i === column ? entry : (rows[row][i] ?? ""))),
      ),
    );
  const remove = (row: number): void => {
    setOpen([]);
    onChange(rows.toSpliced(row, 1));
    add.current?.focus();
  };
  /** What is typed next is meant for the new row. */
  const focusIfAdded = (row: number, panel: HTMLElement | null): void => {
    if (!panel || row !== addedRow.current) return;
    addedRow.current = undefined;
    panel.querySelector("input")?.focus();
  };

  return (
    <fieldset className={mergeClasses(styles.group, form.wide, common.tight)}>
      <legend className={styles.legend}>{field.label}</legend>
      <Accordion
        className={form.list}
        multiple
        collapsible
        openItems={open}
        onToggle={(_, { openItems }) => setOpen(openItems as number[])}
      >
        {rows.map((cells, row) => (
          <AccordionItem key={row} value={row} className={form.item}>
            <AccordionHeader size="small">{String(cells[0] ?? "") || `Unnamed ${field.noun}`}</AccordionHeader>
            <AccordionPanel ref={(panel) => focusIfAdded(row, panel)} className={mergeClasses(form.panel, form.grid)}>
              {field.columns.map(({ key, label, hint, format, limit, optional, suggestions }, column) => (
                <Labelled
                  key={key}
                  className={format ? undefined : form.wide}
                  label={{ children: label, size: "small" }}
                  hint={hint}
                  validationMessage={faulty === row && problem?.column === column ? problem.message : undefined}
                >
                  {format ? (
                    <NumberControl
                      value={cells[column] ?? ""}
                      format={format}
                      placeholder={limit ? "unlimited" : optional ? "none" : undefined}
                      onChange={(entry) => set(row, column, entry)}
                    />
                  ) : (
                    <TextControl
                      label={label}
                      value={String(cells[column] ?? "")}
                      suggestions={suggestions}
                      onChange={(entry) => set(row, column, entry)}
                    />
                  )}
                </Labelled>
              ))}
              <Button
                className={mergeClasses(form.wide, form.action)}
                size="small"
                icon={<Delete16Regular />}
                onClick={() => remove(row)}
              >
                Remove this {field.noun}
              </Button>
            </AccordionPanel>
          </AccordionItem>
        ))}
      </Accordion>
      {problem && faulty === undefined && (
        <Notice intent={problem.isQuestion ? "warning" : "error"}>
          {problem.isQuestion ? "The answer needs these." : problem.message}
        </Notice>
      )}
      <Button
        ref={add}
        className={form.action}
        size="small"
        appearance="subtle"
        icon={<Add16Regular />}
        onClick={() => {
          addedRow.current = rows.length;
          setOpen([rows.length]);
          onChange([...rows, field.added(rows)]);
        }}
      >
        Add {field.noun}
      </Button>
    </fieldset>
  );
}
