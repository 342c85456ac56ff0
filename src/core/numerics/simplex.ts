import { notConverged } from "../refusal";
import { narrow } from "./scan-minimum";

export type Point = readonly [number, number];

export interface Vertex {
  readonly at: Point;
  readonly value: number;
}

/** The first descent is cut off after this many steps, since a simplex that crawls does better if started afresh. */
const FIRST_STEPS = 150;

/** The second descent must converge within this many steps. A smooth valley takes about a hundred. */
const MOST_STEPS = 1000;

/** The second simplex, and the last searches along the axes, are this share of the first simplex's side. */
const RESTART_SHARE = 1 / 8;

/** Values that differ by less than this share are equal but for rounding. */
const ROUNDING = 1e-14;

/**
 * A local minimum in the plane by Nelder and Mead's method (1965), which needs no slope and follows ridges. A simplex
 * can collapse on a kink, so it starts afresh once from where it stops, and ends with a search along each axis. It
 * refuses if the second simplex runs out of steps.
 * @param size The side of the first simplex.
 * @param precision The side at which it stops.
 */
export function simplexMinimum(f: (at: Point) => number, start: Point, size: number, precision: number): Vertex {
  const vertex = (at: Point): Vertex => ({ at, value: f(at) });
  const between = (from: Point, to: Point, share: number): Point => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];

  const descend = (from: Vertex, side: number, mostSteps: number): { best: Vertex; converged: boolean } => {
    const [x, y] = from.at;
    let simplex = [from, vertex([x + side, y]), vertex([x, y + side])];
    for (let step = 0; ; step++) {
      const [best, middle, worst] = simplex.sort((first, second) => first.value - second.value);
      const diameter = Math.max(...simplex.map(({ at }) => Math.hypot(at[0] - best.at[0], at[1] - best.at[1])));
      const converged = diameter < precision || worst.value - best.value <= ROUNDING * Math.abs(best.value);
      if (converged || step === mostSteps) return { best, converged };
      const centre = between(best.at, middle.at, 0.5);
      const towardsWorst = (share: number): Vertex => vertex(between(centre, worst.at, share));
      const reflected = towardsWorst(-1);
      const tried =
        reflected.value < best.value
          ? towardsWorst(-2)
          : reflected.value < middle.value
            ? reflected
            : towardsWorst(reflected.value < worst.value ? -0.5 : 0.5);
      const next = tried.value < reflected.value ? tried : reflected;
      const improves = next.value < middle.value || (next === tried && next.value < worst.value);
      simplex = improves ? [best, middle, next] : [best, vertex(centre), vertex(between(best.at, worst.at, 0.5))];
    }
  };
  const restartSize = RESTART_SHARE * size;
  const along = (from: Vertex, axis: 0 | 1): Vertex => {
    const moved = (shift: number): Point => [from.at[0] + (1 - axis) * shift, from.at[1] + axis * shift];
    const found = narrow(
      (shift) => f(moved(shift)),
      -restartSize,
      restartSize,
      { at: 0, value: from.value },
      precision / (2 * restartSize),
    );
    return { at: moved(found.at), value: found.value };
  };
  const first = descend(vertex(start), size, FIRST_STEPS);
  const { best, converged } = descend(first.best, -restartSize, MOST_STEPS);
  if (!converged) throw notConverged("The optimum");
  return along(along(best, 1), 0);
}
