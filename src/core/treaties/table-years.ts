// A table of stated losses as a batch of years, to which programmes are applied just as they are to simulated ones.
import { perObject } from "../memo";
import { EventFinder } from "./event-finder";
import type { LossTable } from "./loss-table";
import type { SubjectLine } from "./subject";
import { ClaimList, emptyLineYears, type LineYears, type Years } from "./years";

/**
 * The table's years, with a line for each of its `lines`, or one if it names none. A table of one line shares its columns.
 * A year's claims are evenly spaced in time, in the table's order. To rearrange years, keep each line's `claims` as they are
 * and rearrange its other columns, so that events and expenses go with them.
 */
export const yearsOfTable = perObject((table: LossTable): Years => {
  const whole = claimsOf(table);
  const lineCount = table.lines?.length ?? 1;
  const lineOf = lineCount > 1 ? table.line : undefined;
  const lists = lineOf ? byLine(whole, lineOf, lineCount) : [whole];
  const lines = lists.map((claims) => emptyLineYears(table.years, claims));
  const { year, amount, expense } = table;
  for (let i = 0; i < amount.length; i++) {
    const { to, gross, largest } = lines[lineOf ? lineOf[i] : 0];
    const own = year[i];
    to[own]++;
    gross[own] += expense ? amount[i] + expense[i] : amount[i];
    if (amount[i] > largest[own]) largest[own] = amount[i];
  }
  for (const { from, to } of lines) {
    for (let each = 1; each < table.years; each++) {
      from[each] = to[each - 1];
      to[each] += from[each];
    }
  }
  return { count: table.years, lines };
});

/** What a programme must be told of a line that takes its years from a table. */
export function traitsOf({ claims }: LineYears): Pick<SubjectLine, "hasEvents" | "hasExpenses"> {
  return { hasEvents: claims.events !== undefined, hasExpenses: claims.expenses !== undefined };
}

/** All the claims in one list. An event's number is the position of its first claim. */
function claimsOf(table: LossTable): ClaimList {
  const { year, amount, event } = table;
  const times = new Float64Array(amount.length);
  const numbers = new Int32Array(event ? amount.length : 0);
  const finder = new EventFinder();
  let isAnyShared = false;
  for (let start = 0, end = 0; start < amount.length; start = end) {
    while (end < amount.length && year[end] === year[start]) end++;
    for (let i = start; i < end; i++) times[i] = (i - start + 0.5) / (end - start);
    if (!event) continue;
    finder.open(start, end - start);
    for (let i = start; i < end; i++) {
      numbers[i] = event[i] < 0 ? i : finder.firstOf(event[i], i);
      if (numbers[i] !== i) isAnyShared = true;
    }
  }
  const claims = new ClaimList(0);
  claims.amounts = amount;
  claims.counts = new Float64Array(amount.length).fill(1);
  claims.times = times;
  claims.length = amount.length;
  claims.expenses = table.expense;
  if (isAnyShared) claims.events = { numbers, table };
  return claims;
}

function byLine(whole: ClaimList, lineOf: Int32Array, lineCount: number): ClaimList[] {
  const starts = new Int32Array(lineCount + 1);
  for (let i = 0; i < lineOf.length; i++) starts[lineOf[i] + 1]++;
  for (let line = 0; line < lineCount; line++) starts[line + 1] += starts[line];
  const sorted = <Column extends Float64Array | Int32Array>(column: Column): Column => {
    const result = column.slice() as Column;
    const next = starts.slice();
    for (let i = 0; i < lineOf.length; i++) result[next[lineOf[i]]++] = column[i];
    return result;
  };
  const amounts = sorted(whole.amounts);
  const times = sorted(whole.times);
  const expenses = whole.expenses && sorted(whole.expenses);
  const events = whole.events && { ...whole.events, numbers: sorted(whole.events.numbers) };
  return Array.from({ length: lineCount }, (_, line) => {
    const from = starts[line];
    const to = starts[line + 1];
    const claims = new ClaimList(0);
    claims.amounts = amounts.subarray(from, to);
    claims.counts = whole.counts.subarray(from, to);
    claims.times = times.subarray(from, to);
    claims.expenses = expenses?.subarray(from, to);
    claims.events = events && { ...events, numbers: events.numbers.subarray(from, to) };
    claims.length = to - from;
    return claims;
  });
}
