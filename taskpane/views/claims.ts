import { FUNCTION_LIST } from "../../src/hosts/functions";
import type { Calculation } from "../calculation/calculation";
import { Failure } from "../calculation/evaluate";
import {
  call,
  cellsOf,
  max,
  minus,
  plus,
  stepsTo,
  times,
  valueOf,
  type Area,
  type Expression,
} from "../calculation/expression";
import type { Inputs } from "../calculation/inputs";
import { GREY } from "../charts/palette";
import type { TextField, Values } from "../form/fields";
import { guessAmounts, guessDates } from "../form/listing-columns";
import { choiceField, numberField } from "./shared-fields";
import type { View } from "./view";

const FAMILIES = FUNCTION_LIST.find(({ name }) => name === "FIT")?.parameters[1].choices ?? [];
const PLOTTED_POINTS = 60;
const hasListing = ({ listing }: Values): boolean => String(listing).trim() !== "";

const observed = (key: string, label: string, hint: string): TextField => ({
  kind: "text",
  key,
  label,
  hint,
  initial: "",
  placeholder: "yyyy-mm-dd",
  optional: true,
  more: true,
  wide: false,
});

export const CLAIMS: View = {
  id: "claims",
  title: "From claims to contract",
  sheetName: "Claims to contract",
  summary: "Fits a listing, tests it for clustering, and finds the best cover for each claim.",
  fields: [
    {
      kind: "text",
      key: "listing",
      label: "Listing",
      initial: "",
      range: "only",
      optional: true,
      placeholder: "Simulated claims",
      hint: "Select your dates and amounts, then press the button.",
    },
    {
      kind: "column",
      key: "dates",
      label: "Dates",
      of: "listing",
      initial: "",
      optional: true,
      guess: guessDates,
      when: hasListing,
    },
    {
      kind: "column",
      key: "amounts",
      label: "Amounts",
      of: "listing",
      initial: "",
      guess: guessAmounts,
      when: hasListing,
    },
    numberField("rate", "Claims a year", "number", "", {
      optional: true,
      wide: true,
      hint: "Only for a listing without dates, or to overrule them.",
      when: hasListing,
    }),
    choiceField(
      "family",
      "Severity",
      { best: "Best fit", listed: "As listed", ...Object.fromEntries(FAMILIES.map((name) => [name, name])) },
      { shapes: true },
    ),
    numberField("loading", "Loading", "percent", 0.4),
    choiceField("aim", "Choose cover by", { budget: "Budget", aversion: "Risk aversion" }, { shapes: true }),
    numberField("budgetShare", "Budget", "percent", 0.2, {
      hint: "Of expected claims.",
      when: ({ aim }) => aim === "budget",
    }),
    numberField("riskAversion", "Risk aversion (γ)", "number", 1e-7, { when: ({ aim }) => aim === "aversion" }),
    observed("from", "Observed from", "By default, the first claim."),
    observed("to", "Observed to", "By default, the last claim."),
    numberField("horizon", "Horizon, years", "number", 1, { more: true }),
    numberField("threshold", "Reporting threshold", "money", 0, { more: true }),
    numberField("limit", "Policy limit", "money", "unlimited", { more: true, limit: true }),
  ],

  async calculate(sheet, inputs) {
    const listing: { amounts: Area; dates?: Area } = inputs.cells.amounts
      ? { amounts: inputs.cells.amounts, dates: inputs.cells.dates }
      : await simulate(sheet);
    const { severity, belowThreshold } = await fitSeverity(sheet, listing.amounts, inputs);
    const { from = null, to = null } = inputs.cells;
    let arrivals: Area | undefined;
    if (listing.dates) {
      await sheet.optional("Do claims cluster?", async () => {
        const { model } = await sheet.figures(
          {
            status: ["Finding", "plain"],
            p_value: ["p-value against Poisson", "number"],
            likelihood_ratio: ["Likelihood ratio", "number"],
            branching_ratio: ["Claims set off by each claim", "number"],
            half_life_days: ["Half-life of a lift, days", "number"],
            count: ["Dated claims", "count"],
            from: ["Observed from", "date"],
            to: ["Observed to", "date"],
            warning: ["Warning", "plain"],
            model: ["Arrivals", "plain"],
          },
          (field) => call("HAWKES_FIT", listing.dates as Area, listing.amounts, field, from, to),
        );
        arrivals = model;
      });
    }
    await sheet.optional("Best contract", async () => {
      const { rate } = inputs.cells;
      if (!rate && !arrivals)
        throw new Failure({
          message: "A contract needs the number of claims a year. Give it, or choose a column of dates.",
          field: "rate",
        });
      if (!rate && belowThreshold > 0) {
        const message = `The dates count ${belowThreshold} claims below the threshold, which the severity leaves out. Give the claims a year above it, or a listing without them.`;
        throw new Failure({ message, field: "threshold" });
      }
      if (rate && arrivals)
        sheet.show({ kind: "note", text: "This takes Poisson claims at the rate you gave, not the fitted arrivals." });
      await bestContract(sheet, rate ?? arrivals, severity, inputs);
    });
  },
};

