// The terms of a treaty that are written as text: stop losses, reinstatements, swing rates, sliding scales, corridors and
// index clauses, with the pattern of payments that those need.
import { layer } from "../core/contracts/contracts";
import { check, checkAbove, finiteDomain, FRACTION, NON_NEGATIVE, POSITIVE, POSITIVE_FRACTION } from "../core/domains";
import { checkPattern, INFLATION } from "../core/treaties/clauses";
import type { Corridor, IndexClause, Reinstatement, SlidingScale, Swing, Treaty } from "../core/treaties/treaty";
import { badInput, within } from "../core/refusal";
import { compile } from "./arithmetic";
import { parseMoneyText } from "./money";
import { quoted } from "./nearest";
import { readModel } from "./read";
import { readLayerSlip } from "./slip";
import { parseTerm } from "./syntax";

type Cover = Pick<Treaty, "cover" | "basis" | "per">;

const STOP_LOSS = /(?<![a-z])(?:s\/?l|stop[ _-]?loss|agg(?:regate)?\.? (?:xl|xol))(?![a-z]):?/i;
const PERCENTAGE = /(\d+(?:[.,]\d+)?) ?%/g;

/** No term is longer than this, which keeps the patterns quick on a long text. */
const LONGEST_TERM = 1000;

/** Loss ratios above 1000% are percentages typed without their sign. */
const LOSS_RATIO = finiteDomain("a loss ratio from 0 to 1000% (write 80% or 0.8)", (x) => x >= 0 && x <= 10);
const REINSTATEMENT_RATE = finiteDomain("from 0 to 1000%", (x) => x >= 0 && x <= 10);

function tidy(text: string): string {
  if (text.length > LONGEST_TERM) throw badInput(`It is longer than ${LONGEST_TERM} characters. Shorten it.`);
  return text.normalize("NFKC").replace(/\s+/g, " ").trim();
}

/** What a slip may end in. */
const PER = /[, ] ?(?:per|each(?: and every)?|any one) (?:(risk|claim)|event|(?:loss )?occurrence)$/i;

/**
 * A contract, which may end in `per risk` or `per event`, or a stop loss: `stoploss(attachment, limit)`, `SL 20m xs 80m` or
 * `SL 30% xs 80%`.
 */
export function readCover(text: string): Cover {
  const ending = text.length <= LONGEST_TERM ? PER.exec(tidy(text)) : null;
  if (!ending) return readBareCover(text);
  return { ...readBareCover(ending.input.slice(0, ending.index)), per: ending[1] ? "risk" : "event" };
}

