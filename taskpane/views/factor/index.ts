import type { TextField } from "../../form/fields";
import { paperFields } from "../papers/fields";
import { choiceField, loadingFields, numberField } from "../shared-fields";
import type { View } from "../view";
import { LINE_FIELDS, retentionOnLine } from "./on-line";
import { typedRetention } from "./typed";

const varying = (key: string, label: string, initial: string, rest?: Partial<TextField>): TextField => ({
  kind: "text",
  key,
  label,
  initial,
  ...rest,
});

export const FACTOR: View = {
  id: "factor",
  title: "Retention in a factor model",
  sheetName: "Factor model",
  summary: "The best excess of loss when a random factor y drives claims and income.",
  fields: paperFields(LINE_FIELDS, [
    varying("drift", "Drift of y", "0.3", { wide: false, hint: "This and the next four may use t and y." }),
    varying("vol", "Volatility of y", "0.3", { wide: false }),
    varying("intensity", "Claims a year", "0.1*exp(y/2)", { wide: false }),
    varying("income", "Income a year", "1", { wide: false }),
    varying("severity", "Size of a claim", "exponential(rate=exp(y)+1)", { range: "allowed", picks: "column" }),
    choiceField("principle", "Premium principle", { variance: "Variance", expected: "Expected" }),
    ...loadingFields(0.1),
    numberField("todayRetention", "Today’s retention", "money", "", {
      optional: true,
      hint: "Sets the risk aversion.",
    }),
    numberField("riskAversion", "Risk aversion (η)", "number", 0.5, {
      hint: "Per unit of money.",
      when: ({ todayRetention }) => !todayRetention && todayRetention !== 0,
    }),
    numberField("rate", "Interest", "percent", 0.05),
    numberField("horizon", "Horizon, years", "number", 5),
    numberField("wealth", "Wealth now", "money", 2),
    numberField("y", "Factor now (y)", "number", 1),
    numberField("spread", "Draw y within ±", "number", 1, { more: true, isConvention: true }),
    numberField("seed", "Seed of the path", "count", 1, { more: true, isConvention: true }),
  ]),

  calculate: (body, inputs) => (inputs.cells.line ? retentionOnLine : typedRetention)(body, inputs),
};
