import { shortAmount } from "../../../src/wording/amounts";
import { FUNCTION_LIST } from "../../../src/solver/function-list";
import { Failure } from "../../calculation/evaluate";
import { call, valueOf, type Area, type Expression } from "../../calculation/expression";
import { addFigures } from "../../calculation/figures";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { ColumnField, TextField, Values } from "../../form/fields";
import { basisField, LISTING_ROOM, readListing } from "../listing/read-listing";
import { simulatedListing } from "../listing/simulated";
import { paperFields } from "../papers/fields";
import { ASSUMED, choiceField, numberField } from "../shared-fields";
import type { View } from "../view";
import { bestContract } from "./contract";
import { contractOnLine, LINE_FIELDS } from "./on-line";
import { fitSeverity } from "./severity";

const FAMILIES = FUNCTION_LIST.find(({ name }) => name === "FIT")?.parameters[1].choices ?? [];
const hasListing = ({ listing }: Values): boolean => String(listing).trim() !== "";

const observed = (key: string, label: string, hint: string): TextField => ({
  kind: "text",
  key,
  label,
  hint,
  initial: "",
  isDate: true,
  optional: true,
  more: true,
  wide: false,
});

const retired = (key: string, label: string): ColumnField => ({
  kind: "column",
  key,
  label,
  of: "listing",
  initial: "",
  isRetired: true,
});
const DATES = retired("dates", "Dates");
const AMOUNTS = retired("amounts", "Amounts");
const BASIS = basisField({ formerly: { date: DATES, amount: AMOUNTS } });

export const CLAIMS: View = {
  id: "claims",
  title: "Fits, clustering and the optimal contract",
  sheetName: "Claims to contract",
  summary: "The best cover for each claim: on a line, or on a listing that is fitted and tested for clustering.",
  fields: paperFields(LINE_FIELDS, [
    {
      kind: "text",
      key: "listing",
      label: "Listing",
      initial: "",
      range: "only",
      optional: true,
      placeholder: "Simulated claims",
      grows: true,
      room: LISTING_ROOM,
      hint: "Select any cell of your claims, then press the button.",
      resets: ["rate", "from", "to", "threshold", "limit"],
    },
    DATES,
    AMOUNTS,
    BASIS,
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
  ]),

  async calculate(body, inputs) {
    if (inputs.cells.line) return contractOnLine(body, inputs);
    const listing = inputs.cells.listing ? await readClaims(body, inputs) : simulate(body);
    const { severity, belowThreshold } = await fitSeverity(
      body.section("Severity fits, best first"),
      listing.amounts,
      inputs,
    );
    const { from = null, to = null } = inputs.cells;
    let arrivals: Area | undefined;
    if (listing.dates) {
      await body.optional("Do claims cluster?", async (section) => {
        const { model } = await addFigures(
          section,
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
          (field) => call("HAWKES_FIT", listing.dates ?? null, listing.amounts, field, from, to),
        );
        arrivals = model;
      });
    }
    await body.optional("Best contract", async (section) => {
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
        section.show({
          kind: "note",
          text: "This takes Poisson claims at the rate you gave, not the fitted arrivals.",
        });
      await bestContract(section, rate ?? arrivals, severity, listing.amounts, inputs);
    });
  },
};

interface Claims {
  readonly amounts: Expression;
  readonly dates?: Expression;
}

/** The claims as CLAIMS reads them, with a word on whatever it found that this view does not use. */
async function readClaims(body: Section, { cells, values }: Inputs): Promise<Claims> {
  const basis = await readListing(body, cells.listing, BASIS, values);
  const field = (name: Expression): Expression => call("CLAIMS", cells.listing, name, basis);
  const [[threshold]] = await body.solve(field("threshold"));
  const section = body.section("The listing");
  const note = (text: string): void => section.show({ kind: "note", text });
  await addFigures(
    section,
    {
      zeros_left_out: ["Zeros left out", "count"],
      totals_left_out: ["Totals left out", "count"],
      warning: ["Warnings on the listing", "plain"],
    },
    field,
  );
  if (Number(threshold) > 0 && valueOf(cells.threshold) === 0)
    note(
      `The claims start at ${shortAmount(Number(threshold), 6)}. If that is a reporting threshold, give it under More options.`,
    );
  if ((await section.solve(field("columns"))).some(([, use]) => use === "deductible" || use === "limit"))
    note("This view fits the claims from the ground up, and does not use their own deductibles and limits.");
  const isDated = (await section.solve(field("dates"))).some(([date]) => date !== "");
  return { amounts: field("amounts"), dates: isDated ? field("dates") : undefined };
}

function simulate(section: Section): Claims {
  const listing = simulatedListing(section);
  section.shared.example ??= "The claims are simulated.";
  section.show({ kind: "note", text: "These results are for ten years of simulated claims, not real data." });
  return { amounts: call("CLAIMS", listing, "amounts"), dates: call("CLAIMS", listing, "dates") };
}
