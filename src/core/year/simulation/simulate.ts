// Simulates figures of the year until each is accurate enough. All figures share the same years.
import { seededRandom } from "../../numerics/random";
import { adapt, type Figures, type Focus } from "./pilot";
import { probeYears, responsesOf } from "./tail-control/probes";
import { SampledTails } from "./tail-control/sampled-tails";
import { Tally } from "./tally";
import type { Batch, YearSampler } from "./year-sampler";

/** The independent runs whose scatter gives the standard errors. With 32, a standard error is itself good to 13%. */
const RUNS = 32;
const FIRST_YEARS_A_RUN = 512;
const MOST_YEARS_A_RUN = 2 ** 18;
/** No further years are begun beyond about this many numbers drawn and treaties applied, which take some 20 seconds. */
const MOST_WORK = 6e8;
/** A batch has at most this many years, and fewer where that would take more than `BATCH_WORK`. */
const BATCH_YEARS = 2048;
const BATCH_WORK = 1e6;

export interface Goal {
  readonly focus: Focus;
  /** Amounts at which the figure's probability or a payment's kink must be resolved exactly. */
  readonly marks: readonly number[];
  /** The standard error so far, as a multiple of the one allowed. */
  readonly errorRatio: (tally: Tally) => number;
}

export interface Simulation {
  readonly sampler: YearSampler;
  readonly figures: Figures;
  /** One for each figure. */
  readonly goals: readonly Goal[];
  /** The number of treaties that `figures` applies. */
  readonly treatyCount: number;
  readonly seed: number;
  /** Sees each batch that counts. */
  readonly observe?: (batch: Batch, columns: readonly Float64Array[], tallies: readonly Tally[]) => void;
}

export function batchSize({ work }: YearSampler): number {
  return Math.max(256, Math.min(BATCH_YEARS, 2 ** Math.floor(Math.log2(BATCH_WORK / work))));
}

export function simulate(simulation: Simulation): Tally[] {
  return beginSimulation(simulation).finish();
}

/** A simulation that can be read part of the way, and then carried on. */
export interface Progress {
  readonly tallies: readonly Tally[];
  /** Adds years until the goals are met, the work runs out, or `isEnough` says so of the number of years so far. */
  advance(isEnough: (years: number) => boolean): void;
  finish(): Tally[];
}

export function beginSimulation({ sampler, figures, goals, treatyCount, seed, observe }: Simulation): Progress {
  const random = seededRandom(seed);
  const focuses = goals.map(({ focus }) => focus);
  const { proposal, pilots } = adapt(sampler, figures, focuses, random);
  const probes = figures(probeYears(sampler.book, sampler.controls));
  const runs = Array.from({ length: RUNS }, () => sampler.run(proposal, random));
  const tails = runs.map(() => new SampledTails(sampler.controls));
  const tallies = goals.map(({ focus, marks }, i) => {
    const responses = responsesOf(sampler.controls, probes[i]);
    return new Tally(pilots[i].edges(focus, marks), pilots[i].exceeded(0.5), responses, tails);
  });

  const affordable = Math.min(MOST_YEARS_A_RUN, MOST_WORK / RUNS / (sampler.work + treatyCount));
  const size = batchSize(sampler);
  let done = 0;
  let wanted = Math.min(size, FIRST_YEARS_A_RUN);
  let isFinished = false;
  const addRound = (): void => {
    runs.forEach((nextBatch, run) => {
      for (let years = done; years < wanted; years += size) {
        const batch = nextBatch(Math.min(size, wanted - years));
        const columns = figures(batch.years);
        tails[run].add(batch.years, batch.weights);
        tallies.forEach((tally, i) => tally.add(run, columns[i], batch.weights));
        observe?.(batch, columns, tallies);
      }
    });
    done = wanted;
    const worst = Math.max(...goals.map((goal, i) => goal.errorRatio(tallies[i]) || 0));
    // Sobol points are most even in powers of two, and nearly so halfway between them.
    const power = 2 ** Math.floor(Math.log2(done));
    wanted = done === power && worst < 1.25 ? 1.5 * power : 2 * power;
    isFinished = worst <= 1 || wanted > affordable;
  };
  const advance: Progress["advance"] = (isEnough) => {
    while (!isFinished && !(done > 0 && isEnough(RUNS * done))) addRound();
  };
  const finish = (): Tally[] => {
    advance(() => false);
    return tallies;
  };
  return { tallies, advance, finish };
}
