import {
  Button,
  Input,
  makeStyles,
  Menu,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  Textarea,
  tokens,
  Tooltip,
} from "@fluentui/react-components";
import { ChevronDown16Regular, TableCursor20Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { USER_DATES } from "../calculation/dates";
import type { Format } from "../calculation/formats";
import type { Entry } from "./fields";
import { readEntry, writeEntry } from "./typed-numbers";

const useStyles = makeStyles({
  pair: { display: "flex", gap: "4px", alignItems: "start" },
  control: { minWidth: 0, flexGrow: 1, "& input": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  lines: { whiteSpace: "pre", fontSize: tokens.fontSizeBase200, fontFamily: tokens.fontFamilyMonospace },
  opener: { marginRight: "-6px" },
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
  /** The name of the field, for those of its buttons. */
  readonly label: string;
  readonly value: string;
  readonly suggestions?: readonly string[];
  readonly lines?: boolean;
  readonly placeholder?: string;
  /** Takes the selected range. Without it there is no button for that. */
  pick?(): void;
  onChange(value: string): void;
  onBlur?(): void;
}

export function TextControl({
  value,
  suggestions,
  lines,
  placeholder,
  label,
  pick,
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
          rows={Math.min(12, Math.max(2, value.split("\n").length))}
          textarea={{ className: styles.lines }}
          resize="vertical"
          onChange={(_, data) => onChange(data.value)}
        />
      ) : (
        <Input
          {...common}
          contentAfter={suggestions && <Suggestions {...{ label, suggestions, onChange }} />}
          onChange={(_, data) => onChange(data.value)}
        />
      )}
      {pick && (
        <Tooltip content="Use the selected cells" relationship="inaccessible">
          <Button icon={<TableCursor20Regular />} aria-label={`Use the selected cells for ${label}`} onClick={pick} />
        </Tooltip>
      )}
    </div>
  );
}

/** Takes a date in the user's locale. Its value and placeholder are as they are saved, and other text passes through. */
export function DateControl({ value, placeholder, onChange, onBlur, ...rest }: TextProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <TextControl
      {...rest}
      placeholder={USER_DATES.write(placeholder ?? USER_DATES.pattern)}
      value={typed ?? USER_DATES.write(value)}
      onBlur={() => {
        setTyped(undefined);
        onBlur?.();
      }}
      onChange={(text) => {
        setTyped(text);
        onChange(USER_DATES.read(text));
      }}
    />
  );
}

/** A menu, since a combo box would put its first suggestion in place of typed text when Tab is pressed. */
function Suggestions({
  label,
  suggestions = [],
  onChange,
}: Pick<TextProps, "label" | "suggestions" | "onChange">): ReactElement {
  return (
    <Menu positioning="below-end">
      <MenuTrigger disableButtonEnhancement>
        <Button
          className={useStyles().opener}
          appearance="transparent"
          size="small"
          icon={<ChevronDown16Regular />}
          aria-label={`Suggestions for ${label}`}
        />
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {suggestions.map((text) => (
            <MenuItem key={text} onClick={() => onChange(text)}>
              {text}
            </MenuItem>
          ))}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
