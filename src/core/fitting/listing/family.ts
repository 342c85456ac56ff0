// Fits a named family to a listing by maximum likelihood. Where all claims share a threshold and a limit, that is the
// ordinary fit. Otherwise each claim is truncated at its own entry and censored at its own amount (Klugman, Panjer and
// Willmot, Loss Models), and Newton's method starts from the ordinary fit, with derivatives by central differences.
import { logSurvival } from "../../losses/far-tail";
import type { Loss } from "../../losses/loss";
import { ascend, principalMoves, type Local } from "../../numerics/newton";
import { leastRise } from "../../numerics/peak";
import type { Random } from "../../numerics/random";
import { normalQuantile } from "../../numerics/normal";
import { badInput, caught, noAnswer, Refusal } from "../../refusal";
import { refitter } from "../draws";
import { sampleOf } from "../sample";
import { buildFamily, fitSeverity, type FittedFamily, type SeverityFit } from "../severity";
import type { Claim, Experience } from "./experience";
import { lossOf, type FamilyShape, type SeverityEstimate, type SeverityFitWithDraws } from "./severity-shape";

/** The step of the differences. The coordinates are logarithms or of order 1, so it balances bias and rounding. */
const STEP = 1e-4;

/** A parameter whose logarithm has a larger standard error is running off towards a limit of the family. */
const LARGEST_ERROR = 10;

/** A draw so far out that the family cannot be built is drawn again, at most this often. */
const MOST_TRIES = 20;

export function fitFamily({ claims }: Experience, family: FittedFamily): SeverityFitWithDraws {
  const least = (read: (claim: Claim) => number): number =>
    claims.reduce((low, claim) => Math.min(low, read(claim)), Infinity);
  const [entry, limit] = [
    least((claim) => claim.entry),
    least(({ censored, amount }) => (censored ? amount : Infinity)),
  ];
  const known = Float64Array.from(
    claims.filter(({ censored }) => !censored),
    ({ amount }) => amount,
  );
  // A Pareto has no part below its start, so it cannot reach down past the lowest deductible.
  const from = family === "pareto1" || family === "gpd" ? entry : least((claim) => claim.threshold);
  const estimateOf = (fit: Pick<SeverityFit, "family" | "parameters">): SeverityEstimate => {
    const shape: FamilyShape = { kind: "family", family: fit.family, parameters: fit.parameters, from };
    const loss = lossOf(shape);
    return { shape, tailFrom: from, tailCount: claims.length, reaches: (x) => (x > from ? loss.survival(x) : 1) };
  };

  const isCommon = claims.every(
    (claim) => claim.entry === entry && (claim.censored ? claim.amount === limit : claim.amount < limit),
  );
  if (isCommon) {
    const fit = fitSeverity(sampleOf(known, claims.length - known.length, entry, limit), family);
    const refit = refitter(fit);
    return { ...estimateOf(fit), draw: (random) => estimateOf(refit(random)) };
  }
  if (family === "mbbefd" || family === "beta")
    throw badInput("It is for damage ratios, which must share one threshold and limit. Use another family.", "family");

  const rough = caught(() => fitSeverity(sampleOf(known, 0, entry, Infinity), family));
  const start = rough instanceof Refusal ? startWithoutThreshold(known, family, entry, rough) : rough;
  const { point, parametersAt } = coordinatesOf(start);
  const likelihood = likelihoodOf(claims, known, start.sample.unit);
  const height = (at: number[]): number => {
    const value = caught(() => likelihood(buildFamily(family, parametersAt(at))));
    return typeof value === "number" ? value : NaN;
  };
  const maximum = ascend((at) => differences(height, at), point);
  const principal = Number.isFinite(maximum.value) ? principalMoves(maximum.information) : undefined;
  const isPeak = principal?.definite && principal.moves.every((move) => Math.hypot(...move) < LARGEST_ERROR);
  // Rounding in the differences can stop Newton's method short of its own test, with nothing left to gain.
  const gain = principal?.moves.reduce(
    (sum, move) => sum + move.reduce((slope, m, i) => slope + m * maximum.gradient[i], 0) ** 2,
    0,
  );
  if (!isPeak || !(Number(gain) < leastRise(maximum.value))) {
    throw noAnswer(
      "The likelihood has no interior maximum under the claims' own deductibles and limits. Use another family, or leave it out.",
      "family",
    );
  }
  const highestEntry = -least((claim) => -claim.entry);
  const at = (moved: number[]): SeverityEstimate => {
    const estimate = estimateOf({ family, parameters: parametersAt(moved) });
    if (estimate.reaches(highestEntry) > 0) return estimate;
    throw noAnswer("It ends below the highest deductible or threshold. Use a family with no end.", "family");
  };
  const draw = (random: Random, tries = MOST_TRIES): SeverityEstimate => {
    const sizes = principal.moves.map(() => normalQuantile(random()));
    const moved = maximum.point.map((x, i) => principal.moves.reduce((sum, move, k) => sum + sizes[k] * move[i], x));
    const drawn = tries > 1 ? caught(() => at(moved)) : at(moved);
    return drawn instanceof Refusal ? draw(random, tries - 1) : drawn;
  };
  return { ...at(maximum.point), draw: (random) => draw(random) };
}

