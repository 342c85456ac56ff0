import type { Data } from "../../cells/data";
import { defineReport, FIELD } from "../../cells/declaration";
import { counts } from "../../cells/listing-parameters";
import { optional } from "../../cells/parameter";
import { choice } from "../../cells/value-parameters";
import { fitCounts } from "../../core/fitting/counts";
import { badInputAt } from "../../core/refusal";
import { instantiate } from "../../notation/model";
import { NEGBIN, POISSON } from "../../notation/models/arrivals";
import { LEFT_OUT } from "./shared";

/** Zeros at the end are doubted if the other counts give them less than this chance. */
const UNLIKELY = 1e-4;

/** So long a run of zeros is the rest of a whole column. */
const COLUMN_OF_ZEROS = 1000;

/** The counts without any empty cells that were sent as zeros after them. */
function withoutPadding({ amounts, where }: Data, lastZeros?: "keep" | "drop"): number[] {
  const solid = amounts.slice(0, amounts.findLastIndex((count) => count !== 0) + 1);
  const run = amounts.length - solid.length;
  if (run === 0 || solid.length === 0 || lastZeros === "keep") return amounts;
  if (lastZeros === "drop") return solid;
  const logNone = solid.length > 1 ? fitCounts(solid).logNone : -solid[0];
  if (run * logNone > Math.log(UNLIKELY)) return amounts;
  if (run >= COLUMN_OF_ZEROS && logNone < Math.log(0.01)) return solid;
  throw badInputAt(
    where(solid.length),
    `is 0, as is every cell after it, and they may be years with no claim or empty cells. ` +
      'Select the counts alone, or set lastZeros to "keep" or "drop".',
  );
}

export const FIT_COUNTS = defineReport({
  name: "FIT_COUNTS",
  summary: "Fits yearly numbers of claims: a Poisson, or a negative binomial if they vary significantly more.",
  parameters: {
    counts: counts("The number of claims in each year, in a column or a row."),
    field: FIELD,
    lastZeros: optional(
      choice(["keep", "drop"], '"keep" if zeros at the end are years with no claim, "drop" if they are empty cells.'),
    ),
  },
  solve({ counts, lastZeros }) {
    const kept = withoutPadding(counts, lastZeros);
    const listing = {
      zerosLeftOut: counts.amounts.length - kept.length,
      totalsLeftOut: counts.totals.length,
      rowsSkipped: counts.skipped,
    };
    return { ...fitCounts(kept), listing };
  },
  fields: {
    model: [
      "The arrivals, as text.",
      ({ family, mean, variance }) =>
        (family === "poisson" ? instantiate(POISSON, [mean]) : instantiate(NEGBIN, [mean, variance])).text(),
    ],
    family: ["poisson or negbin.", ({ family }) => family],
    mean: ["The mean count.", ({ mean }) => mean],
    mean_se: ["Its standard error.", ({ meanError }) => meanError],
    variance: ["The model's variance.", ({ variance }) => variance],
    variance_se: ["Its standard error.", ({ varianceError }) => varianceError],
    dispersion: ["The sample variance over the mean, which is near 1 for a Poisson.", ({ dispersion }) => dispersion],
    loglik: ["The model's log-likelihood.", ({ loglik }) => loglik],
    aic: ["Akaike's criterion.", ({ family, loglik }) => (family === "poisson" ? 2 : 4) - 2 * loglik],
    poisson_loglik: ["The Poisson's log-likelihood.", ({ poissonLoglik }) => poissonLoglik],
    likelihood_ratio: ["Twice the negative binomial's gain over that.", ({ likelihoodRatio }) => likelihoodRatio],
    p_value: [
      "The chance of so high a ratio from Poisson counts. Below 5% the model is negbin.",
      ({ pValue }) => pValue,
    ],
    count: ["How many years were fitted.", ({ periods }) => periods],
    ...LEFT_OUT,
    zeros_left_out: ["How many zeros at the end were taken for empty cells.", ({ listing }) => listing.zerosLeftOut],
  },
  example: [[[14, 9, 23, 11, 31, 17, 8, 20]]],
});
