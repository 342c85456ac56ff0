// The weighted geometric mean of the models' densities, which is also called their logarithmic pool. With the pooled
// rate it makes up the compensators vᵍ and wᵍ of Kroell et al., section 4. It is not normalised.
import { lazy } from "../../../memo";
import { distinctAscending } from "../../../numerics/sorted";
import { noAnswer } from "../../../refusal";
import {
  inputNamesOf,
  weightedSeverities,
  type StackelbergMarket,
  type Source,
  type WeightedSeverity,
} from "../market";
import { SmoothInterval } from "./interval";
import { breakpointsOf, pieceQuantiles } from "./landmarks";
import { fitSegments, type Segment } from "./log-density";
import { choosePanels, visitNodes, type LogFactor, type NodeVisitor, type Panel } from "./panels";

/** A part of an integrand this far below its peak, in logarithms, is less than the rounding of the rest. */
const CUTOFF = 38;

/** The quantiles of each piece of a mixture that are made edges of the fit, so that no narrow piece is stepped over. */
const PIECE_SURVIVALS = [1 - 1e-9, 0.99, 0.5, 0.01, 1e-9];

/** Breakpoints nearer to each other than this share differ only by rounding. */
const SAME_BREAKPOINT = 1e-12;

/** A median can underflow to 0 under a steep pole, and is then replaced by this. */
const LEAST_TYPICAL = 1e-300;

/** A pool with less mass than this is too near underflow to divide by: the models do not overlap. */
const LEAST_MASS = 1e-250;

export function pooledLogDensity(models: readonly WeightedSeverity[], amount: number): number {
  let total = 0;
  for (const { severity, weight } of models) total += weight * severity.logDensity(amount);
  return total;
}

/** The geometric mean of severities' densities over the amounts above 0, and integrals against it. */
export class PooledDensity {
  /** The largest amount that every model allows. */
  readonly max: number;
  /** The median of the model with the most weight. */
  private readonly typical: number;
  private readonly segments: Segment[] = [];

  constructor(private readonly models: readonly WeightedSeverity[]) {
    const severities = models.map(({ severity }) => severity);
    const min = Math.max(0, ...severities.map((severity) => severity.min));
    this.max = Math.min(...severities.map((severity) => severity.max));
    const main = models.reduce((best, each) => (each.weight > best.weight ? each : best));
    this.typical = Math.max(main.severity.quantile(0.5), LEAST_TYPICAL);
    const landmarks = severities
      .filter((severity) => severity.parts().pieces.length > 1)
      .flatMap((severity) => pieceQuantiles(severity, PIECE_SURVIVALS));
    const inner = distinctAscending(severities.flatMap(breakpointsOf)).filter((x) => x > min && x < this.max);
    const edges = [min, ...inner, this.max];
    for (let i = 1; i < edges.length; i++) {
      if (!(edges[i] > edges[i - 1] * (1 + SAME_BREAKPOINT))) continue;
      const interval = new SmoothInterval(edges[i - 1], edges[i]);
      this.segments.push(...fitSegments((amount) => this.logDensity(amount), interval, this.typical, landmarks));
    }
  }

  logDensity(amount: number): number {
    return pooledLogDensity(this.models, amount);
  }

  /** Its integral, which is at most 1, and less the more the models disagree. */
  readonly mass = lazy(() => {
    let total = 0;
    this.integrate(0, Infinity, undefined, (_, logWeight) => (total += Math.exp(logWeight)));
    return total;
  });

  /** The `LogFactor` of an integrand that grows in proportion to the amount. */
  readonly logLinearFactor: LogFactor = (amount) => Math.log(amount + this.typical) - Math.log(this.typical);

  /**
   * Visits the nodes of a rule for the density times a smooth factor, from `lo` to `hi`.
   * @returns Whether that integral is finite.
   */
  integrate(lo: number, hi: number, logFactor: LogFactor | undefined, visit: NodeVisitor): boolean {
    const panels = this.panels(lo, hi, logFactor);
    for (const panel of panels ?? []) visitNodes(panel, visit);
    return panels !== undefined;
  }

  /** The panels of that rule, or nothing if the integral is infinite. */
  panels(lo: number, hi: number, logFactor: LogFactor | undefined, cutoff = CUTOFF): Panel[] | undefined {
    return choosePanels(this.segments, [lo, hi], logFactor, cutoff, hi === Infinity && this.max === Infinity);
  }
}

/** The pool of the models of insurer k's losses from one source. It refuses models that do not overlap. */
export function pooledDensity(market: StackelbergMarket, source: Source, k: number): PooledDensity {
  const density = new PooledDensity(weightedSeverities(market, source, k));
  if (density.mass() > LEAST_MASS) return density;
  throw noAnswer(
    `The models have no size of ${source} loss in common for ${market.insurers[k].name}, so the reinsurer cannot ` +
      `weigh them together. Check that every ${inputNamesOf(market).severity[source]} is in the same unit, and that ` +
      "their ranges overlap.",
    "insurers",
  );
}
