const { RE } = require("../..");
const { down, on, spaced } = require("../inputs");

const ordinary = (run) => `lognormal(mean=100, cv=${2 + run * 1e-9})`;
const layers = spaced(200, 2000, 20).map((attachment) => [`layer(${attachment}, 3000)`]);

module.exports = [
  [
    "99.5% quantile with Hawkes arrivals",
    on(ordinary, (loss) => RE.QUANTILE(`compound(hawkes(20, 12, 0.04), ${loss})`, 0.995)),
  ],
  [
    "STOPLOSS_HEDGE, 200 amounts paid",
    on(
      (run) => `exponential(${1 + run * 1e-9})`,
      (loss) => RE.STOPLOSS_HEDGE(1, loss, 2.5, down(0, 3, 200), 2),
    ),
  ],
  ["COMPARE, 20 layers", on(ordinary, (loss) => RE.COMPARE(20, loss, layers, "expected", 0.3))],
  [
    "OPTIMAL_LAYER, a frontier of 20 budgets",
    on(ordinary, (loss) => RE.OPTIMAL_LAYER(20, loss, down(25, 500, 20), "expected", 0.3)),
  ],
  [
    "OPTIMAL_LAYER, one budget, Hawkes arrivals",
    on(ordinary, (loss) => RE.OPTIMAL_LAYER("hawkes(20, 12, 0.04)", loss, 200, "expected", 0.3)),
  ],
  ["SIMULATE, a million claims", on(ordinary, (loss) => RE.SIMULATE(100, loss, "layer(300, 1700)", 10_000))],
];
