import fc from "fast-check";
import { core } from "../../../src";
import { hawkesMoments } from "../../../src/core/arrivals/claim-moments";
import { between } from "../../support/helpers";

/** The moment equations by the classical Runge-Kutta method, for an exponential severity of mean 1. */
function integrated({ base, decay, linear, constant, start }, horizon) {
  const kappa = decay - constant - linear;
  const meanSquareLift = (constant + linear) ** 2 + linear ** 2;
  const slope = ([m, v, a, b]) => [
    decay * base - kappa * m,
    meanSquareLift * m - 2 * kappa * v,
    v - kappa * a,
    m - kappa * b,
    m,
    2 * a,
    2 * b,
  ];
  const step = horizon / 2000;
  const ahead = (state, rates, share) => state.map((value, i) => value + share * step * rates[i]);
  let state = [start, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 2000; i++) {
    const k1 = slope(state);
    const k2 = slope(ahead(state, k1, 0.5));
    const k3 = slope(ahead(state, k2, 0.5));
    const k4 = slope(ahead(state, k3, 1));
    state = ahead(ahead(ahead(ahead(state, k1, 1 / 6), k2, 1 / 3), k3, 1 / 3), k4, 1 / 6);
  }
  return state.slice(4);
}

test("M, A and B solve their equations, from a horizon of minutes to a branching ratio next to 1", () => {
  fc.assert(
    fc.property(
      between(0.1, 10),
      between(1e-12, 0.99),
      between(1e-5, 5),
      between(0.1, 10),
      (decay, slack, horizon, start) => {
        const arrivals = core.hawkes(2, decay, 0.7 * decay * (1 - slack), 0.3 * decay * (1 - slack), start);
        const { count, a, b } = hawkesMoments(arrivals, core.exponential(1), horizon);
        expect([count, a, b]).toBeNear(integrated(arrivals, horizon), 1e-8);
      },
    ),
    { numRuns: 40 },
  );
});
