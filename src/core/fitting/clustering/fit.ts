// Fits the marked Hawkes process by maximum likelihood (Ozaki 1979). For each decay the other parameters have one best
// value, which leaves a search over the decay alone. A likelihood ratio then decides between that process and the Poisson.
import { lazy } from "../../memo";
import { principalMoves } from "../../numerics/newton";
import { scan, type Peak } from "../../numerics/peak";
import { noAnswer, notConverged } from "../../refusal";
import { propagate, requireConverged, tangent } from "../estimate";
import { boundaryPValue, SIGNIFICANCE } from "../significance";
import { clusteringPValue, rescale, type Intensity, type Rescaling } from "./evidence";
import type { ClaimHistory } from "./history";
import { sharesByDecay, type Lifts, type Shares } from "./likelihood";
import { trendGain, trendPValue } from "./trend";

/** The parameters of a fit of clustering, or their standard errors. */
export interface ClusteringParameters extends Intensity {
  /** The claims that one claim causes directly, on average. */
  readonly branchingRatio: number;
}

/** A Hawkes process fitted to the dates of claims, and the evidence for it against a Poisson process. */
export interface ClusteringFit {
  /** The claims and the window that were fitted. */
  readonly history: ClaimHistory;
  /** Whether the evidence against Poisson is significant. If not, the fit is the Poisson, and its decay has no meaning. */
  readonly clustered: boolean;
  /** Set if the likelihood of clustered claims is highest at an end of the decays searched. */
  readonly edge?: "least" | "most";
  /** The fitted parameters. They are refused at an `edge`. */
  parameters(): ClusteringParameters;
  /** The standard error of each parameter. They are refused at an `edge`. */
  errors(): ClusteringParameters;
  /** A test of how well the fit describes the waits between claims. It is refused at an `edge`. */
  rescaling(): Rescaling;
  /**
   * The intensity from which to price, which is refused at an `edge`. It is that at the end of a stated window. A
   * window that was not stated ends on a claim, where the intensity is at a peak, so the long-run mean takes its place.
   */
  start(): number;
  /** The log-likelihood of the fit. */
  readonly loglik: number;
  /** The log-likelihood of a Poisson process with a steady rate. */
  readonly poissonLoglik: number;
  /** Twice the gain in log-likelihood of the best Hawkes process over that Poisson. */
  readonly likelihoodRatio: number;
  /** The p-value of that gain. A small one is evidence of clustering. */
  readonly pValue: number;
  /** The log-likelihood of a Poisson process with a smooth trend. */
  trendLoglik(): number;
  /** The p-value of a straight-line trend in the rate. A small one warns that a trend may pass for clustering. */
  trendPValue(): number;
}

/** The spacing of the starts, in ln decay. A lift's effect changes little within a factor of 2. */
const START_SPACING = 0.5;

/** A smaller gain in log-likelihood over the Poisson is rounding. */
const LEAST_GAIN = 1e-9;

/**
 * The linear lift needs stronger evidence than the constant one. It ties the number of claims to their sizes, so that
 * with a heavy tail a false one leaves the count without a variance, and no layer can then be priced.
 */
const LINEAR_SIGNIFICANCE = 0.01;

/** The best decay for a model, and the model's other parameters at any decay. */
interface Search {
  readonly best: Peak;
  sharesAt(decay: number): Shares;
}

/** Maximum likelihood for the marked Hawkes process, which starts the window at its base intensity. */
export function fitClustering(history: ClaimHistory): ClusteringFit {
  const { times, years } = history;
  const n = times.length;
  const [least, most] = decayRange(history).map(Math.log);
  const search = (lifts: Lifts): Search => {
    const sharesAt = sharesByDecay(history, lifts);
    const { peaks, ends } = scan((logDecay) => sharesAt(Math.exp(logDecay)).value, least, most, START_SPACING);
    return { sharesAt, best: [...peaks, ...ends].reduce((top, each) => (each.value > top.value ? each : top)) };
  };
  const full = search("both");

  const likelihoodRatio = full.best.value > LEAST_GAIN ? 2 * full.best.value : 0;
  const pValue = clusteringPValue(history, likelihoodRatio, most - least);
  const clustered = pValue < SIGNIFICANCE;
  const { best, sharesAt } = clustered && history.marks ? withoutNoise(full, search) : full;
  const poissonLoglik = n * (Math.log(n / years) - 1);
  const steady = (base: number): ClusteringParameters => ({
    base,
    decay: 1,
    linear: 0,
    constant: 0,
    branchingRatio: 0,
  });
  const maximum = lazy(() => sharesAt(Math.exp(requireInterior(best).at)));
  const parameters = lazy(() => (clustered ? parametersAt(history, best.at, maximum()) : steady(n / years)));
  const rescaling = lazy(() => rescale(history, parameters()));
  const start = (): number => {
    const { base, branchingRatio } = parameters();
    return history.endStated || branchingRatio >= 1 ? rescaling().finalIntensity : base / (1 - branchingRatio);
  };
  return {
    history,
    clustered,
    edge: clustered ? best.edge : undefined,
    parameters,
    errors: lazy(() => (clustered ? errorsAt(history, best, maximum(), sharesAt) : steady(Math.sqrt(n) / years))),
    rescaling,
    start,
    loglik: poissonLoglik + (clustered ? best.value : 0),
    poissonLoglik,
    likelihoodRatio,
    pValue,
    trendLoglik: lazy(() => poissonLoglik + trendGain(history)),
    trendPValue: lazy(() => trendPValue(history)),
  };
}

