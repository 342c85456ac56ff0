// The years on which towers are chosen. All that a tower needs of a year is how far its claims exceed each round amount,
// so only those totals are kept, and only for the years in which they are not 0.
import { layer } from "../../contracts/contracts";
import { countAtMost } from "../../numerics/sorted";
import { seededRandom } from "../../numerics/random";
import { addTo } from "../../treaties/columns";
import { coverTotals, grossTotals } from "../../treaties/settle";
import { sideBySide } from "../../treaties/structure";
import type { Treaty } from "../../treaties/treaty";
import type { LineYears, Years } from "../../treaties/years";
import type { Book } from "../../year/book";
import { YearSampler } from "../../year/simulation/year-sampler";
import { columnsIn, searchYears } from "../shares/search-years";
import type { LineClaims } from "./line-claims";

const YEARS = 2 ** 15;
/** Bad years are sought with no cover, and with every claim cut off at the amounts that are passed this often a year. */
const TRIAL_RETENTIONS = [1, 0.05];

export interface Sample {
  /** They add up to about 1. */
  readonly probabilities: Float64Array;
  readonly gross: Float64Array;
  readonly lines: readonly LineSample[];
}

/** One line in the sampled years. Its columns follow `years`, and stop where the rest would be 0. */
export class LineSample {
  /** The years, from those with the largest claims down. */
  readonly years: Int32Array;
  /** For each of the amounts, the total by which a year's claims exceed it. */
  private readonly excesses: Float64Array[];

  /** @param amounts Ascending from 0. */
  constructor(
    private readonly amounts: readonly number[],
    batches: readonly LineYears[],
  ) {
    const reached = batches.flatMap(({ largest }) => Array.from(largest, (claim) => countAtMost(amounts, claim)));
    const reaching = new Int32Array(amounts.length + 2);
    for (const count of reached) reaching[count]++;
    for (let k = amounts.length; k >= 0; k--) reaching[k] += reaching[k + 1];
    this.years = new Int32Array(reached.length);
    this.excesses = amounts.map((_, k) => new Float64Array(reaching[k + 1]));
    const nextPlace = reaching.slice(1);
    let year = 0;
    for (const batch of batches) {
      for (let own = 0; own < batch.largest.length; own++, year++) {
        const place = nextPlace[reached[year]]++;
        this.years[place] = year;
        this.addYear(batch, own, place);
      }
    }
  }

  /** The year's total to a layer, before its annual terms. */
  totalTo(attachment: number, top: number): Float64Array {
    const total = this.excessOver(attachment).slice();
    const above = this.excessOver(top);
    for (let i = 0; i < above.length; i++) total[i] -= above[i];
    return total;
  }

  /** An amount that a rule names may lie between two round ones. The excess over it is then interpolated. */
  excessOver(amount: number): Float64Array {
    if (amount === Infinity) return new Float64Array();
    const { amounts, excesses } = this;
    const k = countAtMost(amounts, amount) - 1;
    if (amount === amounts[k]) return excesses[k];
    if (k === amounts.length - 1) return excesses[k].map((excess) => Math.max(0, excess - (amount - amounts[k])));
    const share = (amount - amounts[k]) / (amounts[k + 1] - amounts[k]);
    return excesses[k].map((excess, i) => (1 - share) * excess + share * (excesses[k + 1][i] ?? 0));
  }

  private addYear({ claims, from, to }: LineYears, year: number, place: number): void {
    const { amounts, excesses } = this;
    for (let i = from[year]; i < to[year]; i++) {
      const claim = claims.amounts[i];
      const count = claims.counts[i];
      for (let k = 0; k < amounts.length && amounts[k] < claim; k++) excesses[k][place] += count * (claim - amounts[k]);
    }
  }
}

export function sampleOf(book: Book, lines: readonly LineClaims[], tail: number, seed: number): Sample {
  const above = (line: number, amount: number): Treaty => ({
    name: "",
    cover: layer(amount),
    lines: [line],
    ...lines[line].clauses,
  });
  const everyEnd = lines.flatMap(({ ends }, line) => ends.map((end) => sideBySide(book, [above(line, end)])));
  const trials = TRIAL_RETENTIONS.map((often) =>
    sideBySide(
      book,
      lines.flatMap(({ ends, lossOnLine }, line) => {
        const retention = ends.find((end) => lossOnLine(end) <= often);
        return retention === undefined ? [] : [above(line, retention)];
      }),
    ),
  );
  const keptIn = (years: Years): Float64Array[] =>
    trials.map((trial) =>
      coverTotals(trial, () => layer(0), years).totals.reduce(
        (net, total) => addTo(net, total, -1),
        grossTotals(years).slice(),
      ),
    );
  // The design's figures are measured with the seed itself, so the search takes a stream of its own.
  const random = seededRandom(Math.floor(seededRandom(seed)() * 2 ** 32));
  const drawn = searchYears(new YearSampler(book, everyEnd, tail), keptIn, trials.length, YEARS, random);
  const sampleOfLine = ({ ends }: LineClaims, line: number): LineSample =>
    new LineSample(
      [0, ...ends],
      drawn.batches.map((years) => years.lines[line]),
    );
  const [gross] = columnsIn(drawn, (years) => [grossTotals(years)]);
  return { probabilities: drawn.probabilities, gross, lines: lines.map(sampleOfLine) };
}
