import { MessageBar, MessageBarActions, MessageBarBody, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

export function Notice(props: { intent: MessageBarIntent; children: ReactNode; actions?: ReactNode }): ReactElement {
  return (
    <MessageBar intent={props.intent} layout="multiline" role={props.intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{props.children}</MessageBarBody>
      {props.actions && <MessageBarActions>{props.actions}</MessageBarActions>}
    </MessageBar>
  );
}
