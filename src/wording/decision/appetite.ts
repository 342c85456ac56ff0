// How an option stands to the risk appetite, in words.
import { chosen } from "../../core/buying/decision/choice";
import {
  breachesOf,
  hasAppetite,
  LIMITS,
  type Breach,
  type Limit,
  type Option,
} from "../../core/buying/decision/option";
import { oneIn } from "../amounts";
import { capitalised, listed } from "../phrases";
import { money, moneyApart, titleOf, type Decided } from "./names";

/** The digits of a limit, which someone stated. */
const LIMIT_DIGITS = 6;

const limitName = (limit: Limit): string => (limit === "budget" ? "budget" : "limit");

function figureInWords({ decision }: Decided, limit: Limit, amount: string): string {
  if (limit === "maxVar") return `its ${oneIn(decision.level)} year costs ${amount}`;
  return limit === "budget" ? `its premium is ${amount}` : `it retains up to ${amount} of one claim`;
}

function breachInWords(decided: Decided, { limit, figure, bound }: Breach): string {
  const stated = `the ${limitName(limit)} of ${money(decided, bound, LIMIT_DIGITS)}`;
  if (figure === Infinity) return `it leaves no bound on what is retained of one claim, against ${stated}`;
  const [amount] = moneyApart(decided, figure, bound);
  return `${figureInWords(decided, limit, amount)}, which is ${money(decided, figure - bound)} over ${stated}`;
}

/** Each limit that an option breaks, and by how much. It is empty if it breaks none. */
export function breachesInWords(decided: Decided, option: Option): string {
  return breachesOf(option, decided.decision.rules)
    .map((breach) => breachInWords(decided, breach))
    .join("; ");
}

export function appetiteOf({ decision: { rules } }: Decided, option: Option): "kept" | "broken" | "none set" {
  if (!hasAppetite(rules)) return "none set";
  return breachesOf(option, rules).length > 0 ? "broken" : "kept";
}

export function limitTitle({ decision: { level } }: Decided, limit: Limit): string {
  if (limit === "budget") return "the budget";
  return `the limit on ${limit === "maxVar" ? `the ${oneIn(level)} year` : "one claim"}`;
}

/** The limits that an option breaks, in a few words. */
export function limitsBroken(decided: Decided, option: Option): string {
  const titles = breachesOf(option, decided.decision.rules).map(({ limit }) => limitTitle(decided, limit));
  return titles.length === LIMITS.length ? "all three limits of the appetite" : listed(titles);
}

function keptInWords(decided: Decided): string {
  const { recommended, rules } = decided.decision;
  const figures = {
    maxVar: recommended.valueAtRisk.value,
    maxRetention: recommended.retention,
    budget: recommended.premium,
  };
  const clauses = LIMITS.flatMap((limit) => {
    const bound = rules[limit] ?? Infinity;
    if (bound === Infinity) return [];
    const [amount] = moneyApart(decided, figures[limit], bound);
    return `${figureInWords(decided, limit, amount)}, against a ${limitName(limit)} of ${money(decided, bound, LIMIT_DIGITS)}`;
  });
  return `It keeps the risk appetite: ${clauses.join("; ")}.`;
}

/** What the appetite costs, if it rules out the option that would be recommended without it. */
function costInWords(decided: Decided): string[] {
  const { recommended, options, rules } = decided.decision;
  const free = chosen(options, {});
  const saving = recommended.cost - free.cost;
  if (saving <= 0 || breachesOf(free, rules).length === 0) return [];
  const keeps = appetiteOf(decided, recommended) === "kept";
  const aim = keeps ? "Keeping" : "Coming this near";
  const fault = keeps ? breachesInWords(decided, free) : "is further from it";
  const hasOtherShares = options.some((other) => other !== free && other.kind === "shares");
  const title = free.kind === "shares" && hasOtherShares ? "another mix of shares" : titleOf(free);
  return [
    `${aim} the appetite costs ${money(decided, saving)} a year. ` +
      `${capitalised(title)} would be that much cheaper, but ${fault}.`,
  ];
}

export function appetiteInWords(decided: Decided): string[] {
  const { recommended } = decided.decision;
  const standing = appetiteOf(decided, recommended);
  if (standing === "none set") return ["No risk appetite is set, so the choice is by cost alone."];
  const broken = `It is as near to the risk appetite as any option on offer, but ${breachesInWords(decided, recommended)}.`;
  return [standing === "kept" ? keptInWords(decided) : broken, ...costInWords(decided)];
}
