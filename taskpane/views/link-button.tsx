import { Button } from "@fluentui/react-components";
import { ArrowRight16Regular } from "@fluentui/react-icons";
import { useRef, useState, type ReactElement } from "react";
import type { Link } from "../calculation/parts";
import { listOfLabels } from "../form/examples";
import { Question } from "../question";
import { VIEWS } from ".";
import { inputsAfter, replacedBy } from "./links";
import type { PageProps } from "./problem-view";

interface Props extends PageProps {
  readonly link: Link;
  readonly isDisabled?: boolean;
}

/** Opens another view with the link's values, after asking if they would replace the user's own. */
export function LinkButton({ link, isDisabled, settings, update }: Props): ReactElement {
  const [isAsking, setIsAsking] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const { fields = [], title } = VIEWS.find(({ id }) => id === link.view) ?? {};
  const replaced = replacedBy(link, fields, settings.inputs[link.view]);
  const follow = (): void =>
    update((latest) => ({
      ...latest,
      view: link.view,
      inputs: { ...latest.inputs, [link.view]: inputsAfter(link, fields, latest.inputs[link.view]) },
    }));
  const keep = (): void => {
    setIsAsking(false);
    button.current?.focus();
  };
  return (
    <>
      <Button
        ref={button}
        style={{ justifySelf: "start" }}
        icon={<ArrowRight16Regular />}
        iconPosition="after"
        disabledFocusable={isDisabled}
        onClick={() => (replaced.length > 0 ? setIsAsking(true) : follow())}
      >
        {link.label}
      </Button>
      {isAsking && !isDisabled && (
        <Question onReplace={follow} onCancel={keep}>
          {`The view “${title}” already holds your ${listOfLabels(replaced)}. Replace what is there?`}
        </Question>
      )}
    </>
  );
}
