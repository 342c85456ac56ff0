// Where amounts come from: one column, or a run of columns that hold the same amount at one valuation after another.
import { isAmount, mostly, type Column, type ListingSheet } from "./sheet";
import { stampsOfHeaders, yearsAtAge } from "./stamps";
import { roughYear } from "./times";
import { namesAnAmount, says } from "./vocabulary";

export interface Source {
  readonly name: string;
  /** What its headers say apart from their valuations, as the vocabulary matches it. */
  readonly words: string;
  /** A run is in the order of its valuations. */
  readonly columns: readonly Column[];
  /** For a run, the time of each column: on the calendar, or in years from the start of the claim's accident year. */
  readonly valuations?: { readonly times: readonly number[]; readonly areAges: boolean };
}

export const sourceOf = (column: Column): Source => ({ name: column.name, words: column.words, columns: [column] });

/** The words that go with a date or an age. */
const OF_VALUATION =
  /\b(?:as ?(?:at|of)|at|after|per|am|au|zum|e?valu(?:ation|ed)|e?val|stand|dev\w*|lag|age|maturity|[fdc]y|ye|end|years?|yr|jahr|months?|mths?|mos?|m|monate?|mois|quarters?|qtr|q|period)\b/g;
/** The letters by which ages are counted, as in N+1 or D2. */
const AGE_LETTER = /^[dntxy]$/;
const OF_UNIT = /\p{Sc}|\b(?:eur|usd|gbp|chf|000s?|in)\b/gu;

/** The runs among these columns, such as "Incurred 2022" and "Incurred 2023", or 12, 24 and 36. */
export function findRuns(columns: readonly Column[]): Source[] {
  const headed = columns.filter((column) => column.words && (column.sample.length === 0 || mostly(column, isAmount)));
  const stamps = stampsOfHeaders(headed.map(({ name }) => (/^[NT]$/i.test(name) ? `${name}+0` : name)));
  const runs = new Map<string, { column: Column; at: number; isAge: boolean; rest: string; words: string }[]>();
  headed.forEach((column, i) => {
    const stamp = stamps[i];
    if (!stamp) return;
    const stem = stamp.isAge && AGE_LETTER.test(stamp.rest) ? "" : stamp.rest;
    const words = stem.replace(OF_VALUATION, " ").replace(OF_UNIT, " ").replace(/ +/g, " ").trim();
    if (says({ words }, "indexed", "notAnAmount", "deductible", "limit", "identifier", "share")) return;
    // "Loss 1" and "Loss 2" may be any two amounts.
    const isDevelopment = says({ words }, "incurred", "paid", "outstanding") || !stamp.isAge || words !== stamp.rest;
    if (stamp.isAge && words !== "" && !(namesAnAmount({ words }) && isDevelopment)) return;
    const key = `${stamp.isAge} ${words}`;
    runs.set(key, [...(runs.get(key) ?? []), { column, words, ...stamp }]);
  });
  return [...runs.values()].flatMap((run) => {
    run.sort((a, b) => a.at - b.at);
    const stated = run.map(({ at }) => at);
    if (run.length < 2 || new Set(stated).size < run.length) return [];
    const [{ words, isAge, rest }] = run;
    if (words !== "" && !namesAnAmount({ words }) && !fillsUp(run.map(({ column }) => column))) return [];
    return {
      name: `${run[0].column.name} to ${run[run.length - 1].column.name}`,
      words,
      columns: run.map(({ column }) => column),
      valuations: { times: isAge ? stated.map(yearsAtAge(stated, rest)) : stated, areAges: isAge },
    };
  });
}

/** Whether each column has at least the claims of the one before, as valuations have whatever their headers say. */
function fillsUp(columns: readonly Column[]): boolean {
  const gains = columns.slice(1).map(({ filled }, i) => filled - columns[i].filled);
  return gains.every((gain) => gain >= 0) && gains.filter((gain) => gain > 0).length >= 2;
}

/** More than this share of the claims that come after a column's year may not have an amount in it. */
const MOST_BEFORE_THE_LOSS = 0.2;

/** Whether a run such as "Cost 2011" and "Cost 2014" is of prices or of something else, since it values claims before they happen. */
export function precedesLosses({ range, first }: ListingSheet, run: Source, time?: Column): boolean {
  if (!time || !run.valuations || run.valuations.areAges || says(run, "incurred", "paid", "outstanding")) return false;
  const [earliest] = run.valuations.times;
  const later = range.filter((cells, row) => row >= first && (roughYear(cells[time.index]) ?? 0) >= earliest);
  const valued = later.filter((cells) => isAmount(cells[run.columns[0].index]) && cells[run.columns[0].index] !== 0);
  return valued.length > MOST_BEFORE_THE_LOSS * later.length;
}
