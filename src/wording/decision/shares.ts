// A mix of shares of the quotes, in words.
import type { Option } from "../../core/buying/decision/option";
import { termsOf } from "../../core/buying/decision/pools";
import type { Placement } from "../../core/treaties/structure";
import { counted, slipPercent } from "../amounts";
import { listed } from "../phrases";
import { inQuotes, titleOf, treatyTitle, type Decided } from "./names";

/** The sentence names up to this many treaties. The table of layers has them all. */
const MOST_NAMED = 4;

const atShare = (decided: Decided, row: Placement): string =>
  `${row.share < 1 ? `${slipPercent(row.share)} of ` : ""}${treatyTitle(decided, row)}`;

/** Shares that are all from one programme, as that programme with a few changes. */
function asChanges(decided: Decided, bought: readonly Placement[], source: Option): string | undefined {
  const left = [...bought];
  const dropped: string[] = [];
  const cut: string[] = [];
  for (const row of source.structure.rows.filter(({ share }) => share > 0)) {
    const at = left.findIndex((each) => termsOf(each) === termsOf(row));
    const [own] = at < 0 ? [] : left.splice(at, 1);
    if (!own) dropped.push(treatyTitle(decided, row));
    else if (own.share < row.share) cut.push(atShare(decided, own));
  }
  const count = dropped.length + cut.length;
  if (count === 0 || count > MOST_NAMED || dropped.length > bought.length) return undefined;
  const changes = [
    ...(dropped.length > 0 ? [`without ${listed(dropped)}`] : []),
    ...(cut.length > 0 ? [`with only ${listed(cut)}`] : []),
  ];
  return `${titleOf(source)} ${changes.join(", and ")}`;
}

export function sharesInWords(decided: Decided, { structure, origins }: Option): string {
  const bought = structure.rows.filter(({ share }) => share > 0);
  const sourceOf = (row: Placement): string => origins[structure.rows.indexOf(row)].programme;
  const sources = [...new Set(bought.map(sourceOf))];
  const source = decided.decision.options.find(({ kind, name }) => kind === "quoted" && name === sources[0]);
  const changes = source && sources.length === 1 ? asChanges(decided, bought, source) : undefined;
  if (changes) return changes;
  if (bought.length > MOST_NAMED) {
    const programmes = `${sources.length > 1 ? "programmes" : "programme"} ${listed(sources.map(inQuotes))}`;
    const inPart = bought.filter(({ share }) => share < 1).length;
    const parts = inPart > 0 ? ` (${inPart} of them in part)` : "";
    return `a mix of ${counted(bought.length, "treaty", "treaties")} from the ${programmes}${parts}`;
  }
  const groups = sources.map((name) => {
    const own = bought.filter((row) => sourceOf(row) === name);
    return `${listed(own.map((row) => atShare(decided, row)))} from the programme ${inQuotes(name)}`;
  });
  return groups.join(", and ");
}
