// Draws the years of a group of lines. Tabled lines share one score, which picks a year of their table by the rank of its
// gross total. So a high score is a bad year, as it is on a modelled line, and bad years can be over-sampled in the same way.
import { perObject } from "../../memo";
import { sum } from "../../numerics/elementary";
import type { Random } from "../../numerics/random";
import { addTo, sumOfColumns } from "../../treaties/columns";
import type { LineYears } from "../../treaties/years";
import type { Book } from "../book";
import { sourceOf, type Ceiling, type Coordinate, type LineSampler, type Scores } from "../sources/source";
import { picked } from "./pairing";
import { depthOf } from "./scores";

export interface GroupSampler {
  /** The positions of its lines in the book. */
  readonly lines: readonly number[];
  readonly coordinates: readonly Coordinate[];
  readonly work: number;
  /** The years of each of its lines. @param ceilings For every line of the book. */
  draw(scores: Scores, ceilings: readonly Ceiling[], random: Random): LineYears[];
}

const YEAR_OF_TABLE: Coordinate = { rank: 0, drives: "largest claim" };

/** @param samplers For every line of the book. */
export function groupSampler(book: Book, lines: readonly number[], samplers: readonly LineSampler[]): GroupSampler {
  const tables = lines.flatMap((line) => sourceOf(book.lines[line]).table ?? []);
  const own = lines.map((line) => samplers[line]);
  if (tables.length === 0) {
    const [{ coordinates, work, draw }] = own;
    return { lines, coordinates, work, draw: (scores, ceilings, random) => [draw(scores, ceilings[lines[0]], random)] };
  }
  return {
    lines,
    coordinates: [YEAR_OF_TABLE, ...own.flatMap(({ coordinates }) => coordinates)],
    work: sum(tables.map(({ claims, gross }) => 2 + claims.length / gross.length)),
    draw(scores, ceilings, random) {
      const picks = yearsAt(scores, rankingOf(book, lines[0], tables));
      let offset = scores.offset + 1;
      return lines.map((line, i) => {
        const { attritional } = own[i].draw({ ...scores, offset }, ceilings[line], random);
        offset += own[i].coordinates.length;
        const years = picked(tables[i], picks);
        years.attritional.set(attritional);
        addTo(years.gross, attritional);
        return years;
      });
    },
  };
}

function yearsAt({ values, count, offset, stride }: Scores, ranking: Int32Array): Int32Array {
  const picks = new Int32Array(count);
  for (let year = 0; year < count; year++) {
    const rank = Math.floor(ranking.length * Math.exp(-depthOf(values[offset + year * stride])));
    picks[year] = ranking[Math.min(rank, ranking.length - 1)];
  }
  return picks;
}

const rankings = perObject<Book, Int32Array[]>(() => []);

/** The years from the largest gross total down. They are sorted once for each group, which is known by its first line. */
function rankingOf(book: Book, first: number, tables: readonly LineYears[]): Int32Array {
  const known = rankings(book);
  if (known[first]) return known[first];
  const gross = sumOfColumns(tables.map((table) => table.gross));
  return (known[first] = Int32Array.from(gross.keys()).sort((a, b) => gross[b] - gross[a] || a - b));
}
