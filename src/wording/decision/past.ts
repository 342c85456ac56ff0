// The past years as if, in words.
import type { AsIf, AsIfDoubt, PastClaims } from "../../core/buying/as-if";
import { sum } from "../../core/numerics/elementary";
import { counted } from "../amounts";
import { labelOfYear } from "../past-year";
import { capitalised, listed } from "../phrases";
import { money, type Decided } from "./names";

export interface Past extends Omit<Decided, "decision"> {
  readonly asIf: AsIf;
  /** The lines of the book. */
  readonly lines: readonly { readonly name: string; readonly past?: PastClaims }[];
  /** In the order of the payments, each as a sentence names it. */
  readonly programmes: readonly { readonly title: string; readonly buysNothing: boolean }[];
}

/** Such as "2016 to 2025", with each gap and each part of a year shown. */
function periodInWords({ years }: PastClaims): string {
  const starts = years.filter(({ year }, i) => years[i - 1]?.year !== year - 1);
  const ends = years.filter(({ year }, i) => years[i + 1]?.year !== year + 1);
  const runs = starts.map((start, i) =>
    start === ends[i] ? String(labelOfYear(start)) : `${labelOfYear(start)} to ${labelOfYear(ends[i])}`,
  );
  return listed(runs);
}

function coverage({ lines }: Past): string {
  const periods = lines.flatMap(({ name, past }) => (past ? `${name} in ${periodInWords(past)}` : []));
  return `the claims of ${listed(periods)}`;
}

function outcome(past: Past, programme: number): string {
  const payments = past.asIf.years.map((year) => year.payments[programme]);
  const recovered = sum(payments.map(({ recoveries }) => recoveries));
  const paying = payments.filter(({ recoveries }) => recoveries > 0).length;
  const every = payments.length === 2 ? "both" : `all ${payments.length}`;
  const some = paying === payments.length ? every : `${paying} of the ${payments.length}`;
  const all = payments.length === 1 ? "" : `, in ${some} years`;
  const paid = paying > 0 ? `${money(past, recovered)}${all}` : "nothing";
  const isPriced = payments.every(({ premiums }) => premiums !== undefined);
  const premiums = sum(payments.map(({ premiums = 0 }) => premiums));
  const price = isPriced && premiums !== 0 ? `, for premiums of ${money(past, premiums)}` : "";
  return `${past.programmes[programme].title} would have paid ${paid}${price}`;
}

function outcomes(past: Past): string[] {
  const gross = money(past, sum(past.asIf.years.map((year) => year.gross)));
  const total = past.asIf.withAttritional.length > 0 ? `${gross} with the attritional losses` : gross;
  const each = past.programmes.flatMap(({ buysNothing }, i) =>
    buysNothing ? [] : `${capitalised(outcome(past, i))}.`,
  );
  return [`At next year's prices, ${coverage(past)} come to ${total}.`, ...each];
}

function onLines(past: Past): string[] {
  const { lines, asIf } = past;
  const named = (has: (line: Past["lines"][number], position: number) => unknown): string[] =>
    lines.filter(has).map(({ name }) => name);
  const lacking = named((line) => !line.past);
  const averaged = named((_, line) => asIf.withAttritional.includes(line));
  const isPartial = asIf.years.some((year) => year.lines.some((own) => own?.length !== 1));
  const isPriced = asIf.years.some(({ payments }) => payments.some(({ premiums }) => premiums));
  const part = isPartial ? ", and are only the part that belongs to the lines and years covered" : "";
  return [
    ...(lacking.length > 0
      ? [
          `${listed(lacking)} ${lacking.length > 1 ? "have no past claims, and are" : "has no past claims, and is"} left out.`,
        ]
      : []),
    ...(isPriced ? [`The premiums include reinstatement premiums, less any commissions${part}.`] : []),
    "Each year has the claims that it had, with no allowance for a change in the volume of business. Open claims are as they stand, undeveloped, and late claims are missing.",
    ...(averaged.length > 0
      ? [
          `A quota share or stop loss needs the attritional losses, which the past claims lack. Those of ${listed(averaged)} are taken at next year's mean in every year, so the years vary less than they did.`,
        ]
      : []),
    ...lines.flatMap(({ name, past: own }) =>
      own?.undated ? `Claims of ${money(past, own.undated)} on ${name} have no date, and are left out.` : [],
    ),
    ...lines.flatMap(({ name, past: own }) =>
      own?.unstated
        ? `Among the past claims of ${name}, ${counted(own.unstated, "row has no amount, and counts", "rows have no amount, and count")} as no claim.`
        : [],
    ),
  ];
}

const DOUBT_WORDS: Record<AsIfDoubt["kind"], (doubt: AsIfDoubt, past: Past) => string> = {
  unlisted: ({ line = 0, figure = 0 }, past) => {
    const { name } = past.lines[line];
    return figure < Infinity
      ? `starts below ${money(past, figure)}, under which the claims of ${name} are not all listed singly, so it may have paid more than is shown`
      : `covers ${name}, none of whose claims is listed singly, so it may have paid more than is shown`;
  },
  "some lines": () =>
    "shares its annual terms with lines that lack some or all of these years, and is settled as if those lines had no claims then",
  "left out": () =>
    "is a stop loss, and is left out with its premium from any year that its lines do not all have in full",
  events: () => "goes by events, and each past claim counts as an event of its own",
  "no premium": () => "has no premium, so the programme's premiums and net cost are not known",
};

/** One statement for each kind of doubt on a treaty, unless there are more than a reader would go through. */
const MOST_DOUBTS = 3;

function onTreaties(past: Past): string[] {
  return Object.entries(DOUBT_WORDS).flatMap(([kind, words]) => {
    const doubts = past.asIf.doubts.filter((doubt) => doubt.kind === kind);
    const said = doubts
      .slice(0, MOST_DOUBTS)
      .map((doubt) => `${doubt.row.treaty.name}, in ${past.programmes[doubt.programme].title}, ${words(doubt, past)}.`);
    const more = doubts.length - said.length;
    return more > 0 ? [...said, `The like holds in ${counted(more, "more case", "more cases")}.`] : said;
  });
}

/** There must be a year. */
export function pastInWords(past: Past): string[] {
  return [...outcomes(past), ...onLines(past), ...onTreaties(past)];
}
