import { Button } from "@fluentui/react-components";
import { useId, type ReactElement } from "react";
import { Notice } from "./notice";

interface Props {
  readonly children: string;
  /** Of the button that goes ahead. */
  readonly label?: string;
  onReplace(): void;
  onCancel(): void;
}

/** Asks before something of the user's is replaced or removed. Enter and Escape both keep it. */
export function Question({ children, label = "Replace", onReplace, onCancel }: Props): ReactElement {
  const text = useId();
  return (
    <div role="alertdialog" aria-labelledby={text} onKeyDown={({ key }) => key === "Escape" && onCancel()}>
      <Notice
        intent="warning"
        actions={
          <>
            <Button onClick={onReplace}>{label}</Button>
            <Button autoFocus onClick={onCancel}>
              Keep
            </Button>
          </>
        }
      >
        <span id={text}>{children}</span>
      </Notice>
    </div>
  );
}
