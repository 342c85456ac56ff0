import { CATASTROPHE } from "./catastrophe";
import { CHANGE_LOSS } from "./change-loss";
import { CLUSTERED_CLAIMS } from "./clustered-claims";
import { DESIGN } from "./design";
import { FACTOR_MODEL } from "./factor-model";
import { FIRST_LOOK } from "./first-look";
import type { ExampleSheet } from "./layout";
import { LISTING_TO_PROGRAMME } from "./listing-to-programme";
import { PAST_YEARS } from "./past-years";
import { NEXT_YEAR } from "./next-year";
import { RATING } from "./rating";
import { RENEWAL } from "./renewal";
import { STACKELBERG } from "./stackelberg";
import { STOP_LOSS } from "./stop-loss";
import { TREATY_FORMS } from "./treaty-forms";
import { YEAR_TABLE } from "./year-table";

/** A worked example. Its formulas refer only to its own sheet, so that it can be inserted under any name. */
export interface Example {
  /** The name of its .xlsx file. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly sheet: ExampleSheet;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "first-look",
    title: "First look",
    summary: "The advice for simulated claims, then three formulas from the papers and a grid.",
    sheet: FIRST_LOOK,
  },
  {
    id: "listing-to-programme",
    title: "From a listing to a programme",
    summary: "Fits simulated dates and amounts, and says which of the quotes to buy.",
    sheet: LISTING_TO_PROGRAMME,
  },
  {
    id: "next-year",
    title: "Next year",
    summary:
      "From an invented long-tail loss run to next year's cost, with the model's record and the layer's triangle.",
    sheet: NEXT_YEAR,
  },
  {
    id: "renewal",
    title: "A two-line renewal",
    summary: "Prices an invented quote sheet on two lines, picks a programme, and finds the best shares.",
    sheet: RENEWAL,
  },
  {
    id: "past-years",
    title: "A programme on ten past years",
    summary: "What a programme would have paid on invented claims, year by year and claim by claim.",
    sheet: PAST_YEARS,
  },
  {
    id: "design",
    title: "Designing a programme",
    summary:
      "From an invented expiring programme to a price curve, the towers to ask for, and what a risk appetite costs.",
    sheet: DESIGN,
  },
  {
    id: "rating",
    title: "Rating a layer",
    summary: "One layer by experience, by exposure and by the prices of other layers, on an invented insurer.",
    sheet: RATING,
  },
  {
    id: "catastrophe",
    title: "Catastrophe cover",
    summary: "From an invented event table to gross and net curves, a price and the best layer.",
    sheet: CATASTROPHE,
  },
  {
    id: "year-table",
    title: "A catastrophe model's years",
    summary: "An invented year-event loss table: its curves, and two programmes on it beside a modelled line.",
    sheet: YEAR_TABLE,
  },
  {
    id: "treaty-forms",
    title: "The forms of treaty",
    summary: "Schicht's quota, surplus and stop loss, the contract that a utility prefers, and the terrorism backstop.",
    sheet: TREATY_FORMS,
  },
  {
    id: "change-loss",
    title: "The change loss",
    summary: "Schicht's examples: the least variance for a budget, beside the printed figures.",
    sheet: CHANGE_LOSS,
  },
  {
    id: "clustered-claims",
    title: "Clustered claims",
    summary: "Bernis, Di Girolami and Scotti's three-piece contract, and its limit as clustering fades.",
    sheet: CLUSTERED_CLAIMS,
  },
  {
    id: "factor-model",
    title: "The factor model",
    summary: "Brachetta and Ceci's retentions, their sensitivities and the value surface.",
    sheet: FACTOR_MODEL,
  },
  {
    id: "stackelberg",
    title: "The reinsurer's game",
    summary: "Kroell, Jaimungal and Pesenti's four markets: loadings and retentions as ambiguity grows.",
    sheet: STACKELBERG,
  },
  {
    id: "stop-loss",
    title: "Stop loss in mid-term",
    summary: "De Waegenaere and Delbaen's mean, variance and hedge against the claims paid.",
    sheet: STOP_LOSS,
  },
];
