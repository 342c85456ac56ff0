// Not real data: motor liability claims of a growing book, drawn from a fixed seed. They are reported late, start from a
// reserve that is usually too low, and are listed at each year's end from the first at which they have reached the threshold.
import { normalQuantile } from "../src/core/numerics/normal";
import { seededRandom } from "../src/core/numerics/random";

export const FIRST_YEAR = 2012;
export const LAST_YEAR = 2025;
export const THRESHOLD = 400_000;

/** In the year to come, so many claims are expected to end above the threshold, with this Pareto index. */
export const TRUTH = { claims: 16, alpha: 1.7 };

const SMALLEST = 120_000;
const LARGEST = 15_000_000;
const GROWTH = 1.03;
const INFLATION = 1.04;

/** Each year with its thousands of vehicles and its wage index. The last is the year to come. */
export const YEARS = Array.from({ length: LAST_YEAR - FIRST_YEAR + 2 }, (_, i) => ({
  year: FIRST_YEAR + i,
  exposure: Math.round(300 * GROWTH ** i),
  index: Math.round(1000 * INFLATION ** i) / 10,
}));

export interface LongTailClaim {
  readonly year: number;
  /** The incurred amount at the end of each year from the first of the listing, or nothing before the claim is listed. */
  readonly incurred: readonly (number | undefined)[];
}

function drawClaims(): LongTailClaim[] {
  const random = seededRandom(1);
  const next = YEARS[YEARS.length - 1];
  const claims: LongTailClaim[] = [];
  for (const { year, exposure, index } of YEARS.slice(0, -1)) {
    const rate = (TRUTH.claims * (THRESHOLD / SMALLEST) ** TRUTH.alpha * exposure) / next.exposure;
    for (let time = year - Math.log(random()) / rate; time < year + 1; time -= Math.log(random()) / rate) {
      const final = (Math.min(LARGEST, SMALLEST * random() ** (-1 / TRUTH.alpha)) * index) / next.index;
      const reported = time - 0.4 * Math.log(random());
      const error = Math.log(0.65) + 0.4 * normalQuantile(random());
      const life = 3 + 5 * random();
      let isListed = false;
      const incurred = YEARS.slice(1).map(({ year: end }) => {
        const estimate = 1000 * Math.round((final * Math.exp(error * Math.max(0, 1 - (end - time) / life))) / 1000);
        isListed ||= end > reported && estimate >= THRESHOLD;
        return isListed ? estimate : undefined;
      });
      if (isListed) claims.push({ year, incurred });
    }
  }
  return claims;
}

export const CLAIMS: readonly LongTailClaim[] = drawClaims();
