// An option's treaties in a line of text, for a reader who has not seen the quotes.
import type { Option } from "../../core/buying/decision/option";
import { attachmentOf, limitOf, shareBetweenBounds } from "../../core/contracts/bounds";
import { isQuotaShare, unitOf } from "../../core/treaties/basis";
import type { Placement } from "../../core/treaties/structure";
import { shortLayer, slipPercent } from "../amounts";
import { listed } from "../phrases";
import type { Decided } from "./names";

const UNITS = { claim: "", event: " per event", year: " stop loss" };

function slipOf({ unit }: Decided, { stated, share }: Placement): string {
  const written = shareBetweenBounds(stated.cover);
  const whole = Number((share * written).toPrecision(12));
  if (isQuotaShare(stated)) return `${slipPercent(whole)} QS`;
  const amounts = [attachmentOf(stated.cover), limitOf(stated.cover) / written];
  const [attachment, limit] = amounts.map((amount) => Number((unit * amount).toPrecision(12)));
  return shortLayer(attachment, limit, whole) + UNITS[unitOf(stated)];
}

/** Such as "Fire: 5m xs 5m and 10m xs 10m; Motor: 8m xs 2m". It is empty for no cover. */
export function coversInWords(decided: Decided, { structure }: Option): string {
  const { lines } = decided.decision.book;
  const bought = structure.rows.filter(({ share }) => share > 0);
  const linesOf = (row: Placement): string =>
    row.lines.length === lines.length && lines.length > 2 ? "All lines" : listed(row.lines.map((i) => lines[i].name));
  const towers = [...new Set(bought.map(linesOf))].map((names) => {
    const slips = listed(bought.filter((row) => linesOf(row) === names).map((row) => slipOf(decided, row)));
    return lines.length > 1 ? `${names}: ${slips}` : slips;
  });
  return towers.join("; ");
}
