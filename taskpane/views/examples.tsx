import { Body1, Body1Strong, Button, Caption1, mergeClasses } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { EXAMPLES, type Example } from "../../examples";
import { messageOf, useHost } from "../host";
import type { Outcome } from "../insert/insert";
import { Notice } from "../notice";
import { useCommonStyles } from "../styles";
import type { Workbook } from "../workbook";

export function ExamplesView(): ReactElement {
  const common = useCommonStyles();
  const { workbook } = useHost();
  const [last, setLast] = useState<{ id: string; outcome?: Outcome }>();
  const insert = async ({ id, sheet }: Example): Promise<void> => {
    setLast({ id });
    const outcome = await (workbook as Workbook).addSheet(sheet).then(
      (name): Outcome => ({ intent: "success", message: `Inserted as the sheet “${name}”.` }),
      (error): Outcome => ({ intent: "error", message: messageOf(error) }),
    );
    setLast({ id, outcome });
  };
  return (
    <div
      className={mergeClasses(common.stack, common.scroller)}
      role="group"
      aria-label="Examples"
      tabIndex={workbook ? undefined : 0}
    >
      <Body1 className={common.quiet}>
        Each example is a new sheet of live formulas, to read and then to make your own.
      </Body1>
      {EXAMPLES.map((example) => (
        <div key={example.id} className={mergeClasses(common.card, common.tight)}>
          <Body1Strong as="h2">{example.title}</Body1Strong>
          <Caption1>{example.summary}</Caption1>
          {workbook && (
            <div className={common.row}>
              <Button
                size="small"
                aria-label={`Insert example: ${example.title}`}
                disabledFocusable={last !== undefined && !last.outcome}
                onClick={() => void insert(example)}
              >
                Insert example
              </Button>
            </div>
          )}
          {last?.id === example.id && last.outcome && (
            <Notice intent={last.outcome.intent}>{last.outcome.message}</Notice>
          )}
        </div>
      ))}
    </div>
  );
}
