import { Body1, Button, mergeClasses } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { messageOf, useHost } from "../../host";
import { Notice } from "../../notice";
import { useCommonStyles } from "../../styles";
import type { Workbook } from "../../workbook";
import { startRenewal } from "../edit";

interface Starter {
  /** Resolves to whether the sheets were made. */
  start(example: boolean): Promise<boolean>;
  readonly isStarting: boolean;
  /** Why they were not. */
  readonly notice: ReactElement | false;
}

export function useStart(): Starter {
  const { workbook } = useHost();
  const [isStarting, setStarting] = useState(false);
  const [failure, setFailure] = useState<string>();
  const start = async (example: boolean): Promise<boolean> => {
    setStarting(true);
    setFailure(undefined);
    try {
      await startRenewal(workbook as Workbook, { example });
      return true;
    } catch (error) {
      setFailure(messageOf(error));
      return false;
    } finally {
      setStarting(false);
    }
  };
  return { start, isStarting, notice: !!failure && <Notice intent="error">{failure}</Notice> };
}

/** The page of a workbook that holds no renewal, or one that is broken for the reason given. */
export function StartPage({ broken }: { broken?: string }): ReactElement {
  const common = useCommonStyles();
  const { workbook } = useHost();
  const { start, isStarting, notice } = useStart();
  // The page stays until the new sheets have been read, and a second press would make a second set.
  const [isStarted, setStarted] = useState(false);
  const button = (example: boolean, label: string): ReactElement => (
    <Button
      appearance={example ? "primary" : undefined}
      disabledFocusable={isStarting || isStarted}
      onClick={() => void start(example).then(setStarted)}
    >
      {label}
    </Button>
  );
  return (
    <div className={mergeClasses(common.stack, common.scroller)}>
      {broken && <Notice intent="error">{broken}</Notice>}
      <Body1>
        {broken
          ? "Put that right, and the renewal comes back. Or start again on new sheets, which leaves the others as they are."
          : "A renewal sets this year’s quotes beside the expiring programme, on all your lines, and recommends one. " +
            "It is kept on three sheets, Lines, Quotes and Decision, which start with an example."}
      </Body1>
      {workbook ? (
        <div className={common.row}>
          {button(true, broken ? "Start a new renewal" : "Start a renewal")}
          {button(false, "Start without the example")}
        </div>
      ) : (
        <Body1>It needs a workbook.</Body1>
      )}
      {notice}
    </div>
  );
}
