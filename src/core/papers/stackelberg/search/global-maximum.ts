// The objective is not concave, and the paper's first-order conditions may have several roots or none. This looks for
// the greatest value by coordinate search over each insurer's whole range, alternated with Newton's method, and then
// restarts with each insurer withdrawn in turn.
import { notConverged } from "../../../refusal";
import { localMaximum } from "./local-maximum";
import type { Objective, Point } from "./objective";
import { bestRetention } from "./one-retention";

/** In a larger market than this, only insurers that buy nothing are tried in the place of one that is withdrawn. */
const SMALL_MARKET = 10;

/** No further insurer is withdrawn after this many evaluations, which keeps the largest markets to a second or two. */
const MOST_RESTART_EVALUATIONS = 10_000;

/** Each round ends at a higher local maximum than the last, so only a faulty objective could need so many. */
const MOST_ROUNDS = 100;

/**
 * A local maximum counts as another one only if it is higher by this many times the noise. A sampled objective has
 * tiny local maxima all over the top of each true one.
 */
const DISTINCT_GAIN = { smooth: 10, sampled: 1e6 };

function isHigher(objective: Objective, point: Point, than: Point): boolean {
  return point.value > than.value + DISTINCT_GAIN[objective.isSampled ? "sampled" : "smooth"] * than.noise;
}

/** A local maximum from `start` that no single insurer can improve on by moving to any other retention. */
export function coordinateMaximum(objective: Objective, start: Point): Point {
  let point = localMaximum(objective, start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from = point;
    const moved = objective.accounts.reduce((best, _, k) => bestRetention(objective, best, k, best === from), from);
    if (moved === from) return from;
    point = localMaximum(objective, moved);
    if (!isHigher(objective, point, from)) return point.value > from.value ? point : from;
  }
  throw notConverged("The equilibrium");
}

/**
 * The greatest value of the objective. Cover for one insurer makes cover for the others dearer, so a local maximum may
 * be beaten by one that favours other insurers. Each insurer is therefore withdrawn in turn while the rest move first.
 * @param start The least cover for everyone.
 * @param isSeparable The insurers do not affect each other's cost, so no restart can gain.
 */
export function globalMaximum(objective: Objective, start: Point, isSeparable: boolean): Point {
  const { accounts } = objective;
  const everyone = accounts.map((_, k) => k);
  const moveInTurn = (from: Point, insurers: readonly number[]): Point =>
    insurers.reduce((point, k) => bestRetention(objective, point, k, false), from);
  let best = coordinateMaximum(objective, moveInTurn(start, everyone));
  if (isSeparable || accounts.length === 1) return best;

  const mostEvaluations = objective.evaluations + MOST_RESTART_EVALUATIONS;
  const buysLeast = (k: number): boolean => best.retentions[k] >= accounts[k].highestRetention;
  for (let k = 0, unchanged = 0; unchanged < accounts.length; k = (k + 1) % accounts.length, unchanged++) {
    if (objective.evaluations > mostEvaluations) break;
    const others = everyone.filter((l) => l !== k && (accounts.length <= SMALL_MARKET || buysLeast(l)));
    if (buysLeast(k) || others.length === 0) continue;
    const withdrawn = objective.moved(best, k, accounts[k].demand.leastCover);
    const replaced = moveInTurn(withdrawn, others);
    if (replaced === withdrawn) continue;
    const rival = localMaximum(objective, moveInTurn(replaced, [k]), best);
    if (isHigher(objective, rival, best)) [best, unchanged] = [coordinateMaximum(objective, rival), -1];
  }
  return best;
}
