import { FUNCTION_LIST } from "../../../src/solver/function-list";
import type { Calculation } from "../../calculation/calculation";
import { Failure } from "../../calculation/evaluate";
import { call, plus, times, type Area } from "../../calculation/expression";
import type { TextField, Values } from "../../form/fields";
import { guessAmounts, guessDates } from "../../form/listing-columns";
import { ASSUMED, choiceField, numberField } from "../shared-fields";
import type { View } from "../view";
import { bestContract } from "./contract";
import { fitSeverity } from "./severity";

const FAMILIES = FUNCTION_LIST.find(({ name }) => name === "FIT")?.parameters[1].choices ?? [];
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
  title: "Fits, clustering and the optimal contract",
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
      resets: ["rate", "from", "to", "threshold", "limit"],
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
    numberField("loading", "Loading", "percent", 0.4, { assumed: ASSUMED.loading }),
    choiceField("aim", "Choose cover by", { budget: "Budget", aversion: "Risk aversion" }, { shapes: true }),
    numberField("budgetShare", "Budget", "percent", 0.2, {
      assumed: 0.2,
      hint: "Of expected claims.",
      when: ({ aim }) => aim === "budget",
    }),
    numberField("riskAversion", "Risk aversion (γ)", "number", 1e-7, {
      hint: "Per unit of money.",
      when: ({ aim }) => aim === "aversion",
    }),
    observed("from", "Observed from", "By default, the first claim."),
    observed("to", "Observed to", "By default, the last claim."),
    numberField("horizon", "Horizon, years", "number", 1, { more: true, isConvention: true }),
    numberField("threshold", "Reporting threshold", "money", 0, { more: true, isConvention: true }),
    numberField("limit", "Policy limit", "money", "unlimited", { more: true, limit: true, isConvention: true }),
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
      await bestContract(sheet, rate ?? arrivals, severity, listing.amounts, inputs);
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
  sheet.example ??= "The claims are simulated.";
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
