const { RE } = require("../..");
const { down, on } = require("../inputs");

const HEADER = ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "own_rate", "own_severity"];

const example55 = (run) => [
  HEADER,
  ["1", 0.5, 0.5, 2 + run * 1e-9, "exponential(1)", 1.5, "exponential(1.25)"],
  ["2", 0.5, 0.5, 2.5, "exponential(1.5)", 2, "exponential(1.5)"],
];

/** Insurers who all differ, in their aversions and in their models. */
const market = (count) => (run) => [
  HEADER,
  ...Array.from({ length: count }, (_, k) => {
    const place = (k + run * 1e-6) / count;
    const [systemic, own] = [`gamma(${1 + place}, 1)`, `exponential(${0.8 + 0.4 * place})`];
    return [`Insurer ${k + 1}`, 0.3 + 0.2 * place, 1 / count, 1 + place, systemic, 2 - place, own];
  }),
];

const game = (insurers, contract, ambiguity, dependence) =>
  on(insurers, (table) => RE.STACKELBERG(table, contract, ambiguity, null, null, dependence));

module.exports = [
  ["STACKELBERG, 10 comonotonic insurers", game(market(10), "xol", 0.02)],
  ["STACKELBERG, 100 comonotonic insurers", game(market(100), "xol", 0.002)],
  ["STACKELBERG, 100 comonotonic insurers, quota share", game(market(100), "quota", 0.002)],
  ["STACKELBERG, 100 independent insurers", game(market(100), "xol", 0.02, "independent")],
  ["STACKELBERG, 10 insurers under a Gumbel copula", game(market(10), "xol", 0.02, "gumbel(2)")],
  [
    "STACKELBERG_DENSITY, 60 × 60 amounts",
    on(example55, (table) =>
      RE.STACKELBERG_DENSITY(table, "xol", 0.05, down(0.1, 6, 60), [down(0.1, 6, 60).flat()], "gumbel(10/6)"),
    ),
  ],
];
