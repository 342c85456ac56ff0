import { FIRST_LOOK } from "./first-look";
import type { Sheet } from "./sheet";

/** A worked example. Its formulas refer only to its own sheet, so that it can be inserted under any name. */
export interface Example {
  /** The name of its .xlsx file. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly sheet: Sheet;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: "first-look",
    title: "First look",
    summary: "The three headline formulas and a grid, on simulated claims.",
    sheet: FIRST_LOOK,
  },
];
