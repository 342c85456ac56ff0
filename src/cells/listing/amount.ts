// Chooses the columns whose sum is the amount of a claim.
import { badInput } from "../../core/refusal";
import { addsUp } from "./arithmetic";
import { isExpense } from "./columns";
import { findColumn, listOf, nameKey, refuseName, type Named } from "./names";
import { Question } from "./question";
import type { ListingSheet } from "./sheet";
import { sourceOf, type Source } from "./sources";
import type { Structure } from "./structure";
import { says, type Meaning } from "./vocabulary";

/**
 * Incurred comes first, then any other name for a claim's size, then paid plus outstanding. Of several columns of one
 * kind it is their total, or their sum if they are heads of damage. Otherwise the user is asked.
 * @param wantsHistory Whether earlier valuations are needed, so that a run of them comes before a single column.
 */
export function chooseAmount({ sheet, roles }: Structure, wantsHistory: boolean): Source[] {
  const all = [...roles.amounts.map(sourceOf), ...roles.runs];
  if (all.length === 0)
    throw badInput("It has no column of amounts. Select the whole listing, or name the column in amount.", "listing");
  if (all.length === 1) return all;

  const whole = all.filter((source) => !says(source, "part") && !isExpense(source));
  const isIncurred = (source: Source): boolean =>
    says(source, "incurred") || (says(source, "paid") && says(source, "outstanding"));
  const ofKind = (kind: Meaning): Source[] => whole.filter((source) => says(source, kind) && !isIncurred(source));
  const settle = (rivals: Source[], expenses: Source[] = []): Source[] => {
    const settled = rivals.length < 2 ? rivals : (latestOf(rivals, wantsHistory) ?? totalOf(sheet, rivals, expenses));
    if (settled) return settled;
    throw unsettled(all);
  };
  const expensesOf = (kind: Meaning): Source[] => all.filter((source) => isExpense(source) && says(source, kind));

  const bare = whole.filter(({ valuations, words }) => valuations && words === "");
  const incurred = whole.filter(isIncurred);
  if (wantsHistory && bare.length === 1 && !whole.some((source) => source.valuations && source.words)) return bare;
  if (incurred.length > 0) return settle(incurred, expensesOf("incurred"));

  const paid = ofKind("paid");
  const outstanding = ofKind("outstanding");
  // A column headed only "Claim" may as well hold the claims' numbers.
  const sizes = ofKind("amount").filter(
    (source) => !paid.includes(source) && !outstanding.includes(source) && !/^claims?$/.test(source.words),
  );
  // Beside paid and outstanding amounts, a "Vehicle value" is not the claim.
  const isClaimSize = (source: Source): boolean =>
    paid.length === 0 || !/\b(value|size)\b/.test(source.words) || says(source, "ofClaim", "indexed", "total");
  if (sizes.some(isClaimSize)) return settle(sizes.filter(isClaimSize));
  if (paid.length > 0 && (outstanding.length > 0 || bare.length === 0))
    return [...settle(paid, expensesOf("paid")), ...settle(outstanding, expensesOf("outstanding"))];
  if (bare.length === 1) return bare;
  if (whole.length === 0) throw unsettled(all);
  return settle(whole);
}

const CURRENT = /^(?:(?:current|latest|final|total|gross|incurred|paid|outstanding|reserves?|amount|loss|to date) ?)+$/;

/** Of a run of valuations and a single column of the same kind, the column if it is plainly today's figure. */
function latestOf(rivals: readonly Source[], wantsHistory: boolean): Source[] | undefined {
  const runs = rivals.filter(({ valuations }) => valuations);
  const singles = rivals.filter(({ valuations }) => !valuations);
  if (runs.length !== 1 || singles.length !== 1) return undefined;
  if (wantsHistory) return runs;
  return CURRENT.test(singles[0].words) ? singles : undefined;
}

function totalOf(sheet: ListingSheet, rivals: readonly Source[], expenses: readonly Source[]): Source[] | undefined {
  const latest = ({ columns }: Source) => columns[columns.length - 1];
  const isHead = (source: Source): boolean => says(source, "head") && !says(source, "indexed");
  const total = rivals.find((source) => {
    const others = rivals.filter((other) => other !== source);
    const isSumOf = (parts: readonly Source[]): boolean => addsUp(sheet, latest(source), parts.map(latest));
    const isNamed = says(source, "total") && !isHead(source) && others.every(isHead) && others.length > 1;
    return isNamed || isSumOf(others) || (expenses.length > 0 && isSumOf([...others, ...expenses]));
  });
  if (total) return [total];
  const heads = rivals.map(({ words }) => words.split(" ").find((word) => says({ words: word }, "head")));
  return rivals.every(isHead) && new Set(heads).size === rivals.length ? [...rivals] : undefined;
}

function unsettled(all: readonly Source[]): Question {
  const names = listOf(all.map(({ columns }) => columns[columns.length - 1]));
  return new Question(
    "amount",
    `Which column holds the amounts? It could be ${names}, or a sum.`,
    `The headers do not settle which column holds the amounts. Name one, or a sum with +, of: ${names}.`,
    "amount",
  );
}

/** @param named A header, a column's number, the common words of a run of valuations, or several of these joined by +. */
export function namedAmount({ sheet, roles }: Structure, named: Named): Source[] {
  const find = (text: string): Source | undefined => {
    const column = findColumn(sheet, named, text);
    const isNamed = ({ name, words }: Source): boolean => [name, words].some((each) => nameKey(each) === nameKey(text));
    return column ? sourceOf(column) : roles.runs.find((run) => nameKey(text) !== "" && isNamed(run));
  };
  const whole = find(named.value);
  const parts = whole ? [whole] : named.value.split("+").map(find);
  if (!parts.every((part) => part !== undefined)) {
    const offered = roles.amounts.length + roles.runs.length > 0 ? [...roles.amounts, ...roles.runs] : sheet.columns;
    throw refuseName(named, `The listing has no such column. Name one of: ${listOf(offered)}.`);
  }
  const columns = parts.flatMap((part) => part.columns);
  if (new Set(columns).size < columns.length) throw refuseName(named, "It adds one column twice. Name each once.");
  return parts;
}
