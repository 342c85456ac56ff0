// Why Cedant gives no number. A refusal is data as well as a message, so that no caller has to read the English.

/** The input is at fault, or else the problem has no answer that can be given accurately. */
export type RefusalKind = "bad-input" | "no-answer";

/** The spreadsheet error for each kind. These are the only two errors whose message Excel shows. */
const CODES = { "bad-input": "#VALUE!", "no-answer": "#N/A" } as const;

/** The spreadsheet error that stands for a refusal's kind. */
export type RefusalCode = "#VALUE!" | "#N/A";

/** An argument, or one cell of it. Rows and columns count from 1, from the corner of the argument's range. */
export interface Place {
  /** The name of the argument. */
  readonly argument: string;
  /** The cell's row, from 1. */
  readonly row?: number;
  /** The cell's column, from 1. */
  readonly column?: number;
  /** How a message names the place, such as `insurers (row 2, weight)`. */
  readonly name: string;
}

/** Why Cedant gives no number, in words meant for the user, with the place of the fault where it has one. */
export class Refusal extends Error {
  /** Tells a refusal from other errors. */
  override readonly name = "Refusal";
  /** Whether the input is at fault, or the problem has no answer. */
  readonly kind: RefusalKind;
  /** The argument at fault. */
  readonly argument?: string;
  /** The row of the faulty cell within that argument, from 1. */
  readonly row?: number;
  /** The column of the faulty cell within that argument, from 1. */
  readonly column?: number;
  /** The words at the start of the message that name the place. It is absent if the message does not start so. */
  readonly subject?: string;

  /** @param fault An argument that the message does not name, or the place whose name starts the message. */
  constructor(
    /** The matching spreadsheet error. */
    readonly code: RefusalCode,
    message: string,
    fault?: string | Place,
  ) {
    super(message);
    this.kind = code === CODES["no-answer"] ? "no-answer" : "bad-input";
    if (typeof fault !== "object") this.argument = fault;
    else ({ argument: this.argument, row: this.row, column: this.column, name: this.subject } = fault);
  }
}

/** The place that is a whole argument. */
export function placeOf(subject: string | Place): Place {
  return typeof subject === "string" ? { argument: subject, name: subject } : subject;
}

/** @param argument The argument at fault. The cell layer puts its name and value before the message. */
export function badInput(message: string, argument?: string): Refusal {
  return new Refusal(CODES["bad-input"], message, argument);
}

/** Bad input whose message is the name of an argument or cell, followed by `predicate`, such as "is empty. Give…". */
export function badInputAt(subject: string | Place, predicate: string): Refusal {
  const place = placeOf(subject);
  return new Refusal(CODES["bad-input"], `${place.name} ${predicate}`, place);
}

/** @param argument The argument at fault. The cell layer puts its name and value before the message. */
export function noAnswer(message: string, argument?: string): Refusal {
  return new Refusal(CODES["no-answer"], message, argument);
}

/** Like `badInputAt`, for a problem with no answer. */
export function noAnswerAt(subject: string | Place, predicate: string): Refusal {
  const place = placeOf(subject);
  return new Refusal(CODES["no-answer"], `${place.name} ${predicate}`, place);
}

export function notConverged(what: string): Refusal {
  return noAnswer(`${what} could not be computed accurately. Check the inputs for extreme values or mixed units.`);
}

/** A place, and words about it that start with its name, such as `budget is -1`. */
export interface Subject {
  readonly place: Place;
  readonly text: string;
}

/** Words to put before a refusal's message. */
type Context = string | Subject;

/** The same refusal, with `context` before its message. */
export function inContext(context: Context, refusal: Refusal): Refusal {
  const { place, text } = typeof context === "string" ? { place: undefined, text: context } : context;
  return new Refusal(refusal.code, `${text}: ${refusal.message}`, place);
}

/** Runs `action`, and puts `context` before the message of a refusal. */
export function within<T>(context: () => Context, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? inContext(context(), error) : error;
  }
}

/** A computed number, short enough for a message. */
export function brief(value: number): string {
  return value === Infinity ? "unlimited" : String(Number(value.toPrecision(7)));
}

/** The result of `action`, or its refusal as a value. */
export function caught<T>(action: () => T): T | Refusal {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
