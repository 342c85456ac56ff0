const book = (loss, k) => [
  ["line", "arrivals", "severity", "attritional", "premium"],
  ["A", 2, loss, 5 * k, 12 * k],
];
const treaties = (k) => [
  ["cover", "aad", "reinstatements", "premium"],
  [`layer(${0.6 * k}, ${1.3 * k})`, 0.2 * k, "1@100%", 0.5 * k],
];

/** Each function's arguments for a loss with amounts of the order of k. */
export const CALLS = {
  TREATY_PRICE: (loss, k) => [book(loss, k), treaties(k)],
  PROGRAMME: (loss, k) => [book(loss, k), treaties(k), null, null, null, null, 0.9],
  PRICE_CURVE: (loss, k) => [
    book(loss, k),
    [
      ["cover", "premium"],
      [`layer(${0.3 * k}, ${0.3 * k})`, 0.9 * k],
    ],
    [["margin", "power"]],
  ],
  SETTLE: (loss, k) => [
    [
      ["year", "event", "amount"],
      [2021, "A", 1.5 * k],
      [2021, "A", 2.7 * k],
      [2023, "B", 0.9 * k],
    ],
    treaties(k),
  ],
  // Round layers stay round only in powers of ten, so this design buys nothing. Its own tests scale one that does.
  DESIGN: (loss, k) => [book(loss, k), "pricecurve(0.1, 0.1, 0.5)", 0, [["cost", "var"]], [["max_var", 1e6 * k]], 0.9],
  RENEWAL: (loss, k) => [
    book(loss, k),
    treaties(k),
    [["premium", "mean", "var", "capital", "cost", "saving"]],
    [
      ["cost_of_capital", 0.3],
      ["level", 0.9],
    ],
  ],
  RENEWAL_LINE: (loss, k) => [
    book(loss, k),
    treaties(k).map((row, i) => [...row, i === 0 ? "programme" : "Expiring"]),
    "A",
    [["claims_a_year", "premium", "retention", "limit", "expiring_premium", "expiring_recoveries", "loading"]],
  ],
  ALLOCATE: (loss, k) => [book(loss, k), treaties(k), null, null, null, null, 0.9],
  OPTIMAL_SHARES: (loss, k) => [book(loss, k), treaties(k), 0.3, [["cost", "gross_cost", "premium"]], null, null, 0.9],
};
