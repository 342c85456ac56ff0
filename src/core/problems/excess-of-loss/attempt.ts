import { Refusal } from "../../refusal";

/** The result of `compute`, or its refusal as a value. */
export function attempt<T>(compute: () => T): T | Refusal {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
