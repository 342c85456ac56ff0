import { Button } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import type { Problem } from "../../calculation/expression";
import { textOf } from "../../calculation/formats";
import { useFormStyles } from "../../form/form-styles";
import type { RenewalCells } from "../cells";
import { removeLine } from "../edit";
import { isExampleRow } from "../example";
import { bookOf, cellIn, nameIn } from "../table";
import { Editor, Folds, RowFields, useOpenRows, type Fold } from "./editor";

export interface EditorProps {
  readonly renewal: RenewalCells;
  readonly problems: readonly Problem[];
}

export function LinesEditor({ renewal, problems, onAdd }: EditorProps & { onAdd(): void }): ReactElement {
  const form = useFormStyles();
  const book = bookOf(renewal);
  const [open, setOpen] = useOpenRows(book.area, problems);
  const folds = book.rows.map((row): Fold => {
    const name = nameIn(book, row, "line") || "Unnamed line";
    const premium = textOf(cellIn(book, row, "premium"), "money");
    return {
      id: row,
      name,
      detail: [premium && `with premium ${premium}`, isExampleRow(book, row) && "(example)"].filter(Boolean).join(" "),
      content: (
        <RowFields
          {...{ row, problems }}
          table={book}
          noun="line"
          question={`Remove ${name} from the renewal? Any sheet of its own stays, and so do the quotes that name it.`}
          remove={(workbook) => removeLine(workbook, renewal, row)}
        />
      ),
    };
  });
  return (
    <Editor title="Lines" area={book.area}>
      {folds.length > 0 && <Folds {...{ folds, open, setOpen }} />}
      <Button className={form.action} size="small" icon={<Add16Regular />} onClick={onAdd}>
        Add a line
      </Button>
    </Editor>
  );
}
