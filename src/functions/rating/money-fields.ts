// The fields that say what money a table is in. They are given only when asked for, and not in the whole report.
import { currencyOf } from "../../cells/listing/vocabulary";

export const UNIT_HELP =
  "What an amount of 1 in the results is in the currency, by the table's headers or title, such as 1000.";
export const CURRENCY_HELP = 'The currency that the table names, or "none".';

export const currencyCode = (currency?: string): string => (currency ? (currencyOf(currency) ?? currency) : "none");
