import { builtIn, call, cellsOf, valueOf, type Expression } from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import { GREY } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";

const PLOTTED_POINTS = 60;

/** Ranks the fits, draws the one chosen, and gives the severity that the insurer pays. */
export async function fitSeverity(
  section: Section,
  amounts: Expression,
  { cells: { threshold, limit }, values: { family } }: Inputs,
): Promise<{ severity: Expression; belowThreshold: number }> {
  const ranks = await addReport(
    section,
    "Ranked fits",
    call("FIT_RANK", amounts, threshold, limit),
    {
      family: ["Family", "plain"],
      model: ["Model", "plain"],
      loglik: ["Log-likelihood", "number"],
      aic: ["AIC", "number"],
      bic: ["BIC", "number"],
      ks: ["KS", "number"],
      anderson_darling: ["AD", "number"],
      status: ["Status", "plain"],
      below_threshold: ["Below the threshold", "count"],
    },
    { shown: ["family", "aic", "ks", "anderson_darling"], slips: ["model"] },
  );
  section.show({
    kind: "note",
    text: "Lower is better. KS is the Kolmogorov–Smirnov distance and AD the Anderson–Darling statistic.",
  });
  ranks.model.values.forEach(([model], row) => {
    if (model === "")
      section.show({
        kind: "note",
        text: `${String(ranks.family.values[row][0])}: ${String(ranks.status.values[row][0])}`,
      });
  });
  const isNamed = family !== "best" && family !== "listed";
  const { model } = await addFigures(
    section,
    {
      model: [isNamed ? "Chosen fit" : "Best fit", "plain"],
      status: ["Status of the fit", "plain"],
      count: ["Claims fitted", "count"],
    },
    (field) => call("FIT", amounts, isNamed ? String(family) : cellsOf(ranks.family)[0], field, threshold, limit),
  );

  const belowThreshold = Number(valueOf(ranks.below_threshold));
  if (belowThreshold === 0 && !(await lacksMoment(section, model, "mean"))) {
    await section.attempt(async () => {
      await addFigure(
        section,
        "Mean claim, as listed",
        "money",
        call("DESCRIBE", call("EMPIRICAL", amounts, "drop"), "mean"),
      );
      await addFigure(section, "Mean claim, as fitted", "money", call("DESCRIBE", model, "mean"));
    });
  }
  if (family !== "listed" && valueOf(limit) === "unlimited" && (await lacksMoment(section, model, "variance"))) {
    const text =
      "With so heavy a tail, the contract rests on claims far beyond those listed. Give a policy limit under More options, or take the severity as listed.";
    section.show({ kind: "note", text });
  }

  const plot = (name: string, fit: Expression): Expression =>
    call(name, amounts, fit, threshold, limit, PLOTTED_POINTS);
  await section.attempt(() => drawQuantiles(section, plot("QUANTILE_PLOT", model)));
  // A fit with an infinite mean has no mean excess, but the claims still have theirs.
  if (!(await section.attempt(() => drawMeanExcess(section, plot("MEAN_EXCESS_PLOT", model), true))))
    await section.attempt(() => drawMeanExcess(section, plot("MEAN_EXCESS_PLOT", null), false));

  const chosen = family !== "listed" ? model : belowThreshold > 0 ? call("TRUNCATED", amounts, threshold) : amounts;
  // The fit is of the loss itself, of which the insurer pays no more than the policy limit.
  return {
    severity: valueOf(limit) === "unlimited" ? chosen : call("CEDED", chosen, call("LAYER", 0, limit)),
    belowThreshold,
  };
}

/** DESCRIBE refuses a moment that is infinite. */
async function lacksMoment(section: Section, model: Expression, moment: "mean" | "variance"): Promise<boolean> {
  const [[isRefused]] = await section.solve(builtIn("ISERROR", call("DESCRIBE", model, moment)));
  return Boolean(isRefused);
}

async function drawQuantiles(section: Section, plot: Expression): Promise<void> {
  const title = "Quantile plot";
  const { observed, fitted } = await addReport(
    section,
    title,
    plot,
    { probability: ["Probability", "percent"], observed: ["Claim", "money"], fitted: ["Fit", "money"] },
    { room: PLOTTED_POINTS },
  );
  section.show({
    kind: "chart",
    title,
    x: { label: "Fitted quantile", format: "money", log: true },
    y: { label: "Claim", format: "money", log: true },
    series: [
      { name: "Claims", x: fitted, y: observed, stroke: "points" },
      { name: "A perfect fit", x: fitted, y: fitted, stroke: "dashed", colour: GREY },
    ],
  });
}

async function drawMeanExcess(section: Section, plot: Expression, hasFit: boolean): Promise<void> {
  const title = "Mean-excess plot";
  const { threshold, mean_excess, fitted } = await addReport(
    section,
    title,
    plot,
    {
      threshold: ["Threshold", "money"],
      mean_excess: ["Claims", "money"],
      mean_excess_se: ["Standard error", "money"],
      fitted: ["Fit", "money"],
    },
    { room: PLOTTED_POINTS },
  );
  section.show({
    kind: "chart",
    title,
    x: { label: "Threshold", format: "money" },
    y: { label: "Mean excess", format: "money" },
    series: [
      { name: "Claims", x: threshold, y: mean_excess, stroke: "points" },
      ...(hasFit ? [{ name: "Fit", x: threshold, y: fitted }] : []),
    ],
  });
}
