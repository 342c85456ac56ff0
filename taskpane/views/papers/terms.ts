// The terms that several papers need, in the market's words, with what the renewal tells of each.
import { sentence } from "../../calculation/answer";
import { Failure } from "../../calculation/evaluate";
import {
  below,
  builtIn,
  call,
  max,
  minus,
  over,
  plus,
  times,
  valueOf,
  when,
  wholeColumn,
  type Area,
  type Expression,
} from "../../calculation/expression";
import { addFigure, addWorking } from "../../calculation/figures";
import { BUDGET, LARGEST_CLAIM, LOADING, RETENTION, TOP } from "./fields";
import { isNumber, isPositive, type Line, type Source } from "./line";

/** Where the expiring cover has no top, cover ends at the claim that comes once in this many years. */
const TOP_YEARS = 200;
/** Where a variance is needed, losses are counted up to the one that comes once in this many years. */
export const LARGEST_YEARS = 1000;
/** A tower is like one plain layer if it pays this share of what that layer would. */
const LIKE_ENOUGH = 0.9;

export function budgetOf(line: Line): Promise<Area> {
  const { expiring_premium: premium } = line.facts;
  const source: Source = {
    value: premium,
    hint: "The expiring premium.",
    said: (budget) => sentence("The budget of {money} is the line’s part of the expiring premium.", budget),
  };
  const question = "What may be spent on cover for this line? The renewal has no expiring premium for it.";
  return line.term(BUDGET, isPositive(premium) ? source : undefined, question);
}

/** The budget for cover on each claim. What a quota share or a stop loss costs beside the tower is no part of it. */
export function layerBudgetOf(line: Line): Promise<Area> {
  const { expiring_premium: whole, tower_premium: premium, tower_loading: loading } = line.facts;
  if (!isNumber(loading) || valueOf(premium) === valueOf(whole)) return budgetOf(line);
  const text =
    "The budget of {money} is what the expiring tower would cost on gross claims, at its loading. The line’s other treaties are left out.";
  return line.term(BUDGET, {
    value: times(plus(1, loading), grossTowerMean(line)),
    hint: "The tower’s price on gross claims.",
    said: (budget) => sentence(text, budget),
  });
}

const grossTower = ({ facts: { retention, limit } }: Line): Expression => call("LAYER", retention, limit);

/** What the expiring tower would pay in a mean year, as one layer on gross claims with no annual terms. */
function grossTowerMean(line: Line): Expression {
  const { severity, claims_a_year: rate } = line.facts;
  return times(rate, call("DESCRIBE", call("CEDED", severity, grossTower(line)), "mean"));
}

/** A warning for an expiring tower that is far from the one plain layer which the papers take it for. */
export function unlikeTower(line: Line): Expression[] {
  const { retention, tower_recoveries: recoveries } = line.facts;
  if (!isNumber(retention) || !isPositive(recoveries)) return [];
  const mean = grossTowerMean(line);
  const text =
    "The expiring tower is taken as all of {text} on gross claims, which would pay {money} a year. With its shares, its terms and any treaties before it, it pays {money}.";
  const isUnlike = below(recoveries, times(LIKE_ENOUGH, mean));
  return [when(isUnlike, sentence(text, grossTower(line), mean, recoveries), "none")];
}

/** The loading of the expiring tower, or else that of the line's quotes taken together. */
async function loadingSource(line: Line): Promise<Source | undefined> {
  const { tower_loading: loading, tower_premium: premium, tower_recoveries: recoveries } = line.facts;
  if (isPositive(loading)) {
    const text =
      "The loading of {percent} is that of the expiring tower’s premium, {money}, over its expected recoveries, {money}.";
    return {
      value: loading,
      hint: "That of the expiring tower.",
      said: (cell) => sentence(text, cell, premium, recoveries),
    };
  }
  const total = (column: number): Expression => builtIn("SUM", wholeColumn(line.field("quotes"), column));
  const value = minus(over(total(2), total(3)), 1);
  const [[quoted]] = await line.section.solve(builtIn("IFERROR", value, 0));
  if (!(Number(quoted) > 0)) return undefined;
  const text = "The loading of {percent} is that of all the line’s priced layers together.";
  return { value, hint: "That of the quotes.", said: (cell) => sentence(text, cell) };
}

export async function loadingOf(line: Line): Promise<Area> {
  const source = line.inputs.cells[LOADING.key] ? undefined : await loadingSource(line);
  const reason = isNumber(line.facts.tower_loading)
    ? "The expiring tower’s premium is no more than the recoveries that the line’s model expects."
    : "The renewal has no priced layer on this line.";
  const loading = await line.term(
    LOADING,
    source,
    `What loading does the market charge on expected recoveries? ${reason}`,
  );
  if (isPositive(loading)) return loading;
  throw new Failure({ message: "Cover at cost is bought in full. Give a loading above 0.", field: LOADING.key });
}

