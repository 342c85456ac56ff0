import { Button, makeStyles, mergeClasses, tokens, Tooltip } from "@fluentui/react-components";
import { Add16Regular, Delete16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { counted } from "../../../src/wording/amounts";
import { textOf } from "../../calculation/formats";
import { useCommonStyles } from "../../styles";
import { lineNames } from "../cells";
import { removeTreaties } from "../edit";
import { isExampleRow } from "../example";
import { cellIn, nameIn, programmesIn, quotesOf, rowsOfProgramme, type Table } from "../table";
import { CopyQuotes } from "./copy-quotes";
import { Editor, Folds, RowFields, useOpenRows, type Fold } from "./editor";
import type { EditorProps } from "./lines-editor";
import { NewQuote } from "./new-quote";
import { useAction } from "./use-action";

const useStyles = makeStyles({
  head: { display: "flex", alignItems: "center" },
  name: {
    flexGrow: 1,
    minWidth: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontWeight: tokens.fontWeightSemibold,
  },
  buttons: { paddingTop: "4px" },
});

function detailOf(quotes: Table, row: number): string {
  const lines = nameIn(quotes, row, "lines");
  const share = cellIn(quotes, row, "share");
  const premium = textOf(cellIn(quotes, row, "premium"), "money");
  const rate = textOf(cellIn(quotes, row, "rol"), "percent");
  const price = premium ? `for ${premium}` : rate && `at ${rate} on line`;
  const placed = typeof share === "number" && share < 1 ? `, ${textOf(share, "percent")} placed` : "";
  return [lines && `on ${lines}`, price].filter(Boolean).join(" ") + placed;
}

export function QuotesEditor({ renewal, problems }: EditorProps): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const quotes = quotesOf(renewal);
  const [open, setOpen] = useOpenRows(quotes.area, problems);
  /** The programme that a quote is being added to, which is "" for a new one. */
  const [adding, setAdding] = useState<string>();
  const programmes = programmesIn(quotes);
  const suggestions = { programme: programmes.filter(Boolean), lines: ["all", ...lineNames(renewal)] };

  const foldOf = (row: number): Fold => {
    const name = nameIn(quotes, row, "cover") || nameIn(quotes, row, "name") || "No cover";
    return {
      id: row,
      name,
      detail: detailOf(quotes, row),
      content: (
        <RowFields
          {...{ row, problems, suggestions }}
          table={quotes}
          noun="quote"
          question={`Remove ${name}?`}
          remove={(workbook) => removeTreaties(workbook, renewal, [row])}
        />
      ),
    };
  };
  const newQuote = (programme: string): ReactElement | false =>
    adding === programme && <NewQuote {...{ renewal, programme, suggestions }} onClose={() => setAdding(undefined)} />;

  return (
    <Editor title="Quotes" area={quotes.area}>
      {programmes.map((name) => (
        <div key={name} role="group" aria-label={name || "No programme"} className={common.tight}>
          <ProgrammeHead {...{ renewal, name }} onAdd={() => setAdding(name)} />
          <Folds folds={rowsOfProgramme(quotes, name).map(foldOf)} {...{ open, setOpen }} />
          {name !== "" && newQuote(name)}
        </div>
      ))}
      {newQuote("")}
      <div className={mergeClasses(common.row, styles.buttons)}>
        <Button size="small" icon={<Add16Regular />} onClick={() => setAdding("")}>
          Add a quote
        </Button>
      </div>
      <CopyQuotes renewal={renewal} />
    </Editor>
  );
}

function ProgrammeHead({
  renewal,
  name,
  onAdd,
}: Pick<EditorProps, "renewal"> & { name: string; onAdd(): void }): ReactElement {
  const styles = useStyles();
  const common = useCommonStyles();
  const { askFirst, notice } = useAction();
  const quotes = quotesOf(renewal);
  const rows = rowsOfProgramme(quotes, name);
  const title = name || "No programme";
  const remove = (): void =>
    askFirst(`Remove ${title}, with its ${counted(rows.length, "treaty", "treaties")}?`, "Remove", (workbook) =>
      removeTreaties(workbook, renewal, rows),
    );
  return (
    <>
      <div className={styles.head}>
        <h3 className={styles.name}>
          {title} {rows.some((row) => isExampleRow(quotes, row)) && <span className={common.quiet}>(example)</span>}
        </h3>
        <Tooltip content={`Add a treaty to ${title}`} relationship="label">
          <Button size="small" appearance="subtle" icon={<Add16Regular />} onClick={onAdd} />
        </Tooltip>
        <Tooltip content={`Remove ${title}`} relationship="label">
          <Button size="small" appearance="subtle" icon={<Delete16Regular />} onClick={remove} />
        </Tooltip>
      </div>
      {notice}
    </>
  );
}
