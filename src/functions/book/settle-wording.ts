// What a reader of a settlement should know, in words.
import { attachmentOf, limitOf, topOf } from "../../core/contracts/bounds";
import { kindOf, unitOf } from "../../core/treaties/basis";
import { goesByEvents } from "../../core/treaties/clauses";
import type { Settlement } from "../../core/treaties/settlement";
import { rowsAbove, type Placement } from "../../core/treaties/structure";
import { shortAmount, shortLayer } from "../../wording/amounts";
import { basisWarning, clausesInWords } from "../../wording/clauses";
import type { Settled } from "./settle-tables";
import { freeCoverRemark } from "./status";

/** How one treaty, by its position, was applied. */
export function termsInWords({ subject, structure }: Settlement, position: number): string {
  const row = structure.rows[position];
  const { stated, lines } = row;
  const above = rowsAbove(structure.rows, row).map(({ treaty }) => treaty.name);
  const layer = shortLayer(attachmentOf(stated.cover), limitOf(stated.cover));
  const own = lines.map((line) => subject.lines[line].name).join(" and ");
  return [
    ...(unitOf(stated) === "claim" ? ["It applies to each claim."] : []),
    ...(unitOf(stated) === "year" ? [`It applies to the year's total, as ${layer}.`] : []),
    ...clausesInWords(subject, row),
    ...(lines.length < subject.lines.length ? [`It covers ${own}.`] : []),
    ...freeCoverRemark(stated),
    above.length > 0 ? `It applies net of ${above.join(" and ")}.` : "It sees the gross loss.",
  ].join(" ");
}

/** A cover that is this many times above the worst year, or below the average claim, is probably in another unit. */
const OTHER_UNIT = 100;

function unitWarning({ read, settlement }: Settled, { stated }: Placement): string[] {
  if (kindOf(stated) === "quota share") return [];
  const worst = settlement.gross.reduce((most, gross) => Math.max(most, gross), 0);
  const average = settlement.gross.reduce((total, gross) => total + gross, 0) / read.table.amount.length;
  const remedy = "Check that it is in the same unit as the losses.";
  if (worst > 0 && attachmentOf(stated.cover) > OTHER_UNIT * worst)
    return [`It starts far above the worst year's losses of ${shortAmount(worst)}. ${remedy}`];
  if (OTHER_UNIT * topOf(stated.cover) < average)
    return [`It ends far below the average claim of ${shortAmount(average)}. ${remedy}`];
  return [];
}

/** What looks like a slip, and what the figures leave out. */
export function warningsOn(result: Settled): string[] {
  const { read, settlement, shown } = result;
  const rows = shown.map((row) => settlement.structure.rows[row]);
  const unquoted = shown.map((row) => settlement.treaties[row]).filter(({ premium }) => !premium);
  const ofTreaties = rows.flatMap((row) => {
    const warnings = [...unitWarning(result, row), ...basisWarning(settlement.subject, row)];
    return warnings.length > 0 ? [`${row.treaty.name}: ${warnings.join(" ")}`] : [];
  });
  const lacksEvents = !read.table.event && rows.some(({ stated }) => goesByEvents(stated));
  return [
    ...read.warnings,
    ...ofTreaties,
    ...(lacksEvents ? ["The losses have no column event, so each row is an event of its own."] : []),
    ...(unquoted.length > 0
      ? [
          `No premium is known for ${unquoted.map(({ name }) => name).join(" and ")}, so the figures that need it are left out.`,
        ]
      : []),
  ];
}
