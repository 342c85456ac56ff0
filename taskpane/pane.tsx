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
import { PAGE_GROUPS, PAGES, QUICK_ADVICE, RENEWAL_PAGE } from "./pages";
import { AdvicePage } from "./renewal/add-line/advice-page";
import { RenewalPage } from "./renewal/page/renewal-page";
import { useStart } from "./renewal/page/start";
import { usePresence } from "./renewal/use-presence";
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
  bar: { display: "flex", gap: "6px" },
  list: { flexGrow: 1, minWidth: 0 },
  start: { flexShrink: 0 },
  picker: { fontWeight: tokens.fontWeightSemibold, minWidth: 0, width: "100%", textOverflow: "ellipsis" },
  waiting: { flexGrow: 1 },
});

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

  const presence = usePresence();
  const starter = useStart();
  const open = (view: string): void => store.update((latest) => ({ ...latest, view }));

  const wanted = settings && viewIn(settings);
  const page = PAGES.find(({ id }) => id === wanted) ?? (presence?.wasHeld ? RENEWAL_PAGE : QUICK_ADVICE);
  const isLoaded = !!settings && (page.id === wanted || !!presence);
  return (
    <FluentProvider
      theme={theme === "dark" ? webDarkTheme : webLightTheme}
      className={styles.provider}
      style={{ height: "100%", colorScheme: theme }}
    >
      <section aria-label="Cedant" className={styles.pane}>
        <div className={styles.top}>
          <h1 className={common.unseen}>Cedant: {page.title}</h1>
          <div className={styles.bar}>
            <Select
              aria-label="View"
              className={styles.list}
              select={{ className: styles.picker }}
              value={page.id}
              disabled={!isLoaded}
              onChange={(_, { value }) => open(value)}
            >
              {PAGE_GROUPS.map(({ title, pages }) => (
                <optgroup key={title} label={title}>
                  {pages.map(({ id, title }) => (
                    <option key={id} value={id}>
                      {title}
                    </option>
                  ))}
                </optgroup>
              ))}
            </Select>
            {workbook && isLoaded && page === QUICK_ADVICE && presence?.isHeld === false && (
              <Button
                className={styles.start}
                appearance="primary"
                size="small"
                disabledFocusable={starter.isStarting}
                onClick={() => void starter.start(true).then((isStarted) => isStarted && open(RENEWAL_PAGE.id))}
              >
                Start a renewal
              </Button>
            )}
          </div>
          {page === QUICK_ADVICE && starter.notice}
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
        {isLoaded ? (
          <Page key={page.id} id={page.id} settings={settings} update={(change) => store.update(change)} />
        ) : (
          <Spinner className={styles.waiting} size="small" label="Loading the saved inputs" />
        )}
      </section>
    </FluentProvider>
  );
}

function Page({ id, ...props }: PageProps & { id: string }): ReactElement {
  if (id === RENEWAL_PAGE.id) return <RenewalPage {...props} />;
  if (id === QUICK_ADVICE.id) return <AdvicePage {...props} />;
  const view = VIEWS.find((each) => each.id === id);
  return view ? (
    <ProblemView view={view} {...props} />
  ) : id === "functions" ? (
    <FunctionsView {...props} />
  ) : (
    <ExamplesView />
  );
}
