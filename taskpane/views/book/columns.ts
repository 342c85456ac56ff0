// The columns of the book's functions, with their labels and formats.
import type { Area } from "../../calculation/expression";

export const STANDINGS = {
  programme: ["Programme", "plain"],
  premium: ["Premium", "money"],
  mean: ["Mean", "money"],
  sd: ["Sd", "money"],
  var: ["VaR", "money"],
  tvar: ["TVaR", "money"],
  capital_freed: ["TVaR capital freed", "money"],
  cost_of_capital: ["Cost of that capital", "percent"],
  efficient: ["Efficient", "plain"],
  beaten_by: ["Beaten by", "plain"],
  var_error: ["Error of VaR", "money"],
  tvar_error: ["Error of TVaR", "money"],
  expected_result: ["Expected result", "money"],
  loss_probability: ["Chance of a loss", "percent"],
} as const;

export const PRICES = {
  treaty: ["Treaty", "plain"],
  programme: ["Programme", "plain"],
  expected_loss: ["Expected loss", "money"],
  sd: ["Sd", "money"],
  premium: ["Premium", "money"],
  reinstatement_premium: ["Reinstatement premium", "money"],
  commission: ["Commission", "money"],
  reinsurer_margin: ["Reinsurer’s margin", "money"],
  rate_on_line: ["Rate on line", "percent"],
  attach_probability: ["Chance of a hit", "percent"],
  exhaust_probability: ["Chance of exhaustion", "percent"],
  erd: ["Expected deficit", "percent"],
  expected_loss_error: ["Error of expected loss", "money"],
  status: ["Status", "plain"],
} as const;

export const TERMS = [
  "programme",
  "treaty",
  "basis",
  "lines",
  "attachment",
  "limit",
  "share",
  "quoted",
  "warning",
  "cover_share",
] as const;
export type Terms = Record<(typeof TERMS)[number], Area>;

export type Standings = Record<keyof typeof STANDINGS, Area>;

/** PROGRAMME calls no cover "gross", and a programme that has no name "net". */
export const programmeInWords = (name: string): string =>
  name === "gross" ? "No cover" : name === "net" ? "With the programme" : name;
