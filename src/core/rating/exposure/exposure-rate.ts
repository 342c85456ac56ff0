// Exposure rating. Each band of a risk profile expects to lose its premium times its loss ratio. Its curve says how large
// one claim is, which fixes how many claims there are and what share of their cost falls in a layer. This is the method
// of Bernegger (1997) for property, and of increased limits factors for casualty (Mata, Fannin and Verheyen 2002).

import { layer } from "../../contracts/contracts";
import { meanOf } from "../../contracts/moments";
import { check, finiteDomain, LIMIT, NON_NEGATIVE } from "../../domains";
import { ceded, scaled, truncated } from "../../losses/built";
import type { Loss } from "../../losses/loss";
import { sum } from "../../numerics/elementary";
import { badInput, badInputAt, brief, noAnswer, placeOf, within, type Place } from "../../refusal";

/** A loss ratio above 500% is far rarer than a 55 typed for 55%. */
export const LOSS_RATIO = finiteDomain("above 0 and at most 500% (write 55% or 0.55)", (x) => x > 0 && x <= 5);

/** Risks of one size. */
export interface ProfileBand {
  /** The most that a policy pays on one claim, on top of its deductible. With a severity it may be infinite. */
  readonly sumInsured: number;
  /** The premium of all the risks in the band. */
  readonly premium: number;
  /** Their expected claims over that premium. */
  readonly lossRatio: number;
  /** The policies' deductible, or 0. */
  readonly deductible: number;
  /** A claim from the ground up. */
  readonly groundUp: Loss;
  /** Whether `groundUp` is a share of the sum insured plus the deductible, and not an amount. */
  readonly isDamageRatio: boolean;
  /** Names the band in a refusal. @internal */
  readonly place?: Place;
}

/** One band's part in an exposure rating. */
export interface RatedBand<B extends ProfileBand = ProfileBand> {
  /** The band, as given. */
  readonly band: B;
  /** The share of each risk that is left after the surplus. */
  readonly share: number;
  /** The premium that is left. */
  readonly premium: number;
  /** Claims a year that the policies pay. */
  readonly claims: number;
  /** What the insurer pays on one of them, after the surplus. */
  readonly claim: Loss;
  /** The layer's expected loss from this band. */
  readonly expectedLoss: number;
  /** Claims a year that enter the layer. */
  readonly frequency: number;
}

/** A layer's expected loss from a risk profile. */
export interface ExposureRating<B extends ProfileBand = ProfileBand> {
  /** Each band's part, in the order given. */
  readonly bands: readonly RatedBand<B>[];
  /** The layer's expected loss a year, from all the bands. */
  readonly expectedLoss: number;
  /** The premium left after the surplus. */
  readonly premium: number;
  /** Claims a year that enter the layer. */
  readonly frequency: number;
  /** Claims a year of any size. */
  readonly claims: number;
}

/** A curve that exceeds a total loss more often than this is surely in money or in per cent. */
const MOST_ABOVE_TOTAL_LOSS = 0.25;

/** An amount this near the attachment is the attachment, so that a total loss of just that size stays outside the layer. */
const ROUNDING = 1e-12;

/** Rates `limit` in excess of `attachment` on a risk profile, after a surplus that keeps `surplus` of each sum insured. */
export function exposureRate<B extends ProfileBand>(
  profile: readonly B[],
  attachment: number,
  limit: number,
  surplus = Infinity,
): ExposureRating<B> {
  const cover = layer(attachment, limit);
  check("surplus", surplus, LIMIT);
  const bands = profile
    .filter(({ premium }) => check("premium", premium, NON_NEGATIVE) > 0)
    .map((band): RatedBand<B> => {
      const place = placeOf(band.place ?? "profile");
      return within(
        () => ({ place, text: place.name }),
        () => {
          const share = band.sumInsured <= surplus ? 1 : surplus / band.sumInsured;
          const claim = claimOf(band, share);
          const premium = share * band.premium;
          const claims = (premium * check("lossRatio", band.lossRatio, LOSS_RATIO)) / claim.mean;
          const frequency = claims * claim.survival(attachment * (1 + ROUNDING));
          return {
            band,
            share,
            premium,
            claims,
            claim,
            expectedLoss: frequency && claims * meanOf(claim, cover),
            frequency,
          };
        },
      );
    });
  if (bands.length === 0) throw badInputAt("profile", "has no band with a premium above 0. Give at least one.");
  const total = (figure: "expectedLoss" | "premium" | "frequency" | "claims"): number =>
    sum(bands.map((band) => band[figure]));
  return {
    bands,
    expectedLoss: total("expectedLoss"),
    premium: total("premium"),
    frequency: total("frequency"),
    claims: total("claims"),
  };
}

/** What the insurer pays on a claim that reaches the deductible. */
function claimOf({ sumInsured, deductible, groundUp, isDamageRatio }: ProfileBand, share: number): Loss {
  check("sumInsured", sumInsured, LIMIT);
  check("deductible", deductible, NON_NEGATIVE);
  if (sumInsured === Infinity && (isDamageRatio || share < 1)) {
    throw badInput(`${isDamageRatio ? "A damage ratio" : "A surplus"} needs a sum insured. Give one for this band.`);
  }
  if (isDamageRatio && groundUp.survival(1) > MOST_ABOVE_TOTAL_LOSS) {
    throw badInput("Its curve is often above 1, so it is no damage ratio. Give a model of amounts as a severity.");
  }
  const amount = isDamageRatio ? scaled(groundUp, sumInsured + deductible) : groundUp;
  if (!(amount.survival(deductible) > 1e-300)) {
    throw badInput(
      `No claim exceeds the deductible of ${brief(deductible)}. Check the units of the band and its curve.`,
    );
  }
  const claim = ceded(
    amount.min < deductible ? truncated(amount, deductible) : amount,
    layer(deductible, sumInsured, share),
  );
  if (claim.mean < Infinity) return claim;
  throw noAnswer("Its claims have an infinite mean, which no premium covers. Give a sum insured, or a lighter tail.");
}
