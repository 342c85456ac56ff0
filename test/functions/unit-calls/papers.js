import { RE } from "../../../src";

const insurers = (loss, k) => [
  ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "limit", "max_loading"],
  ["North", 0.5 / k, 0.4, 2, loss, 2 * k, 3],
  ["South", 0.3 / k, 0.6, 3, loss, k, 3],
];
const factor = (loss, k) => `factor(-y, 0.3, 1 + tanh(y) / 2, ${loss}, ${2 * k})`;
const claims = (loss) => RE.SAMPLE(loss, 300, 1);
const hawkes = (k) => `hawkes(2, 30, ${0.3 / k}, 5)`;
const DATES = RE.HAWKES_PATH("hawkes(20, 30, 0, 15)", "fixed(1)", 5)
  .slice(1)
  .map(([time]) => [40_000 + 365.25 * time]);

/** Each function's arguments for a loss with amounts of the order of k. */
export const CALLS = {
  CHANGELOSS_M: (loss, k) => [loss, 0.1 * k, 0.3],
  CHANGELOSS_R: (loss, k) => [loss, 0.1 * k, 0.3],
  CHANGELOSS_CONTRACT: (loss, k) => [loss, 0.1 * k, 0.3],
  MINRISK_CONTRACT: (loss, k) => [loss, 0.1 * k, 0.3, "semivariance", [["risk", "premium"]]],
  ARROW_DEDUCTIBLE: (loss, k) => [loss, 0.02 * k],
  MAX_PREMIUM: (loss, k) => [`ceded(${loss}, layer(0, ${5 * k}))`, "crra(2)", 8 * k],
  UTILITY_CONTRACT: (loss, k) => [loss, `cara(${0.2 / k})`, 10 * k, "sd", 0.05],
  HAWKES_CONTRACT: (loss, k) => [hawkes(k), loss, 1, 0.3, 0.1 / k],
  HAWKES_FOR_BUDGET: (loss, k) => [hawkes(k), loss, 1, 0.3, 0.1 * k],
  HAWKES_EVALUATE: (loss, k) => [hawkes(k), loss, 1, 0.3, 0.1 / k, `franchise(${k})`],
  HAWKES_MOMENTS: (loss, k) => [hawkes(k), loss, 1],
  HAWKES_PATH: (loss, k) => [hawkes(k), loss, 3],
  XOL_RETENTION: (loss, k) => [0.5 / k, 0.2 / k, 0.03, 2, "variance", loss],
  XOL_IMPLIED_AVERSION: (loss, k) => [0.3 * k, 0.2 / k, 0.03, 2, "variance", loss],
  XOL_PREMIUM: (loss, k) => [3, loss, 0.5 * k, 0.2 / k, "variance"],
  XOL_VALUE: (loss, k) => [
    factor(loss, k),
    0.5 / k,
    0.2,
    0.03,
    1,
    k,
    0,
    [["value", "retention", "certainty_equivalent"]],
  ],
  XOL_PATH: (loss, k) => [factor(loss, k), 0.5 / k, 0.2, 0.03, 1, k, 0, "expected", 4],
  STACKELBERG: (loss, k) => [insurers(loss, k), "xol", 0.1 / k, [["retention", "loading", "premium", "gain"]]],
  STACKELBERG_DENSITY: (loss, k) => [insurers(loss, k), "xol", 0.1 / k, RE.QUANTILE(loss, 0.7)],
  STACKELBERG_LAYER: (loss, k) => [2, loss, 0.2 * k, 3 * k, 0.1 / k, 0.5 / k, null, 1],
  STACKELBERG_AMBIGUITY: (loss, k) => [2, loss, 0.2 * k, 3 * k, 0.4],
  BEST_RESPONSE: (loss, k) => [`truncated(${loss}, 0, ${9 * k})`, "quota", 0.5 / k, 0.3],
  STOPLOSS_RISK: (loss, k) => [2, loss, 1, k, 3.1 * k, 0.6],
  STOPLOSS_HEDGE: (loss, k) => [2, loss, 1, k, 3.1 * k],
  STOPLOSS_REINSURER: (loss, k) => [2, loss, 1, k, 3.1 * k, 4.1 * k, 0.6],
  STOPLOSS_HEDGE_PAIR: (loss, k) => [2, loss, 1, k, 1, 3.1 * k, 2],
  STOPLOSS_OUTLOOK: (loss, k) => ["negbin(2, 3)", loss, 1, k, 3.1 * k, 0.6],
  FIT: (loss) => [claims(loss), "weibull", [["shape", "scale", "scale_se", "ks"]]],
  FIT_TAIL: (loss) => [claims(loss), 0.999 * RE.QUANTILE(loss, 0.6), [["xi", "scale", "tail_probability"]]],
  HAWKES_FIT: (loss) => [DATES, RE.SAMPLE(loss, DATES.length), [["base", "decay", "linear", "loglik"]]],
  MEAN_EXCESS_PLOT: (loss) => [claims(loss), loss],
  QUANTILE_PLOT: (loss) => [claims(loss), loss],
  COMPARE: (loss, k) => [3, loss, `changeloss(${k}, 0.8)`, "sd", 0.2],
  OPTIMAL_LAYER: (loss, k) => [3, loss, 0.2 * k, "expected", 0.2, [["risk", "premium"]], "sd"],
  SIMULATE: (loss, k) => [hawkes(k), loss, `layer(${k})`, 5],
  LAYER_PRICE: (loss, k) => [3, loss, 0.2 * k, 10 * k, null, 0.5 * k, null, 1, 1],
  PREMIUM: (loss, k) => [loss, "esscher", 0.2 / k, `layer(${0.2 * k}, ${3 * k})`],
  APPLY: (loss, k) => [`threepiece(${k}, ${2 * k})`, claims(loss)],
  SURPLUS: (loss, k) => [RE.QUANTILE(loss, 0.99), 0.2 * k, 4],
  EXPOSURE_CURVE: (loss, k) => [loss, 0.7 * k],
  CDF: (loss, k) => [loss, 0.7 * k],
  SURVIVAL: (loss, k) => [loss, 0.7 * k],
  DENSITY: (loss, k) => [loss, 0.7 * k],
  QUANTILE: (loss) => [loss, 0.9],
  TVAR: (loss) => [loss, 0.9],
  LEV: (loss, k) => [loss, 0.7 * k, 2],
  DESCRIBE: (loss) => [loss],
  SAMPLE: (loss) => [loss, 5],
  AGGREGATE: (loss, k) => ["binomial(1, 0.5)", `ceded(${loss}, layer(0, ${3 * k}))`, 1, 0.5 * k],
  EMPIRICAL: (loss) => [claims(loss), "drop"],
};
/** These give no money, or only model text and likelihoods. The fitting tests cover the unit of FIT_RANK. */
export const WITHOUT_UNIT = [
  ...["FIT_COUNTS", "FIT_RANK", "MATCH_MOMENTS", "XOL_FACTOR"],
  // Its amounts stay round only in powers of ten.
  "ROUND_TOP",
];
