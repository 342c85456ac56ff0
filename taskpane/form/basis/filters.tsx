import { Checkbox, Field as Labelled, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { findHeader } from "../../../src/cells/listing/header";
import { isTotalLabel } from "../../../src/cells/totals";
import { USER_DATES } from "../../calculation/dates";
import type { RangeValues } from "../../workbook";
import type { Entry } from "../fields";
import { useFormStyles } from "../form-styles";
import { nameOf, type FoundColumn } from "./choices";
import { cellText } from "./column-roles";

/** Rows are chosen by a column with at most this many values. */
const MOST_VALUES = 40;

/** For each column that has few values, those values with the commonest first. */
export function valuesByColumn(columns: readonly FoundColumn[], { values }: RangeValues): Map<number, string[]> {
  const header = findHeader(values);
  const found = new Map<number, string[]>();
  for (const column of columns.filter(({ use }) => use !== "amount")) {
    const counts = new Map<Entry, number>();
    for (let row = (header?.row ?? -1) + 1; row < values.length && counts.size <= MOST_VALUES; row++) {
      const cell = values[row][column.number - 1];
      const value = typeof cell === "string" ? cell.trim() : typeof cell === "number" ? cell : "";
      if (value !== "" && value !== column.header && !isTotalLabel(value))
        counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const commonest = [...counts].sort((a, b) => b[1] - a[1]);
    if (counts.size < 2 || counts.size > MOST_VALUES || commonest[0][1] < 2) continue;
    const isDay = (value: Entry): boolean => /^\d{4}-/.test(cellText(value, column));
    found.set(
      column.number,
      commonest.map(([value]) => (isDay(value) ? cellText(value, column) : String(value))),
    );
  }
  return found;
}

interface Props {
  readonly columns: readonly FoundColumn[];
  readonly offered: ReadonlyMap<number, readonly string[]>;
  /** Each is a header, " = " and a value. */
  readonly conditions: readonly string[];
  onChange(conditions: string[]): void;
}

/** The setting `where`: a column, and a box to tick for each of its values. */
export function Filters({ columns, offered, conditions, onChange }: Props): ReactElement {
  const styles = useFormStyles();
  const pairs = conditions.map((text) => [text.slice(0, text.indexOf(" = ")), text.slice(text.indexOf(" = ") + 3)]);
  const filtered = [...new Set(pairs.map(([name]) => name))];
  const byName = new Map(columns.map((column) => [nameOf(column, columns), offered.get(column.number)]));
  const free = [...byName].flatMap(([name, values]) => (values && !filtered.includes(name) ? [name] : []));
  const replace = (name: string, by: string, values: readonly string[]): void => {
    const added = values.map((value) => `${by} = ${value}`);
    const kept = (other: string): string[] => conditions.filter((_, i) => pairs[i][0] === other);
    onChange([...filtered, ""].flatMap((other) => (other === name ? added : kept(other))));
  };

  return (
    <>
      {[...filtered, ...(free.length > 0 ? [""] : [])].map((name, i) => {
        const ticked = pairs.flatMap(([each, value]) => (each === name ? [value] : []));
        const values = [...new Set([...(byName.get(name) ?? []), ...ticked])].sort((a, b) =>
          a.localeCompare(b, "en", { numeric: true }),
        );
        return (
          <div key={i} className={styles.wide}>
            <Labelled label={{ children: i === 0 ? "Keep only some rows, by" : `And by (${i + 1})`, size: "small" }}>
              <Select
                value={name}
                onChange={(_, { value }) => replace(name, value, byName.get(value)?.slice(0, 1) ?? [])}
              >
                <option value="">{i === 0 ? "Nothing: keep all" : "Nothing more"}</option>
                {[...(name ? [name] : []), ...free].map((each) => (
                  <option key={each}>{each}</option>
                ))}
              </Select>
            </Labelled>
            {name && (
              <div role="group" aria-label={`Values of ${name}`}>
                {values.map((value) => (
                  <Checkbox
                    key={value}
                    label={USER_DATES.write(value)}
                    checked={ticked.includes(value)}
                    onChange={(_, { checked }) =>
                      replace(name, name, checked ? [...ticked, value] : ticked.filter((each) => each !== value))
                    }
                  />
                ))}
              </div>
            )}
          </div>
        );
      })}
    </>
  );
}
