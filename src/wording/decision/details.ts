// The recommendation beside the other options, in words.
import { closeMargin, samplingDoubt } from "../../core/buying/decision/choice";
import type { Option } from "../../core/buying/decision/option";
import { capitalised } from "../phrases";
import { appetiteInWords, appetiteOf, limitsBroken } from "./appetite";
import { badYear, indicatedRows, money, titleOf, type Decided } from "./names";
import { isUndecided } from "./sentence";
import { sharesInWords } from "./shares";

/** Amounts that differ by less than this share of themselves are the same. */
const SAME = 1e-9;

const areSame = (first: number, second: number): boolean => Math.abs(first - second) <= SAME * Math.abs(second);

function changeInWords(decided: Decided, own: number, other: number): string {
  if (areSame(own, other)) return "the same";
  return `${money(decided, Math.abs(own - other))} ${own < other ? "lower" : "higher"}`;
}

/** What one option saves against another, as the end of "After the cost of capital it…". */
function savingInWords(decided: Decided, own: Option, other: Option): string {
  if (areSame(own.cost, other.cost)) return "costs the same";
  const amount = money(decided, Math.abs(own.cost - other.cost));
  return own.cost < other.cost ? `saves ${amount} a year` : `costs ${amount} a year more`;
}

function besideExpiring(decided: Decided): string[] {
  const { recommended, expiring, options, hasQuotes } = decided.decision;
  if (!expiring) return [];
  const premium = changeInWords(decided, recommended.premium, expiring.premium);
  const year = changeInWords(decided, recommended.valueAtRisk.value, expiring.valueAtRisk.value);
  const sentences = [
    `Beside the expiring programme, the premium is ${premium} and the net cost of ${badYear(decided)} is ${year}.`,
    `After the cost of capital it ${savingInWords(decided, recommended, expiring)}.`,
  ];
  const quoted = options.filter(({ kind }) => kind === "quoted");
  const isCheapest = quoted.every(({ cost }) => expiring.cost < cost && !areSame(cost, expiring.cost));
  const price = indicatedRows(expiring).length > 0 ? "indicated" : "old";
  if (hasQuotes && isCheapest)
    sentences.push(
      `At its ${price} price the expiring programme would be cheaper than every quoted programme, but it is not on offer.`,
    );
  if (appetiteOf(decided, expiring) === "broken")
    sentences.push(`The expiring programme would break ${limitsBroken(decided, expiring)}.`);
  return [sentences.join(" ")];
}

function besideNoCover(decided: Decided): string[] {
  const { recommended, noCover } = decided.decision;
  if (recommended === noCover) return [];
  return [
    `Beside no cover, the net cost of an average year is ${changeInWords(decided, recommended.mean, noCover.mean)} ` +
      `and the capital needed is ${changeInWords(decided, recommended.capital, noCover.capital)}. ` +
      `After the cost of capital it ${savingInWords(decided, recommended, noCover)}.`,
  ];
}

function closeCallInWords(decided: Decided): string[] {
  const { closeCall, recommended } = decided.decision;
  if (!closeCall) return [];
  const { rival, kind } = closeCall;
  const gap = rival.cost - recommended.cost;
  const amount = money(decided, Math.abs(gap));
  const title = rival.kind === "shares" ? `buying ${sharesInWords(decided, rival)}` : titleOf(rival);
  const start = `It is a close call: ${title}`;
  if (kind === "rival's var")
    return [
      `${start} would save ${amount} a year, and breaks the limit on ${badYear(decided)} by less than the simulation's error.`,
    ];
  if (kind === "own var") {
    return [
      `It is a close call: the recommendation keeps the limit on ${badYear(decided)} by less than the simulation's error. ` +
        `The next best is ${title}, which costs ${amount} a year more.`,
    ];
  }
  if (areSame(rival.cost, recommended.cost)) return [`${start} costs the same, after the cost of capital.`];
  if (gap < 0) return [`${start} would save ${amount} a year, which is too little to be worth the trouble.`];
  const isNoise = gap < samplingDoubt(rival, recommended);
  const doubt = isNoise ? " That is within the simulation's error, so either may be the cheaper." : "";
  return [`${start} costs only ${amount} a year more, after the cost of capital.${doubt}`];
}

export function detailsOf(decided: Decided): string[] {
  if (isUndecided(decided)) return [];
  const beside = [...besideExpiring(decided), ...besideNoCover(decided), ...closeCallInWords(decided)];
  const [standing, ...cost] = appetiteInWords(decided);
  const isBroken = appetiteOf(decided, decided.decision.recommended) === "broken";
  return isBroken ? [standing, ...beside, ...cost] : [...beside, standing, ...cost];
}

/** Where an option stands, in a few words. */
export function verdictOn(decided: Decided, option: Option): string {
  const { recommended, closeCall, options } = decided.decision;
  const isBroken = appetiteOf(decided, option) === "broken";
  const indication = option.kind !== "designed" && indicatedRows(option).length > 0 ? "; at an indicated price" : "";
  const standing = (): string => {
    if (option === recommended && isUndecided(decided)) return "nothing else has a price";
    if (option === recommended)
      return isBroken ? `recommended, but breaks ${limitsBroken(decided, option)}` : "recommended";
    if (option.kind === "expiring") return "not on offer";
    if (!options.includes(option))
      return isBroken ? `not quoted, and breaks ${limitsBroken(decided, option)}` : "not quoted";
    if (isBroken) return `breaks ${limitsBroken(decided, option)}`;
    if (option.cost < recommended.cost) return "saves too little to place";
    const isClose = option === closeCall?.rival || option.cost - recommended.cost < closeMargin(option, recommended);
    return closeCall?.kind === "cost" && isClose ? "a close call" : "costs more";
  };
  return capitalised(standing() + indication);
}