/** The model with one lift alone, if the other does not raise the likelihood significantly. The linear one goes first. */
function withoutNoise(full: Search, search: (lifts: Lifts) => Search): Search {
  for (const [lifts, significance] of [["constant", LINEAR_SIGNIFICANCE] as const, ["linear", SIGNIFICANCE] as const]) {
    const simpler = search(lifts);
    const suffices = boundaryPValue(2 * (full.best.value - simpler.best.value)) >= significance;
    if (suffices && (full.best.edge || !simpler.best.edge)) return simpler;
  }
  return full;
}

/** The slowest lift lasts this many times the window, and lifts that fade this many times within it are always searched. */
const WINDOW_FACTOR = 10;

/** A lift that fades by e⁻³ before the closest pair of claims, or 24 times within the dates' rounding, cannot show. */
const [FADES_BETWEEN_CLAIMS, FADES_WITHIN_ROUNDING] = [3, 24];

/** The least and the greatest decay that the claims could reveal. */
export function decayRange({ times, years, resolution }: ClaimHistory): number[] {
  let closest = years;
  for (let i = 1; i < times.length; i++) closest = Math.min(closest, times[i] - times[i - 1]);
  return [
    1 / WINDOW_FACTOR / years,
    Math.max(WINDOW_FACTOR / years, Math.min(FADES_BETWEEN_CLAIMS / closest, FADES_WITHIN_ROUNDING / resolution)),
  ];
}

function requireInterior(peak: Peak): Peak {
  if (peak.edge) {
    throw noAnswer(
      "The likelihood has no interior maximum: it keeps rising as decay " +
        (peak.edge === "least"
          ? "falls to 0, which is a trend, not clustering. Use from and to for a window with a steady portfolio."
          : "grows, because claims share their times. Combine the claims of one event into one row."),
      "dates",
    );
  }
  requireConverged(peak);
  return peak;
}

function valuesAt({ meanAmount }: ClaimHistory, logDecay: number, { point, units }: Omit<Shares, "value">): number[] {
  const [base, constant, linear] = point.map((share, k) => share * units[k]);
  const decay = Math.exp(logDecay);
  return [base, decay, linear / meanAmount, constant, (constant + linear) / decay];
}

export function parametersAt(history: ClaimHistory, logDecay: number, shares: Shares): ClusteringParameters {
  return named(valuesAt(history, logDecay, shares));
}

function named([base, decay, linear, constant, branchingRatio]: number[]): ClusteringParameters {
  return { base, decay, linear, constant, branchingRatio };
}

/** Standard errors from the observed information. A lift that was fitted as 0 is held there. */
function errorsAt(
  history: ClaimHistory,
  peak: Peak,
  maximum: Shares,
  sharesAt: (decay: number) => Shares,
): ClusteringParameters {
  const free = [0, 1, 2].filter((k) => maximum.point[k] > 0);
  const { moves, definite } = principalMoves(free.map((j) => free.map((k) => maximum.information[j][k])));
  if (!definite) throw notConverged("The standard errors");
  const atFixedDecay = moves.map((move) => (size: number) => {
    const point = maximum.point.map((share, k) => share + size * (move[free.indexOf(k)] ?? 0));
    return valuesAt(history, peak.at, { ...maximum, point });
  });
  const alongDecay = tangent((at) => valuesAt(history, at, sharesAt(Math.exp(at))), peak.at, peak.error);
  return named(propagate(alongDecay, ...atFixedDecay));
}
