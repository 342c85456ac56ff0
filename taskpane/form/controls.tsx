import { Button, Combobox, Input, makeStyles, Option, Textarea, tokens, Tooltip } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import type { Format } from "../calculation/formats";
import type { Entry } from "./fields";
import { readEntry, writeEntry } from "./typed-numbers";

const useStyles = makeStyles({
  pair: { display: "flex", gap: "4px", alignItems: "start" },
  control: { minWidth: 0, flexGrow: 1, "& input": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  lines: { whiteSpace: "pre", fontSize: tokens.fontSizeBase200, fontFamily: tokens.fontFamilyMonospace },
  option: { overflowWrap: "anywhere" },
});

interface NumberProps {
  readonly value: Entry;
  readonly format: Format;
  readonly placeholder?: string;
  onChange(value: Entry): void;
}

/** Keeps the text as typed until the focus leaves, and then shows the number as it was read. */
export function NumberControl({ value, format, placeholder, onChange }: NumberProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      className={useStyles().control}
      autoComplete="off"
      placeholder={placeholder}
      value={typed ?? writeEntry(value, format)}
      contentAfter={format === "percent" ? "%" : undefined}
      aria-description={format === "percent" ? "in percent" : undefined}
      onBlur={() => setTyped(undefined)}
      onChange={(_, { value: text }) => {
        setTyped(text);
        onChange(readEntry(text, format));
      }}
    />
  );
}

interface TextProps {
  readonly value: string;
  readonly suggestions?: readonly string[];
  readonly lines?: boolean;
  readonly placeholder?: string;
  /** Offers a button that takes the selected range. */
  readonly picker?: { readonly label: string; pick(): void };
  onChange(value: string): void;
  onBlur?(): void;
}

export function TextControl({
  value,
  suggestions,
  lines,
  placeholder,
  picker,
  onChange,
  onBlur,
}: TextProps): ReactElement {
  const styles = useStyles();
  const common = { className: styles.control, value, placeholder, onBlur, spellCheck: false, autoComplete: "off" };
  return (
    <div className={styles.pair}>
      {lines ? (
        <Textarea
          {...common}
          rows={Math.min(6, Math.max(2, value.split("\n").length))}
          textarea={{ className: styles.lines }}
          resize="vertical"
          onChange={(_, data) => onChange(data.value)}
        />
      ) : suggestions ? (
        <Combobox
          {...common}
          freeform
          selectedOptions={[value]}
          onChange={(event) => onChange(event.target.value)}
          onOptionSelect={(_, { optionValue }) => optionValue !== undefined && onChange(optionValue)}
        >
          {suggestions.map((text) => (
            <Option key={text} className={styles.option}>
              {text}
            </Option>
          ))}
        </Combobox>
      ) : (
        <Input {...common} onChange={(_, data) => onChange(data.value)} />
      )}
      {picker && (
        <Tooltip content="Use the selected cells" relationship="inaccessible">
          <Button
            icon={<TableCursor20Regular />}
            aria-label={`Use the selected cells for ${picker.label}`}
            onClick={picker.pick}
          />
        </Tooltip>
      )}
    </div>
  );
}
