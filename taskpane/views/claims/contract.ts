import { shortAmount } from "../../../src/wording/amounts";
import { conclude } from "../../calculation/conclude";
import { Failure } from "../../calculation/evaluate";
import { call, times, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigure } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { showPlaceable } from "../papers/placeable";
import { drawContracts } from "./charts";
import { addOptimum, COST, gainInWords, inWords, USE } from "./optimum";

/** Cover that starts at this many times the largest listed claim says more about the fit than about the claims. */
const ABSURD_RATIO = 10;

/** The best contract for each claim, drawn beside the best plain excess of loss. */
export async function bestContract(
  section: Section,
  arrivals: Area,
  severity: Expression,
  amounts: Expression,
  { cells }: Inputs,
): Promise<void> {
  const { horizon, loading, budgetShare, riskAversion } = cells;
  const market = [arrivals, severity, horizon, loading];
  const count = call("HAWKES_MOMENTS", arrivals, severity, horizon, "expected_count");
  const perClaim = severity === amounts ? call("EMPIRICAL", amounts, "drop") : severity;
  const expected = await addFigure(
    section,
    "Expected claims",
    "money",
    times(count, call("DESCRIBE", perClaim, "mean")),
  );
  const report = (field: Expression): Expression =>
    budgetShare
      ? call("HAWKES_FOR_BUDGET", ...market, times(budgetShare, expected), field)
      : call("HAWKES_CONTRACT", ...market, riskAversion, field);
  const best = await addOptimum(section, report);

  const [[largest]] = await section.solve(call("QUANTILE", call("EMPIRICAL", amounts, "drop"), 1));
  const ratio = Number(valueOf(best.attachment)) / Number(largest);
  const listed = `the largest listed claim, ${shortAmount(Number(largest))}`;
  if (ratio > ABSURD_RATIO) {
    const message = `The cover would start at ${shortAmount(ratio, 2)} times ${listed}, so no contract is given. Give the policy limit, or ask for more cover.`;
    throw new Failure({ message, field: "limit" });
  }
  if (ratio > 1)
    section.show({ kind: "note", text: `The cover starts above ${listed}, so it rests wholly on the fitted tail.` });

  const answer = inWords(best, cells.listing ? "these claims" : "the simulated claims");
  await conclude(section, answer, { details: [USE, gainInWords(best)] });
  await section.attempt(() => drawContracts(section, perClaim, best));
  await showPlaceable(section, report, { cost: COST });
}
