// A treaty's clauses on events, expenses and inflation, as they act on its lines.
import { attachmentOf, limitOf } from "../core/contracts/bounds";
import { brief } from "../core/refusal";
import { kindOf, unitOf } from "../core/treaties/basis";
import { goesByEvents, onLine } from "../core/treaties/clauses";
import type { Placement } from "../core/treaties/structure";
import type { Subject } from "../core/treaties/subject";
import type { IndexClause, Treaty } from "../core/treaties/treaty";
import { shortAmount, shortLayer } from "./amounts";

const EXPENSES: Record<NonNullable<Treaty["alae"]>, string> = {
  included: "Expenses are added to the loss.",
  "pro rata": "Expenses are paid pro rata, on top of its limits.",
  excluded: "It pays no expenses.",
};

/** A sentence for each clause. */
export function clausesInWords(book: Subject, row: Placement): string[] {
  const { stated, lines } = row;
  const { eventLimit = Infinity, alae, indexClause } = stated;
  const sentences: string[] = [];
  if (unitOf(stated) === "event") sentences.push("It applies to each event.");
  else if (eventLimit < Infinity)
    sentences.push(`It pays at most ${shortAmount(eventLimit)} on one event${row.share < 1 ? ", for 100%" : ""}.`);
  const single = lines.map((line) => book.lines[line]).filter(({ hasEvents }) => !hasEvents);
  const whose = single.length < lines.length ? ` of ${single.map(({ name }) => name).join(" and ")}` : "";
  if (goesByEvents(stated) && single.length > 0) sentences.push(`Each claim${whose} is an event of its own.`);
  if (alae && lines.some((line) => book.lines[line].hasExpenses)) sentences.push(EXPENSES[alae]);
  if (indexClause) sentences.push(`Under ${indexClauseInWords(indexClause)} it acts as ${indexedLayers(book, row)}.`);
  return sentences;
}

function indexClauseInWords({ kind, inflation, margin = 0 }: IndexClause): string {
  const rate = `at ${brief(100 * inflation)}% a year`;
  if (kind === "full") return `a full index clause ${rate}`;
  const name = kind === "severe" ? "a severe inflation clause" : "an index clause";
  return `${name} ${rate} with a ${kind === "severe" ? "margin" : "franchise"} of ${brief(100 * margin)}%`;
}

function indexedLayers(book: Subject, row: Placement): string {
  const layers = row.lines.map((line) => {
    const { cover } = onLine(row, line);
    return shortLayer(rounded(attachmentOf(cover)), rounded(limitOf(cover)));
  });
  if (new Set(layers).size === 1) return layers[0];
  return layers.map((layer, i) => `${layer} on ${book.lines[row.lines[i]].name}`).join(" and ");
}

function rounded(amount: number): number {
  return Number(amount.toPrecision(4));
}

/** A name that speaks of events, as "Cat XL" does. */
const NAMES_EVENTS = /\b(cat|catastrophe|clash|event|occurrence)\b/i;

/** Doubts a layer that is named for events but applies to each claim, where that makes a difference. */
export function basisWarning(book: Subject, { stated, lines }: Placement): string[] {
  const isUnsaid = kindOf(stated) === "excess of loss" && stated.per === undefined && stated.eventLimit === undefined;
  return isUnsaid && NAMES_EVENTS.test(stated.name) && lines.some((line) => book.lines[line].hasEvents)
    ? ["It applies to each claim, though its name speaks of events. Write event or risk under per."]
    : [];
}
