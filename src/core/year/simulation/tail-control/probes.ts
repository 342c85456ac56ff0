// Finds the function g of each control: a figure is computed in an ordinary year, and again with one large amount added.
import { statedYears, type StatedLosses, type Years } from "../../../treaties/years";
import type { Book } from "../../book";
import { sourceOf } from "../../sources/source";
import { ordinaryTotal } from "../ordinary-year";
import type { Control } from "./controls";

/** An ordinary year, and then for each control that year with one amount at each knot and one at twice the ceiling. */
export function probeYears(book: Book, controls: readonly Control[]): Years {
  const ordinary = book.lines.map((line) => ({
    attritional: sourceOf(line)
      .streams()
      .reduce((total, stream) => total + ordinaryTotal(stream), 0),
  }));
  const probes = controls.flatMap((control) => {
    const { line, isAttritional, knots } = control;
    const { attritional } = ordinary[line];
    const others = attritional - (isAttritional ? ordinaryTotal(control) : 0);
    return [...knots, 2 * knots[knots.length - 1]].map((amount) => {
      const own: StatedLosses = isAttritional
        ? { attritional: others + amount }
        : { attritional, claims: [[0.5, amount]] };
      return ordinary.map((losses, index) => (index === line ? own : losses));
    });
  });
  return statedYears([ordinary, ...probes]);
}

/** How one control's amount moves a figure from its value in an ordinary year. */
export interface Response {
  readonly control: Control;
  /** At each knot, and at twice the ceiling. */
  readonly changes: Float64Array;
  /** The slope beyond the ceiling. */
  readonly slope: number;
}

/** Slopes smaller than this are rounding in the difference of a claim and its recovery. */
const LEAST_SLOPE = 1e-9;

/** Reads a figure's column for the probe years. */
export function responsesOf(controls: readonly Control[], column: Float64Array): Response[] {
  let next = 1;
  return controls.map((control) => {
    const last = control.knots.length;
    const changes = column.slice(next, (next += last + 1)).map((value) => value - column[0]);
    const slope = (changes[last] - changes[last - 1]) / control.knots[last - 1];
    if (Math.abs(slope) < LEAST_SLOPE) changes[last] = changes[last - 1];
    return { control, changes, slope: Math.abs(slope) < LEAST_SLOPE ? 0 : slope };
  });
}
