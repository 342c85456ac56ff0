// A listing, its basis and its years as a forecast. All the fields of NEXT_YEAR and BACKTEST on them share one.
import type { Basis } from "../../cells/listing/basis";
import type { ListingClaims } from "../../cells/listing/claims";
import type { Listing } from "../../cells/listing/parameter";
import { model } from "../../cells/model-parameters";
import { optional, type Parameter } from "../../cells/parameter";
import { attachmentOf, limitOf } from "../../core/contracts/bounds";
import type { Contract } from "../../core/contracts/contracts";
import { workingLayer } from "../../core/fitting/next-year/bridge";
import { forecastListing, type Forecast, type NextYearOptions } from "../../core/fitting/next-year/fit";
import { BoundedCache, lazy, perObject } from "../../core/memo";
import { caught, inContext, placeOf, Refusal } from "../../core/refusal";
import { modelForPeople } from "../../notation/for-people";
import type { Model } from "../../notation/model";
import { shortLayer } from "../../wording/amounts";
import { calendarDate } from "../../wording/dates";
import { forecastWarnings } from "../../wording/forecast-warnings";
import type { Solution } from "../fitting/listing-fields";
import { claimsTimes, statedOptions, unitOf } from "../fitting/listing-settings";
import { notesOnClaims } from "../fitting/listing-text";
import type { BookYears } from "./book-years";
import { forecastNotes, laterYearsWarning } from "./notes";

export interface Forecasting extends Solution {
  fit(): Forecast;
  /** The contract that was given, or else a working layer, and its name. */
  cover(): { contract: Contract; name: string };
}

export const COVER: Parameter<Model<"contract"> | undefined> = optional(
  model(
    "contract",
    'A contract on each claim at next year\'s prices, such as "4m xs 1m". Leave it out for a working layer.',
  ),
);

/** The settings in the currency. */
export function optionsOf(read: ListingClaims, basis: Basis, years?: BookYears): NextYearOptions {
  const trend = basis.trend?.value;
  return {
    ...statedOptions(read, unitOf(read, basis), basis.from?.value, basis.to?.value),
    maxClaim: basis.max_claim?.value,
    threshold: basis.threshold?.value,
    years: basis.years?.value,
    family: basis.family?.value,
    inflation: basis.inflation?.value,
    trend: typeof trend === "number" ? trend : trend === "none" ? 0 : undefined,
    bookYears: years?.rows,
  };
}

/** A threshold that is too high is the table's, if that has a higher one than the basis. */
function blamingTable(refusal: Refusal, { threshold = 0, bookYears = [] }: NextYearOptions): Refusal {
  const isOfTable = refusal.argument === "threshold" && bookYears.some((row) => (row.threshold ?? 0) > threshold);
  return isOfTable ? inContext({ place: placeOf("years"), text: "years (the column threshold)" }, refusal) : refusal;
}

const FORECASTS_KEPT = 8;
const forecastsOf = perObject<ListingClaims, BoundedCache<Forecast>>(() => new BoundedCache(FORECASTS_KEPT));

/** A reading is under one unit, so its claims in the currency can be remembered with it. */
const inCurrency = perObject<ListingClaims, { claims?: ListingClaims["claims"] }>(() => ({}));

interface Arguments {
  readonly listing: Listing;
  readonly basis?: Basis;
  readonly years?: BookYears;
  readonly contract?: Model<"contract">;
}

export function forecasting({ listing, basis = {}, years, contract }: Arguments): Forecasting {
  const reading = listing.read(basis);
  const all = (): ListingClaims["claims"] =>
    (inCurrency(reading.lossRun()).claims ??= claimsTimes(reading.lossRun().claims, unit()));
  const unit = (): number => unitOf(reading.lossRun(), basis);
  const read = lazy(() => ({ ...reading.lossRun(), claims: all().filter(({ amount }) => amount > 0) }));
  const given = lazy(() => ({ claims: read().claims, options: optionsOf(reading.lossRun(), basis, years) }));
  const fit = lazy(() => {
    const { options } = given();
    const known = forecastsOf(reading.lossRun());
    const key = Object.values({ ...options, bookYears: years?.key }).join();
    const result = known.get(key) ?? caught(() => forecastListing(all(), calendarDate, options));
    if (result instanceof Refusal) throw blamingTable(result, options);
    known.set(key, result);
    return result;
  });
  const cover = lazy(() => {
    if (contract) return { contract: contract.value, name: modelForPeople(contract.text()) };
    const layer = workingLayer(fit());
    return { contract: layer, name: shortLayer(attachmentOf(layer), limitOf(layer)) };
  });
  return {
    ...{ reading, read, given, fit, unit, cover },
    modelNotes: () => [...(years?.notes ?? []), ...forecastNotes(fit()), ...notesOnClaims(fit())],
    modelWarnings() {
      const warnings = forecastWarnings(fit());
      // With as_at, the later rows are plainly what was not known then.
      return { ...warnings, data: [...warnings.data, ...(basis.as_at ? [] : laterYearsWarning(fit()))] };
    },
  };
}