async function simulate(sheet: Calculation): Promise<{ amounts: Area; dates: Area }> {
  const history = call(
    "HAWKES_PATH",
    "hawkes(base=20, decay=25, linear=0.0001)",
    "lognormal(mean=100000, cv=1.5)",
    10,
    1,
  );
  const title = "Simulated claims, not real data";
  const { time, amount } = await sheet.report(title, history, {
    time: ["Time", "number"],
    amount: ["Amount", "money"],
    intensity: ["Intensity", "number"],
  });
  sheet.show({ kind: "note", text: "These results are for ten years of simulated claims, not real data." });
  const firstOf2015 = 42005;
  const dates = await sheet.column(
    sheet.blocks[sheet.blocks.length - 1],
    "date",
    "date",
    plus(firstOf2015, times(time, 365.25)),
  );
  return { amounts: amount, dates };
}

async function fitSeverity(
  sheet: Calculation,
  amounts: Area,
  { cells: { threshold, limit }, values: { family } }: Inputs,
): Promise<{ severity: Expression; belowThreshold: number }> {
  sheet.heading("Severity fits, best first");
  const ranks = await sheet.report(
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
    { shown: ["family", "aic", "ks", "anderson_darling"] },
  );
  sheet.show({
    kind: "note",
    text: "Lower is better. KS is the Kolmogorov–Smirnov distance and AD the Anderson–Darling statistic.",
  });
  ranks.model.values.forEach(([model], row) => {
    if (model === "")
      sheet.show({
        kind: "note",
        text: `${String(ranks.family.values[row][0])}: ${String(ranks.status.values[row][0])}`,
      });
  });
  const isNamed = family !== "best" && family !== "listed";
  const { model } = await sheet.figures(
    {
      model: [isNamed ? "Chosen fit" : "Best fit", "plain"],
      status: ["Status of the fit", "plain"],
      count: ["Claims fitted", "count"],
      zeros_left_out: ["Zeros left out", "count"],
      totals_left_out: ["Totals left out", "count"],
    },
    (field) => call("FIT", amounts, isNamed ? String(family) : cellsOf(ranks.family)[0], field, threshold, limit),
  );

  const plot = (name: string): Expression => call(name, amounts, model, threshold, limit, PLOTTED_POINTS);
  const room = { room: PLOTTED_POINTS };
  await sheet.attempt(async () => {
    const { observed, fitted } = await sheet.report(
      "Quantile plot",
      plot("QUANTILE_PLOT"),
      { probability: ["Probability", "percent"], observed: ["Claim", "money"], fitted: ["Fit", "money"] },
      room,
    );
    sheet.chart({
      title: "Quantile plot",
      x: { label: "Fitted quantile", format: "money", log: true },
      y: { label: "Claim", format: "money", log: true },
      series: [
        { name: "Claims", x: fitted, y: observed, stroke: "points" },
        { name: "A perfect fit", x: fitted, y: fitted, stroke: "dashed", colour: GREY },
      ],
    });
  });
  await sheet.attempt(async () => {
    const excess = await sheet.report(
      "Mean-excess plot",
      plot("MEAN_EXCESS_PLOT"),
      {
        threshold: ["Threshold", "money"],
        mean_excess: ["Claims", "money"],
        mean_excess_se: ["Standard error", "money"],
        fitted: ["Fit", "money"],
      },
      room,
    );
    sheet.chart({
      title: "Mean-excess plot",
      x: { label: "Threshold", format: "money" },
      y: { label: "Mean excess", format: "money" },
      series: [
        { name: "Claims", x: excess.threshold, y: excess.mean_excess, stroke: "points" },
        { name: "Fit", x: excess.threshold, y: excess.fitted },
      ],
    });
  });

  const belowThreshold = Number(valueOf(ranks.below_threshold));
  const chosen = family !== "listed" ? model : belowThreshold > 0 ? call("TRUNCATED", amounts, threshold) : amounts;
  // The fit is of the loss itself, of which the insurer pays no more than the policy limit.
  return {
    severity: valueOf(limit) === "unlimited" ? chosen : call("CEDED", chosen, call("LAYER", 0, limit)),
    belowThreshold,
  };
}

