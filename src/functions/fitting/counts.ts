import type { Data } from "../../cells/data";
import { defineReport, FIELD } from "../../cells/declaration";
import { counts, exposures } from "../../cells/listing-parameters";
import { mapParameter, optional } from "../../cells/parameter";
import { choice, money } from "../../cells/value-parameters";
import { negativeBinomial, poisson } from "../../core/arrivals/arrivals";
import { NON_NEGATIVE } from "../../core/domains";
import { showsTrend } from "../../core/fitting/count-trend";
import { fitCounts, type CountFit } from "../../core/fitting/counts";
import { countDraws } from "../../core/fitting/draws";
import { badInputAt, brief } from "../../core/refusal";
import { trendInWords } from "../../wording/count-trend";
import { arrivalsText, drawsField, LEFT_OUT, NONE } from "./shared";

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

/** With exposures, the years are the cells that have one. Any counts after those must be empty cells. */
function withExposure({ amounts }: Data, years: number): number[] {
  return amounts.slice(years).every((count) => count === 0) ? amounts.slice(0, years) : amounts;
}

function modelOf({ family, mean, variance }: CountFit): string {
  return arrivalsText(family === "poisson" ? poisson(mean) : negativeBinomial(mean, variance));
}

/** An exposure that changes by this factor in a year is more likely in another unit. */
const SUSPECT_GROWTH = 100;

/** A next exposure of 1 asks for the rate on each unit. */
function unitWarning(last = NaN, next = NaN): string[] {
  if (next === 1 || !(Math.max(next / last, last / next) >= SUSPECT_GROWTH)) return [];
  return [`The next exposure is ${brief(next)}, and the last was ${brief(last)}. Check that they are in one unit.`];
}

function warningOf({ trend, warnings }: CountFit & { warnings: string[] }): string {
  const found = trend();
  const trends = showsTrend(found)
    ? [`${trendInWords(found)}, so their mean may not be next year's. Check the exposures, or fit the later years.`]
    : [];
  return [...warnings, ...trends].join("\n") || NONE;
}

export const FIT_COUNTS = defineReport({
  name: "FIT_COUNTS",
  summary: "Fits yearly numbers of claims: a Poisson, or a negative binomial if they vary significantly more.",
  parameters: {
    counts: counts("The number of claims in each year, earliest first, in a column or a row."),
    field: FIELD,
    lastZeros: optional(
      choice(["keep", "drop"], '"keep" if zeros at the end are years with no claim, "drop" if they are empty cells.'),
    ),
    exposures: optional(exposures("The exposure of each year, such as its premium or its number of policies.")),
    nextExposure: optional(
      mapParameter(
        money(NON_NEGATIVE, "The exposure that the model is for. Leave it out for the last year's."),
        (next) => next || undefined,
      ),
    ),
  },
  solve({ counts, lastZeros, exposures, nextExposure }) {
    const kept = exposures ? withExposure(counts, exposures.length) : withoutPadding(counts, lastZeros);
    const listing = {
      zerosLeftOut: counts.amounts.length - kept.length,
      totalsLeftOut: counts.totals.length,
      rowsSkipped: counts.skipped,
    };
    return {
      ...fitCounts(kept, exposures, nextExposure),
      listing,
      warnings: unitWarning(exposures?.at(-1), nextExposure),
    };
  },
  fields: {
    model: ["The arrivals, as text. With exposures they are for the next exposure.", modelOf],
    family: ["poisson or negbin.", ({ family }) => family],
    mean: ["The mean count, at the next exposure if there are exposures.", ({ mean }) => mean],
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
    warning: [
      'A warning of a trend in the counts for each unit of exposure, or of a next exposure in another unit, or "none".',
      warningOf,
    ],
    trend: [
      "The fitted change in the rate from one year to the next: 0.05 is a rise of 5%.",
      ({ trend }) => trend().growth,
    ],
    trend_p_value: ["The p-value of that trend. Below 5% it is a warning.", ({ trend }) => trend().pValue],
    draws: drawsField("exposures", (fit: CountFit) => countDraws(fit).map(modelOf)),
  },
  example: [[[14, 9, 23, 11, 31, 17, 8, 20]]],
});
