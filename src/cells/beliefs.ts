import { NON_NEGATIVE } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import type { Dependence } from "../core/dependence/copulas";
import type { Insurer } from "../core/papers/stackelberg/market";
import { badInputAt } from "../core/refusal";
import { readTable, showsEmptyCells } from "./headed-table";
import { findInsurer, mentionOf, type InsurerRow, type Mention } from "./insurers";
import { numberReader } from "./numbers";
import type { Parameter } from "./parameter";
import { isEmpty } from "./range";
import { densityIn, numberIn, tableParameter, type Listed } from "./table-cells";
import { asKey } from "./value-parameters";

/** One row of the beliefs table: what one insurer's model says of one insurer's losses. */
interface Belief {
  readonly model: Mention;
  readonly insurer: Mention;
  readonly ownRate?: number;
  readonly ownSeverity?: Loss;
  readonly systemicSeverity?: Loss;
}

export function beliefsTable(help: string): Parameter<Listed<Belief>> {
  return tableParameter("beliefs", help, (range, name) => {
    const read = numberReader(range);
    const zerosAreReal = showsEmptyCells(range);
    const rows = readTable(
      range,
      name,
      {
        required: ["model", "insurer"],
        optional: ["own_rate", "own_severity", "systemic_severity"],
        ratios: { own_rate: 1 },
      },
      { isTotal: () => false },
    ).rows();
    return rows.map((row) => {
      const [ownSeverity, systemicSeverity] = [densityIn(row, "own_severity"), densityIn(row, "systemic_severity")];
      const rate = row.cell("own_rate");
      if (rate === 0 && !zerosAreReal && (ownSeverity || systemicSeverity)) {
        throw badInputAt(
          row.where("own_rate"),
          `is 0, which may be an empty cell. Write the rate, or "none" for no own losses.`,
        );
      }
      const isNone = typeof rate === "string" && asKey(rate) === "none";
      return {
        model: mentionOf(row.cell("model"), row.where("model")),
        insurer: mentionOf(row.cell("insurer"), row.where("insurer")),
        ownRate: isNone ? 0 : isEmpty(rate) ? undefined : numberIn(row, "own_rate", NON_NEGATIVE, read),
        ownSeverity,
        systemicSeverity,
      };
    });
  });
}

/** Each row's view applied to every insurer's losses, except where a belief says otherwise. */
export function marketOf(rows: readonly InsurerRow[], beliefs: readonly Belief[], dependence: Dependence): Insurer[] {
  const insurers = rows.map((row) => ({
    ...row,
    dependence: row.dependence ?? dependence,
    systemic: rows.map(() => row.systemic),
    own: rows.map(() => row.own),
  }));
  const pairs = new Set<string>();
  for (const belief of beliefs) {
    const [j, k] = [findInsurer(rows, belief.model), findInsurer(rows, belief.insurer)];
    const view = `gives the view that ${rows[j].name} has of ${rows[k].name}`;
    if (pairs.has(`${j} ${k}`)) throw badInputAt(belief.model.where, `${view} a second time. Join the two rows.`);
    pairs.add(`${j} ${k}`);
    const { own, systemic } = insurers[j];
    own[k] = { rate: belief.ownRate ?? own[k].rate, severity: belief.ownSeverity ?? own[k].severity };
    systemic[k] = { ...systemic[k], severity: belief.systemicSeverity ?? systemic[k].severity };
    if (own[k].rate > 0 && !own[k].severity)
      throw badInputAt(belief.model.where, `${view}, with no own_severity in either table. Add one.`);
    if (belief.ownSeverity && belief.ownRate === undefined && own[k].rate === 0) {
      throw badInputAt(belief.model.where, `${view}, with no own_rate in either table. Add one.`);
    }
  }
  return insurers;
}