async function bestContract(
  sheet: Calculation,
  arrivals: Area,
  severity: Expression,
  { cells }: Inputs,
): Promise<void> {
  const { horizon, loading, budgetShare, riskAversion } = cells;
  const market = [arrivals, severity, horizon, loading];
  const count = call("HAWKES_MOMENTS", arrivals, severity, horizon, "expected_count");
  const perClaim =
    typeof severity === "object" && severity?.kind === "area" && severity.values.length > 1
      ? call("EMPIRICAL", severity, "drop")
      : severity;
  const expected = await sheet.figure("Expected claims", "money", times(count, call("DESCRIBE", perClaim, "mean")));
  const best = await sheet.figures(
    {
      premium: ["Premium", "money"],
      attachment: ["Cover starts at (a)", "money"],
      full_cover: ["Whole claim ceded from (b)", "money"],
      xol_retention: ["Best excess of loss: retention", "money"],
      gain_over_xol: ["Gain over it", "money"],
      status: ["Status", "plain"],
      contract: ["Contract", "plain"],
    },
    (field) =>
      budgetShare
        ? call("HAWKES_FOR_BUDGET", ...market, times(budgetShare, expected), field)
        : call("HAWKES_CONTRACT", ...market, riskAversion, field),
  );

  const isFinite = (area: Area): boolean => typeof valueOf(area) === "number";
  await sheet.attempt(async () => {
    const ends = [
      call("QUANTILE", perClaim, 0.99),
      ...[best.attachment, best.xol_retention].filter(isFinite).map((each) => times(each, 3)),
    ];
    // b is drawn unless it is so far out that the start of the cover would be lost at the edge.
    if (Number(valueOf(best.full_cover)) < 20 * Number(valueOf(best.attachment)))
      ends.push(times(best.full_cover, 1.2));
    const end = await sheet.working("Largest claim drawn", "money", max(...ends));
    const table = sheet.block("What each contract pays and leaves");
    const x = await sheet.column(table, "Claim", "money", stepsTo(end, 60));
    const ceded = [
      await sheet.column(table, "Optimal pays", "money", call("APPLY", best.contract, x)),
      await sheet.column(table, "Excess of loss pays", "money", call("APPLY", call("LAYER", best.xol_retention), x)),
    ];
    const kept = [
      await sheet.column(table, "Optimal leaves", "money", minus(x, ceded[0])),
      await sheet.column(table, "Excess of loss leaves", "money", minus(x, ceded[1])),
    ];
    for (const [title, label, [optimal, plain]] of [
      ["What the insurer keeps", "Kept", kept],
      ["What the reinsurer pays", "Ceded", ceded],
    ] as const) {
      sheet.chart({
        title,
        x: { label: "Claim", format: "money" },
        y: { label, format: "money" },
        series: [
          { name: "Optimal contract", x, y: optimal },
          { name: "Best excess of loss", x, y: plain, stroke: "dashed" },
        ],
      });
    }
    if (isFinite(best.full_cover)) {
      sheet.show({
        kind: "note",
        text: "From a to b the insurer keeps less as the claim grows. If no reinsurer will write that, the excess of loss is the cover to ask for.",
      });
    }
  });
}
