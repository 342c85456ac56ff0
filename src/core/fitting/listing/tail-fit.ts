// Fits the claims above an amount by a Pareto or a generalised Pareto, with each claim truncated at its own entry and
// censored at its own limit. With y the excess over the start, divided by the start, the survival function is
// (1 + θy)^(−1/xi). Given θ the likeliest xi is explicit (Grimshaw 1993). θ = 1 is the Pareto, which is kept unless the
// claims speak against it. xi is always above 0: a tail that ended just above the largest claim would give away all
// cover beyond it.
import { gamma } from "../../losses/families";
import { lazy } from "../../memo";
import { clamp, runningTotals } from "../../numerics/elementary";
import { climb, type Peak } from "../../numerics/peak";
import type { Random } from "../../numerics/random";
import { countAtMost } from "../../numerics/sorted";
import { chiSquareTail, poissonDeviance } from "../significance";
import type { Claim } from "./experience";

/** A generalised Pareto that starts at `from`. It is the Pareto of index 1 / xi if `scale` is xi × from. */
export interface TailShape {
  /** Whether the tail was fitted as a Pareto or as a generalised Pareto. */
  readonly family: "pareto" | "gpd";
  /** The amount at which the tail starts. */
  readonly from: number;
  /** The shape ξ. A larger one is a heavier tail. */
  readonly xi: number;
  /** The scale, in money. */
  readonly scale: number;
}

export interface TailFit {
  readonly shape: TailShape;
  /** The p-value of the test that the shape holds in every band between these ascending amounts. */
  pValue(knots: readonly number[]): number;
  /** A shape from the posterior distribution, in which the two families are weighted by the odds that decide between them. */
  draw(random: Random): TailShape;
}

/** The range searched for ln θ. Towards its lower end the tail becomes an exponential. */
const [LEAST_LOG_THETA, MOST_LOG_THETA] = [-12, 3];

/**
 * The likelihood is multiplied by a density for ln θ that peaks at the Pareto, and is normal on each side with these
 * standard deviations. A few dozen claims often suggest a far lighter or heavier tail by chance, and the density lessens
 * the errors in high layers' prices that follow. It is narrower on the heavier side, because claims more often thin out
 * faster as they grow. With hundreds of claims in the tail it has little effect.
 */
const [SD_LIGHTER, SD_HEAVIER] = [1.8, 0.6];

/**
 * The log-likelihood that the generalised Pareto must gain. For a whole listing above a threshold, where the Pareto is
 * the market's model, it is that of Akaike's criterion. The upper part of other claims is less often a Pareto.
 */
const [LEAST_GAIN_OF_WHOLE, LEAST_GAIN_OF_PART] = [1, 0.3];

/** The posterior of ln θ is tabulated at so many points, over so many standard errors on each side of its peak. */
const [GRID_POINTS, GRID_REACH] = [61, 5];

/** The likeliest xi for one θ, and the logarithm of the posterior density of ln θ there, less a constant. */
interface Profile {
  readonly logTheta: number;
  readonly xi: number;
  readonly height: number;
}

/**
 * @param claims The claims above `from`, of which at least one is of known size.
 * @param isWhole Whether they are all the claims of the listing.
 */
export function fitTailFrom(claims: readonly Claim[], from: number, isWhole: boolean): TailFit {
  const excesses = Float64Array.from(claims, ({ amount }) => amount / from - 1);
  const entries = Float64Array.from(claims, ({ entry }) => Math.max(0, entry / from - 1));
  const isKnown = Uint8Array.from(claims, ({ censored }) => Number(!censored));
  const known = claims.filter(({ censored }) => !censored).length;
  const profileAt = (logTheta: number): Profile => {
    const theta = Math.exp(logTheta);
    let exposure = 0;
    let logs = 0;
    for (let i = 0; i < excesses.length; i++) {
      const log = Math.log1p(theta * excesses[i]);
      exposure += entries[i] > 0 ? log - Math.log1p(theta * entries[i]) : log;
      logs += isKnown[i] * log;
    }
    const xi = exposure / known;
    const deviation = logTheta / (logTheta > 0 ? SD_HEAVIER : SD_LIGHTER);
    return { logTheta, xi, height: known * (logTheta - Math.log(xi)) - logs - deviation ** 2 / 2 };
  };
  const pareto = profileAt(0);
  const peak = climb((logTheta) => profileAt(logTheta).height, 0, LEAST_LOG_THETA, MOST_LOG_THETA);
  // A likelihood that keeps rising with θ comes from claims that equal the start, and says nothing of the tail.
  const oddsOfGpd =
    peak.edge === "most"
      ? 0
      : Math.exp(peak.value - pareto.height - (isWhole ? LEAST_GAIN_OF_WHOLE : LEAST_GAIN_OF_PART));
  const shapeOf = (profile: Profile, xi = profile.xi): TailShape => ({
    family: profile === pareto ? "pareto" : "gpd",
    from,
    xi,
    scale: (from * xi) / Math.exp(profile.logTheta),
  });
  const shape = shapeOf(oddsOfGpd > 1 ? profileAt(peak.at) : pareto);
  const drawProfile = lazy(() => posteriorSampler(profileAt, peak));

  return {
    shape,
    pValue: (knots) => bandTest(claims, shape, knots),
    draw(random) {
      const profile = random() < 1 / (1 + oddsOfGpd) ? pareto : drawProfile()(random);
      // Given θ, the index 1 / xi has a gamma posterior.
      return shapeOf(profile, profile.xi / gamma(known, 1 / known).quantile(random()));
    },
  };
}

function posteriorSampler(profileAt: (logTheta: number) => Profile, peak: Peak): (random: Random) => Profile {
  const reach = GRID_REACH * (peak.error || SD_LIGHTER);
  const [least, most] = [Math.max(LEAST_LOG_THETA, peak.at - reach), Math.min(MOST_LOG_THETA, peak.at + reach)];
  const grid = Array.from({ length: GRID_POINTS }, (_, i) =>
    profileAt(least + ((most - least) * i) / (GRID_POINTS - 1)),
  );
  const totals = runningTotals(grid.map(({ height }) => Math.exp(height - peak.value)));
  return (random) => grid[countAtMost(totals, random() * totals[GRID_POINTS]) - 1];
}

/** In each band, the number of claims that end there is compared with the hazard that all claims met in it. */
function bandTest(claims: readonly Claim[], { family, from, xi, scale }: TailShape, knots: readonly number[]): number {
  const hazard = (amount: number): number => (amount > from ? Math.log1p((xi * (amount - from)) / scale) / xi : 0);
  const edges = [0, ...knots.map(hazard), Infinity];
  const [observed, expected] = [new Float64Array(knots.length + 1), new Float64Array(knots.length + 1)];
  for (const { entry, amount, censored } of claims) {
    const [start, end] = [hazard(entry), hazard(amount)];
    let band = 0;
    for (; end > edges[band + 1]; band++)
      expected[band] += edges[band + 1] - clamp(start, edges[band], edges[band + 1]);
    expected[band] += end - Math.max(start, edges[band]);
    if (!censored) observed[band]++;
  }
  const deviance = observed.reduce((total, count, band) => total + poissonDeviance(count, expected[band]), 0);
  const freedom = Math.max(1, knots.length - (family === "gpd" ? 1 : 0));
  return Number.isFinite(deviance) ? chiSquareTail(deviance, freedom) : 0;
}
