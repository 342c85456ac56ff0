// Adaptive Gauss–Kronrod integration: the panel with the largest estimated error is halved until the whole is accurate.
import { notConverged } from "../refusal";

// The 15-point Kronrod rule and the 7-point Gauss rule inside it (Piessens et al., QUADPACK, 1983), outermost first.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

/** The gap between the two rules overstates the error of the finer one, usually by several digits. */
const TOLERANCE = 1e-10;

/** Halving this many times resolves a kink or an integrable pole. An integrand that needs more is refused. */
const MOST_PANELS = 400;

/** An error below this is lost to underflow, however small the integral is. */
const UNDERFLOW = 1e-305;

interface Panel {
  from: number;
  to: number;
  value: number;
  /** The integral of |f|. */
  size: number;
  error: number;
}

function panel(f: (x: number) => number, from: number, to: number): Panel {
  const half = (to - from) / 2;
  const middle = from + half;
  let fine = 0;
  let coarse = 0;
  let size = 0;
  for (let i = 0; i < NODES.length; i++) {
    const left = f(middle - half * NODES[i]);
    const right = NODES[i] === 0 ? 0 : f(middle + half * NODES[i]);
    fine += KRONROD[i] * (left + right);
    coarse += GAUSS[i] * (left + right);
    size += KRONROD[i] * (Math.abs(left) + Math.abs(right));
  }
  if (!Number.isFinite(size * half)) throw notConverged("An integral");
  return { from, to, value: fine * half, size: size * half, error: Math.abs(fine - coarse) * half };
}

/** Halves the worst panel until the whole is accurate. */
function refine(f: (x: number) => number, panels: Panel[], noise: number): number {
  const most = panels.length + MOST_PANELS;
  while (panels.length < most) {
    let value = 0;
    let size = 0;
    let error = 0;
    let worst = 0;
    panels.forEach((each, index) => {
      value += each.value;
      size += each.size;
      error += each.error;
      if (each.error > panels[worst].error) worst = index;
    });
    if (error <= TOLERANCE * size + noise + UNDERFLOW) return value;
    const { from, to } = panels[worst];
    panels[worst] = panel(f, from, from + (to - from) / 2);
    panels.push(panel(f, panels[worst].to, to));
  }
  throw notConverged("An integral");
}

/**
 * The integral of `f` from the first of the ascending `edges` to the last. Put an edge at each kink.
 * @param noise An absolute error that rounding in `f` makes it pointless to go below.
 */
export function integrate(f: (x: number) => number, edges: readonly number[], noise = 0): number {
  const panels = edges.slice(1).map((to, i) => panel(f, edges[i], to));
  return refine(f, panels, noise);
}

/** Where e⁻ᵗ comes close to the smallest double of full precision. */
const LAST_EXPONENT = 705;

/** Panels double up to `widest`, over which e⁻ᵗ is still easy to refine. No tail is cut off before one is `leastLast` wide. */
const WIDTH = { widest: 64, leastLast: 16 };

/** A tail below this share of the integral no longer changes it. One below the second figure counts for nothing at all. */
const NEGLIGIBLE_SHARE = 1e-17;
const NEGLIGIBLE_TAIL = 1e-280;

/**
 * The integral from `from` to `to` of a function that decays like e⁻ᵗ times a slower factor.
 * Panels double in width until they add nothing. A function that is not negligible by `LAST_EXPONENT` is refused.
 */
export function integrateDecaying(f: (t: number) => number, from: number, to: number, noise = 0): number {
  const end = Math.min(to, LAST_EXPONENT);
  const panels: Panel[] = [];
  let size = 0;
  let edge = from;
  for (let width = 1; edge < end; width = Math.min(2 * width, WIDTH.widest)) {
    const next = panel(f, edge, Math.min(edge + width, end));
    panels.push(next);
    size += next.size;
    edge = next.to;
    if (width >= WIDTH.leastLast && size > 0 && Math.abs(f(edge)) * width < NEGLIGIBLE_SHARE * size)
      return refine(f, panels, noise);
  }
  if (to > end && from < end && WIDTH.widest * Math.abs(f(end)) > TOLERANCE * size + NEGLIGIBLE_TAIL)
    throw notConverged("An integral");
  return refine(f, panels, noise);
}
