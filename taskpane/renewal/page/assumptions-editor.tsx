import type { ReactElement } from "react";
import { isEmpty } from "../../../src/cells/range";
import { assumptionLook } from "../sheets/inputs";
import { assumptionsOf, valueColumn } from "../table";
import { CellFields } from "./cell-fields";
import { Editor, Folds, useOpenRows } from "./editor";
import type { EditorProps } from "./lines-editor";

export function AssumptionsEditor({ renewal, problems }: EditorProps): ReactElement {
  const area = renewal.assumptions;
  const column = valueColumn(renewal);
  const [open, setOpen] = useOpenRows(area, problems);
  const fields = assumptionsOf(renewal).map((term) => ({
    area,
    row: term.index,
    column,
    look: assumptionLook(term),
    term,
  }));
  const given = fields.filter(({ row }) => !isEmpty(area.values[row][column])).length;
  const fold = {
    id: 0,
    name: "Company, capital and appetite",
    detail: `(${given} given)`,
    content: <CellFields {...{ area, fields, problems }} />,
  };
  return (
    <Editor title="Assumptions" area={area}>
      <Folds folds={[fold]} open={open.length > 0 ? [fold.id] : []} setOpen={setOpen} />
    </Editor>
  );
}
