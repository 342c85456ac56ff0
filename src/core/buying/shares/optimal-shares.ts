// How much of each quote to buy. There are three kinds of candidate, and the cheapest is the answer:
//
// 1. No cover, and each of the given programmes as it stands.
// 2. The best shares with every quote on the gross loss (`gross-shares.ts`), which are a proved minimum.
// 3. Better shares of a programme whose rows inure to each other (`inured-shares.ts`), which are a local one.
//
// Shares are chosen on one sample of years, and their cost is measured on another, so that the choice does not flatter it.
import { check, FRACTION, LIMIT, wholeNumbers } from "../../domains";
import { BoundedCache, perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import { DEFAULT_SEED, seededRandom } from "../../numerics/random";
import { badInputAt, caught, noAnswerAt, Refusal } from "../../refusal";
import {
  atShares,
  hasRowsBeneath,
  inuring,
  sideBySide,
  type Placement,
  type Structure,
} from "../../treaties/structure";
import { placeOfTerm, quotedPremium, type Treaty } from "../../treaties/treaty";
import { placeOfLine, type Book } from "../../year/book";
import { costOfPosition, LEVEL } from "../../year/capital";
import { requireWithinTable, tabledYears } from "../../year/exact/tabled-years";
import { netCosts, type NetCost } from "../../year/net-cost";
import { Pricing } from "../../year/pricing/pricing";
import { grossMean } from "../../year/sources/source";
import type { Aim } from "./cheapest-shares";
import { grossShares } from "./gross-shares";
import { inuredShares } from "./inured-shares";

/** The programmes of this many problems on one book are remembered, since a frontier asks for the same ones again. */
const REMEMBERED = 2;
/** Premiums that pass the budget by this share of it do so only by rounding. */
const ROUNDING = 1e-12;

/** The choice of how much of each quote to buy. */
export interface SharesProblem {
  /** The lines to be covered, from `makeBook`. */
  readonly book: Book;
  /** The treaties on offer. Each must have a quote. Its `share`, if it has one, is the most that is on offer. */
  readonly quotes: readonly Treaty[];
  /** The yearly cost of each unit of capital, such as 0.1. */
  readonly costOfCapital: number;
  /** The most that may be spent on premiums, before commission and reinstatement premiums. */
  readonly budget?: number;
  /** The probability of the TVaR, such as 0.995. */
  readonly level: number;
  /** The seed of the simulated years. The same seed gives the same answer. */
  readonly seed?: number;
  /**
   * Programmes that the answer must be no dearer than. Each lists positions in `quotes`, in the order in which they inure.
   * Without any, every quote applies to the gross loss.
   */
  readonly programmes?: readonly (readonly number[])[];
}

/** Whether a programme as it stands was among the candidates, or else why not. */
export type Consideration = "compared" | "over the budget" | "not a programme" | "not computed";

/** The shares of the quotes that give the least cost, with the cost of capital. */
export interface BestShares {
  /** The share to buy of each quote, in the order given. */
  readonly shares: readonly number[];
  /** Each quote's premium at its share. */
  readonly premiums: readonly number[];
  /** Each quote's expected recoveries at its share. */
  readonly expectedLosses: readonly number[];
  /** The year's net cost with these shares. */
  readonly net: NetCost;
  /** The year's cost with no cover. */
  readonly gross: NetCost;
  /** Whether the premiums use up the budget, to within 0.1%. */
  readonly isBudgetSpent: boolean;
  /** The position of the programme in whose order the shares inure. Without one, each applies to the gross loss. */
  readonly programme?: number;
  /** One for each programme. */
  readonly considered: readonly Consideration[];
}

/** Shares that could be bought, as priced rows. */
interface Candidate {
  readonly pricing: Pricing;
  readonly structure: Structure;
  readonly net: NetCost;
  /** The quote of each row. */
  readonly positions: readonly number[];
  readonly programme?: number;
}

/** The shares of the quotes that give the least mean + costOfCapital × (TVaR − mean) of the year's net cost. */
export function optimalShares(problem: SharesProblem): BestShares {
  const { book, costOfCapital, budget = Infinity, level, seed = DEFAULT_SEED, programmes = [] } = problem;
  check("costOfCapital", costOfCapital, FRACTION);
  check("budget", budget, LIMIT);
  const aim: Aim = { costOfCapital, budget, tail: 1 - check("level", level, LEVEL) };
  checkProgrammes(programmes, problem.quotes.length);
  requireWithinTable(tabledYears(book)?.count ?? Infinity, aim.tail, "level");
  const { noCover, standing } = asTheyStand(book, problem.quotes, programmes, level, seed);
  // A rate beside a premium is only a check on it, which holds under the quota shares of its own programme.
  const quotes = problem.quotes.map((quote, j) =>
    quotedPremium(quote) !== undefined && standing.some((each) => each?.positions.includes(j))
      ? { ...quote, rate: undefined }
      : quote,
  );
  const whole = sideBySide(
    book,
    atShares(
      quotes,
      quotes.map(() => 1),
    ),
  );
  checkQuotes(book, whole);
  const measured = (structure: Structure, positions: readonly number[], programme?: number): Candidate => {
    const pricing = new Pricing(book, [structure], "net", 0, seed);
    return { pricing, structure, net: netCosts(pricing, level, "tvar")[1], positions, programme };
  };
  const costOf = ({ net }: Candidate): number => costOfPosition(net, costOfCapital);

  const considered = standing.map((candidate): Consideration => {
    if (!candidate) return "not a programme";
    if (caught(() => costOf(candidate)) instanceof Refusal) return "not computed";
    return candidate.net.premium() > budget * (1 + ROUNDING) ? "over the budget" : "compared";
  });
  const gross = caught(() => costOf(noCover)) instanceof Refusal ? measured(inuring(book, []), []) : noCover;
  const candidates = [gross, ...standing.filter((each, i): each is Candidate => considered[i] === "compared")];
  const add = (found: Candidate): void => {
    if (!candidates.some((other) => keyOf(other) === keyOf(found))) candidates.push(found);
  };

  // The measurement of the cost uses the seed itself, so the search takes a stream of its own.
  const random = seededRandom(Math.floor(seededRandom(seed)() * 2 ** 32));
  const offers = quotes.map(({ share = 1 }) => share);
  const onGross = grossShares(new Pricing(book, [whole], "net", 0, seed), offers, aim, random);
  add(measured(sideBySide(book, atShares(quotes, onGross)), [...quotes.keys()]));

  const layered = standing.filter(
    (each, i): each is Candidate => each !== undefined && considered[i] !== "not computed" && inures(each.structure),
  );
  const starts = layered.map(({ pricing, structure, positions }) => ({
    treaties: positions.map((position) => quotes[position]),
    prices: structure.rows.map((row) => pricing.of(row)),
    structure,
  }));
  const improved = inuredShares(book, starts, aim, seed, random);
  if (improved) add(measured(improved.structure, layered[improved.start].positions, layered[improved.start].programme));

  const best = candidates.reduce((least, each) => (costOf(each) < costOf(least) ? each : least));
  const premiums = byQuote(best, quotes, (row) => best.pricing.of(row).expected("premium"));
  return {
    shares: byQuote(best, quotes, ({ share }) => share),
    premiums,
    expectedLosses: byQuote(best, quotes, (row) => best.pricing.of(row).expected("recoveries")),
    net: best.net,
    gross: gross.net,
    isBudgetSpent: sum(premiums) >= budget * (1 - 1e-3),
    programme: inures(best.structure) ? best.programme : undefined,
    considered,
  };
}

function byQuote(
  { structure, positions }: Candidate,
  quotes: readonly Treaty[],
  figure: (row: Placement) => number,
): number[] {
  return quotes.map((_, j) => (positions.includes(j) ? figure(structure.rows[positions.indexOf(j)]) : 0));
}

/** Whether any row that is bought applies net of another. */
function inures({ rows }: Structure): boolean {
  const bought = rows.filter(({ share }) => share > 0);
  return bought.some((row) => hasRowsBeneath(bought, row));
}

/** The same text for candidates that buy the same cover. */
function keyOf({ structure, positions, programme }: Candidate): string {
  const bought = structure.rows.flatMap(({ share }, i) => (share > 0 ? [`${share} of ${positions[i]}`] : []));
  return JSON.stringify([bought.sort(), inures(structure) && programme]);
}

interface Standing {
  readonly noCover: Candidate;
  /** For each programme, unless its rows cannot be bought together. */
  readonly standing: readonly (Candidate | undefined)[];
}

const knownStandings = perObject<Book, BoundedCache<Standing>>(() => new BoundedCache(REMEMBERED));

/** The programmes are measured just as a `Renewal` measures them, so that the two never disagree about which is dearer. */
function asTheyStand(
  book: Book,
  quotes: readonly Treaty[],
  programmes: readonly (readonly number[])[],
  level: number,
  seed: number,
): Standing {
  const key = JSON.stringify([quotes, programmes, level, seed], (_, value: unknown) =>
    value === Infinity ? "unlimited" : value,
  );
  const known = knownStandings(book).get(key);
  if (known) return known;
  const structures = programmes.map((positions) =>
    caught(() =>
      inuring(
        book,
        positions.map((j) => quotes[j]),
      ),
    ),
  );
  const valid = structures.filter((each): each is Structure => !(each instanceof Refusal));
  const pricing = new Pricing(book, valid, "net", 0, seed);
  const [gross, ...nets] = netCosts(pricing, level, valid.length > 0 ? "var and tvar" : "tvar");
  const result = {
    noCover: { pricing, structure: inuring(book, []), net: gross, positions: [] },
    standing: structures.map((structure, programme) =>
      structure instanceof Refusal
        ? undefined
        : { pricing, structure, net: nets[valid.indexOf(structure)], positions: programmes[programme], programme },
    ),
  };
  knownStandings(book).set(key, result);
  return result;
}

function checkQuotes(book: Book, { rows }: Structure): void {
  const unquoted = rows.find(({ quote }) => quote === undefined);
  if (unquoted) {
    throw badInputAt(
      placeOfTerm(unquoted.treaty, "premium"),
      "is empty, but shares are chosen among quotes. Give a premium or rol, or remove the row.",
    );
  }
  const unbounded = book.lines.find((line) => grossMean(line) === Infinity);
  if (unbounded) {
    throw noAnswerAt(
      placeOfLine(unbounded),
      "has losses whose mean is infinite, so the cost is too. Cap the severity with truncated(…).",
    );
  }
}

function checkProgrammes(programmes: readonly (readonly number[])[], quoteCount: number): void {
  for (const positions of programmes) {
    for (const position of positions) check("programmes", position, wholeNumbers(0, quoteCount - 1));
    if (new Set(positions).size < positions.length)
      throw badInputAt("programmes", "lists a quote twice in one programme. List it once.");
  }
}
