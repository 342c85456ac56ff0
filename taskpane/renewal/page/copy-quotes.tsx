import { Button, Caption1, Field as Labelled } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { counted } from "../../../src/wording/amounts";
import { areaOf } from "../../calculation/expression";
import { TextControl } from "../../form/controls";
import { Notice } from "../../notice";
import { useCommonStyles } from "../../styles";
import type { Workbook } from "../../workbook";
import type { RenewalCells } from "../cells";
import { prepareCopy } from "../copy";
import { addTreaties, ownProgrammes } from "../edit";
import { useAction } from "./use-action";

/** Copies a broker's table from elsewhere in the workbook. */
export function CopyQuotes({ renewal }: { renewal: RenewalCells }): ReactElement {
  const common = useCommonStyles();
  const { perform, askFirst, notice } = useAction();
  const [name, setName] = useState("");
  const [outcome, setOutcome] = useState<{ message: string; notes: readonly string[] }>();

  const copy = async (workbook: Workbook, isExpiring: boolean): Promise<void> => {
    setOutcome(undefined);
    const picked = await workbook.table();
    const { treaties, programmes, notes } = await prepareCopy(areaOf(picked), renewal, { isExpiring, name });
    const write = async (): Promise<void> => {
      await addTreaties(workbook, renewal, treaties, { programmes, example: true });
      const copied = counted(treaties.length, "treaty was", "treaties were");
      const source = picked.address.replaceAll("$", "");
      setOutcome({ message: `${copied} copied from ${source}, as ${programmes.join(", ")}.`, notes });
    };
    const held = ownProgrammes(renewal, programmes);
    if (held.length === 0) await write();
    else askFirst(`The quotes hold ${held.join(", ")} already. Replace those rows with the table’s?`, "Replace", write);
  };

  return (
    <details className={common.disclosure}>
      <summary>Copy a broker’s table</summary>
      <div className={common.tight}>
        <Caption1 className={common.quiet}>
          Select a cell of the table, anywhere in the workbook. Its headers may be the broker’s own.
        </Caption1>
        <Labelled label={{ children: "Name for its programme", size: "small" }} hint="For quotes that name none.">
          <TextControl label="Name for its programme" placeholder="that of its sheet" value={name} onChange={setName} />
        </Labelled>
        <div className={common.row}>
          <Button size="small" onClick={() => void perform((workbook) => copy(workbook, false))}>
            Copy as quotes
          </Button>
          <Button size="small" onClick={() => void perform((workbook) => copy(workbook, true))}>
            Copy as the expiring programme
          </Button>
        </div>
        {notice}
        {outcome && (
          <Notice intent={outcome.notes.length > 0 ? "warning" : "success"}>
            {[outcome.message, ...outcome.notes].join(" ")}
          </Notice>
        )}
      </div>
    </details>
  );
}
