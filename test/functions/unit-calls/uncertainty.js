import { RE } from "../../../src";

export const CALLS = {
  RUIN: (loss, k) => [2, loss, 3 * k, 3 * RE.DESCRIBE(loss, "mean"), null, `layer(${k})`, 0.6],
  COMPARE_MODELS: (loss, k) => [[[2], [3]], loss, [[`layer(${k}, ${3 * k})`, 0.7 * k]], 0.1],
};
