// Schicht's problem on a line: the loss is the year's total, and the price of risk is that of the expiring cover.
import { sentence } from "../../calculation/answer";
import { Failure } from "../../calculation/evaluate";
import { call, max, over, plus, times, type Expression } from "../../calculation/expression";
import { addWorking } from "../../calculation/figures";
import { BUDGET, fromRenewal } from "../papers/fields";
import { isNumber, isPositive, type Line, type Source } from "../papers/line";
import { budgetOf, countedUpTo, LARGEST_YEARS, upTo } from "../papers/terms";

const BETA = fromRenewal("lineBeta", "Loading on the sd", "percent", {
  hint: "The margin over the recoveries’ standard deviation.",
});
const LARGEST_YEAR = fromRenewal("lineLargest", "Largest year counted", "money", { more: true });

export const LINE_FIELDS = [BUDGET, BETA, LARGEST_YEAR];

export interface Terms {
  readonly loss: Expression;
  readonly budget: Expression;
  readonly beta: Expression;
}

export async function termsOnLine(line: Line): Promise<Terms> {
  const budget = await budgetOf(line);
  const question =
    "What margin does the market charge, as a share of the standard deviation of the recoveries? The renewal has no expiring excess of loss on this line with a margin that tells.";
  const beta = await line.term(BETA, line.inputs.cells[BETA.key] ? undefined : await expiringBeta(line), question);

  const total = await addWorking(line.section, "The year’s total", "plain", line.field("annual_loss"));
  const largest = await line.term(LARGEST_YEAR, {
    value: call("ROUND_TOP", total, LARGEST_YEARS),
    hint: `Passed at most once in ${LARGEST_YEARS.toLocaleString("en")} years.`,
    said: () => "none",
  });
  if (!isPositive(largest)) throw new Failure({ message: "Give an amount above 0.", field: LARGEST_YEAR.key });
  line.assumptions.push(
    countedUpTo("The year’s total", total, largest),
    "The total is gross: this cover would take the place of the line’s expiring cover.",
  );
  const loss = await addWorking(line.section, "The year’s total, as counted", "plain", upTo(total, largest));
  return { loss, budget, beta };
}

/** The expiring margin over the standard deviation of the tower's recoveries. The share that is placed cancels out. */
async function expiringBeta(line: Line): Promise<Source | undefined> {
  const { arrivals, severity, retention, limit, tower_loading: loading, claims_a_year: rate } = line.facts;
  if (!isNumber(retention) || !isPositive(loading)) return undefined;
  const rare = call("ROUND_TOP", severity, LARGEST_YEARS, rate);
  const width = isNumber(limit) ? limit : rare;
  // Where a claim's size sets off more claims, their number has a variance only if that size has one.
  const claim = upTo(severity, max(rare, plus(retention, width)));
  const figure = (label: string, field: string) =>
    addWorking(line.section, label, "money", call("LAYER_PRICE", arrivals, claim, retention, width, field));
  const mean = await figure("Mean loss to the expiring tower", "expected_loss");
  const sd = await figure("Its standard deviation", "sd");
  if (!isPositive(sd)) return undefined;
  const text =
    "Cover costs its mean and {percent} of its standard deviation, as the expiring tower does at its loading of {percent}.";
  return {
    value: over(times(loading, mean), sd),
    hint: "That of the expiring tower.",
    said: (beta) => sentence(text, beta, loading),
  };
}
