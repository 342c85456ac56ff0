import { FRACTION, LIMIT, NON_NEGATIVE, POSITIVE } from "../core/domains";
import { sum } from "../core/numerics/elementary";
import type { Dependence } from "../core/dependence/copulas";
import type { InputNames, Insurer, LossProcess, Source } from "../core/papers/stackelberg/market";
import { badInputAt, brief, type Place } from "../core/refusal";
import { nearest, quoted } from "../notation/nearest";
import { readModel } from "../notation/read";
import { readTable, showsEmptyCells, type HeadedTable, type Row } from "./headed-table";
import { numberReader } from "./numbers";
import { eachCell, type Parameter } from "./parameter";
import { isEmpty, maybeEmpty, show } from "./range";
import { densityIn, modelIn, numberIn, tableParameter, type Listed } from "./table-cells";
import type { Columns } from "./table-columns";
import { isLabelledTotal } from "./table-totals";
import { isScaled, plainNumber, unitOfLosses, type Clue } from "./table-units";
import { asKey } from "./value-parameters";

const MOST_INSURERS = 200;

/** The columns that the game's refusals name as remedies. */
export const INSURER_COLUMNS: InputNames = {
  riskAversion: "risk_aversion",
  maxLoading: "max_loading",
  rate: { systemic: "systemic_rate", own: "own_rate" },
  severity: { systemic: "systemic_severity", own: "own_severity" },
};

/** One row of the insurers table: an insurer, and its view of every insurer's losses. */
export interface InsurerRow extends Omit<Insurer, "systemic" | "own" | "dependence"> {
  readonly systemic: LossProcess;
  readonly own: LossProcess;
  readonly dependence?: Dependence;
}

const REQUIRED = ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"] as const;
const OPTIONAL = ["own_rate", "own_severity", "limit", "max_loading", "dependence"] as const;

type Column = (typeof REQUIRED)[number] | (typeof OPTIONAL)[number];

const COLUMNS: Columns<Column> = {
  required: REQUIRED,
  optional: OPTIONAL,
  spellings: { name: ["insurer"] },
  money: ["systemic_severity", "own_severity", "limit"],
  ratios: { weight: 1, max_loading: 5, systemic_rate: 1, own_rate: 1 },
};

/** A row that adds up the weights has no model. */
const isTotal = (row: Row<Column>): boolean => isLabelledTotal(row.cells) && maybeEmpty(row.cell("risk_aversion"));

/** The severities set the unit. A limit is a few times their mean. */
function unitOfMarket(table: HeadedTable<Column>): number | undefined {
  if (!isScaled(table.units)) return undefined;
  const { stated } = table.units;
  const clues = table.rows().map((row): Clue<Column> => {
    const severity = densityIn(row, "systemic_severity") ?? densityIn(row, "own_severity");
    return ["limit", plainNumber(row.cell("limit")), 5 * (severity?.quantile(0.5) ?? NaN)];
  });
  return (stated.get("systemic_severity") ?? stated.get("own_severity"))?.scale ?? unitOfLosses(table.units, clues);
}

export function insurersTable(help: string): Parameter<Listed<InsurerRow>> {
  return tableParameter("insurers", help, (range, name) => {
    const table = readTable(range, name, COLUMNS, { isTotal });
    const rows = table.rows(unitOfMarket(table));
    if (rows.length === 0 || rows.length > MOST_INSURERS) {
      throw badInputAt(name, `has ${rows.length} rows under its header. Give from 1 to ${MOST_INSURERS} insurers.`);
    }
    const read = numberReader(range);
    // Some Excel builds send empty cells as 0. A column of caps that holds nothing but zeros is one that was left
    // empty. A zero beside other caps, or from a host that does send empty cells, may be meant, and is refused.
    const capIn = (row: Row<Column>, column: "limit" | "max_loading"): number =>
      rows.every((each) => each.cell(column) === 0) && !showsEmptyCells(range)
        ? Infinity
        : numberIn(row, column, LIMIT, read, Infinity);
    const names = new Set<string>();
    const insurers = rows.map((row): InsurerRow => {
      const { text, where } = mentionOf(row.cell("name"), row.where("name"));
      if (names.has(asKey(text))) throw badInputAt(where, `is ${quoted(text)} again. Give each insurer its own name.`);
      names.add(asKey(text));
      const lossesFrom = (source: Source): LossProcess => {
        const severity = densityIn(row, `${source}_severity`);
        const rate = numberIn(row, `${source}_rate`, NON_NEGATIVE, read, source === "own" && !severity ? 0 : undefined);
        if (severity || rate === 0) return { rate, severity };
        throw badInputAt(
          row.where(`${source}_severity`),
          `is empty, but ${source}_rate is ${rate}. Give a loss model.`,
        );
      };
      return {
        name: text,
        riskAversion: numberIn(row, "risk_aversion", POSITIVE, read),
        weight: numberIn(row, "weight", NON_NEGATIVE, read),
        systemic: lossesFrom("systemic"),
        own: lossesFrom("own"),
        limit: capIn(row, "limit"),
        maxLoading: capIn(row, "max_loading"),
        dependence: modelIn(row, "dependence", (model) => readModel(model, "dependence").value),
      };
    });
    const total = sum(insurers.map(({ weight }) => weight));
    if (!(Math.abs(total - 1) <= 1e-6)) {
      throw badInputAt(
        name,
        `has weights that sum to ${brief(total)}, but they must sum to 1. Each must be ${FRACTION.wording}.`,
      );
    }
    return insurers.map((insurer) => ({ ...insurer, weight: insurer.weight / total }));
  });
}

/** A cell that names an insurer, or gives its number. */
export interface Mention {
  readonly text: string;
  readonly where: Place;
}

export function mentionOf(cell: unknown, where: Place): Mention {
  if (!isEmpty(cell) && (typeof cell === "string" || Number.isFinite(cell)))
    return { text: String(cell).trim(), where };
  throw badInputAt(where, `is ${show(cell)}. Give an insurer's name.`);
}

/** One insurer, by its name or by its number in the table. */
export function insurerMention(help: string): Parameter<Mention> {
  const read = (cell: unknown, where: () => Place): Mention => mentionOf(cell, where());
  return {
    kind: "insurer",
    help,
    cases: (range, name, fallback) => eachCell(range, name, { help, fallback, read, isBlank: maybeEmpty }),
  };
}

export function findInsurer(insurers: readonly { name: string }[], { text, where }: Mention): number {
  const names = insurers.map(({ name }) => name);
  const named = names.findIndex((name) => asKey(name) === asKey(text));
  if (named >= 0) return named;
  if (/^\d+$/.test(text) && names[Number(text) - 1] !== undefined) return Number(text) - 1;
  throw badInputAt(
    where,
    `is ${quoted(text)}, which is not an insurer. Give a name, such as ${quoted(nearest(text, names))}, ` +
      `or a number from 1 to ${names.length}.`,
  );
}
