import { defineFunction } from "../../cells/declaration";
import { BASIS } from "../../cells/listing/basis";
import type { ReadClaim } from "../../cells/listing/claims";
import { listing } from "../../cells/listing/parameter";
import { keyOf } from "../../cells/listing/sheet";
import { contract } from "../../cells/model-parameters";
import { optional } from "../../cells/parameter";
import { choice } from "../../cells/value-parameters";
import { isRevalued, peakOf, type LossRunClaim } from "../../core/fitting/next-year/loss-run";
import { givenThreshold } from "../../core/fitting/next-year/years";
import { triangleOf } from "../../core/rating/development/triangle";
import { badInputAt } from "../../core/refusal";
import { claimsTimes, unitOf } from "../fitting/listing-settings";
import { YEARS } from "./book-years";
import { EXAMPLE_VALUATIONS } from "./example";
import { optionsOf } from "./forecast";

/** What tells that a claim's payments and its incurred amounts are of one claim. */
const identityOf = ({ number, rows, time = 0 }: ReadClaim): string => `${keyOf(number) || rows[0]} ${Math.floor(time)}`;

export const TRIANGLE = defineFunction({
  name: "TRIANGLE",
  summary:
    "A loss run as accident years by age, with each claim indexed and then put through a contract at every valuation.",
  parameters: {
    listing: listing("The whole listing, with its valuations or its report dates."),
    contract: optional(contract('A contract on each claim, such as "2m xs 1m". Leave it out for the claims in full.')),
    basis: BASIS,
    years: YEARS,
    measure: optional(
      choice(["incurred", "paid", "count"], "incurred, paid, or the count of the claims that the contract pays on."),
      "incurred",
    ),
  },
  solve({ listing, contract, basis = {}, years, measure }) {
    const reading = listing.read(basis);
    const read = measure === "paid" ? reading.payments() : reading.lossRun();
    if (measure === "paid" && !isRevalued(read.claims))
      throw badInputAt(
        "measure",
        "is paid, but the listing does not show what had been paid at earlier dates. Add those amounts.",
      );
    const options = { ...optionsOf(read, basis, years), contract, count: measure === "count" };

    // A threshold that is given keeps the claims whose incurred amount has ever reached it.
    const thresholdAt = givenThreshold(options);
    const hasThreshold = options.threshold !== undefined || !!years?.rows.some(({ threshold }) => threshold);
    const incurred = hasThreshold ? claimsTimes(reading.lossRun().claims, unitOf(reading.lossRun(), basis)) : [];
    const reaching = new Set(
      incurred.filter((claim) => peakOf(claim) >= (thresholdAt(claim.time ?? 0) ?? 0)).map(identityOf),
    );
    const isListed = (claim: LossRunClaim): boolean => !hasThreshold || reaching.has(identityOf(claim as ReadClaim));

    const { years: labels, triangle } = triangleOf(claimsTimes(read.claims, unitOf(read, basis)), options, isListed);
    const ages = triangle[0].map((_, age) => age + 1);
    return [["year", ...ages], ...triangle.map((row, i) => [labels[i], ...ages.map((age) => row[age - 1] ?? "")])];
  },
  columns: {
    year: "The accident year.",
    N: "The cumulative amount at age N, which counts the year's valuations from 1. A 0 is a value, and the future is empty.",
  },
  example: [EXAMPLE_VALUATIONS, "1000 xs 500"],
});
