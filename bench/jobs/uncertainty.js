const { RE } = require("../..");
const { on, spaced } = require("../inputs");

const QUOTES = [1, 2, 3, 5, 8].map((retention) => [`${20 - retention}m xs ${retention}m`, 4e6 / retention]);

/** Two hundred rates and tail indices, as a fit's draws give them. */
const draws = (run) => [
  spaced(8, 12, 200).map((rate) => [rate]),
  spaced(1.3, 2.1, 200).map((shape) => [`truncated(pareto1(${shape + run * 1e-9}, 5e5), 0, 5e7)`]),
];

module.exports = [
  ["COMPARE_MODELS, 200 models and 5 contracts", on(draws, (models) => RE.COMPARE_MODELS(...models, QUOTES, 0.1))],
  [
    "RUIN, a lognormal severity under a layer",
    on(
      (run) => `lognormal(mean=100, cv=${2 + run * 1e-9})`,
      (loss) => RE.RUIN(10, loss, 3000, 1200, null, "unlimited xs 500", 0.3),
    ),
  ],
];
