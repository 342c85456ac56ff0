// The columns of the renewal's two tables, and its assumptions. The sheets and the pane's editors both come from these.
import type { RowsColumn } from "../form/fields";
import { ASSUMED } from "../views/shared-fields";
import { shortPercent } from "../../src/wording/amounts";

/** A column or an assumption. Its label is also its heading on the sheet, so RENEWAL must read that as its key. */
export interface Term extends RowsColumn {
  /** In pixels. */
  readonly width?: number;
  /** Whether it holds a model, or a number in the place of one. */
  readonly isModel?: boolean;
  /** Whether the pane keeps it folded away while it is empty. */
  readonly more?: boolean;
  /** Whether it takes the pane's whole width, as text does unless told otherwise. */
  readonly wide?: boolean;
  /** What an empty cell stands for. */
  readonly placeholder?: string;
}

const BOOK = [
  { key: "line", label: "Line", width: 140 },
  {
    key: "arrivals",
    label: "Arrivals",
    hint: "Large claims a year: a Poisson rate, or a model.",
    isModel: true,
    width: 210,
  },
  { key: "severity", label: "Severity", hint: "A model of one large claim.", isModel: true, width: 420 },
  {
    key: "attritional",
    label: "Attritional",
    hint: "The year’s small claims: an amount, or a model.",
    isModel: true,
    width: 290,
  },
  { key: "premium", label: "Premium", hint: "Gross, for the year.", format: "money" },
  { key: "notes", label: "Notes", width: 160 },
  { key: "scale", label: "Scale", hint: "Multiplies the large losses.", format: "number", more: true, width: 70 },
  { key: "threshold", label: "Threshold", hint: "Before scaling.", format: "money", more: true },
  { key: "simulated_years", label: "Simulated years", format: "count", more: true },
  { key: "payments", label: "Payments", hint: "Such as pattern(30%, 50%, 20%), for an index clause.", more: true },
  { key: "prices", label: "Prices", hint: "A price curve for this line alone.", more: true },
  { key: "warning", label: "Warning", more: true, width: 400 },
] as const satisfies readonly Term[];

const TREATIES = [
  { key: "programme", label: "Programme", width: 150 },
  { key: "cover", label: "Cover", hint: "Such as 5m xs 5m, 30% QS or SL 20m xs 80m.", width: 150 },
  { key: "lines", label: "Lines", placeholder: "all", width: 130 },
  { key: "share", label: "Share", placeholder: "100%", format: "percent", width: 70 },
  { key: "premium", label: "Premium", hint: "For 100%.", format: "money" },
  {
    key: "reinstatements",
    label: "Reinstatements",
    placeholder: "unlimited and free",
    suggestions: ["1@100%", "2@100%", "2 free", "none"],
  },
  { key: "notes", label: "Notes", width: 160 },
  { key: "aad", label: "AAD", hint: "Annual deductible.", format: "money", more: true },
  { key: "aal", label: "AAL", hint: "Annual limit.", format: "money", more: true },
  { key: "rol", label: "ROL", hint: "Rate on line, in the place of a premium.", format: "percent", more: true },
  { key: "rate", label: "Rate", hint: "On the subject premium.", format: "percent", more: true },
  { key: "subject_premium", label: "Subject premium", format: "money", more: true },
  { key: "commission", label: "Commission", format: "percent", more: true },
  { key: "profit_commission", label: "Profit commission", format: "percent", more: true },
  { key: "margin", label: "Margin", hint: "Before a profit commission.", format: "percent", more: true },
  { key: "event_limit", label: "Event limit", format: "money", more: true },
  { key: "per", label: "Per", suggestions: ["risk", "event"], wide: false, more: true, width: 70 },
  { key: "corridor", label: "Corridor", more: true },
  { key: "alae", label: "ALAE", suggestions: ["included", "pro rata", "excluded"], more: true },
  { key: "index_clause", label: "Index clause", suggestions: ["full(4%)"], more: true },
  { key: "currency", label: "Currency", wide: false, more: true },
  { key: "name", label: "Name", more: true, width: 160 },
] as const satisfies readonly Term[];

const SETTINGS = [
  { key: "company", label: "Company", hint: "For the report." },
  { key: "treaty_year", label: "Treaty year", hint: "The year that is being renewed.", format: "year" },
  { key: "currency", label: "Currency", hint: "Such as EUR. Every amount is in it.", wide: false },
  { key: "author", label: "Author", hint: "For the report." },
  {
    key: "cost_of_capital",
    label: "Cost of capital",
    hint: "A year, on TVaR less the mean.",
    placeholder: `${shortPercent(ASSUMED.costOfCapital)}, assumed`,
    format: "percent",
  },
  { key: "level", label: "Level", hint: "Of the VaR and the TVaR.", placeholder: "99.5%", format: "percent" },
  { key: "max_var", label: "Max VaR", hint: "Appetite: the most that a bad year may cost, net.", format: "money" },
  { key: "max_retention", label: "Max retention", hint: "Appetite: the most to keep of one claim.", format: "money" },
  { key: "budget", label: "Budget", hint: "Appetite: the most to pay in premiums.", format: "money" },
  {
    key: "reinstatements",
    label: "Reinstatements",
    hint: "Of each layer of the designed programme, such as 2@100%.",
    more: true,
  },
  {
    key: "min_attachment",
    label: "Min attachment",
    hint: "No layer of the designed programme starts lower.",
    format: "money",
    more: true,
  },
  {
    key: "dependence",
    label: "Dependence",
    hint: "A copula of the lines’ yearly totals, such as gaussian(0.3).",
    placeholder: "independent",
    more: true,
  },
  {
    key: "expiring",
    label: "Expiring",
    hint: "The programme that is the baseline, and is not on offer.",
    placeholder: "the one named Expiring",
    more: true,
  },
  {
    key: "prices",
    label: "Prices",
    hint: "The price curve for cover that has no quote.",
    placeholder: "the one that fits the premiums",
    more: true,
  },
  {
    key: "loading",
    label: "Loading",
    hint: "Of the price curve that is fitted to the premiums.",
    format: "percent",
    more: true,
  },
  { key: "seed", label: "Seed", hint: "Of the random numbers in any simulation.", format: "count", more: true },
] as const satisfies readonly Term[];

export type BookColumn = (typeof BOOK)[number]["key"];
export type QuoteColumn = (typeof TREATIES)[number]["key"];
export type Assumption = (typeof SETTINGS)[number]["key"];

export const BOOK_COLUMNS: readonly Term[] = BOOK;
export const QUOTE_COLUMNS: readonly Term[] = TREATIES;
export const ASSUMPTIONS: readonly Term[] = SETTINGS;
