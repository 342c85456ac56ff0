// The contract of least variance on a line of the renewal, for the expiring premium and at its loading.
import { sentence } from "../../calculation/answer";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { below, builtIn, call, over, times, when, type Expression } from "../../calculation/expression";
import { addFigure, addWorking } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { BUDGET, LARGEST_CLAIM, LOADING } from "../papers/fields";
import { isNumber, isPositive, Line } from "../papers/line";
import { showMarketPrice } from "../papers/market-price";
import { showPlaceable } from "../papers/placeable";
import { boundedSeverity, expiringTop, layerBudgetOf, loadingOf, unlikeTower } from "../papers/terms";
import { drawContracts } from "./charts";
import { addOptimum, COST, gainInWords, inWords, USE, type Best } from "./optimum";

export const LINE_FIELDS = [BUDGET, LOADING, LARGEST_CLAIM];

/** Clustering is worth a sentence where it moves the retention by more than this factor. */
const NOTICEABLE = 1.01;

export async function contractOnLine(body: Section, inputs: Inputs): Promise<void> {
  const line = await Line.read(body, inputs);
  const { arrivals } = line.facts;
  const budget = await layerBudgetOf(line);
  const loading = await loadingOf(line);
  const severity = await boundedSeverity(line);
  const market = [arrivals, severity, 1, loading];
  const report = (field: Expression): Expression => call("HAWKES_FOR_BUDGET", ...market, budget, field);

  const section = body.section("Best contract");
  const best = await addOptimum(section, report);
  await conclude(
    section,
    inWords(best, sentence("{text}, with claims of up to {money},", line.name, call("QUANTILE", severity, 1))),
    line.beside({
      details: [USE],
      warnings: [...line.belowThreshold(best.attachment), ...unlikeTower(line)],
      assumptions: [
        "Every layer has the same loading, and unlimited free reinstatements. Attritional losses are left out.",
      ],
    }),
  );
  await section.attempt(() => compareRisk(section, line, market, best));
  await addToAnswer(section, { details: [gainInWords(best)] });
  if (isPositive(best.attachment)) await section.attempt(() => showClustering(section, report, loading, best));
  const { retention, limit } = line.facts;
  const expiring = isNumber(retention)
    ? { contract: call("LAYER", retention, limit), top: expiringTop(line) }
    : undefined;
  await section.attempt(() => drawContracts(section, severity, best, expiring));

  await showPlaceable(body, report, { cost: COST }, (placed, contract) =>
    showMarketPrice(placed, line, (curve) =>
      builtIn("INDEX", call("COMPARE", arrivals, severity, contract, curve), 3, 2),
    ),
  );
}

/** The standard deviation of the claims kept: with the best contract, with none, and with the expiring tower. */
async function compareRisk(section: Section, line: Line, market: readonly Expression[], best: Best): Promise<void> {
  const { retention, limit } = line.facts;
  const under = (contract: Expression, field: string): Expression =>
    call("HAWKES_EVALUATE", ...market, 0, contract, field);
  const sdUnder = (label: string, contract: Expression) =>
    addFigure(section, label, "money", builtIn("SQRT", under(contract, "retained_variance")));
  const kept = await sdUnder("Standard deviation kept", best.contract);
  const gross = await sdUnder("With no cover", call("QUOTA", 0));
  const details = [
    sentence("That contract lowers the standard deviation of the year’s claims from {money} to {money}.", gross, kept),
  ];
  if (isNumber(retention)) {
    const tower = await addWorking(
      section,
      "The expiring tower as one layer",
      "plain",
      call("LAYER", retention, limit),
    );
    const expiring = await sdUnder("With the expiring tower", tower);
    const text = "The expiring tower, taken as all of {text}, leaves {money}, for {money} at the same loading.";
    details.push(sentence(text, tower, expiring, under(tower, "premium")));
  }
  await addToAnswer(section, { details });
}

/** With independent claims, the aversion γ that the budget implies would choose the retention loading / 2γ. */
async function showClustering(
  section: Section,
  report: (field: Expression) => Expression,
  loading: Expression,
  best: Best,
): Promise<void> {
  const aversion = await addWorking(
    section,
    "Risk aversion that the budget implies (γ)",
    "number",
    report("risk_aversion"),
  );
  const independent = await addFigure(
    section,
    "Retention if claims were independent",
    "money",
    over(loading, times(2, aversion)),
  );
  const text =
    "The number of claims varies more than if they were independent, which makes cover worth more. With independent claims, an insurer as averse to risk would keep {money} of each.";
  const matters = below(times(best.xol_retention, NOTICEABLE), independent);
  await addToAnswer(section, { details: [when(matters, sentence(text, independent), "none")] });
}
