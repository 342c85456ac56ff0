// Some cells of the renewal as fields. A field writes its cell when Enter is pressed or the focus leaves, as a cell does.
import { Field as Labelled, Input, makeStyles } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { isEmpty } from "../../../src/cells/range";
import type { Area, Problem } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import { NumberControl, TextControl } from "../../form/controls";
import type { Entry } from "../../form/fields";
import { useFormStyles } from "../../form/form-styles";
import { writeEntry } from "../../form/typed-numbers";
import { useHost } from "../../host";
import { useCommonStyles } from "../../styles";
import { entryFor, type Placed } from "../table";
import { formulasIn, type FormulaAt } from "../write";
import { keyOf, useEdits, type Target } from "./use-edits";

const useStyles = makeStyles({
  fixed: { minWidth: 0, "& input": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  formula: { display: "block", overflow: "hidden", whiteSpace: "nowrap", textOverflow: "ellipsis" },
});

export interface CellField extends Target {
  readonly term: Placed;
}

/** The refusal that this cell caused, if any. */
export function problemAt(problems: readonly Problem[], { area, row, column }: Target): Problem | undefined {
  return problems.find((each) => each.field === area.input?.key && each.row === row && each.column === column);
}

function useFormulas(area: Area): FormulaAt {
  const { workbook } = useHost();
  const [found, setFound] = useState<{ formulaAt: FormulaAt }>({ formulaAt: () => undefined });
  useEffect(() => {
    if (!workbook) return;
    // If they cannot be read, a formula is still safe: the cell is looked at again before it is written.
    const read = (): void =>
      void formulasIn(workbook, area).then(
        (formulaAt) => setFound({ formulaAt }),
        () => undefined,
      );
    read();
    return workbook.subscribe((change) => change === "cells" && read());
  }, [workbook, area]);
  return found.formulaAt;
}

interface Props {
  readonly area: Area;
  readonly fields: readonly CellField[];
  readonly problems: readonly Problem[];
}

export function CellFields({ area, fields, problems }: Props): ReactElement {
  const form = useFormStyles();
  const common = useCommonStyles();
  const edits = useEdits();
  const formulaAt = useFormulas(area);
  const isInUse = (field: CellField): boolean =>
    !isEmpty(area.values[field.row][field.column]) || !!problemAt(problems, field) || !!edits.draftAt(field)?.failure;
  // A field that has come out of the fold stays out, and one that is being typed in does not move.
  const [unfolded] = useState(() => fields.filter(isInUse).map(({ term }) => term.label));
  const folded = fields.filter(({ term }) => term.more && !unfolded.includes(term.label));
  const grid = (some: readonly CellField[]): ReactElement => (
    <div className={form.grid}>
      {some.map((field) => (
        <OneField
          key={keyOf(field)}
          field={field}
          formula={formulaAt(field.row, field.column)}
          problem={problemAt(problems, field)}
        />
      ))}
    </div>
  );
  return (
    <>
      {grid(fields.filter((field) => !folded.includes(field)))}
      {folded.length > 0 && (
        <details
          className={common.disclosure}
          ref={(details) => {
            if (details && folded.some(isInUse)) details.open = true;
          }}
        >
          <summary>More</summary>
          {grid(folded)}
        </details>
      )}
    </>
  );
}

function OneField({
  field,
  formula,
  problem,
}: {
  field: CellField;
  formula?: string;
  problem?: Problem;
}): ReactElement {
  const styles = useStyles();
  const form = useFormStyles();
  const edits = useEdits();
  const { area, row, column, term } = field;
  const { label, format, suggestions, isModel, isAsTyped } = term;
  const cell = area.values[row][column];
  const held: Entry = typeof cell === "number" ? cell : typeof cell === "object" ? (cell?.code ?? "") : String(cell);
  const draft = edits.draftAt(field);
  const shown = draft?.entry ?? held;

  const write = (typed: Entry): void => {
    const entry = typeof typed === "number" ? typed : entryFor(term, typed);
    edits.write({ target: field, entry });
  };
  const finish = (): void => {
    if (draft && !draft.isSent) write(draft.entry);
  };
  const control = (): ReactElement => {
    if (formula)
      return (
        <Input className={styles.fixed} readOnly appearance="filled-darker" value={textOf(cell, format ?? "plain")} />
      );
    // The field has its own % sign.
    const placeholder = term.placeholder?.replace("%", "");
    if (format)
      return (
        <NumberControl {...{ format, placeholder }} value={shown} onChange={(entry) => edits.type(field, entry)} />
      );
    return (
      <TextControl
        {...{ label, suggestions, placeholder }}
        value={typeof shown === "number" ? writeEntry(shown, isModel || isAsTyped ? "plain" : "year") : shown}
        onChange={(text) => (suggestions?.includes(text) ? write(text) : edits.type(field, text))}
      />
    );
  };

  const message = draft?.failure ?? problem?.message;
  const ofFormula = formula && (
    <span className={styles.formula} title={formula}>
      A formula in {keyOf(field)}: {formula}
    </span>
  );
  return (
    <Labelled
      className={(term.wide ?? !format) || message || formula ? form.wide : undefined}
      label={{ children: label, size: "small" }}
      hint={ofFormula ? { children: ofFormula } : term.hint}
      validationMessage={message}
      data-problem={message === undefined ? undefined : true}
      onBlur={() => !draft?.failure && finish()}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    >
      {control()}
    </Labelled>
  );
}