function readBareCover(text: string): Cover {
  if (text.length > LONGEST_TERM || !STOP_LOSS.test(tidy(text))) {
    if (text.length <= LONGEST_TERM && /% ?xs?\b[^(]*%/i.test(text))
      throw badInput("A layer in percentages is a stop loss in loss ratios. Write it like SL 30% xs 80%.");
    return { cover: readModel(text, "contract").value, basis: "claim" };
  }
  const terms = tidy(tidy(text).replace(STOP_LOSS, " "));
  return terms.startsWith("(") ? stopLossCall(terms) : stopLossSlip(terms);
}

function stopLossCall(brackets: string): Cover {
  const signature = "stoploss(attachment, limit)";
  const [attachment, limit = Infinity] = readCall(`stoploss${brackets}`, signature, ["attachment", "limit"], 1);
  return stopLoss({ attachment, limit, share: 1 }, brackets.match(PERCENTAGE)?.length ?? 0);
}

function stopLossSlip(slip: string): Cover {
  const [, share = "", amounts] = /^([^%]*% ?of )?(.*)$/i.exec(slip) as RegExpExecArray;
  const percentages = amounts.match(PERCENTAGE)?.length ?? 0;
  if (percentages === 1 && !/^unl/i.test(amounts)) throw mixedStopLoss();
  const plain = percentages > 0 ? amounts.replace(/ ?(?:lr|loss ratio)\b/gi, "") : amounts;
  const terms = readLayerSlip(share + plain.replace(PERCENTAGE, (_, digits: string) => digits.replace(",", ".")));
  const scale = percentages > 0 ? 100 : 1;
  return stopLoss({ ...terms, attachment: terms.attachment / scale, limit: terms.limit / scale }, percentages);
}

function stopLoss({ attachment, limit, share }: ReturnType<typeof readLayerSlip>, percentages: number): Cover {
  if (percentages === 1 && limit < Infinity) throw mixedStopLoss();
  return { cover: layer(attachment, limit, share), basis: percentages > 0 ? "loss-ratio" : "year" };
}

function mixedStopLoss(): Error {
  return badInput("It mixes an amount with a loss ratio. Write it like SL 20m xs 80m, or like SL 30% xs 80%.");
}

const COUNT_WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const MOST_REINSTATEMENT_PRICES = 50;
const REINSTATEMENT = new RegExp(
  `^(?<count>\\d{1,6}(?:st|nd|rd|th)?|${COUNT_WORDS.join("|")}|unlimited|unl\\.?|unltd\\.?|all)` +
    "(?: ?(?:@|at|x|×|\\*)? ?(?:(?<free>free|nil)|(?<!\\d)(?<rate>\\d+(?:[.,]\\d+)?) ?(?<percent>%)?))?$",
);

/** `2` (free), `2@100%`, `1@free, 1@50%`, `none` or `unlimited`. */
export function readReinstatements(text: string): Reinstatement[] {
  const words = tidy(tidy(text).replace(/\breinst(?:atements?|s?\.?)(?![a-z])/gi, " ")).toLowerCase();
  if (/^(none|nil|no)$/.test(words)) return [];
  const remedy = 'Write them like 2 (free), 2@100%, "1@free, 1@50%", none or unlimited.';
  // A comma separates two prices, except within a percentage such as 12,5%.
  const parts = words.split(/ ?(?:(?<!\d),|,(?!\d+ ?%)|[;+&/]|\band\b|\bthen\b)(?: ?(?:and|then)\b)? ?/);
  if (parts.length > MOST_REINSTATEMENT_PRICES || /^\d+,\d+$/.test(words))
    throw badInput(`It cannot be read. ${remedy}`);
  return parts.map((part, i) => {
    const { count, rate, percent } = REINSTATEMENT.exec(part)?.groups ?? {};
    if (!count) throw badInput(`${quoted(part)} is not a number of reinstatements and their price. ${remedy}`);
    if (rate && !percent && Number(rate) !== 0) throw badInput(`The price in ${quoted(part)} has no % sign. ${remedy}`);
    const isOrdinal = /\d\D/.test(count);
    if (isOrdinal && parseInt(count) !== i + 1) throw badInput(`${quoted(part)} is out of order. ${remedy}`);
    const number = isOrdinal ? 1 : /\d/.test(count) ? Number(count) : COUNT_WORDS.indexOf(count) + 1 || Infinity;
    if (number === 0) throw badInput('A count of 0 may be an empty cell. Write "none" or "unlimited".');
    if (number === Infinity && i < parts.length - 1)
      throw badInput("Nothing can follow unlimited reinstatements. Put them last.");
    return { count: number, rate: check("Its price", Number(rate?.replace(",", ".") ?? 0) / 100, REINSTATEMENT_RATE) };
  });
}

/** `swing(factor, min, max)` */
export function readSwing(text: string): Swing {
  const signature = "swing(factor, min, max)";
  const [factor, min, max] = readCall(text, signature, ["factor", "min", "max"], 3);
  if (/[,;][^,;]*%/.test(text.replace(/^[^(]*\( ?[\d.,]+ ?%/, "")) && !/factor/i.test(text))
    throw badInput(`Its min and max are amounts of money, not rates. Write ${signature}, such as swing(1.25, 2m, 9m).`);
  if (max < min) throw badInput(`Its max is below its min. Write ${signature}.`);
  return { factor: check("factor", factor, POSITIVE), min: check("min", min, NON_NEGATIVE), max };
}

/** `sliding(loss_ratio, commission, …)`, with its points in any order. */
export function readSlidingScale(text: string): SlidingScale {
  const signature = "sliding(loss_ratio, commission, …)";
  const numbers = readCall(text, signature, [], 4);
  if (numbers.length % 2 === 1) throw badInput(`Its last loss ratio has no commission. Write ${signature}.`);
  const scale = Array.from({ length: numbers.length / 2 }, (_, i): [number, number] => [
    check(`loss_ratio ${i + 1}`, numbers[2 * i], LOSS_RATIO),
    check(`commission ${i + 1}`, numbers[2 * i + 1], FRACTION),
  ]).sort(([first], [second]) => first - second);
  if (scale.some(([ratio], i) => i > 0 && ratio === scale[i - 1][0]))
    throw badInput("It gives one loss ratio twice. Give each once.");
  if (scale.some(([, commission], i) => i > 0 && commission > scale[i - 1][1]))
    throw badInput(`Its commission rises with the loss ratio. Check the order: ${signature}.`);
  return scale;
}

/** `corridor(from, to, share=1)`, or a range of loss ratios such as `80% to 100%`. */
export function readCorridor(text: string): Corridor {
  const range = /^(?:([\d.]+ ?%) of )?([\d.]+ ?%) ?(?:to|[-–]) ?([\d.]+ ?%)$/i.exec(tidy(text));
  const call = range ? `corridor(${range[2]}, ${range[3]}, ${range[1] ?? 1})` : text;
  const [from, to, share = 1] = readCall(call, "corridor(from, to, share=1)", ["from", "to", "share"], 2);
  checkAbove("to", to === Infinity ? to : check("to", to, LOSS_RATIO), "from", check("from", from, LOSS_RATIO));
  return { from, to, share: check("share", share, POSITIVE_FRACTION) };
}

/** `full(inflation)`, `franchise(inflation, margin)` or `severe(inflation, margin)`. `none` is no clause. */
export function readIndexClause(text: string): IndexClause | undefined {
  const words = tidy(text).toLowerCase();
  if (/^(none|nil|no)$/.test(words)) return undefined;
  const kind = (["full", "franchise", "severe"] as const).find((each) => words.startsWith(each));
  if (!kind) {
    throw badInput(
      "It is not an index clause. Write full(inflation), franchise(inflation, margin) or severe(inflation, margin), " +
        "such as severe(4%, 30%).",
    );
  }
  const names = kind === "full" ? ["inflation"] : ["inflation", "margin"];
  const [inflation, margin] = readCall(text, `${kind}(${names.join(", ")})`, names, names.length);
  check("inflation", inflation, INFLATION);
  return kind === "full" ? { kind, inflation } : { kind, inflation, margin: check("margin", margin, FRACTION) };
}

/** `pattern(share, …)`: the share of a claim that is paid in each year. */
export function readPattern(text: string): readonly number[] {
  return checkPattern(readCall(text, "pattern(share in year 1, share in year 2, …)", [], 0));
}

/**
 * The numbers of a term that is written like a model. They may be arithmetic, amounts such as 5m, or "unlimited".
 * @param names The parameters, which may be given by name. With none, any number of values is taken.
 */
function readCall(text: string, signature: string, names: readonly string[], required: number): number[] {
  const wrong = (reason: string): Error => badInput(`${reason} Write ${signature}.`);
  const name = signature.slice(0, signature.indexOf("("));
  if (!tidy(text).toLowerCase().startsWith(name)) throw wrong("It cannot be read.");
  const term = parseTerm(inPlainNumbers(tidy(text)));
  if (term.type !== "call" || term.name !== name) throw wrong("It cannot be read.");
  const values: number[] = [];
  term.args.forEach((arg, i) => {
    const place = arg.name && names.length > 0 ? names.indexOf(arg.name) : i;
    if (place < 0) throw wrong(`It has no parameter ${quoted(arg.name ?? "")}.`);
    if (names.length > 0 && place >= names.length) throw wrong("It has too many numbers. Check its commas.");
    if (place in values) throw wrong(`${names[place]} is given twice.`);
    const isUnlimited = arg.term.type === "name" && arg.term.name === "unlimited";
    values[place] = isUnlimited
      ? Infinity
      : within(
          () => names[place] ?? `number ${place + 1}`,
          () => check("It", compile(arg.term)([]), NON_NEGATIVE),
        );
  });
  for (let place = 0; place < required; place++)
    if (!(place in values)) throw wrong(names[place] ? `${names[place]} is missing.` : "It needs at least two points.");
  return values;
}

/** Writes out amounts such as €2.5m, which the notation does not take. */
function inPlainNumbers(text: string): string {
  const decimal = text.includes(";") ? "[.,]" : "\\.";
  const amount = new RegExp(`(?<![\\w.])\\p{Sc}? ?\\d+(?:${decimal}\\d+)? ?(?:k|m|bn)\\b|\\p{Sc}`, "giu");
  return text.replace(amount, (found) =>
    /\d/.test(found) ? String(parseMoneyText(found.replace(",", "."))?.readings["."] ?? found) : "",
  );
}
