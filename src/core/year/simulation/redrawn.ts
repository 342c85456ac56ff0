// A modelled line's years under other models of its claims, from the same scores. A year that was bad stays bad, so what
// changes is due to the model and not to the sample (common random numbers).
import type { Loss } from "../../losses/loss";
import { perValue } from "../../memo";
import { seededRandom } from "../../numerics/random";
import type { LineYears } from "../../treaties/years";
import type { Line } from "../book";
import { sourceOf, type Coordinate, type Detail, type Scores } from "../sources/source";
import { scoreOf } from "./scores";

/** Where claims have no mean, those above the ceiling are taken to stop at this multiple of it. */
const LARGEST_WITHOUT_MEAN = 1000;

/** The years of one line, as they were first drawn. */
export interface Drawn {
  readonly coordinates: readonly Coordinate[];
  readonly scores: Scores;
  readonly detail: Detail;
  /** An amount beyond which every figure is a straight line. Larger amounts are replaced by their mean. */
  readonly ceiling: number;
  readonly seed: number;
}

/** Coordinates of two models do the same job if they are described alike, and come in the same turn among those. */
function jobsOf(coordinates: readonly Coordinate[]): string[] {
  const kinds = coordinates.map((coordinate) => JSON.stringify(coordinate));
  return kinds.map((kind, j) => kind + kinds.slice(0, j).filter((earlier) => earlier === kind).length);
}

function meanAbove(loss: Loss | undefined, amount: number): number {
  if (!loss || loss.max <= amount || loss.tail.index === Infinity) return amount;
  const top = loss.tail.index > 1 ? Infinity : LARGEST_WITHOUT_MEAN * amount;
  const [mass, excess] = loss.moments(amount, top, amount, 1);
  return mass > 0 ? amount + excess / mass : amount;
}

export function redrawing({ coordinates, scores, detail, ceiling, seed }: Drawn): (line: Line) => LineYears {
  const { values, count, offset, stride } = scores;
  const jobs = jobsOf(coordinates);
  const spare = seededRandom(seed + 1);
  const columnOf = perValue((job: string) => {
    const j = jobs.indexOf(job);
    return new Float64Array(count).map((_, year) => (j < 0 ? scoreOf(spare()) : values[offset + year * stride + j]));
  });
  return (line) => {
    const sampler = sourceOf(line).sampler(detail);
    const columns = jobsOf(sampler.coordinates).map(columnOf);
    const own = new Float64Array(count * columns.length);
    columns.forEach((column, j) => {
      for (let year = 0; year < count; year++) own[year * columns.length + j] = column[year];
    });
    const beyond = {
      amount: ceiling,
      claim: meanAbove(line.claims?.severity, ceiling),
      attritional: meanAbove(line.attritional, ceiling),
    };
    return sampler.draw({ values: own, count, offset: 0, stride: columns.length }, beyond, seededRandom(seed));
  };
}
