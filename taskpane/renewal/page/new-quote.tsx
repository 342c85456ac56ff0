import { Button, mergeClasses } from "@fluentui/react-components";
import { useEffect, useRef, useState, type FormEvent, type ReactElement } from "react";
import type { Problem } from "../../calculation/expression";
import type { Field, Values } from "../../form/fields";
import { Form } from "../../form/form";
import { useCommonStyles } from "../../styles";
import type { RenewalCells } from "../cells";
import { QUOTE_COLUMNS } from "../columns";
import { addTreaties } from "../edit";
import { useAction } from "./use-action";

interface Props {
  readonly renewal: RenewalCells;
  readonly programme: string;
  /** By the key of a column. */
  readonly suggestions: Readonly<Record<string, readonly string[]>>;
  onClose(): void;
}

const REQUIRED = { programme: "Name the programme that this belongs to.", cover: "Give the cover." };

/** A quote that is not on the sheet yet. Its row is written whole, so that half a row is never calculated. */
export function NewQuote({ renewal, programme, suggestions, onClose }: Props): ReactElement {
  const common = useCommonStyles();
  const { perform, notice } = useAction();
  const [values, setValues] = useState<Values>({
    ...Object.fromEntries(QUOTE_COLUMNS.map(({ key }) => [key, ""])),
    programme,
    share: 1,
  });
  const [problems, setProblems] = useState<Problem[]>([]);
  const form = useRef<HTMLFormElement>(null);
  const [opener] = useState(document.activeElement);
  useEffect(() => form.current?.querySelectorAll("input")[programme ? 1 : 0]?.focus(), [programme]);

  const fields = QUOTE_COLUMNS.map(({ format, ...term }): Field =>
    format
      ? { ...term, kind: "number", format, initial: "", placeholder: undefined }
      : { ...term, kind: "text", initial: "", suggestions: suggestions[term.key] ?? term.suggestions },
  );
  const close = (): void => {
    if (opener instanceof HTMLElement) opener.focus();
    onClose();
  };
  const add = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const treaty = Object.fromEntries(
      Object.entries(values).map(([key, value]) => [key, typeof value === "string" ? value.trim() : value]),
    );
    const lacking = Object.entries(REQUIRED).filter(([key]) => treaty[key] === "");
    setProblems(lacking.map(([field, message]) => ({ field, message })));
    if (lacking.length === 0 && (await perform((workbook) => addTreaties(workbook, renewal, [treaty])))) close();
  };

  return (
    <form
      ref={form}
      aria-label="New quote"
      className={mergeClasses(common.card, common.stack)}
      onSubmit={(event) => void add(event)}
    >
      <Form {...{ fields, values, problems }} onChange={(changes) => setValues({ ...values, ...changes })} />
      {notice}
      <div className={common.row}>
        <Button type="submit" appearance="primary">
          Add
        </Button>
        <Button onClick={close}>Cancel</Button>
      </div>
    </form>
  );
}
