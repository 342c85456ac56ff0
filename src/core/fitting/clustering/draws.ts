// The parametric bootstrap of a Hawkes fit. Each draw simulates the window again, with amounts picked at random from
// the listing's, and fits the same kind of model: the choice between Poisson and Hawkes, and of the lifts, is kept.
import { hawkes, poisson, type Hawkes, type Poisson } from "../../arrivals/arrivals";
import { clamp } from "../../numerics/elementary";
import type { Random } from "../../numerics/random";
import { noAnswer } from "../../refusal";
import { drawMany, drawPoisson, untilFitted } from "../draws";
import { meanOf } from "../sample";
import { rescale } from "./evidence";
import { decayRange, parametersAt, type ClusteringFit, type ClusteringParameters } from "./fit";
import { FEWEST_CLAIMS, type ClaimHistory } from "./history";
import { sharesByDecay } from "./likelihood";

/** A simulated window with more than this many times the listing's claims has run away, and is drawn again. */
const MOST_GROWTH = 20;

/** The search in ln decay steps by its standard error, but by no more than this. */
const LONGEST_STEP = 0.5;

/** 200 models of the arrivals, from a fixed seed. The fit must not be explosive. */
export function clusteringDraws(fit: ClusteringFit): (Poisson | Hawkes)[] {
  const { history } = fit;
  const fitted = fit.parameters();
  if (!fit.clustered)
    return drawMany((random) => untilFitted(() => poisson(drawPoisson(history.times.length, random) / history.years)));
  const lifts = fitted.linear === 0 ? "constant" : fitted.constant === 0 ? "linear" : "both";
  const step = Math.min(LONGEST_STEP, fit.errors().decay / fitted.decay);
  return drawMany((random) =>
    untilFitted(() => {
      const simulated = simulate(history, fitted, random);
      const sharesAt = sharesByDecay(simulated, lifts);
      const [least, most] = decayRange(simulated).map(Math.log);
      const at = roughPeak((logDecay) => sharesAt(Math.exp(logDecay)).value, Math.log(fitted.decay), step, least, most);
      const { base, decay, linear, constant } = parametersAt(simulated, at, sharesAt(Math.exp(at)));
      // The draw will be used with the listing's own severity, and from the listing's own last claims.
      const branchingRatio = (constant + linear * history.meanAmount) / decay;
      if (branchingRatio >= 1) throw noAnswer("The fitted process is explosive.");
      const intensity = { base, decay, linear, constant };
      const start = history.endStated ? rescale(history, intensity).finalIntensity : base / (1 - branchingRatio);
      return hawkes(base, decay, linear, constant, start);
    }),
  );
}

/**
 * Steps uphill until a peak lies between three points, and gives the top of the parabola through them. Its error is a
 * small part of the step, which is all that a draw needs, and it takes a quarter of the time of a full search.
 */
function roughPeak(f: (x: number) => number, from: number, step: number, least: number, most: number): number {
  let x = from;
  let [below, here, above] = [f(x - step), f(x), f(x + step)];
  while (Math.max(below, above) > here && x > least && x < most) {
    x += above > below ? step : -step;
    [below, here, above] = above > below ? [here, above, f(x + step)] : [f(x - step), below, here];
  }
  const bend = 2 * here - below - above;
  return clamp(bend > 0 ? x + (step * (above - below)) / (2 * bend) : x, least, most);
}

/** The claims that arrive by themselves, and then generation by generation those they set off (Hawkes and Oakes 1974). */
function simulate(
  history: ClaimHistory,
  { base, decay, linear, constant }: ClusteringParameters,
  random: Random,
): ClaimHistory {
  const { years, marks, meanAmount } = history;
  const times = Array.from({ length: drawPoisson(base * years, random) }, () => years * random());
  const sizes: number[] = [];
  for (let i = 0; i < times.length; i++) {
    if (times.length > MOST_GROWTH * history.times.length) throw noAnswer("The simulated claims do not die down.");
    sizes.push(marks ? marks[Math.floor(marks.length * random())] : 1);
    for (let left = drawPoisson((constant + linear * meanAmount * sizes[i]) / decay, random); left > 0; left--) {
      const time = times[i] - Math.log(random()) / decay;
      if (time < years) times.push(time);
    }
  }
  if (times.length < FEWEST_CLAIMS) throw noAnswer("The window holds too few claims.");
  const order = [...times.keys()].sort((i, j) => times[i] - times[j]);
  const sorted = Float64Array.from(order, (i) => sizes[i]);
  const mean = meanOf(sorted);
  return {
    ...history,
    times: Float64Array.from(order, (i) => times[i]),
    marks: marks && sorted.map((size) => size / mean),
    meanAmount: meanAmount * mean,
  };
}
