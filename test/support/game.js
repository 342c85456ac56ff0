import { RE } from "../../src";

/** Rows of named cells as a table under a header. */
export function tableOf(rows) {
  const header = [...new Set(rows.flatMap(Object.keys))];
  return [header, ...rows.map((row) => header.map((key) => row[key] ?? ""))];
}

/** An insurers table from each one's rate and severity, with equal weights and an aversion of 0.5 unless given. */
export const market = (views, all = {}) =>
  tableOf(
    views.map(([systemic_rate, systemic_severity, more], k) => ({
      name: `Insurer ${k + 1}`,
      risk_aversion: 0.5,
      weight: 1 / views.length,
      systemic_rate,
      systemic_severity,
      ...all,
      ...more,
    })),
  );

const own = (own_rate, own_severity) => ({ own_rate, own_severity });

const pair =
  (first, second) =>
  (weight = 0.5, all = {}) =>
    market(
      [
        [first[0], first[1], { ...first[2], weight: 1 - weight }],
        [second[0], second[1], { ...second[2], weight }],
      ],
      all,
    );

// The paper's examples, as functions of the second insurer's weight.
export const example52 = pair([2, "gamma(1.5, 1)"], [2.5, "gamma(2, 1.25)"]);
export const example53 = pair(
  [2, "gamma(1.5, 1)", own(1.67, "gamma(1.25, 1)")],
  [2.5, "gamma(2, 1.25)", own(2, "gamma(1.5, 1)")],
);
export const example55 = pair(
  [2, "exponential(1)", own(1.5, "exponential(1.25)")],
  [2.5, "exponential(1.5)", own(2, "exponential(1.5)")],
);
export const example57 = pair([2, "exponential(1)"], [2.5, "exponential(1.25)"]);
export const GUMBEL = "gumbel(10/6)";

/** A function from a field's name to its value, or to its value for each insurer. */
export const solved =
  (insurers, contract, ambiguity, ...options) =>
  (field) => {
    const result = RE.STACKELBERG(insurers, contract, ambiguity, field, null, ...options);
    return Array.isArray(result) ? result.flat() : result;
  };
