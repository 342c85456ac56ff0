import { defineReport, FIELD } from "../../cells/declaration";
import type { Allocated } from "../../core/year/allocation";
import { badInputAt } from "../../core/refusal";
import { quoted } from "../../notation/nearest";
import { NOTES, type Noted } from "../shared";
import {
  AT_LEVEL,
  EXAMPLE_BOOK,
  EXAMPLE_TREATIES,
  findRow,
  inOneUnit,
  mention,
  PRICING,
  renewalOf,
  rowFields,
  rowTable,
  SAMPLING,
  TABLED,
  TABLES,
  type RowColumns,
  type Rows,
} from "./shared";
import { thresholdWarnings } from "./status";

const COLUMNS: RowColumns<Allocated> = {
  item: ["A line, or a treaty.", ({ name }) => name],
  mean: ["A line's mean gross loss, or a treaty's premiums less its commission and recoveries.", (item) => item.mean()],
  tvar: ["The same mean over the years that make the net TVaR.", (item) => item.tvar()],
};

export const ALLOCATE = defineReport({
  name: "ALLOCATE",
  summary:
    "The part of each line and each treaty in one programme's mean net cost and in its TVaR. Each column adds up to the programme's figure.",
  parameters: {
    ...TABLES,
    field: FIELD,
    item: mention("One line or treaty, by its name or its row in the result. Leave it out for all."),
    ...PRICING,
    level: AT_LEVEL,
    ...SAMPLING,
    programme: mention("The programme, by its name or its number, if the table has several."),
    ...TABLED,
  },
  solve(given): Rows<Allocated> & Noted {
    const args = inOneUnit(given);
    const renewal = renewalOf(args);
    const names = renewal.programmes.map(({ name }) => name);
    if (names.length > 1 && !args.programme) {
      throw badInputAt(
        "treaties",
        `has ${names.length} programmes, and one is allocated at a time. ` +
          `Name it in the argument programme, such as ${quoted(names[0])}.`,
      );
    }
    const programme = args.programme ? findRow(names, args.programme) : 0;
    const rows = renewal.allocation(programme, args.level);
    const notes = [...thresholdWarnings(renewal.book, renewal.pricing.structures[programme].rows), ...args.notes];
    const items = rows.map(({ name }) => name);
    return { rows, notes, chosen: args.item && rows[findRow(items, args.item)] };
  },
  fields: { ...rowFields<Allocated>({ ...COLUMNS, kind: ['"line" or "treaty".', ({ kind }) => kind] }), notes: NOTES },
  whole: ({ rows, chosen }) => rowTable(COLUMNS, Object.keys(COLUMNS), chosen ? [chosen] : rows),
  example: [EXAMPLE_BOOK, EXAMPLE_TREATIES],
});
