// The tables of RENEWAL's report. Their amounts are in the currency, whatever the unit of the book.
import { bound, type Table, type Value } from "../../cells/declaration";
import { claimsOn } from "../../core/buying/decision/kept";
import type { Option } from "../../core/buying/decision/option";
import { attachmentOf, limitOf, shareBetweenBounds } from "../../core/contracts/bounds";
import { caught, Refusal } from "../../core/refusal";
import { isQuotaShare } from "../../core/treaties/basis";
import { premiumOf } from "../../core/treaties/subject";
import type { Line } from "../../core/year/book";
import { grossMean } from "../../core/year/sources/source";
import { counted } from "../../wording/amounts";
import { appetiteOf } from "../../wording/decision/appetite";
import { coversInWords } from "../../wording/decision/covers";
import { verdictOn } from "../../wording/decision/details";
import { badYear } from "../../wording/decision/names";
import { resultLabel } from "../../wording/decision/small-claims";
import { treatyTermsInWords } from "../../wording/treaty-terms";
import { RETURN_PERIODS } from "../book/programme";
import { basisOf } from "../book/treaty-price";
import type { DecidedRenewal } from "./decided";
import type { RenewalLine } from "./lines";

/** An amount of the book in the currency. A stated one stays as round as it was. */
export const inCurrency = ({ unit }: DecidedRenewal, amount: number): number => Number((unit * amount).toPrecision(15));

/** A figure that cannot be had leaves its cell empty, and the rest of the table stands. */
function orBlank(figure: () => Value | undefined): Value {
  const value = caught(figure);
  return value instanceof Refusal ? "" : (value ?? "");
}

export function savingOf({ decision: { expiring, noCover } }: DecidedRenewal, option: Option): number {
  return (expiring ?? noCover).cost - option.cost;
}

export const OPTION_COLUMNS = {
  option: "Its name. The recommendation is first, then the expiring programme, and then the others from the cheapest.",
  kind: '"no cover", "expiring", "quoted", "shares" or "designed".',
  verdict: "Where it stands, in a few words.",
  premium: "Its premiums, before commissions and reinstatement premiums.",
  mean: "The mean of the year's net cost.",
  var: "Its VaR.",
  capital: "Its TVaR less its mean.",
  cost: "The mean plus the cost of that capital.",
  saving: "By how much that is less than under the expiring programme, or with no cover if there is none.",
  appetite: '"kept", "broken" or "none set".',
  covers: "Its treaties, each as on a slip and with its lines.",
};

export function optionsTable(decided: DecidedRenewal, options: readonly Option[]): Table {
  const rows = options.map((option) => {
    const { name, kind, premium, mean, valueAtRisk, capital, cost } = option;
    const amounts = [premium, mean, valueAtRisk.value, capital, cost, savingOf(decided, option)];
    const figures = amounts.map((amount) => inCurrency(decided, amount));
    return [
      name,
      kind,
      verdictOn(decided, option),
      ...figures,
      appetiteOf(decided, option),
      coversInWords(decided, option),
    ];
  });
  return [Object.keys(OPTION_COLUMNS), ...rows];
}

export function optionsInOrder({ decision: { recommended, expiring, options } }: DecidedRenewal): Option[] {
  return [recommended, ...(expiring ? [expiring] : []), ...options.filter((option) => option !== recommended)];
}

export const LAYER_COLUMNS = {
  role: '"recommended", "expiring" or "designed".',
  option: "The programme that the treaty is from.",
  treaty: "Its name, or else its cover.",
  lines: "The lines that it covers.",
  basis: '"quota share", "each claim", "each event" or "the year".',
  attachment: "The amount above which it pays. It is blank for a quota share.",
  limit: "The most that 100% of it pays on one claim or event, or as a stop loss in the year.",
  share: "The share placed. A quota share's cession is under terms.",
  terms: "Its other terms, in words.",
  premium: "Its premium at that share, before commission and reinstatement premiums.",
  rate_on_line: "The premium over the limit.",
  expected_loss: "Its mean recoveries at that share.",
  attach_probability: "The probability that it pays anything in the year.",
  cover_share: "The share that is written in its cover, as in 30% QS or 60% of 5m xs 5m, whose limit is then 3m.",
};

export function layersTable(decided: DecidedRenewal, roles: Readonly<Record<string, Option | undefined>>): Table {
  const rows = Object.entries(roles).flatMap(([role, option]) => (option ? layersOf(decided, role, option) : []));
  return [Object.keys(LAYER_COLUMNS), ...rows];
}

function layersOf(decided: DecidedRenewal, role: string, { structure, origins, prices }: Option): Table {
  const { lines } = decided.decision.book;
  return structure.rows.flatMap((row, j) => {
    if (row.share === 0) return [];
    const { stated } = row;
    const price = prices[j];
    const span = [attachmentOf(stated.cover), limitOf(stated.cover)].map((amount) =>
      isQuotaShare(stated) ? "" : bound(inCurrency(decided, amount)),
    );
    const cells = [
      role,
      origins[j].programme,
      stated.name,
      row.lines.map((line) => lines[line].name).join(", "),
      basisOf(stated),
      ...span,
      row.share,
      treatyTermsInWords(structure, row, decided.unit, origins[j].isIndicated),
      inCurrency(decided, price.expected("premium")),
      price.rateOnLine() ?? "",
      inCurrency(decided, price.expected("recoveries")),
      orBlank(() => price.attachProbability()),
      shareBetweenBounds(stated.cover),
    ];
    return [cells];
  });
}

