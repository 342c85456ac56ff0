import { RE } from "../../../src";

const listingOf = (loss) => [
  ["Year", "Amount"],
  ...RE.SAMPLE(loss, 120, 1).map(([amount], i) => [2016 + (i % 10), amount]),
];

const lossRunOf = (loss) => [
  ["Claim no", "Accident year", "Valuation year", "Incurred"],
  ...listingOf(loss)
    .slice(1)
    .flatMap(([year, amount], i) =>
      Array.from({ length: 2026 - year }, (_, age) => [
        `C${i}`,
        year,
        year + age,
        amount * (1 - 0.6 / (1 + age + (i % 3))),
      ]),
    ),
];

// A threshold that is found is a round amount, which does not scale, so none is looked for.
export const CALLS = {
  CLAIMS: (loss) => [listingOf(loss), [["count", "total", "largest", "years"]]],
  FIT_LISTING: (loss) => [listingOf(loss), [["count", "largest", "tail_from", "tail_index", "claims_a_year"]], null, 0],
  NEXT_YEAR: (loss) => [lossRunOf(loss), [["count", "tail_from", "claims_a_year", "trend"]], [["threshold", 0]]],
  BACKTEST: (loss, k) => [
    listingOf(loss),
    [["actual", "forecast"]],
    [
      ["threshold", 0],
      ["from", 2020],
    ],
    null,
    `layer(0, ${k})`,
  ],
  TRIANGLE: (loss, k) => [lossRunOf(loss), `layer(${k / 2}, ${k})`],
  CHAIN_LADDER: (loss) => [RE.TRIANGLE(lossRunOf(loss)), [["reserve", "undeveloped"]]],
};
