/** `#VALUE!` is bad input; `#N/A` is a problem with no answer. They are the only two errors whose message Excel shows. */
export type RefusalCode = "#VALUE!" | "#N/A";

/** Why Cedant gives no number, in words meant for the user. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  /** @param argument The argument at fault, where the message does not already name it and give its value. */
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly argument?: string,
  ) {
    super(message);
  }
}

export function badInput(message: string, argument?: string): Refusal {
  return new Refusal("#VALUE!", message, argument);
}

export function noAnswer(message: string, argument?: string): Refusal {
  return new Refusal("#N/A", message, argument);
}

export function notConverged(what: string): Refusal {
  return noAnswer(`${what} could not be computed accurately. Check the inputs for extreme values or mixed units.`);
}

/** Runs `action`, and puts `context` before the message of a refusal. */
export function within<T>(context: () => string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, `${context()}: ${error.message}`) : error;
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
