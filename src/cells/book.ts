// The book table, with a row for each line of business, and the matching of a treaties table with it.
import { poisson } from "../core/arrivals/arrivals";
import { NON_NEGATIVE, POSITIVE } from "../core/domains";
import { fixed } from "../core/losses/discrete";
import type { Loss } from "../core/losses/loss";
import { MOST_LINES, type Line } from "../core/problems/book/book";
import type { Programme } from "../core/problems/book/renewal";
import type { Treaty } from "../core/problems/book/treaty";
import { badInputAt } from "../core/refusal";
import { parseMoneyText } from "../notation/money";
import { nearest, quoted } from "../notation/nearest";
import { readModel } from "../notation/read";
import { readRows, type Row } from "./headed-table";
import { isNumeric, moneyReader, numberReader } from "./numbers";
import type { Parameter } from "./parameter";
import { isUnfilled, labelIn, modelIn, numberIn, tableParameter, type Listed } from "./table-cells";
import type { TreatyRow } from "./treaties";
import { asKey } from "./value-parameters";

const COLUMNS = {
  required: ["line"],
  optional: ["arrivals", "severity", "attritional", "premium", "notes"],
  spellings: {
    line: ["name", "class", "line of business", "lob"],
    arrivals: ["frequency"],
    attritional: ["attritional loss", "attritional losses"],
    premium: ["gross premium"],
    notes: ["note", "comment", "comments", "remarks"],
  },
} as const;

type Column = (typeof COLUMNS.required)[number] | (typeof COLUMNS.optional)[number];

export function bookTable(help: string): Parameter<Listed<Line>> {
  return tableParameter("book", help, (range, name) => {
    const rows = readRows<Column>(range, name, COLUMNS);
    if (rows.length === 0 || rows.length > MOST_LINES)
      throw badInputAt(name, `has ${rows.length} rows under its header. Give from 1 to ${MOST_LINES} lines.`);
    const [money, number] = [moneyReader(range), numberReader(range)];
    const lossIn = (row: Row<Column>, column: Column): Loss | undefined => {
      const cell = row.cell(column);
      if (isUnfilled(cell)) return undefined;
      if (typeof cell !== "string" || parseMoneyText(cell)) {
        if (String(cell).includes("%"))
          throw badInputAt(
            row.where(column),
            `is ${quoted(String(cell))}, but must be an amount of money or a loss model.`,
          );
        return fixed(numberIn(row, column, NON_NEGATIVE, money));
      }
      return modelIn(row, column, (text) => readModel(text, "loss").value);
    };

    const names = new Set<string>();
    return rows.map((row): Line => {
      const line = labelIn(row, "line");
      if (!line) throw badInputAt(row.where("line"), "is empty. Give the line a name.");
      if (names.has(asKey(line)))
        throw badInputAt(row.where("line"), `is ${quoted(line)} again. Give each line its own name.`);
      names.add(asKey(line));
      const rate = row.cell("arrivals");
      const arrivals = isUnfilled(rate)
        ? undefined
        : typeof rate !== "string" || isNumeric(rate)
          ? poisson(numberIn(row, "arrivals", POSITIVE, number))
          : modelIn(row, "arrivals", (text) => readModel(text, "arrivals").value);
      const severity = lossIn(row, "severity");
      if (!arrivals !== !severity) {
        const [absent, given] = arrivals ? (["severity", "arrivals"] as const) : (["arrivals", "severity"] as const);
        throw badInputAt(row.where(absent), `is empty or 0, but ${given} is given. Give both, or leave both empty.`);
      }
      const place = row.where("line");
      return {
        name: line,
        claims: arrivals && severity && { arrivals, severity },
        attritional: lossIn(row, "attritional"),
        premium: isUnfilled(row.cell("premium")) ? undefined : numberIn(row, "premium", POSITIVE, money),
        place: { ...place, name: `${name} (row ${place.row}, ${line.slice(0, 40)})` },
      };
    });
  });
}

/** The ways in which people list names, from the surest. A name may itself hold one, as "Marine & Aviation" does. */
const SEPARATORS = [/[,;|]/, /\+/, /\//, /&| and /i];

/** A row's treaty, on the lines of the book that it names. */
export function onLines(lines: readonly Line[], { treaty, lines: text, where }: TreatyRow): Treaty {
  const names = lines.map(({ name }) => name);
  const find = (entry: string, separators: readonly RegExp[]): number[] => {
    const index = names.findIndex((name) => asKey(name) === asKey(entry));
    if (index >= 0) return [index];
    if (/^(all( lines| classes)?|whole account)$/i.test(entry)) return [...names.keys()];
    if (separators.length > 0) {
      const entries = entry.split(separators[0]).map((each) => each.trim());
      return entries.filter(Boolean).flatMap((each) => find(each, separators.slice(1)));
    }
    throw badInputAt(
      where("lines"),
      `names ${quoted(entry)}, which is not a line of the book. Did you mean ${quoted(nearest(entry, names))}? ` +
        `Add it to the book, or name some of: ${names.map(quoted).join(", ")}.`,
    );
  };
  const found = [...new Set(find(text, SEPARATORS))].sort((a, b) => a - b);
  return found.length > 0 ? { ...treaty, lines: found } : treaty;
}

/** The rows with the same entry under `programme`, in the order in which each first appears. */
export function programmesOf(lines: readonly Line[], rows: readonly TreatyRow[]): Programme[] {
  const unnamed = rows.find(({ programme }) => !programme);
  if (unnamed && rows.some(({ programme }) => programme))
    throw badInputAt(unnamed.where("programme"), "is empty. Name the programme on every row, or on none.");
  const programmes = new Map<string, { name: string; treaties: Treaty[] }>();
  for (const row of rows) {
    const name = row.programme || "net";
    if (asKey(name) === "gross")
      throw badInputAt(row.where("programme"), 'is "gross", which names the position with no cover. Rename it.');
    const programme = programmes.get(asKey(name)) ?? { name, treaties: [] };
    programme.treaties.push(onLines(lines, row));
    programmes.set(asKey(name), programme);
  }
  return [...programmes.values()];
}
