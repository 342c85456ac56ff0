import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Body1,
  Caption1,
  Link,
  makeStyles,
  SearchBox,
  Subtitle2,
  tokens,
} from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { FunctionInfo } from "../../src/functions/describe";
import { FUNCTION_LIST } from "../../src/hosts/functions";
import { readPreference, writePreference } from "../environment";

const useStyles = makeStyles({
  stack: { display: "grid", gap: "8px", gridTemplateColumns: "minmax(0, 1fr)" },
  search: { maxWidth: "none" },
  topic: { margin: "8px 0 0" },
  code: {
    padding: "6px 8px",
    borderRadius: tokens.borderRadiusMedium,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    backgroundColor: tokens.colorNeutralBackground3,
    overflowWrap: "anywhere",
    userSelect: "all",
  },
  terms: {
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: "0 0 4px" },
  },
});

export function FunctionsView(): ReactElement {
  const styles = useStyles();
  const [query, setQuery] = useState(() => readPreference("search") ?? "");
  const words = query.toLowerCase().split(/\s+/);
  const found = FUNCTION_LIST.filter(({ name, topic, summary }) =>
    words.every((word) => `re.${name} ${topic} ${summary}`.toLowerCase().includes(word)),
  );
  return (
    <div className={styles.stack}>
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
      <Caption1 role="status">{found.length === 1 ? "1 function" : `${found.length} functions`}</Caption1>
      {[...new Set(found.map(({ topic }) => topic))].map((topic) => (
        <section key={topic}>
          <Subtitle2 as="h2" block className={styles.topic}>
            {topic}
          </Subtitle2>
          <Accordion collapsible multiple>
            {found
              .filter((info) => info.topic === topic)
              .map((info) => (
                <AccordionItem key={info.name} value={info.name}>
                  <AccordionHeader size="small">RE.{info.name}</AccordionHeader>
                  <AccordionPanel>
                    <FunctionHelp info={info} />
                  </AccordionPanel>
                </AccordionItem>
              ))}
          </Accordion>
        </section>
      ))}
    </div>
  );
}

function FunctionHelp({ info }: { info: FunctionInfo }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.stack}>
      <Body1>{info.summary}</Body1>
      <code className={styles.code}>{info.formula}</code>
      <dl className={styles.terms}>
        {info.parameters.map(({ name, help, optional }) => (
          <div key={name}>
            <dt>{optional ? `[${name}]` : name}</dt>
            <dd>{help}</dd>
          </div>
        ))}
      </dl>
      {info.fields.length > 0 && <Caption1>Fields: {info.fields.map(({ name }) => name).join(", ")}.</Caption1>}
      <Link href={`help.html#${info.name.toLowerCase()}`} target="_blank" rel="noopener">
        Reference
      </Link>
    </div>
  );
}