/** A start for the search, where one threshold for all claims leaves the family without a maximum. */
function startWithoutThreshold(known: Float64Array, family: FittedFamily, entry: number, reason: Refusal): SeverityFit {
  if (entry === 0 || family === "gpd" || family === "pareto1") throw reason;
  return fitSeverity(sampleOf(known, 0, 0, Infinity), family);
}

/** Coordinates in which each fitted parameter is free: its logarithm, or for one of either sign, itself. */
function coordinatesOf({ family, parameters, free }: SeverityFit) {
  const signed = family === "lognormal" || family === "gpd" ? 1 : family === "normal" ? parameters[1] : undefined;
  const fitted = parameters.slice(0, family === "pareto1" ? 1 : free);
  return {
    point: fitted.map((value, i) => (i === 0 && signed ? value / signed : Math.log(value))),
    parametersAt: (point: number[]): number[] =>
      parameters.map((given, i) =>
        i >= point.length ? given : i === 0 && signed ? point[i] * signed : Math.exp(point[i]),
      ),
  };
}

/** The log-likelihood, with amounts in `unit`. Claims that share an entry or a limit share one evaluation. */
function likelihoodOf(claims: readonly Claim[], known: Float64Array, unit: number): (loss: Loss) => number {
  const powers = new Map<number, number>();
  const add = (amount: number, power: number): unknown => powers.set(amount, (powers.get(amount) ?? 0) + power);
  for (const { entry, amount, censored } of claims) {
    if (entry > 0) add(entry, -1);
    if (censored) add(amount, 1);
  }
  const logUnit = Math.log(unit);
  return (loss) => {
    let total = 0;
    for (const amount of known) total += loss.logDensity(amount) + logUnit;
    for (const [amount, power] of powers) total += power * logSurvival(loss, amount);
    return total;
  };
}

function differences(f: (point: number[]) => number, point: number[]): Local {
  const moved = (...steps: [axis: number, sign: number][]): number =>
    f(steps.reduce((at, [axis, sign]) => at.with(axis, at[axis] + sign * STEP), point));
  const value = f(point);
  const [ups, downs] = [1, -1].map((sign) => point.map((_, i) => moved([i, sign])));
  const bends = point.map((_, i) => 2 * value - ups[i] - downs[i]);
  const lower = point.map((_, i) =>
    point
      .slice(0, i)
      .map((_, j) => (2 * value - moved([i, 1], [j, 1]) - moved([i, -1], [j, -1]) - bends[i] - bends[j]) / 2),
  );
  return {
    value,
    gradient: point.map((_, i) => (ups[i] - downs[i]) / (2 * STEP)),
    information: point.map((_, i) =>
      point.map((_, j) => (i === j ? bends[i] : lower[Math.max(i, j)][Math.min(i, j)]) / STEP ** 2),
    ),
  };
}
