const { RE } = require("../..");
const { on } = require("../inputs");

const claims = (run) => `ceded(pareto1(${1.7 + run / 1000}, 1), layer(0, 2000))`;
const CLUSTERED = "hawkes(base=94, decay=146, constant=77, start=199)";
const PLACED = [["placeable", "placeable_premium", "placeable_cost"]];

module.exports = [
  [
    "XOL_VALUE, a stated swing on 200 claims a year",
    on(claims, (severity) =>
      RE.XOL_VALUE(RE.XOL_FACTOR(200, severity, 0.3, 10, 2), 0.03, 0.4, 0, 1, 0, 0, "certainty_equivalent"),
    ),
  ],
  [
    "STOPLOSS_OUTLOOK, clustered and attritional claims, with the placeable cover",
    on(claims, (severity) =>
      RE.STOPLOSS_OUTLOOK(CLUSTERED, severity, 0.5, 450, 1100, 0.9, PLACED, "gamma(mean=400, cv=0.08)"),
    ),
  ],
];
