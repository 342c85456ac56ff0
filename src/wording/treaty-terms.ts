// A treaty's terms beyond its cover and its premium, as a reader who has not seen the slip needs them.
import { limitOf, proportionalShare } from "../core/contracts/bounds";
import { kindOf } from "../core/treaties/basis";
import { rowsAbove, type Placement, type Structure } from "../core/treaties/structure";
import type { Reinstatement, Treaty } from "../core/treaties/treaty";
import { shortAmount, slipPercent } from "./amounts";
import { capitalised, listed } from "./phrases";

const DIGITS = 6;

function reinstatementsInWords(reinstatements: readonly Reinstatement[]): string {
  const parts = reinstatements
    .filter(({ count }) => count > 0)
    .map(({ count, rate }) => {
      const number = count === Infinity ? "unlimited" : String(count);
      const noun = count === 1 ? "reinstatement" : "reinstatements";
      return rate > 0 ? `${number} ${noun} at ${slipPercent(rate)}` : `${number} free ${noun}`;
    });
  return parts.join(", then ") || "no reinstatement";
}

function onCover(treaty: Treaty, amount: (value: number) => string): (string | false | undefined)[] {
  const { cover, reinstatements, aggregateDeductible = 0, aggregateLimit = Infinity, eventLimit = Infinity } = treaty;
  const { alae, indexClause } = treaty;
  const isReinstated = kindOf(treaty) === "excess of loss" && limitOf(cover) < Infinity;
  const unsaid = aggregateLimit < Infinity ? "free reinstatements" : "unlimited free reinstatements";
  return [
    kindOf(treaty) === "quota share" && `${slipPercent(proportionalShare(cover))} ceded`,
    isReinstated && (reinstatements ? reinstatementsInWords(reinstatements) : unsaid),
    aggregateDeductible > 0 && `aggregate deductible ${amount(aggregateDeductible)}`,
    aggregateLimit < Infinity && `aggregate limit ${amount(aggregateLimit)}`,
    eventLimit < Infinity && `event limit ${amount(eventLimit)}`,
    alae && `allocated expenses ${alae}`,
    indexClause && `${indexClause.kind === "severe" ? "severe inflation" : `${indexClause.kind} index`} clause`,
  ];
}

function onPremium(treaty: Treaty, amount: (value: number) => string): (string | false | undefined)[] {
  const { premium, commission = 0, profitCommission = 0, corridor } = treaty;
  const scale = typeof commission === "object" ? commission.map(([, each]) => each) : undefined;
  return [
    typeof premium === "object" && `swing rated from ${amount(premium.min)} to ${amount(premium.max)}`,
    scale && `sliding commission from ${slipPercent(Math.min(...scale))} to ${slipPercent(Math.max(...scale))}`,
    typeof commission === "number" && commission > 0 && `commission ${slipPercent(commission)}`,
    profitCommission > 0 && `profit commission ${slipPercent(profitCommission)}`,
    corridor &&
      `${slipPercent(corridor.share)} loss corridor from ${slipPercent(corridor.from)} to ${slipPercent(corridor.to)}`,
  ];
}

/** @param unit That of the treaty's amounts, such as 1000. */
export function treatyTermsInWords({ rows }: Structure, row: Placement, unit: number, isIndicated: boolean): string {
  const amount = (value: number): string => shortAmount(unit * value, DIGITS);
  const above = rowsAbove(rows, row).map(({ treaty }) => treaty.name);
  const isBesideOtherKinds = rows.some(
    (other) =>
      other.share > 0 &&
      kindOf(other.treaty) !== kindOf(row.treaty) &&
      row.lines.some((line) => other.stages[line] === row.stages[line]),
  );
  const terms = [
    ...onCover(row.stated, amount),
    ...onPremium(row.stated, amount),
    above.length > 0 && `net of ${listed(above)}`,
    isBesideOtherKinds && "on the gross loss",
    isIndicated && "premium indicated, not quoted",
  ];
  return capitalised(terms.filter(Boolean).join("; ") || "no further terms");
}
