// The best shares of the quotes, with and without the appetite. They are chosen on a sample of years of their own, so that
// the choice does not flatter them when they are measured.
import { seededRandom } from "../../numerics/random";
import { rowsAbove, type Placement } from "../../treaties/structure";
import { tabledYears } from "../../year/exact/tabled-years";
import { Pricing } from "../../year/pricing/pricing";
import { netCostsIn } from "../../year/sampled-cost";
import { YearSampler } from "../../year/simulation/year-sampler";
import { ROUNDING } from "../design/rules";
import type { Scenarios } from "../shares/scenarios";
import { FEWEST_YEARS, searchYears } from "../shares/search-years";
import { hasAppetite, type Candidate, type Cover, type Criteria } from "./option";
import { isBetter, placeableShares, type Placeable } from "./placeable";
import { poolsOf, termsOf } from "./pools";
import { sampledPool, type SampledPool } from "./sampled-pool";

const YEARS = 2 ** 15;
/** Shares stay this share of the limit on the VaR below it, since their measurement has an error of its own. */
const ROOM_FOR_ERROR = 0.004;

/** Shares, with their VaR as the search saw it. */
export interface FoundShares {
  readonly cover: Cover;
  readonly valueAtRisk: number;
}

export interface ShareSearch {
  readonly cheapest: FoundShares;
  /**
   * The cheapest that keep the appetite, or else the nearest to it.
   * @param shortfall By how much the search is known to understate the VaR.
   */
  withinAppetite(shortfall?: number): FoundShares;
}

/** The same text for structures that buy the same cover at the same prices. */
export function keyOfCover({ structure: { rows } }: Cover): string {
  const bought = rows.filter(({ share }) => share > 0);
  return String(bought.map((row) => [row.share, termsOf(row), ...rowsAbove(rows, row).map(termsOf).sort()]).sort());
}

/** @param programmes At least one of their rows must have a share. */
export function searchShares(programmes: readonly Candidate[], criteria: Criteria): ShareSearch {
  const { book, costOfCapital, rules, seed } = criteria;
  const tail = 1 - criteria.level;
  const pools = poolsOf(book, programmes);

  const standing = programmes.map(({ structure }) => structure);
  const wholes = pools.map(({ whole }) => whole);
  const asQuoted = new Pricing(book, standing, "net", 0, seed);
  const pricing = new Pricing(book, wholes, "net", 0, seed);
  const sample = searchYears(
    new YearSampler(book, [...standing, ...wholes], tail),
    (years) => standing.map((structure) => netCostsIn(asQuoted, structure, years)),
    standing.length,
    YEARS,
    seededRandom(Math.floor(seededRandom(seed)() * 2 ** 32)),
  );
  const sampled = pools.map((pool) => sampledPool(pool, pricing, sample, criteria));
  const isExact = tabledYears(book) !== undefined;

  const best = (isLimited: boolean, maxVar: number): FoundShares & { pool: SampledPool; found: Placeable } => {
    const search = { costOfCapital, tail, isLimited, maxVar };
    const all = sampled.map((pool) =>
      placeableShares(pool, isExact ? pool.scenarios : firstYears(pool.scenarios), search),
    );
    const found = all.reduce((least, each) => (isBetter(each, least) ? each : least));
    const i = all.indexOf(found);
    const cover = fromOneProgramme(pools[i].at(sampled[i].inFull(found.shares)), programmes);
    return { cover, valueAtRisk: found.valueAtRisk, pool: sampled[i], found };
  };
  const cheapest = best(false, Infinity);
  return {
    cheapest,
    withinAppetite(shortfall = 0) {
      const maxVar = (rules.maxVar ?? Infinity) * (isExact ? 1 : 1 - ROOM_FOR_ERROR) - shortfall;
      const { pool, found } = cheapest;
      const keeps =
        found.valueAtRisk <= maxVar && pool.excesses.every((excess) => excess(found.shares).value <= ROUNDING);
      return keeps || !hasAppetite(rules) ? cheapest : best(true, maxVar);
    },
  };
}

/** Quotes that several programmes repeat are credited to the shortest programme that has all that is bought, if any has. */
function fromOneProgramme(cover: Cover, programmes: readonly Candidate[]): Cover {
  const { structure, origins } = cover;
  const offers = ({ structure: { rows } }: Candidate, bought: Placement): boolean =>
    bought.share === 0 || rows.some((row) => row.share >= bought.share && termsOf(row) === termsOf(bought));
  const source = programmes
    .filter((programme) => structure.rows.every((row) => offers(programme, row)))
    .sort((a, b) => a.treaties.length - b.treaties.length)
    .at(0);
  return source ? { ...cover, origins: origins.map((origin) => ({ ...origin, programme: source.name })) } : cover;
}

/** The first years of a sample are as evenly spread as all of them. */
function firstYears({ probabilities, gross, costs }: Scenarios): Scenarios {
  const first = (column: Float64Array): Float64Array => column.subarray(0, FEWEST_YEARS);
  const stretch = probabilities.length / FEWEST_YEARS;
  return {
    probabilities: first(probabilities).map((each) => stretch * each),
    gross: first(gross),
    costs: costs.map(first),
  };
}