export const EFFECT_COLUMNS = {
  measure: "What the row gives. Each is an amount of money.",
  no_cover: "That amount with no cover.",
  expiring: "Under the expiring programme.",
  recommended: "Under the recommendation.",
  appetite: "The most that the appetite allows, where it sets a limit.",
};

export function effectTable(decided: DecidedRenewal): Table {
  const { noCover, expiring, recommended, rules, book } = decided.decision;
  const income = premiumOf(book.lines);
  const result = resultLabel(book.lines);
  const row = (label: string, figure: (option: Option) => number, limit = Infinity): Value[] => [
    label,
    ...[noCover, expiring, recommended].map((option) => (option ? bound(inCurrency(decided, figure(option))) : "")),
    limit < Infinity ? inCurrency(decided, limit) : "",
  ];
  return [
    Object.keys(EFFECT_COLUMNS),
    row("Reinsurance premium", ({ premium }) => premium, rules.budget),
    row("Net cost of an average year", ({ mean }) => mean),
    ...(income === undefined || !result ? [] : [row(result, ({ mean }) => income - mean)]),
    row(`Net cost of ${badYear(decided)}`, ({ valueAtRisk }) => valueAtRisk.value, rules.maxVar),
    row("Capital", ({ capital }) => capital),
    row("Average net cost with the cost of capital", ({ cost }) => cost),
    row("Most kept of one claim", ({ retention }) => retention, rules.maxRetention),
  ];
}

export const CURVE_COLUMNS = {
  return_period: "One over the probability that the net cost is exceeded in a year.",
  no_cover: "That cost with no cover. It is blank beyond the years of a table.",
  expiring: "Under the expiring programme.",
  recommended: "Under the recommendation.",
};

export function curveTable(decided: DecidedRenewal): Table {
  const { noCover, expiring, recommended, level } = decided.decision;
  const costAt = (period: number, { net, valueAtRisk }: Option): number =>
    Math.abs(period * (1 - level) - 1) < 1e-9 ? valueAtRisk.value : net.exceeded(1 / period);
  const rows = RETURN_PERIODS.map((period) => [
    period,
    ...[noCover, expiring, recommended].map((option) =>
      orBlank(() => option && inCurrency(decided, costAt(period, option))),
    ),
  ]);
  return [Object.keys(CURVE_COLUMNS), ...rows];
}

export const LINE_COLUMNS = {
  line: "Its name.",
  source: "Where its losses come from.",
  claims_a_year: "The mean number of its large claims.",
  mean: "The mean of its gross losses, with the attritional ones.",
  premium: "Its gross premium.",
};

function sourceInWords({ claims, losses, attritional }: Line, given: RenewalLine): string {
  if (!claims && !losses) return "Attritional losses only";
  const years = given.past()?.years.length;
  const fitted = years ? `A model fitted to ${counted(years, "year", "years")} of claims` : "A fitted model";
  const model = years || given.hasDraws ? fitted : "A stated model";
  const source = losses ? `A table of ${counted(losses.years, "simulated year", "simulated years")}` : model;
  return attritional && attritional.max > 0 ? `${source}, with attritional losses` : source;
}

export function linesTable(decided: DecidedRenewal): Table {
  const rows = decided.decision.book.lines.map((line, i) => [
    line.name,
    sourceInWords(line, decided.renewal.lines[i]),
    claimsOn(line)?.frequency ?? "",
    inCurrency(decided, grossMean(line)),
    line.premium === undefined ? "" : inCurrency(decided, line.premium),
  ]);
  return [Object.keys(LINE_COLUMNS), ...rows];
}

export const RANGE_COLUMNS = {
  option: "Each option on offer, with the recommendation first.",
  best_in: "The share of the models in which it is the cheapest that keeps the appetite, or is close to that one.",
  mean_loss: "What it costs a year beyond that cheapest option, on average over all the models.",
  high_loss: "The same loss, as it is not exceeded in 9 of 10 models.",
  keeps_appetite: "The share of the models in which it keeps the appetite. It is blank if none is set.",
};

export function rangeTable(decided: DecidedRenewal): Table {
  const range = decided.range();
  if (!range || range instanceof Refusal) return [Object.keys(RANGE_COLUMNS)];
  const rows = optionsInOrder(decided)
    .flatMap((option) => range.options.filter((each) => each.option === option))
    .map(({ option, bestIn, meanLoss, highLoss, keepsIn }) => [
      option.name,
      bestIn / range.models,
      inCurrency(decided, meanLoss),
      inCurrency(decided, highLoss),
      appetiteOf(decided, option) === "none set" ? "" : keepsIn / range.models,
    ]);
  return [Object.keys(RANGE_COLUMNS), ...rows];
}
