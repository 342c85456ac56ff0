// Reads a risk profile.
import { readTable, type HeadedTable, type Row } from "../../cells/headed-table";
import { isNumeric, moneyReader, numberReader, type NumberReader } from "../../cells/numbers";
import { describeCell, maybeEmpty, show, type Range } from "../../cells/range";
import { isUnfilled, modelIn, numberIn } from "../../cells/table-cells";
import { hasAmountInFull, ownUnit, SIZE_IN_FULL, unitNotes, type Clue } from "../../cells/table-units";
import { NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { LOSS_RATIO, type ProfileBand } from "../../core/rating/exposure/exposure-rate";
import { badInputAt, caught, Refusal, within } from "../../core/refusal";
import type { Model } from "../../notation/model";
import { readModel } from "../../notation/read";
import { PROFILE_COLUMNS, SIZE_COLUMNS, type ProfileColumn } from "./profile-columns";
import { riskSizes } from "./risk-sizes";
import { call } from "./severity-text";

const MOST_BANDS = 100_000;

/** A row of the profile, before the arguments fill what it leaves empty. */
export interface ProfileRow extends Pick<ProfileBand, "sumInsured" | "premium" | "deductible"> {
  readonly lossRatio?: number;
  readonly curve?: Model<"loss">;
  readonly severity?: Model<"loss">;
  readonly where: Row<ProfileColumn>["where"];
}

export interface Profile {
  readonly rows: readonly ProfileRow[];
  /** The unit of its amounts, such as 1000. */
  readonly unit: number;
  readonly currency?: string;
  /** What was not used, and how the sums insured and the units were read. */
  readonly notes: readonly string[];
}

/** If the sums insured are in the currency, a 1 in any other column is what its header says. */
function cluesIn(table: HeadedTable<ProfileColumn>, range: Range): Clue<ProfileColumn>[] {
  const rows = table.rows(1).filter((row) => !isUnfilled(row.cell("premium")));
  const read = caught(() => riskSizes(table, rows, range));
  const sizes = read instanceof Refusal ? [] : read.sizes.filter(Number.isFinite).sort((a, b) => a - b);
  if (!(sizes[sizes.length >> 1] >= SIZE_IN_FULL)) return [];
  return [...table.units.stated].map(([column, { scale }]) => [column, 1, scale]);
}

export function readProfile(range: Range, name: string): Profile {
  const table = readTable(range, name, PROFILE_COLUMNS);
  const unit = ownUnit(table, SIZE_COLUMNS, () => cluesIn(table, range));
  const all = table.rows(unit);
  if (all.length > MOST_BANDS) throw badInputAt(name, `has ${all.length} rows. Group them into at most ${MOST_BANDS}.`);
  const money = moneyReader(range);
  const plain = numberReader(range);
  // A band with no risks has a dash or nothing for its premium.
  const isVacant = (row: Row<ProfileColumn>): boolean =>
    !!row.header("risks") && isUnfilled(row.cell("risks")) && isUnfilled(row.cell("premium"));
  const premiumIn = (row: Row<ProfileColumn>): number =>
    isVacant(row) ? 0 : numberIn(row, "premium", NON_NEGATIVE, money);
  const priced = all.filter((row) => premiumIn(row) > 0);
  const unpriced = all.find((row) => premiumIn(row) === 0 && !isUnfilled(row.cell("risks")));
  const { sizes, notes } = riskSizes(table, priced, range);
  if (unpriced) notes.push(`Row ${unpriced.where("premium").row} has risks but no premium, so it was left out.`);

  const rows = priced.map((row, i): ProfileRow => {
    const given = (["curve", "c", "severity"] as const).filter((column) => !maybeEmpty(row.cell(column)));
    if (given.length > 1) throw badInputAt(row.where(given[1]), `is given beside a ${given[0]}. Give one of them.`);
    return {
      premium: premiumIn(row),
      sumInsured: sizes[i],
      deductible: isUnfilled(row.cell("deductible")) ? 0 : numberIn(row, "deductible", NON_NEGATIVE, money),
      lossRatio: maybeEmpty(row.cell("loss_ratio")) ? undefined : numberIn(row, "loss_ratio", LOSS_RATIO, plain),
      curve: given[0] === "c" ? swissReIn(row, plain) : lossIn(row, "curve"),
      severity: lossIn(row, "severity"),
      where: row.where,
    };
  });
  const { currency } = table.units;
  return { rows, unit, currency, notes: [...table.notes, ...notes, ...unitNotes(table.units, unit, "the layer")] };
}

function lossIn(row: Row<ProfileColumn>, column: "curve" | "severity"): Model<"loss"> | undefined {
  const cell = row.cell(column);
  if (column === "curve" && cell !== 0 && isNumeric(cell)) {
    throw badInputAt(row.where(column), `is ${show(cell)}. Write a curve such as swissre(3), or head the column c.`);
  }
  const factor = column === "severity" && !hasAmountInFull(cell) ? row.factor(column) : 1;
  return modelIn(row, column, (text) => {
    const model = readModel(text, "loss");
    return factor === 1 ? model : readModel(call("scaled", model.text(), factor), "loss");
  });
}

function swissReIn(row: Row<ProfileColumn>, read: NumberReader): Model<"loss"> {
  const c = numberIn(row, "c", POSITIVE, read);
  return within(
    () => describeCell(row.where("c"), c),
    () => readModel(call("swissre", c), "loss"),
  );
}
