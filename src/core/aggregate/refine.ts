import { powerOfTwoFrom } from "../numerics/fourier";
import { brief, noAnswer } from "../refusal";
import { Band } from "./band";
import { PADDING, type Plan, type Source } from "./source";

const FIRST_SIZE = 1024;

/** Where the density is smooth, halving the step divides the error by 8; at a jump or a spike, by 2. */
const FAST = 5;

/** The band on ever finer lattices, until two in a row agree. */
export function convergedBand(source: Source, plan: Plan, lo: number, hi: number): Band {
  const period = PADDING * hi;
  const { patient, most } = source.sizes;
  const at = (size: number, smooth: boolean): Band =>
    new Band(lo, hi, source, plan, { size, step: period / size, tilt: plan.tilt, smooth });
  // The lattice must resolve the tilt, the band and the live range before two sizes can be compared.
  const narrowest = Math.min(hi - lo, plan.live[1] - plan.live[0]);
  const wanted = Math.max(FIRST_SIZE, 4 * Math.abs(plan.tilt) * period, (24 * period) / narrowest);
  const ripples = (band: Band): boolean => {
    const least = Math.min(
      band.below(lo, lo)[0] + source.atomsAround(lo)[0],
      band.above(hi, hi)[0] + source.atomsAround(hi)[1],
    );
    return !(band.negative <= 100 * plan.floor + (source.tolerance.probability * least) / 10);
  };

  if (source.draftSize) {
    const draft = at(source.draftSize, true);
    return draft.negative < 1e-3 * draft.above(lo, lo)[0] + 1e-9 ? draft : at(source.draftSize, false);
  }

  let coarse: Band | undefined;
  let [smooth, earlierGap] = [true, NaN];
  for (let size = Math.min(powerOfTwoFrom(wanted), most / 4); size <= most; size *= 2) {
    let fine = at(size, smooth);
    if (smooth && size >= patient / 2 && coarse && ripples(fine) && !(coarse.negative > 100 * fine.negative)) {
      // Ripples that outlast refinement come from a spike or a jump, not from too coarse a lattice.
      [smooth, earlierGap] = [false, NaN];
      [coarse, fine] = [at(size / 2, smooth), at(size, smooth)];
    }
    if (coarse && !(smooth && ripples(fine))) {
      const { gap, nearby } = compare(source, plan, coarse, fine);
      const fast = earlierGap > FAST * gap;
      const stuck = size >= patient && (earlierGap <= FAST * gap || !smooth || size >= most / 4);
      if (gap <= (fast ? 4 : 1) || (stuck && nearby)) return fine;
      earlierGap = gap;
    }
    coarse = fine;
  }
  throw noAnswer(
    `The aggregate loss near ${brief(hi)} did not settle on ${most} points. ` +
      "Stay nearer the centre of its distribution, lower the rate, or cap the severity.",
  );
}

/**
 * Compares the smaller tail at each cell's edge. `gap` is the largest difference as a multiple of the tolerance.
 * `nearby` says whether every tail probability is at least reached at nearly the same amount.
 */
function compare(source: Source, plan: Plan, coarse: Band, fine: Band): { gap: number; nearby: boolean } {
  const { probability, amount } = source.tolerance;
  const [rough, exact] = [coarse.tails(), fine.tails()];
  const [atomsBelow, atomsAbove] = [source.atomsAround(fine.lo)[0], source.atomsAround(fine.hi)[1]];
  const isLower = (i: number): boolean => exact.below[i] + atomsBelow < exact.above[i] + atomsAbove;
  // Rounding that was set to 0 where it was negative adds up where it was not.
  const floor = plan.floor + Math.min(2 * (coarse.negative + fine.negative), 200 * plan.floor);
  let [gap, nearby] = [0, true];
  for (let i = 2; i < exact.below.length - 2; i++) {
    const x = exact.edge(i);
    const lower = isLower(i);
    const value = lower ? exact.below[i] : exact.above[i];
    const values = lower ? rough.below : rough.above;
    const slack = probability * Math.abs(value + (lower ? atomsBelow : atomsAbove)) + floor + 1e-300;
    const difference = Math.abs(rough.read(values, x) - value);
    gap = Math.max(gap, difference / slack);
    if (!nearby || difference <= slack || x * (1 - amount) < fine.lo || x * (1 + amount) > fine.hi) continue;
    const [left, right] = [rough.read(values, x * (1 - amount)), rough.read(values, x * (1 + amount))];
    nearby = Math.min(left, right) - slack <= value && value <= Math.max(left, right) + slack;
  }

  // The mean shortfall or excess rests on the whole lattice, and on the exact mean.
  const middle = (fine.lo + fine.hi) / 2;
  const lower = isLower(exact.below.length >> 1);
  const [[mass, first], [, roughFirst]] = [fine, coarse].map((band) =>
    lower ? band.below(middle, middle) : band.above(middle, middle),
  );
  const difference = first === roughFirst ? 0 : Math.abs(first - roughFirst);
  const atoms = lower ? atomsBelow : atomsAbove;
  const slack = probability * (Math.abs(first) + atoms * (fine.hi - fine.lo)) + floor * middle + 1e-300;
  return {
    gap: Math.max(gap, difference / slack),
    nearby: nearby && difference <= slack + (amount / 10) * mass * middle,
  };
}
