// The one model of the year that all of the book's functions share. Its scores come from randomised Sobol points, which
// cover the few coordinates that matter far more evenly than independent draws would.
import type { Random } from "../../numerics/random";
import { shiftedSobol, SOBOL_DIMENSIONS } from "../../numerics/sobol";
import { badInputAt, brief, noAnswerAt } from "../../refusal";
import { coverOn } from "../../treaties/basis";
import { recoveriesOf } from "../../treaties/cash-flows";
import type { Structure } from "../../treaties/structure";
import { quotedPremium } from "../../treaties/treaty";
import { ClaimList, closeYear, emptyLineYears, type LineYears, type Years } from "../../treaties/years";
import { placeOfLine, type Book, type Line } from "../book";
import { plannedCount } from "../sources/modelled/claim-bands";
import type { ClaimSampler, Coordinate, Detail } from "../sources/modelled/claim-sampler";
import { countedClaims } from "../sources/modelled/counted-claims";
import { excitingClaims } from "../sources/modelled/exciting-claims";
import { quantileTable } from "../sources/modelled/quantile-table";
import { pairYears, picked } from "./pairing";
import { weightsOf, type Proposal } from "./proposal";
import { depthOf, scoreOf } from "./scores";
import { tailSources, type Source } from "./tail-control/controls";

/** The most claims a year that one line may need drawn one by one. */
const MOST_SINGLE_CLAIMS = 5000;
/** The most Hawkes claims a year for which the distribution of their number is tabulated. */
const MOST_HAWKES_CLAIMS = 100_000;

export interface Batch {
  readonly years: Years;
  /** The weights average 1. */
  readonly weights: Float64Array;
  /** Each year's scores, end to end. */
  scores(): Float64Array;
}

function detailOf(structures: readonly Structure[], line: number): Detail {
  const cuts = structures.flatMap(({ rows }) =>
    rows.flatMap(({ parts = [] }) =>
      parts.flatMap((part) => (part.line === line ? part.ofClaim.map(({ hi }) => hi) : [])),
    ),
  );
  // No row sees more than the gross claim, so a claim below every cover's first kink is shared like the attritional loss.
  const firstKinks = structures
    .filter(({ needsOrder }) => needsOrder)
    .flatMap(({ rows }) => rows.filter(({ lines }) => lines.includes(line)))
    .map(({ treaty }) => Math.min(coverOn("claim", treaty)[0].hi, Number.MAX_VALUE));
  return { cuts: cuts.filter((cut) => cut > 0 && cut < Infinity), timedAbove: Math.min(...firstKinks) };
}

function claimSampler(line: Line, detail: Detail): ClaimSampler | undefined {
  if (!line.claims) return undefined;
  const { arrivals, severity } = line.claims;
  const excites = arrivals.kind === "hawkes" && arrivals.linear > 0;
  if (excites && severity.tail.index <= 2) {
    throw noAnswerAt(
      placeOfLine(line),
      "has claims of infinite variance that lift the intensity by their size, so a simulation of its year has no " +
        "standard error. Cap the severity with truncated(…), or set linear to 0.",
    );
  }
  if (arrivals.kind === "hawkes" && plannedCount(line.claims) > MOST_HAWKES_CLAIMS) {
    throw badInputAt(
      placeOfLine(line),
      `has more than ${MOST_HAWKES_CLAIMS} Hawkes claims a year. Use negbin, or give the small claims as attritional.`,
    );
  }
  const timed = detail.timedAbove < Number.MAX_VALUE ? severity.survival(detail.timedAbove) : 0;
  const singles = plannedCount(line.claims) * (excites ? 1 : timed);
  if (singles > MOST_SINGLE_CLAIMS) {
    const why = excites ? "their sizes lift the intensity" : "they reach a layer, and their order in the year matters";
    throw badInputAt(
      placeOfLine(line),
      `has about ${brief(Math.round(singles))} claims a year that must be simulated one by one, since ${why}. ` +
        `The most is ${MOST_SINGLE_CLAIMS}. Model the larger claims only, and give the rest as attritional.`,
    );
  }
  return excites ? excitingClaims(arrivals, severity, detail) : countedClaims(line.claims, detail);
}

/** The largest amount that any treaty's terms name. */
function largestTerm(structures: readonly Structure[]): number {
  const amounts = structures.flatMap(({ rows }) =>
    rows.flatMap(({ treaty, parts = [] }) => {
      const quote = quotedPremium(treaty) ?? 0;
      const functions = [treaty.cover, recoveriesOf(treaty, 0), ...parts.map(({ ofClaim }) => ofClaim)];
      return [typeof quote === "number" ? quote : quote.max / quote.factor, ...functions.flat().map(({ hi }) => hi)];
    }),
  );
  return amounts.reduce((most, amount) => (amount < Infinity ? Math.max(most, amount) : most), 0);
}

export class YearSampler {
  /** For each line. The attritional loss, if it is random, has the last. */
  readonly coordinates: readonly (readonly Coordinate[])[];
  readonly sources: readonly Source[];
  /** About how many numbers are drawn for a year. */
  readonly work: number;
  private readonly samplers: readonly (ClaimSampler | undefined)[];
  /** For each line, the room that its list of claims needed in the last batch. */
  private readonly entriesAYear: number[];
  /** Where each line's scores start within a year's, and at the end their number. */
  private readonly starts = [0];
  /** Each coordinate's dimension of the Sobol sequence. The first dimension chooses the proposal's component. */
  private readonly dimensionOf: Int32Array;

