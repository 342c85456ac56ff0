// Whether paths of the factor far outside any domain carry the weight of φ, as they do when φ is infinite.
//
// By Freidlin and Wentzell's large deviations, a path pushed n standard deviations aside has a log probability of about
// −n²/2. That plus the costs along it is a lower bound on ln φ. If the bound is far above the value found on a finite
// domain, that value is wrong. An intensity of eʸ with a normal factor does this, and so does a geometric factor.
import { coefficientAt } from "./factor";
import type { FactorInsurer } from "./insurer";
import { ROUGH_STEPS, type Position } from "./motion";
import { costsAlong, ifDefined, pushedPath } from "./survey";

/** The pushes tried, in standard deviations. They rise eightfold, so one of them meets eʸ before it overflows. */
const PUSHES = Array.from({ length: 9 }, (_, i) => 40 * 8 ** i);

/** The paths are rough, so only this share of the extra cost along one is counted. */
const TRUSTED_SHARE = 0.9;

/** A lower bound on ln φ from remote paths, or −∞ where none of them outweighs the central path. */
export function remoteBound(insurer: FactorInsurer, time: number, y: number): number {
  const { intensity, severity, income } = insurer.factor;
  if (![intensity, severity, income].some(({ usesLevel }) => usesLevel)) return -Infinity;
  const central = ifDefined(() => costsAlong(insurer, pushedPath(insurer, time, y, 0)).net);
  if (central === undefined) return -Infinity;
  let greatest = 0;
  for (const side of [1, -1]) {
    for (const push of PUSHES) {
      const weight = ifDefined(() => {
        const path = pushedPath(insurer, time, y, side * push);
        // A long step can overshoot where the drift is steep, and the path taken is then rarer than the push says.
        const rarity = Math.max(push ** 2 / 2, action(insurer, path));
        return TRUSTED_SHARE * (costsAlong(insurer, path).net - central) - rarity;
      });
      if (weight === undefined) break;
      if (weight > greatest) greatest = weight;
    }
  }
  return greatest > 0 ? central + greatest : -Infinity;
}

/** ½∫((y′ − drift) / vol)² dt, which is about minus the log probability of staying near the path. */
function action({ factor }: FactorInsurer, path: readonly Position[]): number {
  let total = 0;
  for (let step = 1; step <= ROUGH_STEPS; step++) {
    const [from, to] = [path[step - 1], path[step]];
    const [t, y, dt] = [(from.t + to.t) / 2, (from.y + to.y) / 2, to.t - from.t];
    const vol = coefficientAt(factor, "vol", t, y);
    if (vol !== 0) total += ((to.y - from.y - coefficientAt(factor, "drift", t, y) * dt) / vol) ** 2 / (2 * dt);
  }
  return total;
}
