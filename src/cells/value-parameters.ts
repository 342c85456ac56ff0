import { check, LIMIT, type Domain } from "../core/domains";
import { badInputAt, within, type Place } from "../core/refusal";
import { slipFor } from "../notation/nearest";
import { countHeadingLines } from "./headings";
import { moneyReader, numberReader, type NumberReader } from "./numbers";
import { eachCell, type Parameter } from "./parameter";
import { describeCell, maybeEmpty, show, type Range } from "./range";

/** A number in `domain`. Where the domain holds infinity, the word `unlimited` stands for it. */
export function number(domain: Domain, help: string): Parameter<number> {
  return numeric(domain, help, numberReader);
}

/** An amount of money in `domain`. Only these take k, m and bn: a horizon of "6m" is not six million years. */
export function money(domain: Domain, help: string): Parameter<number> {
  return numeric(domain, help, moneyReader);
}

function numeric(domain: Domain, help: string, readerOf: (range: Range) => NumberReader): Parameter<number> {
  return {
    kind: domain.contains(Infinity) ? "limit" : "number",
    help,
    cases(range, name, fallback) {
      const readNumber = readerOf(range);
      const read = (cell: unknown, where: () => Place): number => {
        const unlimited = cell === Infinity || (typeof cell === "string" && asKey(cell) === "unlimited");
        const value = unlimited ? Infinity : readNumber(cell, where);
        return domain.contains(value) ? value : check(where(), value, domain);
      };
      return eachCell(range, name, { help, fallback, read });
    },
  };
}

/** An amount of money above 0, or the word `unlimited`. */
export function limit(help: string): Parameter<number> {
  return money(LIMIT, help);
}

/** Amounts that keep their places in the result: headings and empty cells are `undefined`, and stay blank. */
export function amountsInPlace(help: string): Parameter<number | undefined> {
  return {
    kind: "amounts",
    help,
    cases(range, name) {
      const read = moneyReader(range);
      const cases = eachCell<number | undefined>(range, name, { help, read, fallback: { value: undefined } });
      if (cases.rows * cases.columns === 1) return eachCell(range, name, { help, read });
      const across = cases.rows === 1;
      const headings = countHeadingLines(across ? cases.columns : cases.rows, (i) =>
        across ? [range[0][i]] : range[i],
      );
      // Text with no amount after it is a mistake, not a heading.
      const skipped = headings < (across ? cases.columns : cases.rows) ? headings : 0;
      return { ...cases, at: (row, column) => ((across ? column : row) < skipped ? undefined : cases.at(row, column)) };
    },
  };
}

/** How a typed word is compared: in lower case, with spaces and hyphens as underscores. */
export function asKey(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
}

/** One of a few words. `refuse` may explain a wrong one better than a list can. */
export function choice<const T extends string>(
  choices: readonly T[],
  help: string,
  refuse?: (key: string) => void,
): Parameter<T> {
  const read = (cell: unknown, where: () => Place): T => {
    const key = typeof cell === "string" ? asKey(cell) : "";
    const found = choices.find((each) => each === key);
    if (found) return found;
    within(
      () => describeCell(where(), cell),
      () => refuse?.(key),
    );
    const meant = slipFor(key, choices);
    const guess = meant ? ` Did you mean ${meant}?` : "";
    throw badInputAt(where(), `is ${show(cell)}, which is not known.${guess} Use one of: ${choices.join(", ")}.`);
  };
  return {
    kind: "choice",
    help,
    choices,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  };
}
