// What the editors of the lines, the quotes and the assumptions have in common.
import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  makeStyles,
  mergeClasses,
} from "@fluentui/react-components";
import { Delete16Regular, Table16Regular } from "@fluentui/react-icons";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import type { Area, Problem } from "../../calculation/expression";
import { externalAddress } from "../../calculation/inputs";
import { useFormStyles } from "../../form/form-styles";
import { useCommonStyles } from "../../styles";
import type { Workbook } from "../../workbook";
import { inputLook } from "../sheets/looks";
import type { Table } from "../table";
import { CellFields } from "./cell-fields";
import { useAction } from "./use-action";
import { useEdits } from "./use-edits";

const useStyles = makeStyles({
  head: { justifyContent: "space-between" },
  summary: { minWidth: 0, overflowWrap: "anywhere" },
});

/** A titled part of the page, with a button that goes to its cells. */
export function Editor({ title, area, children }: { title: string; area: Area; children: ReactNode }): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const form = useFormStyles();
  const { perform, notice } = useAction();
  return (
    <section aria-label={title} className={common.tight}>
      <div className={mergeClasses(common.row, styles.head)}>
        <h2 className={form.group}>{title}</h2>
        <Button
          size="small"
          appearance="subtle"
          icon={<Table16Regular />}
          aria-label={`Show the cells of the ${title.toLowerCase()}`}
          onClick={() => void perform((workbook) => workbook.show(externalAddress(area)))}
        >
          Show the cells
        </Button>
      </div>
      {notice}
      {children}
    </section>
  );
}

/** The rows of an area that are unfolded. One that has a refusal unfolds by itself. */
export function useOpenRows(area: Area, problems: readonly Problem[]): [number[], (rows: number[]) => void] {
  const [open, setOpen] = useState<number[]>([]);
  const faulty = [
    ...problems.flatMap(({ field, row }) => (field === area.input?.key && row !== undefined ? [row] : [])),
    ...useEdits().refused.flatMap(({ target }) => (target.area.input?.key === area.input?.key ? [target.row] : [])),
  ];
  useEffect(() => setOpen((rows) => [...new Set([...rows, ...faulty])]), [faulty.join()]);
  return [open, setOpen];
}

export interface Fold {
  readonly id: number;
  readonly name: string;
  readonly detail: string;
  readonly content: ReactNode;
}

interface FoldsProps {
  readonly folds: readonly Fold[];
  readonly open: number[];
  setOpen(ids: number[]): void;
}

export function Folds({ folds, open, setOpen }: FoldsProps): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const form = useFormStyles();
  return (
    <Accordion
      className={form.list}
      multiple
      collapsible
      openItems={open}
      onToggle={(_, { openItems }) => setOpen(openItems as number[])}
    >
      {folds.map(({ id, name, detail, content }) => (
        <AccordionItem key={id} value={id} className={form.item}>
          <AccordionHeader size="small">
            <span className={styles.summary}>
              {name} <span className={common.quiet}>{detail}</span>
            </span>
          </AccordionHeader>
          <AccordionPanel className={mergeClasses(form.panel, common.tight)}>{content}</AccordionPanel>
        </AccordionItem>
      ))}
    </Accordion>
  );
}

interface RowProps {
  readonly table: Table;
  readonly row: number;
  readonly problems: readonly Problem[];
  /** By the key of a column. */
  readonly suggestions?: Readonly<Record<string, readonly string[]>>;
  /** What the row is, in lower case. */
  readonly noun: string;
  readonly question: string;
  remove(workbook: Workbook): Promise<void>;
}

/** The cells of one row of a table, and the button that empties it. */
export function RowFields({ table, row, problems, suggestions, noun, question, remove }: RowProps): ReactElement {
  const form = useFormStyles();
  const { askFirst, notice } = useAction();
  const { area, columns } = table;
  const fields = columns.map((column) => ({
    area,
    row,
    column: column.index,
    look: inputLook(column),
    term: { ...column, suggestions: suggestions?.[column.key] ?? column.suggestions },
  }));
  return (
    <>
      <CellFields {...{ area, fields, problems }} />
      <Button
        className={form.action}
        size="small"
        icon={<Delete16Regular />}
        onClick={() => askFirst(question, "Remove", remove)}
      >
        Remove this {noun}
      </Button>
      {notice}
    </>
  );
}
