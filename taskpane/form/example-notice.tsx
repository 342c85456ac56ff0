import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Notice } from "../notice";
import { exampleLabel, withoutExample } from "./examples";
import { visible, type Field, type Values } from "./fields";

interface Props {
  readonly fields: readonly Field[];
  readonly values: Values;
  onChange(changes: Values): void;
}

/** Says which inputs are the example's, and offers to empty them. */
export function ExampleNotice({ fields, values, onChange }: Props): ReactElement | null {
  const label = exampleLabel(fields, values);
  if (!label) return null;
  const canClear = Object.keys(withoutExample(visible(fields, values), values)).length > 0;
  return (
    <Notice intent={label.isWhole ? "info" : "warning"}>
      {label.text}{" "}
      {canClear && (
        <Link inline onClick={() => onChange(withoutExample(fields, values))}>
          Clear the example
        </Link>
      )}
    </Notice>
  );
}
