const { RE } = require("../..");
const { across, down, on } = require("../inputs");

const model = (severity) => (run) => `factor(0.3, 0.3, 0.1*exp(y/2), ${severity}, ${1 + run / 1000})`;
const paper = model("exponential(rate=exp(y)+1)");
const levels = across(-2, 3, 50);

module.exports = [
  [
    "XOL_VALUE, the paper's surface, 50 wealths × 50 levels",
    on(paper, (factor) => RE.XOL_VALUE(factor, 0.5, 0.1, 0.05, 5, down(0, 5, 50), levels, "value", "variance")),
  ],
  [
    "XOL_VALUE, the paper's model, 50 times × 50 levels",
    on(paper, (factor) => RE.XOL_VALUE(factor, 0.5, 0.1, 0.05, 5, 2, levels, "value", "variance", down(0, 5, 50))),
  ],
  [
    "XOL_VALUE, gamma claims, 50 wealths × 50 levels",
    on(model("gamma(2, rate=exp(y)+1)"), (factor) =>
      RE.XOL_VALUE(factor, 0.5, 0.1, 0.05, 5, down(0, 5, 50), levels, "value", "variance"),
    ),
  ],
];
