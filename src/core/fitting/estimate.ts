// What the families' estimators share: the search for a maximum of the likelihood, and its standard errors.
import { climb, type Peak } from "../numerics/peak";
import { caught, noAnswer, notConverged, Refusal } from "../refusal";

/** A family's parameters at the maximum of the likelihood, in the order of its constructor's arguments. */
export interface Estimate {
  readonly parameters: number[];
  /** The standard errors of the first parameters. Any after those are given, not fitted. */
  errors(): number[];
  /** The log-likelihood, with amounts measured in the sample's own unit. */
  readonly height: number;
}

/** The families into which others turn at their edges, each with its name in a sentence. */
const LIMITS = { pareto1: "a single-parameter Pareto", exponential: "an exponential", weibull: "a Weibull" } as const;

export type LimitFamily = keyof typeof LIMITS;

/** The refusal of a family whose likelihood is highest at an edge. */
export class NoMaximum extends Refusal {
  /**
   * @param course How the parameters move towards the edge.
   * @param limit The family that it turns into there, if that is known.
   */
  constructor(
    course: string,
    readonly limit?: LimitFamily,
  ) {
    const remedy = limit
      ? `, where it becomes ${LIMITS[limit]}. Use ${limit}`
      : ". Use another family, or another threshold";
    const { code, message } = noAnswer(
      `The likelihood has no interior maximum: it keeps rising as ${course}${remedy}.`,
    );
    super(code, message, "family");
  }
}

/** Refuses unless each search ended at an interior peak where the likelihood curves downwards. */
export function requireConverged(...peaks: Peak[]): void {
  if (peaks.some(({ error, edge }) => edge || !(error > 0))) throw notConverged("The maximum of the likelihood");
}

/**
 * Standard errors by the delta method.
 * @param sources For each independent source of error, the parameters when it is moved by so many standard errors.
 */
export function propagate(...sources: ((move: number) => number[])[]): number[] {
  const effects = sources.map((source) => {
    const [down, up] = [source(-1), source(1)];
    return up.map((each, i) => (each - down[i]) / 2);
  });
  return effects[0].map((_, i) => Math.hypot(...effects.map((effect) => effect[i])));
}

/** A derivative is taken over this share of a standard error, and over no more than this step, so that it stays local. */
const [STEP_IN_ERRORS, LONGEST_STEP] = [0.01, 1e-4];

/** A source of error for `propagate`, linear in its move: the tangent of `parametersAt` at `at`. */
export function tangent(parametersAt: (x: number) => number[], at: number, error: number): (move: number) => number[] {
  const h = Math.min(error * STEP_IN_ERRORS, LONGEST_STEP);
  return (move) => parametersAt(at + move * h).map((each) => (each * error) / h);
}

/** A coordinate of the search: where it starts, its range, and the refusal if the likelihood is highest at an end. */
export interface Axis {
  readonly from: number;
  readonly least: number;
  readonly most: number;
  beyond(edge: "least" | "most"): Refusal;
}

/**
 * The axis of the logarithm of the parameter `name`.
 * @param limitAtZero What the family turns into as the parameter falls to 0, if that is known.
 */
export function logAxis(name: string, from: number, least: number, most: number, limitAtZero?: LimitFamily): Axis {
  const beyond: Axis["beyond"] = (edge) =>
    edge === "least" ? new NoMaximum(`${name} falls to 0`, limitAtZero) : new NoMaximum(`${name} grows without bound`);
  return { from, least, most, beyond };
}

/**
 * The profile likelihood: maximises over `inner` for each value of `outer`, and then over `outer`. Under a threshold two parameters can be so
 * closely correlated that a search in both at once stalls on the ridge, which this follows exactly.
 */
export function profileEstimate(
  height: (outer: number, inner: number) => number,
  outer: Axis,
  inner: Axis,
  parametersAt: (outer: number, inner: number) => number[],
): Estimate {
  const computable = (a: number, b: number): number => {
    const value = caught(() => height(a, b));
    return typeof value === "number" && Number.isFinite(value) ? value : -Infinity;
  };
  const ridge = (a: number): Peak => climb((b) => computable(a, b), inner.from, inner.least, inner.most);
  const along = climb((a) => ridge(a).value, outer.from, outer.least, outer.most);
  if (along.edge) throw outer.beyond(along.edge);
  const across = ridge(along.at);
  if (across.edge) throw inner.beyond(across.edge);
  requireConverged(along, across);
  return {
    parameters: parametersAt(along.at, across.at),
    height: across.value,
    errors: () =>
      propagate(
        tangent((a) => parametersAt(a, ridge(a).at), along.at, along.error),
        tangent((b) => parametersAt(along.at, b), across.at, across.error),
      ),
  };
}
