import {
  Button,
  FluentProvider,
  Link,
  makeStyles,
  Select,
  Spinner,
  tokens,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { useCallback, useEffect, useState, useSyncExternalStore, type ReactElement } from "react";
import { isInExcel } from "./environment";
import { useHost } from "./host";
import { HostNotices } from "./host-notices";
import { Notice } from "./notice";
import { viewIn } from "./settings/format";
import { SettingsStore } from "./settings/store";
import { useCommonStyles } from "./styles";
import { VIEWS } from "./views";
import { ExamplesView } from "./views/examples";
import { FunctionsView } from "./views/functions/functions-view";
import { ProblemView, type PageProps } from "./views/problem-view";
import type { Theme, Workbook } from "./workbook";

const useStyles = makeStyles({
  provider: { overflowWrap: "break-word" },
  pane: {
    display: "flex",
    flexDirection: "column",
    height: "100%",
    overflow: "hidden",
    position: "relative",
    backgroundColor: tokens.colorNeutralBackground1,
    "& h1, & h2, & h3": { margin: 0 },
  },
  top: { display: "grid", gap: "8px", padding: "10px 12px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  picker: { fontWeight: tokens.fontWeightSemibold, minWidth: 0, width: "100%" },
  waiting: { flexGrow: 1 },
});

const PAGES = [...VIEWS, { id: "functions", title: "Functions" }, { id: "examples", title: "Insert example" }];

function useTheme(workbook?: Workbook): Theme {
  const [system] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const subscribe = useCallback(
    (listener: () => void) => {
      if (workbook) return workbook.subscribe((change) => change === "theme" && listener());
      system.addEventListener("change", listener);
      return () => system.removeEventListener("change", listener);
    },
    [workbook, system],
  );
  return useSyncExternalStore(subscribe, () => workbook?.theme() ?? (system.matches ? "dark" : "light"));
}

export function Pane(): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const { workbook } = useHost();
  const theme = useTheme(workbook);
  const [store] = useState(() => new SettingsStore(workbook));
  const { settings, trouble } = useSyncExternalStore(store.subscribe, store.current);
  useEffect(() => {
    void store.load();
    return workbook?.subscribe((change) => change === "workbook" && void store.load());
  }, [store, workbook]);

  const wanted = settings && viewIn(settings);
  const page = PAGES.find(({ id }) => id === wanted) ?? PAGES[0];
  return (
    <FluentProvider
      theme={theme === "dark" ? webDarkTheme : webLightTheme}
      className={styles.provider}
      style={{ height: "100%", colorScheme: theme }}
    >
      <section aria-label="Cedant" className={styles.pane}>
        <div className={styles.top}>
          <h1 className={common.unseen}>Cedant: {page.title}</h1>
          <Select
            aria-label="View"
            select={{ className: styles.picker }}
            value={page.id}
            disabled={!settings}
            onChange={(_, { value }) => store.update((latest) => ({ ...latest, view: value }))}
          >
            {PAGES.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </Select>
          <HostNotices />
          {!workbook && !isInExcel() && (
            <Notice intent="info">
              This page is the pane for Excel. Without Excel, use the{" "}
              <Link inline href="index.html">
                browser workbook
              </Link>
              .
            </Notice>
          )}
          {trouble && (
            <Notice
              intent="warning"
              actions={
                <Button size="small" onClick={trouble.act}>
                  {trouble.action}
                </Button>
              }
            >
              {trouble.message}
            </Notice>
          )}
        </div>
        {settings ? (
          <Page key={page.id} id={page.id} settings={settings} update={(change) => store.update(change)} />
        ) : (
          <Spinner className={styles.waiting} size="small" label="Loading the saved inputs" />
        )}
      </section>
    </FluentProvider>
  );
}

function Page({ id, ...props }: PageProps & { id: string }): ReactElement {
  const view = VIEWS.find((each) => each.id === id);
  return view ? (
    <ProblemView view={view} {...props} />
  ) : id === "functions" ? (
    <FunctionsView {...props} />
  ) : (
    <ExamplesView />
  );
}
