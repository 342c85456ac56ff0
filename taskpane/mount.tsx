import { Body1, FluentProvider, Link, makeStyles, Subtitle1, webLightTheme } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { createRoot } from "react-dom/client";
import type { Solver } from "../src/hosts/worker/solver";
import { isInExcel } from "./environment";
import { FunctionsView } from "./views/functions";
import type { Workbook } from "./workbook";

export interface PaneHost {
  /** Absent when the page is opened outside a workbook: the views then calculate, but cannot read or insert. */
  readonly workbook?: Workbook;
  readonly solver: Solver;
}

const useStyles = makeStyles({
  pane: { display: "grid", gap: "8px", padding: "12px", gridTemplateColumns: "minmax(0, 1fr)", "& h1": { margin: 0 } },
});

function Pane({ workbook }: PaneHost): ReactElement {
  return (
    <main className={useStyles().pane}>
      <Subtitle1 as="h1">Cedant</Subtitle1>
      {workbook || isInExcel() ? (
        <Body1>Type =RE. in a cell to use a function.</Body1>
      ) : (
        <Body1>
          This page is the pane for Excel. Without Excel, use the{" "}
          <Link inline href="index.html">
            browser workbook
          </Link>
          .
        </Body1>
      )}
      <FunctionsView />
    </main>
  );
}

/** Fills `container`, which must have a height: the pane scrolls inside it. */
export function mountPane(container: HTMLElement, host: PaneHost): void {
  createRoot(container).render(
    <FluentProvider theme={webLightTheme}>
      <Pane {...host} />
    </FluentProvider>,
  );
}
