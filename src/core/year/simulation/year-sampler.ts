// The one model of the year that all of the book's functions share. Its scores come from randomised Sobol points, which
// cover the few coordinates that matter far more evenly than independent draws would.
import { seededRandom, type Random } from "../../numerics/random";
import { shiftedSobol, SOBOL_DIMENSIONS } from "../../numerics/sobol";
import { coverOn } from "../../treaties/basis";
import { recoveriesOf } from "../../treaties/cash-flows";
import { sumOfColumns } from "../../treaties/columns";
import type { Structure } from "../../treaties/structure";
import { quotedPremium } from "../../treaties/treaty";
import type { LineYears, Years } from "../../treaties/years";
import type { Book, Line } from "../book";
import { groupsOf } from "../sources/groups";
import { sourceOf, type Ceiling, type Coordinate, type Detail, type Scores } from "../sources/source";
import { groupSampler, type GroupSampler } from "./group-sampler";
import { pairYears, picked } from "./pairing";
import { weightsOf, type Proposal } from "./proposal";
import { redrawing } from "./redrawn";
import { scoreOf } from "./scores";
import { ceilingOf, tailControls, type Control } from "./tail-control/controls";

/** Years that are drawn again have no tail control, so their ceiling is this share of the usual one. */
const LOWER_CEILING = 1 / 128;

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

/** The largest amount that any treaty's terms name. */
function largestTerm(structures: readonly Structure[]): number {
  const amounts = structures.flatMap(({ rows }) =>
    rows.flatMap(({ annualTerms, treaty, parts = [] }) => {
      const quote = quotedPremium(treaty) ?? 0;
      const whole = annualTerms ?? treaty;
      const functions = [
        whole.cover,
        coverOn("claim", whole),
        recoveriesOf(whole, 0),
        ...parts.map(({ ofClaim }) => ofClaim),
      ];
      return [typeof quote === "number" ? quote : quote.max / quote.factor, ...functions.flat().map(({ hi }) => hi)];
    }),
  );
  return amounts.reduce((most, amount) => (amount < Infinity ? Math.max(most, amount) : most), 0);
}

export class YearSampler {
  /** For each group of lines. */
  readonly coordinates: readonly (readonly Coordinate[])[];
  readonly controls: readonly Control[];
  /** About how many numbers are drawn for a year. */
  readonly work: number;
  private readonly samplers: readonly GroupSampler[];
  private readonly ceilings: readonly Ceiling[];
  private readonly details: readonly Detail[];
  /** Where each group's scores start within a year's, and at the end their number. */
  private readonly starts = [0];
  /** Each coordinate's dimension of the Sobol sequence. The first dimension chooses the proposal's component. */
  private readonly dimensionOf: Int32Array;

