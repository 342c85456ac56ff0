import { Button, FluentProvider, webLightTheme } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { saveFile } from "../download";
import { isInExcelForApple } from "../environment";
import { messageOf, useHost } from "../host";
import { Notice } from "../notice";
import type { Workbook } from "../workbook";
import { reportOf, type Subject } from "./content";
import { ReportPage } from "./page";
import { PAGE_STYLE, PAGE_WIDTH, PREVIEW_STYLE } from "./page-style";
import { addReportSheets } from "./sheets";

/** The paper's margins on the screen, and a little room round it. */
const SURROUND = 100;
const ON_A_MAC =
  "On a Mac or an iPad, Excel may not let this pane print or save. Put the report on a sheet, and print that or save it as a PDF from Excel.";

/** The report over the whole window, to print, to save or to put on a sheet. It is light in either theme, as paper is. */
export function ReportPreview({ onClose, ...subject }: Subject & { onClose(): void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const paper = useRef<HTMLDivElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    // This tells the browser workbook to print the report, and not its sheet.
    document.body.dataset.printing = "report";
    return () => void delete document.body.dataset.printing;
  }, []);
  const { workbook } = useHost();
  const [failure, setFailure] = useState<string>();
  const report = reportOf(subject);
  const putOnSheet = (book: Workbook): void =>
    void addReportSheets(book, report).then(
      () => dialog.current?.close(),
      (error) => setFailure(messageOf(error)),
    );
  const { title } = report;
  const needsSheet = workbook && isInExcelForApple();
  return createPortal(
    <dialog ref={dialog} className="cedant-report" aria-label={title} onClose={onClose}>
      <style>{PAGE_STYLE + PREVIEW_STYLE}</style>
      <FluentProvider theme={webLightTheme} style={{ background: "none" }}>
        <div className="bar">
          {needsSheet && (
            <Button appearance="primary" onClick={() => putOnSheet(workbook)}>
              Put on a sheet
            </Button>
          )}
          <Button appearance={needsSheet ? "secondary" : "primary"} onClick={() => window.print()}>
            Print
          </Button>
          <Button onClick={() => savePage(title, paper.current as HTMLElement)}>Save as a file</Button>
          {workbook && !needsSheet && <Button onClick={() => putOnSheet(workbook)}>Put on a sheet</Button>}
          <Button onClick={() => dialog.current?.close()}>Close</Button>
          {needsSheet && <p>{ON_A_MAC}</p>}
          {failure && <Notice intent="error">{failure}</Notice>}
        </div>
        <div ref={paper} className="paper" style={{ zoom: Math.min(1, window.innerWidth / (PAGE_WIDTH + SURROUND)) }}>
          <ReportPage {...report} />
        </div>
      </FluentProvider>
    </dialog>,
    document.body,
  );
}

/** One HTML file that needs nothing else, to send on or to print where a pane cannot. */
function savePage(title: string, paper: HTMLElement): void {
  const file = document.implementation.createHTMLDocument(title);
  const theme = getComputedStyle(paper);
  // The charts name their colours by the theme's variables.
  const variables = [...new Set(new XMLSerializer().serializeToString(paper).match(/(?<=var\()--\w+/g))]
    .map((name) => `${name}: ${theme.getPropertyValue(name)};`)
    .join(" ");
  const charset = file.createElement("meta");
  charset.setAttribute("charset", "utf-8");
  file.head.prepend(charset);
  file.head.append(Object.assign(file.createElement("style"), { textContent: `:root { ${variables} }${PAGE_STYLE}` }));
  file.documentElement.lang = "en";
  file.body.append(file.importNode(paper.firstElementChild as Element, true));
  saveFile(title, "html", new Blob([`<!doctype html>\n${file.documentElement.outerHTML}`], { type: "text/html" }));
}
