import { narrow } from "./scan-minimum";

export type Point = readonly [number, number];

export interface Vertex {
  readonly at: Point;
  readonly value: number;
}

/**
 * A local minimum in the plane by Nelder and Mead's method, which needs no slope and follows ridges. A simplex can
 * collapse on a kink, so it starts afresh once from where it stops, and ends with a search along each axis.
 * @param size The side of the first simplex.
 * @param precision The side at which it stops.
 */
export function simplexMinimum(f: (at: Point) => number, start: Point, size: number, precision: number): Vertex {
  const vertex = (at: Point): Vertex => ({ at, value: f(at) });
  const between = (from: Point, to: Point, share: number): Point => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];

  const descend = (from: Vertex, side: number): Vertex => {
    const [x, y] = from.at;
    let simplex = [from, vertex([x + side, y]), vertex([x, y + side])];
    for (let step = 0; ; step++) {
      const [best, middle, worst] = simplex.sort((first, second) => first.value - second.value);
      const reach = Math.max(...simplex.map(({ at }) => Math.hypot(at[0] - best.at[0], at[1] - best.at[1])));
      if (reach < precision || step === 150 || worst.value - best.value <= 1e-14 * Math.abs(best.value)) return best;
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
  const along = (from: Vertex, axis: 0 | 1): Vertex => {
    const moved = (shift: number): Point => [from.at[0] + (1 - axis) * shift, from.at[1] + axis * shift];
    const found = narrow(
      (shift) => f(moved(shift)),
      -size / 8,
      size / 8,
      { at: 0, value: from.value },
      (4 * precision) / size,
    );
    return { at: moved(found.at), value: found.value };
  };
  return along(along(descend(descend(vertex(start), size), -size / 8), 1), 0);
}
