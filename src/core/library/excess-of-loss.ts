// The retention and the value of an insurer in a changing environment, after Brachetta and Ceci (2019).
import {
  expectedValueAversion as uncheckedExpectedValueAversion,
  varianceAversion as uncheckedVarianceAversion,
} from "../papers/excess-of-loss/implied-aversion";
import { retentionAt } from "../papers/excess-of-loss/insurer";
import { simulatePath } from "../papers/excess-of-loss/path";
import { logPhi } from "../papers/excess-of-loss/phi";
import { PRINCIPLES } from "../papers/excess-of-loss/premium";
import {
  aversionToday as uncheckedAversionToday,
  expectedValueRetention as uncheckedExpectedValueRetention,
  varianceRetention as uncheckedVarianceRetention,
} from "../papers/excess-of-loss/retention";
import { checked, LOSS, NUMBER, oneOf, record, typeCheck } from "./boundary";

export type { Factor } from "../papers/excess-of-loss/factor";
export type { FactorInsurer } from "../papers/excess-of-loss/insurer";
export type { FactorPathPoint } from "../papers/excess-of-loss/path";

const INSURER = record({
  factor: typeCheck('an environment from parseModel(text, "environment")', (value) => "drift" in Object(value)),
  riskAversion: NUMBER,
  principle: oneOf(PRINCIPLES),
  loading: NUMBER,
  rate: NUMBER,
  horizon: NUMBER,
});

/** The aversion to a loss today, which would have earned interest at `rate` for `timeLeft` years. */
export const aversionToday = checked(uncheckedAversionToday, {
  riskAversion: NUMBER,
  rate: NUMBER,
  timeLeft: NUMBER,
});

/** The best retention under the expected-value principle, at today's aversion. */
export const expectedValueRetention = checked(uncheckedExpectedValueRetention, {
  aversion: NUMBER,
  loading: NUMBER,
});

/** The best retention under the variance principle, at today's aversion. */
export const varianceRetention = checked(uncheckedVarianceRetention, {
  aversion: NUMBER,
  loading: NUMBER,
  severity: LOSS,
});

/** Today's aversion at which this retention is best under the expected-value principle. */
export const expectedValueAversion = checked(uncheckedExpectedValueAversion, {
  retention: NUMBER,
  loading: NUMBER,
});

/** Today's aversion at which this retention is best under the variance principle. */
export const varianceAversion = checked(uncheckedVarianceAversion, {
  retention: NUMBER,
  loading: NUMBER,
  severity: LOSS,
});

/** The best retention at a time and a level of the insurer's factor. */
export const factorRetention = checked(retentionAt, { insurer: INSURER, time: NUMBER, y: NUMBER });

/** ln φ with its estimated error. φ is the least E exp(−riskAversion × final wealth) from a wealth of 0. */
export const factorLogValue = checked(logPhi, { insurer: INSURER, time: NUMBER, y: NUMBER });

/** One simulated history of the factor, the best retention and the insurer's wealth. */
export const simulateFactorPath = checked(simulatePath, {
  insurer: INSURER,
  wealth: NUMBER,
  y: NUMBER,
  steps: NUMBER,
  seed: NUMBER,
});
