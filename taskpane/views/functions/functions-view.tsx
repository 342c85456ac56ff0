import {
  Body1,
  Button,
  Caption1,
  Link,
  makeStyles,
  mergeClasses,
  SearchBox,
  Subtitle2,
  tokens,
} from "@fluentui/react-components";
import { ArrowLeft16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactElement } from "react";
import type { FunctionInfo } from "../../../src/functions/describe";
import { FUNCTION_LIST } from "../../../src/solver/function-list";
import { readPreference, writePreference } from "../../environment";
import { useCommonStyles } from "../../styles";
import { ProblemView, type PageProps } from "../problem-view";
import { formulaBuilder } from "./formula-builder";

const useStyles = makeStyles({
  search: { maxWidth: "none" },
  list: { margin: "0 -6px", padding: 0, listStyle: "none" },
  item: { display: "grid", justifyContent: "stretch", width: "100%", padding: "6px", textAlign: "left" },
  back: { justifySelf: "start", marginLeft: "-8px" },
  terms: {
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: "0 0 4px" },
  },
});

/** The catalogue, or the form of the function that is open. */
export function FunctionsView(props: PageProps): ReactElement {
  // The focus follows the user between the list and a form, but is not taken when the pane opens.
  const [left, setLeft] = useState<string>();
  const info = FUNCTION_LIST.find(({ name }) => name === props.settings.function);
  const view = useMemo(() => info && formulaBuilder(info), [info]);
  const open = (name?: string): void => {
    setLeft(name ?? info?.name);
    props.update((settings) => ({ ...settings, function: name }));
  };
  if (!info || !view) return <Catalogue focused={left} open={open} />;
  return (
    <ProblemView key={view.id} view={view} {...props}>
      <Help info={info} takesFocus={left !== undefined} close={() => open()} />
    </ProblemView>
  );
}

function Catalogue({ focused, open }: { focused?: string; open(name: string): void }): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  const [query, setQuery] = useState(() => readPreference("search") ?? "");
  const words = query.toLowerCase().split(/\s+/);
  const found = FUNCTION_LIST.filter(({ signature, topic, summary, fields }) => {
    const text = [signature, topic, summary, ...fields.map(({ name }) => name)].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <div className={mergeClasses(common.stack, common.scroller)}>
      <div className={common.tight}>
        <SearchBox
          className={styles.search}
          aria-label="Search the functions"
          placeholder="Search the functions"
          value={query}
          onChange={(_, { value }) => {
            setQuery(value);
            writePreference("search", value);
          }}
        />
        <Caption1 role="status" className={common.quiet}>
          {found.length === 1 ? "1 function" : `${found.length} functions`}
        </Caption1>
      </div>
      {[...new Set(found.map(({ topic }) => topic))].map((topic) => (
        <div key={topic} className={common.tight}>
          <Subtitle2 as="h2">{topic}</Subtitle2>
          <ul className={styles.list}>
            {found
              .filter((info) => info.topic === topic)
              .map(({ name, summary }) => (
                <li key={name}>
                  <Button
                    appearance="subtle"
                    className={styles.item}
                    autoFocus={name === focused}
                    onClick={() => open(name)}
                  >
                    RE.{name} <Caption1 className={common.quiet}>{summary}</Caption1>
                  </Button>
                </li>
              ))}
          </ul>
        </div>
      ))}
    </div>
  );
}

function Help({ info, takesFocus, close }: { info: FunctionInfo; takesFocus: boolean; close(): void }): ReactElement {
  const [styles, common] = [useStyles(), useCommonStyles()];
  return (
    <div className={common.tight}>
      <Button
        className={styles.back}
        appearance="subtle"
        size="small"
        icon={<ArrowLeft16Regular />}
        autoFocus={takesFocus}
        onClick={close}
      >
        All functions
      </Button>
      <Subtitle2 as="h2">RE.{info.name}</Subtitle2>
      <Body1>
        {info.summary}{" "}
        <Link inline href={`help.html#${info.name.toLowerCase()}`} target="_blank" rel="noopener">
          Reference
        </Link>
      </Body1>
      <details className={common.disclosure}>
        <summary>{info.fields.length > 0 ? "Syntax, example and fields" : "Syntax and example"}</summary>
        <div className={common.tight}>
          <code className={common.code}>{info.signature}</code>
          <code className={common.code}>{info.formula}</code>
          {info.fields.length > 0 && (
            <dl className={styles.terms}>
              {info.fields.map(({ name, help }) => (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{help}</dd>
                </div>
              ))}
            </dl>
          )}
        </div>
      </details>
    </div>
  );
}
