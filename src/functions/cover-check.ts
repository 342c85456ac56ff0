import { defineReport, FIELD } from "../cells/declaration";
import { readTable } from "../cells/headed-table";
import { arrivals, contract, data, severity } from "../cells/model-parameters";
import { numberReader } from "../cells/numbers";
import { mapParameter, singleCase, type Parameter } from "../cells/parameter";
import { maybeEmpty, type Range } from "../cells/range";
import { numberIn } from "../cells/table-cells";
import type { Columns } from "../cells/table-columns";
import { number } from "../cells/value-parameters";
import { LIMIT, NON_NEGATIVE, POSITIVE } from "../core/domains";
import { checkCover, exceedance } from "../core/buying/advice/cover-check";
import { badInputAt } from "../core/refusal";
import { checkInWords, checkWarnings } from "../wording/cover-check";

const LISTED = mapParameter(
  data("The listed claims at next year's prices: a column of amounts, or the table claims of FIT_LISTING or CLAIMS."),
  ({ amounts, probabilities }) => {
    if (probabilities || amounts.some((amount) => amount < 0))
      throw badInputAt("claims", "is not a list of claims. Give one column of amounts, none of them negative.");
    return amounts.filter((amount) => amount > 0);
  },
);

const COLUMNS: Columns<"amount" | "insured" | "deductible" | "limit"> = {
  required: [],
  optional: ["amount", "insured", "deductible", "limit"],
  labels: /^(rows?|claim|year|date|censored|alae|reported|event)$/,
  others: "text",
  offer: "Give a column of amounts, or the table claims of FIT_LISTING or CLAIMS.",
};

/** What the insurer paid on each claim of a table from FIT_LISTING or CLAIMS. Its totals are out already. */
function insuredAmounts(range: Range, name: string): number[] {
  const read = numberReader(range);
  const heading = { top: 0, start: 1, headers: range[0] };
  return readTable(range, name, COLUMNS, { heading })
    .rows()
    .map((row) => {
      if (row.header("insured")) return numberIn(row, "insured", NON_NEGATIVE, read);
      const amount = numberIn(row, "amount", NON_NEGATIVE, read);
      const deductible = numberIn(row, "deductible", NON_NEGATIVE, read, 0);
      const limit = maybeEmpty(row.cell("limit")) ? Infinity : numberIn(row, "limit", LIMIT, read);
      return Math.max(0, Math.min(amount, limit) - deductible);
    });
}

const CLAIMS: Parameter<number[]> = {
  ...LISTED,
  cases(range, name) {
    const [headers] = range;
    const isOwnTable = headers.includes("insured") || (headers.includes("amount") && headers.includes("rows"));
    const amounts = isOwnTable ? insuredAmounts(range, name) : [];
    return amounts.length > 0 ? singleCase(amounts, `${name} (the table)`) : LISTED.cases(range, name);
  },
};

export const COVER_CHECK = defineReport({
  name: "COVER_CHECK",
  summary:
    "What a per-claim cover recovers a year by a model, beside what it would have recovered on the listed claims.",
  parameters: {
    arrivals: arrivals(),
    severity: severity(),
    contract: contract(),
    claims: CLAIMS,
    years: number(POSITIVE, "How many years the listing covers."),
    field: FIELD,
  },
  solve({ arrivals, severity, contract, claims, years }) {
    const model = { arrivals, severity: severity.value };
    return { ...checkCover(model, contract, claims, years), exceedance: () => exceedance(model, claims, years) };
  },
  fields: {
    model_cost: ["The expected recoveries a year, by the model.", ({ modelCost }) => modelCost],
    burning_cost: ["The recoveries a year on the listed claims.", ({ burningCost }) => burningCost],
    low: ["The lower end of the burning cost's 90% sampling range.", ({ low }) => low],
    high: ["The upper end of that range.", ({ high }) => high],
    count: ["How many listed claims the cover pays on.", ({ count }) => count],
    sentence: [
      'The burning cost in words, or "none" for a cover that pays nothing.',
      (check) => checkInWords(check)[0] ?? "none",
    ],
    warning: [
      'A warning if the model is far from the burning cost, or "none".',
      (check) => checkWarnings(check)[0] ?? "none",
    ],
    exceedance: [
      "How many claims a year reach each of up to 40 listed amounts, from the median to the largest.",
      (check) => [
        ["amount", "listed", "model"],
        ...check.exceedance().map(({ amount, listed, model }) => [amount, listed, model]),
      ],
      "table",
      {
        amount: "A listed claim.",
        listed: "The listed claims a year that are at least as large.",
        model: "The model's claims a year that are at least as large.",
      },
    ],
  },
  example: [1, "pareto1(1.5, 100)", "500 xs 200", [[120], [340], [105], [910], [150]], 5],
});
