import { RE } from "../../../src";

const claims = (loss) => RE.SAMPLE(loss, 40, 1);
const YEARS = Array.from({ length: 40 }, (_, i) => [2020 + (i % 4)]);
const table = (loss, from) =>
  [0, 1, 2].map((row) =>
    claims(loss)
      .flat()
      .slice(from + 4 * row, from + 4 * row + 4),
  );

export const CALLS = {
  AS_IF: (loss) => [YEARS, claims(loss), 0.05, 2025],
  BURNING_COST: (loss, k) => [
    YEARS,
    claims(loss),
    [["year", "premium", "development"], ...[1, 1, 1.2, 2].map((factor, i) => [2020 + i, (50 + i) * k, factor])],
    [
      ["cover", "aad"],
      [`layer(${0.5 * k}, ${2 * k})`, 0.1 * k],
    ],
  ],
  CREDIBILITY: (loss) => [table(loss, 0), table("gamma(9, 1)", 12)],
  HILL: (loss) => [claims(loss), 39],
  EXPOSURE_RATE: (loss, k) => [
    [
      ["sum_insured", "premium", "deductible", "severity"],
      [2 * k, 5 * k, 0, loss],
      [9 * k, 3 * k, 0.1 * k, loss],
    ],
    0.4 * k,
    3 * k,
    null,
    0.6,
    null,
    6 * k,
  ],
  PARETO_ALPHA: (_, k) => [k, 2 * k, k, 4 * k, 5 * k, 0.3 * k, 20 * k],
  PARETO_EXTRAPOLATE: (_, k) => [k, 2 * k, k, 1.4, 4 * k, 5 * k, 20 * k],
  MATCH_TOWER: (_, k) => [
    [
      ["attachment", "limit", "expected_loss"],
      [k, k, 0.5 * k],
      [2 * k, 3 * k, 0.7 * k],
      [6 * k, 4 * k, 0.1 * k],
    ],
  ],
  ELT: (loss) => [[["rate", "mean", "sd", "exposure"], ...claims(loss).map(([x]) => [0.1, x, x / 2, 9 * x])]],
  YELT: (loss) => [[["year", "amount"], ...claims(loss).map(([x], i) => [1 + (i % 17), x])], null, 20, 7],
  EP_CURVE: (loss, k) => [2, loss, 50, null, `layer(${k}, ${k})`],
};
