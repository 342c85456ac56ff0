import { Body1, FluentProvider, Link, makeStyles, Subtitle1, webLightTheme } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { createRoot } from "react-dom/client";
import { isInExcel } from "./environment";
import { FunctionsView } from "./views/functions";

const useStyles = makeStyles({
  pane: { display: "grid", gap: "8px", padding: "12px", gridTemplateColumns: "minmax(0, 1fr)", "& h1": { margin: 0 } },
});

function Pane(): ReactElement {
  return (
    <main className={useStyles().pane}>
      <Subtitle1 as="h1">Cedant</Subtitle1>
      {isInExcel() ? (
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

export function mountPane(container: HTMLElement): void {
  createRoot(container).render(
    <FluentProvider theme={webLightTheme}>
      <Pane />
    </FluentProvider>,
  );
}
