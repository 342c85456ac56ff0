import { defineReport, FIELD } from "../../cells/declaration";
import { BASIS, columnName, FIT_SETTINGS } from "../../cells/listing/basis";
import type { ListingClaims } from "../../cells/listing/claims";
import { sentences } from "../../cells/listing/names";
import { listing } from "../../cells/listing/parameter";
import { scaled } from "../../cells/listing/units";
import { optional } from "../../cells/parameter";
import type { Setting } from "../../cells/settings";
import { fitListing, type ListingFit } from "../../core/fitting/listing/fit";
import { BoundedCache, lazy, perObject } from "../../core/memo";
import { badInputAt } from "../../core/refusal";
import { calendarDate } from "../../wording/dates";
import { listingWarnings } from "../../wording/listing-warnings";
import { EXAMPLE_LISTING } from "./listing-example";
import { LISTING_FIELDS, type Solution } from "./listing-fields";
import { claimsTimes, statedOptions, unitOf } from "./listing-settings";
import { notesOf } from "./listing-text";

/** Each listing keeps the fits under this many sets of arguments, so that asking for another field does not fit again. */
const FITS_KEPT = 8;
const fitsOf = perObject<ListingClaims, BoundedCache<ListingFit>>(() => new BoundedCache(FITS_KEPT));

/** An argument, or else the same setting in `basis`. The two may not disagree. */
function either<T>(argument: T | undefined, name: string, setting?: Setting<T | undefined>): T | undefined {
  if (
    argument === undefined ||
    setting?.value === undefined ||
    JSON.stringify(setting.value) === JSON.stringify(argument)
  )
    return argument ?? setting?.value;
  throw badInputAt(setting.place, `differs from the argument ${name}. Leave one of them out.`);
}

export const FIT_LISTING = defineReport({
  name: "FIT_LISTING",
  summary: "Takes a claims listing as a broker sends it, and gives a model of next year's claims with its checks.",
  parameters: {
    listing: listing("The whole listing, with its titles, header row and totals."),
    field: FIELD,
    maxClaim: optional(FIT_SETTINGS.max_claim),
    threshold: optional(FIT_SETTINGS.threshold),
    from: optional(FIT_SETTINGS.from),
    to: optional(FIT_SETTINGS.to),
    family: optional(FIT_SETTINGS.family),
    amount: optional(
      columnName('The header of the column of amounts, where several could be it. "Loss + ALAE" adds two.'),
    ),
    years: optional(FIT_SETTINGS.years),
    inflation: optional(FIT_SETTINGS.inflation, 0),
    basis: BASIS,
  },
  solve({ listing, basis = {}, ...args }): Solution {
    either(args.amount, "amount", basis.amount);
    const reading = listing.read(basis, args.amount);
    const given = lazy(() => {
      const read = reading.claims();
      // The fit is in the currency if `basis` gives the unit, and otherwise in the listing's own unit.
      const factor = basis.unit?.value ?? 1;
      const inUnitOfFit = (setting?: Setting<number | undefined>): Setting<number | undefined> | undefined =>
        setting && { ...setting, value: setting.value && scaled(setting.value, factor / unitOf(read, basis)) };
      const options = {
        ...statedOptions(read, factor, either(args.from, "from", basis.from), either(args.to, "to", basis.to)),
        maxClaim: either(args.maxClaim, "maxClaim", inUnitOfFit(basis.max_claim)),
        threshold: either(args.threshold, "threshold", inUnitOfFit(basis.threshold)),
        years: either(args.years, "years", basis.years),
        family: either(args.family, "family", basis.family),
        inflation: either(args.inflation || undefined, "inflation", basis.inflation),
      };
      return { claims: claimsTimes(read.claims, factor), options };
    });
    const fit = lazy(() => {
      const { claims, options } = given();
      const known = fitsOf(reading.claims());
      const key = Object.values(options).join();
      const result = known.get(key) ?? fitListing(claims, calendarDate, options);
      known.set(key, result);
      return result;
    });
    const modelNotes = (): string[] =>
      sentences(
        ...notesOf(fit(), given().options.inflation ?? 0),
        reading.claims().layout === "valuations" && "RE.NEXT_YEAR develops claims from their earlier valuations.",
        basis.trend &&
          basis.trend.value !== "none" &&
          "The setting trend is not used, since the model is the period's average.",
      );
    return {
      reading,
      read: reading.claims,
      given,
      fit,
      unit: () => basis.unit?.value ?? 1,
      modelNotes,
      modelWarnings: () => listingWarnings(fit().doubts()),
    };
  },
  fields: LISTING_FIELDS,
  example: [EXAMPLE_LISTING, null, 10_000_000],
});