  /** @param tail The probability of the years that matter most. */
  constructor(
    readonly book: Book,
    structures: readonly Structure[],
    readonly tail: number,
  ) {
    this.samplers = book.lines.map((line, index) => claimSampler(line, detailOf(structures, index)));
    this.entriesAYear = book.lines.map(() => 1);
    this.coordinates = book.lines.map(({ attritional }, line) => [
      ...(this.samplers[line]?.coordinates ?? []),
      ...(attritional && attritional.min < attritional.max ? [{ rank: 0, drives: "attritional loss" } as const] : []),
    ]);
    for (const { length } of this.coordinates) this.starts.push(this.starts[this.starts.length - 1] + length);
    const ranks = this.coordinates.flat().map(({ rank }) => rank);
    this.dimensionOf = new Int32Array(ranks.length);
    [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]).forEach((j, place) => (this.dimensionOf[j] = place + 1));
    const thresholds = this.samplers.map((sampler) => sampler?.threshold ?? 0);
    this.sources = tailSources(book, thresholds, largestTerm(structures), tail);
    const pairing = book.dependence.kind === "independent" ? 0 : 20;
    this.work = this.samplers.reduce((total, sampler) => total + 2 + pairing + (sampler?.work ?? 0), 0);
  }

  /** An endless run of years. Each call draws the next batch, which should bring the run to a power of two. */
  run(proposal: Proposal, random: Random): (count: number) => Batch {
    const nextPoint = shiftedSobol(Math.min(SOBOL_DIMENSIONS, this.dimensionOf.length + 1), random);
    return (count) => {
      const scores = this.drawScores(proposal, nextPoint, random, count);
      const lines = this.book.lines.map((_, line) => this.drawLine(line, scores, random, count));
      if (this.book.dependence.kind !== "independent") return this.paired(proposal, scores, lines, random);
      const weights = weightsOf(proposal, scores, count, 0, this.dimensionOf.length);
      return { years: { count, lines }, weights, scores: () => scores };
    };
  }

  private drawScores(proposal: Proposal, nextPoint: () => Float64Array, random: Random, count: number): Float64Array {
    const { dimensionOf } = this;
    const scores = new Float64Array(count * dimensionOf.length);
    for (let year = 0, next = 0; year < count; year++) {
      const point = nextPoint();
      let k = 0;
      for (let rest = point[0] - proposal[0].share; rest > 0 && k < proposal.length - 1;) rest -= proposal[++k].share;
      const { shift } = proposal[k];
      for (let j = 0; j < dimensionOf.length; j++)
        scores[next++] = shift[j] + scoreOf(dimensionOf[j] < point.length ? point[dimensionOf[j]] : random());
    }
    return scores;
  }

  private drawLine(index: number, scores: Float64Array, random: Random, count: number): LineYears {
    const { attritional } = this.book.lines[index];
    const sampler = this.samplers[index];
    const [from, to, dimensions] = [this.starts[index], this.starts[index + 1], this.dimensionOf.length];
    const table = attritional && attritional.min < attritional.max ? quantileTable(attritional) : undefined;
    const ceiling = this.sources[0].knots[this.sources[0].knots.length - 1];
    const [hugeClaim, hugeAttritional] = [false, true].map(
      (kind) =>
        this.sources.find(({ line, isAttritional }) => line === index && isAttritional === kind)?.beyondCeiling ?? 0,
    );
    const line = emptyLineYears(count, new ClaimList(this.entriesAYear[index] * count));
    const { claims } = line;
    for (let year = 0; year < count; year++) {
      const first = claims.length;
      sampler?.draw(scores, year * dimensions + from, random, claims);
      for (let i = first; i < claims.length; i++) if (claims.amounts[i] > ceiling) claims.amounts[i] = hugeClaim;
      const small = table ? table.at(depthOf(scores[year * dimensions + to - 1])) : (attritional?.min ?? 0);
      closeYear(line, year, small > ceiling ? hugeAttritional : small);
    }
    this.entriesAYear[index] = (1.1 * claims.length) / count;
    return line;
  }

  private paired(proposal: Proposal, scores: Float64Array, lines: readonly LineYears[], random: Random): Batch {
    const [count, dimensions, starts] = [lines[0].gross.length, this.dimensionOf.length, this.starts];
    const own = lines.map((_, line) => weightsOf(proposal, scores, count, starts[line], starts[line + 1]));
    const { picks, weights } = pairYears(this.book.dependence, lines, own, random);
    const pairedScores = (): Float64Array => {
      const result = new Float64Array(scores.length);
      picks.forEach((taken, line) =>
        taken.forEach((source, year) => {
          for (let j = starts[line]; j < starts[line + 1]; j++)
            result[year * dimensions + j] = scores[source * dimensions + j];
        }),
      );
      return result;
    };
    return { years: { count, lines: lines.map((line, i) => picked(line, picks[i])) }, weights, scores: pairedScores };
  }
}