  /** @param tail The probability of the years that matter most. */
  constructor(
    readonly book: Book,
    structures: readonly Structure[],
    readonly tail: number,
  ) {
    this.details = book.lines.map((_, line) => detailOf(structures, line));
    const ofLines = book.lines.map((line, index) => sourceOf(line).sampler(this.details[index]));
    this.samplers = groupsOf(book.lines).map((lines) => groupSampler(book, lines, ofLines));
    this.coordinates = this.samplers.map(({ coordinates }) => coordinates);
    for (const { length } of this.coordinates) this.starts.push(this.starts[this.starts.length - 1] + length);
    const ranks = this.coordinates.flat().map(({ rank }) => rank);
    this.dimensionOf = new Int32Array(ranks.length);
    [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]).forEach((j, place) => (this.dimensionOf[j] = place + 1));
    const thresholds = ofLines.map(({ threshold }) => threshold);
    this.controls = tailControls(book, thresholds, largestTerm(structures), tail);
    this.ceilings = book.lines.map((_, line) => ceilingOf(this.controls, line));
    const pairing = book.dependence.kind === "independent" ? 0 : 20;
    this.work = this.samplers.reduce((total, sampler) => total + 2 + pairing + sampler.work, 0);
  }

  /** An endless run of years. Each call draws the next batch, which should bring the run to a power of two. */
  run(proposal: Proposal, random: Random): (count: number) => Batch {
    const nextPoint = shiftedSobol(Math.min(SOBOL_DIMENSIONS, this.dimensionOf.length + 1), random);
    return (count) => {
      const scores = this.drawScores(proposal, nextPoint, random, count);
      const groups = this.samplers.map((sampler, group) =>
        sampler.draw(this.scoresOf(group, scores, count), this.ceilings, random),
      );
      if (this.book.dependence.kind !== "independent") return this.paired(proposal, scores, groups, random);
      const weights = weightsOf(proposal, scores, count, 0, this.dimensionOf.length);
      return { years: this.asYears(groups), weights, scores: () => scores };
    };
  }

  /**
   * One batch of years, which can be drawn again and again under other models, from the same random numbers.
   * @returns The batch for modelled lines that stand in for some of the book's, by their positions.
   */
  common(proposal: Proposal, random: Random, count: number): (others: readonly (Line | undefined)[]) => Batch {
    const nextPoint = shiftedSobol(Math.min(SOBOL_DIMENSIONS, this.dimensionOf.length + 1), random);
    const scores = this.drawScores(proposal, nextPoint, random, count);
    const weights = weightsOf(proposal, scores, count, 0, this.dimensionOf.length);
    const newSeed = (): number => Math.floor(random() * 2 ** 31);
    const drawers = this.samplers.map((sampler, group) => {
      const [line] = sampler.lines;
      const own = this.scoresOf(group, scores, count);
      const first = sampler.draw(own, this.ceilings, random);
      const again = redrawing({
        coordinates: sampler.coordinates,
        scores: own,
        detail: this.details[line],
        ceiling: LOWER_CEILING * this.ceilings[line].amount,
        seed: newSeed(),
      });
      return (others: readonly (Line | undefined)[]) => (others[line] ? [again(others[line])] : first);
    });
    const pairingSeed = newSeed();
    return (others) => {
      const groups = drawers.map((draw) => draw(others));
      if (this.book.dependence.kind === "independent")
        return { years: this.asYears(groups), weights, scores: () => scores };
      return this.paired(proposal, scores, groups, seededRandom(pairingSeed));
    };
  }

  private scoresOf(group: number, values: Float64Array, count: number): Scores {
    return { values, count, offset: this.starts[group], stride: this.dimensionOf.length };
  }

  /** The groups' years, with the lines in the order of the book. */
  private asYears(groups: readonly (readonly LineYears[])[]): Years {
    const lines: LineYears[] = [];
    this.samplers.forEach((sampler, group) => sampler.lines.forEach((line, i) => (lines[line] = groups[group][i])));
    return { count: lines[0].gross.length, lines };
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

  private paired(proposal: Proposal, scores: Float64Array, groups: readonly LineYears[][], random: Random): Batch {
    const { starts } = this;
    const dimensions = this.dimensionOf.length;
    const totals = groups.map((lines) => ({ gross: sumOfColumns(lines.map(({ gross }) => gross)) }));
    const count = totals[0].gross.length;
    const own = groups.map((_, group) => weightsOf(proposal, scores, count, starts[group], starts[group + 1]));
    const { picks, weights } = pairYears(this.book.dependence, totals, own, random);
    const pairedScores = (): Float64Array => {
      const result = new Float64Array(scores.length);
      picks.forEach((taken, group) =>
        taken.forEach((source, year) => {
          for (let j = starts[group]; j < starts[group + 1]; j++)
            result[year * dimensions + j] = scores[source * dimensions + j];
        }),
      );
      return result;
    };
    const years = this.asYears(groups.map((lines, group) => lines.map((line) => picked(line, picks[group]))));
    return { years, weights, scores: pairedScores };
  }
}
