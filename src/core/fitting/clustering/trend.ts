import { gaussLegendre } from "../../numerics/gauss-legendre";
import { ascend, dot } from "../../numerics/newton";
import { meanOf } from "../sample";
import { fisherTail } from "../significance";
import type { History } from "./history";

const PARTS = 10;

/** How much likelier than a steady rate is a Poisson rate whose logarithm is a cubic in time, as a log-likelihood. */
export function trendGain({ times, years }: History): number {
  const powers = [0, 1, 2, 3];
  const { nodes, weights } = gaussLegendre(96);
  const basis = Array.from(nodes, (node) => powers.map((k) => (2 * node - 1) ** k));
  const observed = powers.map((k) => meanOf(times, (time) => ((2 * time) / years - 1) ** k));
  const maximum = ascend(
    (point) => {
      const rates = basis.map((row, i) => weights[i] * Math.exp(dot(row, point)));
      const moment = (j: number, k: number): number =>
        rates.reduce((total, rate, i) => total + rate * basis[i][j] * basis[i][k], 0);
      return {
        value: dot(observed, point) - moment(0, 0) + 1,
        gradient: powers.map((k) => observed[k] - moment(0, k)),
        information: powers.map((j) => powers.map((k) => moment(j, k))),
      };
    },
    [0, 0, 0, 0],
  );
  return times.length * maximum.value;
}

/**
 * Student's test of a straight line through the counts in tenths of the window. Its error comes from their scatter,
 * and is never less than the Poisson's, so short clusters do not pass for a trend.
 */
export function trendPValue({ times, years }: History): number {
  const offsets = new Array<number>(PARTS).fill(-times.length / PARTS);
  for (const time of times) offsets[Math.min(PARTS - 1, Math.floor((PARTS * time) / years))]++;
  const places = offsets.map((_, i) => i - (PARTS - 1) / 2);
  const explained = dot(places, offsets) ** 2 / dot(places, places);
  const freedom = PARTS - 2;
  const unexplained = Math.max(dot(offsets, offsets) - explained, (freedom * times.length) / PARTS);
  return fisherTail(explained, 1, unexplained, freedom);
}

/**
 * Rayleigh's test that claims favour one time of year, over the whole years of the window. Its error comes from the
 * years' own scatter, so clusters do not pass for a season.
 */
export function seasonPValue({ times, years }: History): number {
  const pulls = Array.from({ length: Math.floor(years + 0.01) }, () => [0, 0]);
  for (const time of times) {
    const pull = pulls[Math.floor(time)];
    if (!pull) break;
    pull[0] += Math.cos(2 * Math.PI * time);
    pull[1] += Math.sin(2 * Math.PI * time);
  }
  const net = pulls.reduce(([x, y], pull) => [x + pull[0], y + pull[1]], [0, 0]);
  const scatter = pulls.length * pulls.reduce((total, pull) => total + dot(pull, pull), 0);
  // For normal pulls with no season, this share has the beta(1, years − 1) distribution.
  return pulls.length > 1 && scatter > 0 ? Math.max(0, 1 - dot(net, net) / scatter) ** (pulls.length - 1) : 1;
}
