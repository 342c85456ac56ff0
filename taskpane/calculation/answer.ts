// What a view concludes, in words. It stands at the top of the pane, of the inserted sheet and of the report.
import { headlineOf, linesOf } from "../../src/notation/lines";
import { Block } from "./block";
import { call, type Expression } from "./expression";

/** Where a long answer puts what is secondary. */
export interface Placing {
  /** How many of its statements the pane shows, if it folds the rest away. */
  readonly unfolded?: number;
  /** Whether a report leaves it out, since it says the same elsewhere. */
  readonly only?: "pane";
}

/** Text, with the formula that gives it on the sheet. */
export interface Said extends Placing {
  readonly formula: Expression;
  readonly statements: readonly string[];
}

/** What may stand beside the sentence. */
export interface Beside<T> {
  /** More of the answer, such as a range. */
  readonly details: readonly T[];
  /** What should make a reader doubt it. */
  readonly warnings: readonly T[];
  /** What the view took for granted because the user did not say. The pane folds all but the first away. */
  readonly assumptions: readonly T[];
}

export interface Answer extends Beside<Said> {
  readonly sentence: Said;
}

export const BESIDE = ["details", "warnings", "assumptions"] as const;

export const statementsIn = (said: readonly Said[]): string[] => said.flatMap(({ statements }) => statements);

/**
 * A live sentence. Each blank of the template takes the next value: {money}, {percent}, {number}, {count}, {year},
 * {level} (0.995 is "1-in-200") or {text} (a contract is written as on a slip). Excel allows 255 characters of template.
 */
export const sentence = (template: string, ...values: Expression[]): Expression =>
  call("SENTENCE", template, ...values);

/** The longest text that Excel takes between quotes in a formula. */
const LONGEST_LITERAL = 255;
/** Empty rows under each part, into which its text can grow when an input changes. */
const SPARE_ROWS = { details: 1, warnings: 2, assumptions: 0 };
const TITLES = { details: undefined, warnings: "Warnings", assumptions: "Assumptions" };
/** The columns that a line of text runs across. */
const COLUMNS = 7;

/** The answer as cells: the sentence, and then each kind of text beside it as lines from one formula. */
export function blockOf(answer: Answer): Block {
  const block = new Block("");
  const { formula: headline, statements } = answer.sentence;
  const { length } = headlineOf(statements);
  // A sentence that would run off the screen is broken into lines, and a long one gets a row to grow into.
  const height = length > 2 ? length + 1 : length;
  const wrapped = height > 1 ? call("HEADLINE", height, headline) : headline;
  block.add({ row: 0, column: 0, rows: Math.max(1, height), columns: COLUMNS, formula: wrapped, role: "heading" });
  for (const kind of BESIDE) {
    if (answer[kind].length === 0) continue;
    const title = TITLES[kind];
    if (title) block.label(block.height, 0, title, "heading");
    const rows = Math.max(1, linesOf(statementsIn(answer[kind])).length + SPARE_ROWS[kind]);
    const texts = answer[kind].flatMap(({ formula }) =>
      typeof formula === "string" && formula.length > LONGEST_LITERAL ? linesOf([formula]) : [formula],
    );
    block.add({ row: block.height, column: 0, rows, columns: 1, formula: call("LINES", rows, ...texts) });
  }
  return block;
}
