// Chooses the columns whose sum is the amount of a claim.
import { badInput } from "../../core/refusal";
import { readHeader } from "../header-text";
import { addsUp, shareExceeding } from "./arithmetic";
import { isExpense } from "./columns";
import { findColumn, listOf, nameKey, refuseName, type Named } from "./names";
import { Question } from "./question";
import { mostly, type Column, type ListingSheet } from "./sheet";
import { sourceOf, type Source } from "./sources";
import type { Structure } from "./structure";
import { namesAnAmount, says, type Meaning } from "./vocabulary";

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

  const money = withoutCodes(all);
  const whole = money.filter((source) => !says(source, "part", "earlier") && !isExpense(source));
  const settle = (rivals: Source[], kind?: Meaning): Source[] => {
    const expenses = all.filter((source) => kind && isExpense(source) && says(source, kind));
    const settled = rivals.length < 2 ? rivals : (latestOf(rivals, wantsHistory) ?? totalOf(sheet, rivals, expenses));
    if (settled) return settled;
    throw unsettled(all);
  };

  const bare = whole.filter(({ valuations, words }) => valuations && words === "");
  if (wantsHistory && bare.length === 1 && !whole.some((source) => source.valuations && source.words)) return bare;
  if (whole.some(isIncurred)) return settle(whole.filter(isIncurred), "incurred");

  const qualified = money.filter((source) => !whole.includes(source) && isQualified(source));
  const ofKind = (kind: Meaning): Source[] =>
    [whole, qualified]
      .map((sources) => sources.filter((source) => says(source, kind) && !isIncurred(source)))
      .find((sources) => sources.length > 0) ?? [];
  const paid = ofKind("paid");
  const outstanding = ofKind("outstanding");
  const sizes = whole.filter((source) => isClaimSize(sheet, source, paid, outstanding));
  if (sizes.length > 0) return settle(sizes);

  const hasBoth = [paid, outstanding].every((sources) => whole.includes(sources[0]));
  if (!hasBoth && bare.length === 0 && qualified.some(isIncurred)) return settle(qualified.filter(isIncurred));
  if (paid.length > 0 && (outstanding.length > 0 || bare.length === 0)) {
    // A bordereau gives what was paid in its own period, and what had been paid before.
    const paidBefore = paid.every((source) => says(source, "thisPeriod"))
      ? money.filter((source) => says(source, "paid") && says(source, "earlier") && !isExpense(source))
      : [];
    return [...settle(paidBefore), ...settle(paid, "paid"), ...settle(outstanding, "outstanding")];
  }
  if (bare.length === 1) return bare;
  if (whole.length === 0) throw unsettled(all);
  return settle(whole);
}

const lastColumn = ({ columns }: Source): Column => columns[columns.length - 1];

const isIncurred = (source: Source): boolean =>
  says(source, "incurred") || (says(source, "paid") && says(source, "outstanding"));

/** Whole numbers up to this are codes, flags or counts, if they stand beside amounts that are far larger. */
const LARGEST_CODE = 100;

function withoutCodes(all: readonly Source[]): readonly Source[] {
  const isCode = (source: Source): boolean =>
    !source.valuations &&
    !says(source, "incurred", "paid", "outstanding") &&
    readHeader(source.name).unit.scale === undefined &&
    lastColumn(source).sample.every((cell) => Number.isInteger(cell) && Number(cell) <= LARGEST_CODE);
  const isLarge = (source: Source): boolean =>
    namesAnAmount(source) && mostly(lastColumn(source), (cell) => Number(cell) > 10 * LARGEST_CODE);
  // A column headed only "Claim" that rises from row to row holds the claims' numbers.
  const isNumbering = (source: Source): boolean =>
    isBareClaim(source) &&
    lastColumn(source).sample.every((cell, i, cells) => i === 0 || Number(cell) >= Number(cells[i - 1]));
  return all.some((source) => isLarge(source) && !isNumbering(source)) ? all.filter((source) => !isCode(source)) : all;
}

const isBareClaim = ({ words }: Source): boolean => /^claims?$/.test(words);

/** Whether a column is the whole claim, but net or with its expenses. It serves where there is no plainer one. */
function isQualified({ name, words }: Source): boolean {
  if (says({ words }, "earlier", "movement") || /\b(ceded|reinsur\w*|ri|retained|layer)\b/.test(words)) return false;
  if (/\b(net of|after|less)\b/.test(words)) return true;
  if (isExpense({ words })) return /[&+]/.test(name) && /\b(loss(es)?|indemnity|claims?)\b/.test(words);
  return /\bnet\b/.test(words) && !says({ words: words.replace(/\bnet\b/, "") }, "part");
}

/** Whether a column with another name than incurred, paid or outstanding holds the size of the claim. */
function isClaimSize(
  sheet: ListingSheet,
  source: Source,
  paid: readonly Source[],
  outstanding: readonly Source[],
): boolean {
  // A column headed only "Claim" may as well hold the claims' numbers.
  if (!says(source, "amount") || says(source, "paid", "outstanding") || isBareClaim(source)) return false;
  if (paid.length === 0 || says(source, "indexed")) return true;
  // Beside what was paid, a "Vehicle value" or an "Amount claimed" is not the claim.
  if (/\b(claimed|demand\w*|coverage)\b/.test(source.words)) return false;
  if (/\b(value|size)\b/.test(source.words) && !says(source, "ofClaim", "total")) return false;
  // Nor are "Costs" that are mostly below it.
  const isBelow = (other: Source): boolean => shareExceeding(sheet, lastColumn(source), [lastColumn(other)]) > 0.8;
  return outstanding.length === 0 || says(source, "head", "total") || !paid.some(isBelow);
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
  const isHead = (source: Source): boolean => says(source, "head") && !says(source, "indexed");
  const total = rivals.find((source) => {
    const others = rivals.filter((other) => other !== source);
    const isSumOf = (parts: readonly Source[]): boolean => addsUp(sheet, lastColumn(source), parts.map(lastColumn));
    // Some parts of a total may not be listed.
    const isPart = (other: Source): boolean =>
      (isHead(other) || (says(other, "paid", "outstanding") && !says(other, "total", "cumulative", "indexed"))) &&
      shareExceeding(sheet, lastColumn(source), [lastColumn(other)]) < 0.1;
    const areParts = (others.length > 1 && others.every(isHead)) || others.every(isPart);
    const isNamed = says(source, "total", "cumulative") && !isHead(source) && areParts;
    return isNamed || isSumOf(others) || (expenses.length > 0 && isSumOf([...others, ...expenses]));
  });
  if (total) return [total];
  const heads = rivals.map(({ words }) => words.split(" ").find((word) => says({ words: word }, "head")));
  return rivals.every(isHead) && new Set(heads).size === rivals.length ? [...rivals] : undefined;
}

function unsettled(all: readonly Source[]): Question {
  const names = listOf(all.map(lastColumn));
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
