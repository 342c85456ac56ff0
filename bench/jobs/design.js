const { RE } = require("../..");
const { on } = require("../inputs");

const PRICES = "pricecurve(0.05, 0.05, 0.5)";

/** Lines of several kinds. On this curve most of them are worth a tower. */
const book = (count) => (run) => [
  ["line", "arrivals", "severity"],
  ...Array.from({ length: count }, (_, i) => {
    const rate = 20 - 2 * (i % 7) + run * 1e-9;
    const claim =
      i % 4 === 3
        ? `lognormal(mean=${400_000 + 20_000 * i}, cv=4)`
        : `pareto1(${1.5 + ((i % 5) - 2) / 10}, ${250_000 * (1 + (i % 3))})`;
    const arrivals = i % 3 === 2 ? `negbin(${rate}, ${2 * rate})` : rate;
    return [`L${i + 1}`, arrivals, `retained(${claim}, layer(${25e6 * (1 + (i % 4))}))`];
  }),
];

const design = (rules) => (lines) => RE.DESIGN(lines, PRICES, 0.12, null, rules);

module.exports = [
  ["DESIGN, one line", on(book(1), design())],
  ["DESIGN, one line within a budget", on(book(1), design([["budget", "2m"]]))],
  ["DESIGN, five lines", on(book(5), design())],
  ["DESIGN, five lines within a VaR", on(book(5), design([["max_var", "146m"]]))],
  ["DESIGN, twenty lines", on(book(20), design())],
  ["DESIGN, twenty lines within a VaR", on(book(20), design([["max_var", "470m"]]))],
];
