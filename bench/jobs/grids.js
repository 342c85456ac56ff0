const { RE } = require("../..");
const { across, claims, down, lognormal, on } = require("../inputs");

const grids = (name, input) => [
  [`CHANGELOSS_M, 100 × 100, ${name}`, on(input, (loss) => RE.CHANGELOSS_M(loss, down(1000, 40_000), across(0.05, 1)))],
  [
    `XOL_RETENTION (variance), 100 × 100, ${name}`,
    on(input, (loss) => RE.XOL_RETENTION(down(2e-6, 2e-5), across(1e-6, 1e-5), 0.03, 1, "variance", loss)),
  ],
  [
    `HAWKES_CONTRACT, 100 × 100, ${name}`,
    on(input, (loss) =>
      RE.HAWKES_CONTRACT("hawkes(20, 12, 1e-4)", loss, 1, down(0.1, 1), across(2e-7, 5e-6), "attachment"),
    ),
  ],
];

module.exports = [...grids("lognormal", lognormal), ...grids("75,000 claims", claims)];
