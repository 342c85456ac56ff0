import { Button } from "@fluentui/react-components";
import { ArrowRight16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { withDefaults } from "../../form/fields";
import { useHost } from "../../host";
import { Notice } from "../../notice";
import { RENEWAL_PAGE } from "../../pages";
import { ADVICE } from "../../views/advice";
import { ProblemView, type PageProps } from "../../views/problem-view";
import { useRenewal } from "../use-renewal";
import { AddLine } from "./add-line";

/** The quick advice, with the button that takes its listing into the workbook's renewal. */
export function AdvicePage({ settings, update }: PageProps): ReactElement {
  const { workbook } = useHost();
  const { status, renewal, message } = useRenewal();
  const [isAdding, setAdding] = useState(false);
  const [isRefused, setRefused] = useState(false);
  const values = withDefaults(ADVICE.fields, settings.inputs[ADVICE.id]);

  if (isAdding) {
    const close = (isAdded: boolean): void =>
      isAdded ? update((latest) => ({ ...latest, view: RENEWAL_PAGE.id })) : setAdding(false);
    return <AddLine renewal={renewal} advice={values} onClose={close} />;
  }
  const onward = (
    <>
      <Button
        appearance="primary"
        style={{ justifySelf: "start" }}
        icon={<ArrowRight16Regular />}
        iconPosition="after"
        disabledFocusable={status === "reading" && !renewal}
        onClick={() => (status === "broken" ? setRefused(true) : setAdding(true))}
      >
        {status === "none" ? "Continue as a renewal" : "Add to the renewal"}
      </Button>
      {isRefused && message && <Notice intent="error">{message}</Notice>}
    </>
  );
  const hasListing = !!workbook && String(values.listing).trim() !== "";
  return <ProblemView view={ADVICE} settings={settings} update={update} onward={hasListing && onward} />;
}