/** Today's retention, which some claim must be able to pass. */
export async function retentionOf(line: Line): Promise<Area> {
  const { retention: expiring, severity } = line.facts;
  const source: Source = { value: expiring, hint: "That of the expiring cover.", said: () => "none" };
  const question = "How much do you keep of one claim today? The renewal has no expiring excess of loss on this line.";
  const retention = await line.term(RETENTION, isPositive(expiring) ? source : undefined, question);
  const [[passing]] = await line.section.solve(call("SURVIVAL", severity, retention));
  if (isPositive(retention) && Number(passing) > 0) return retention;
  const message = "Give a retention above 0 that a claim on this line can pass, in the renewal’s money.";
  throw new Failure({ message, field: RETENTION.key });
}

/** The top of the expiring tower, if it has one. */
export function expiringTop({ facts: { retention, limit } }: Line): Expression | undefined {
  return isNumber(retention) && isNumber(limit) ? plus(retention, limit) : undefined;
}

/** Where the cover above `retention` ends. */
export async function topOf(line: Line, retention: Area): Promise<Area> {
  const { severity, claims_a_year: rate } = line.facts;
  const expiring = expiringTop(line);
  const [[isAbove]] = expiring ? await line.section.solve(below(retention, expiring)) : [[false]];
  const kept = "It is taken as one layer, placed in full, and what a claim costs above it is left out.";
  const source: Source =
    expiring && isAbove
      ? {
          value: expiring,
          hint: "That of the expiring tower.",
          said: (top) => sentence(`Cover ends at {money}, as the expiring tower does. ${kept}`, top),
        }
      : {
          value: max(call("ROUND_TOP", severity, TOP_YEARS, rate), times(retention, 2)),
          hint: `Passed at most once in ${TOP_YEARS} years.`,
          said: (top) =>
            sentence(`Cover ends at {money}, which is passed at most once in ${TOP_YEARS} years. ${kept}`, top),
        };
  const top = await line.term(TOP, source);
  if (line.inputs.cells[TOP.key]) line.assumptions.push(sentence(`Cover ends at {money}. ${kept}`, top));
  if (Number(valueOf(top)) > Number(valueOf(retention))) return top;
  throw new Failure({ message: "Give a top above today’s retention.", field: TOP.key });
}

export const upTo = (loss: Expression, top: Expression): Expression => call("CEDED", loss, call("LAYER", 0, top));

/** The statement that a loss is counted only up to `top`, if it can be larger. */
export function countedUpTo(what: string, loss: Expression, top: Area, rate: Expression = 1): Expression {
  const often = times(rate, call("SURVIVAL", loss, top));
  const text = `${what} is counted up to {money}, which is passed once in {count} years, since a variance would otherwise rest on the far tail.`;
  const beyond = times(rate, call("DESCRIBE", call("CEDED", loss, call("LAYER", top)), "mean"));
  // A tail with no mean has no such figure.
  const leftOut = builtIn("IFERROR", sentence(" That leaves out {money} of a mean year.", beyond), "");
  const said = sentence(`${text}{text}`, top, builtIn("IFERROR", over(1, often), 0), leftOut);
  return when(below(0, often), said, "none");
}

/** The line's severity with a largest claim, so that it has a variance that means something. */
export async function boundedSeverity(line: Line): Promise<Area> {
  const { severity, claims_a_year: rate } = line.facts;
  const rare = call("ROUND_TOP", severity, LARGEST_YEARS, rate);
  const expiring = expiringTop(line);
  const largest = await line.term(LARGEST_CLAIM, {
    value: expiring ? max(rare, expiring) : rare,
    hint: `Passed at most once in ${LARGEST_YEARS.toLocaleString("en")} years.`,
    said: () => "none",
  });
  if (!isPositive(largest)) throw new Failure({ message: "Give an amount above 0.", field: LARGEST_CLAIM.key });
  line.assumptions.push(countedUpTo("Each claim", severity, largest, rate));
  return addWorking(line.section, "Size of a claim, as counted", "plain", upTo(severity, largest));
}

/** The aversion of an exponential utility for which today's retention is the best one at today's loading. */
export async function aversionOf(line: Line, retention: Area, loading: Area): Promise<Area> {
  const implied = call("XOL_IMPLIED_AVERSION", retention, loading);
  const aversion = await addWorking(line.section, "Risk aversion, per unit of money", "number", implied);
  const tolerance = await addFigure(line.section, "Risk tolerance (1 / aversion)", "money", over(1, aversion));
  const text =
    "The risk aversion is the one at which today’s retention of {money} is best at a loading of {percent}: a risk tolerance of {money}.";
  line.assumptions.unshift(sentence(text, retention, loading, tolerance));
  return aversion;
}
