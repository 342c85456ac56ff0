// What treaties need to know of the business that they cover. How its losses arise is no concern of theirs.

/** A line of business. */
export interface SubjectLine {
  /** Its name, by which a table of losses knows it. */
  readonly name: string;
  /** The gross premium. */
  readonly premium?: number;
  /** The share of a claim that is paid in the middle of each year from the treaty's start. */
  readonly payments?: readonly number[];
  /** Whether a claim may share its event with another. It must be set if the line's `ClaimList` has `events`. @internal */
  readonly hasEvents?: boolean;
  /** Whether its claims have allocated expenses. It must be set if the line's `ClaimList` has `expenses`. @internal */
  readonly hasExpenses?: boolean;
}

/** The lines that a programme covers. A treaty names them by their positions. */
export interface Subject {
  /** The lines, in the order to which a treaty's `lines` refer. */
  readonly lines: readonly SubjectLine[];
}

/** A line's losses, as a sentence names them. The one line of a table that names none has no name. */
export function lossesOf({ name }: SubjectLine): string {
  return name ? `the losses of ${name}` : "the losses";
}

/** The total premium of some lines, or undefined unless each has one. */
export function premiumOf(lines: readonly SubjectLine[]): number | undefined {
  return lines.every(({ premium }) => premium)
    ? lines.reduce((total, { premium = 0 }) => total + premium, 0)
    : undefined;
}
