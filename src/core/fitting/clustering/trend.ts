// Tests for a trend and for a season in the dates of claims. Either moves the rate, and so can pass for clustering.
import { gaussLegendre } from "../../numerics/gauss-legendre";
import { ascend, dot } from "../../numerics/newton";
import { meanOf } from "../sample";
import { fisherTail } from "../significance";
import type { ClaimHistory } from "./history";

/** The test for a trend counts the claims in this many equal parts of the window. */
const PARTS = 10;

/** The nodes that integrate the rate over the window. They are ample for the exponential of a cubic. */
const NODES = 96;

/** A last year counts as whole if it falls short by less than this share, as it does by a leap day. */
const YEAR_TOLERANCE = 0.01;

/** How much likelier than a steady rate is a Poisson rate whose logarithm is a cubic in time, as a log-likelihood. */
export function trendGain({ times, years }: ClaimHistory): number {
  const powers = [0, 1, 2, 3];
  const { nodes, weights } = gaussLegendre(NODES);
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
export function trendPValue({ times, years }: ClaimHistory): number {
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
export function seasonPValue({ times, years }: ClaimHistory): number {
  // Each claim is a unit vector at its angle in the year, and a year's resultant is the sum of those.
  const resultants = Array.from({ length: Math.floor(years + YEAR_TOLERANCE) }, () => [0, 0]);
  for (const time of times) {
    const resultant = resultants[Math.floor(time)];
    if (!resultant) break;
    resultant[0] += Math.cos(2 * Math.PI * time);
    resultant[1] += Math.sin(2 * Math.PI * time);
  }
  const net = resultants.reduce(([x, y], resultant) => [x + resultant[0], y + resultant[1]], [0, 0]);
  const scatter = resultants.length * resultants.reduce((total, resultant) => total + dot(resultant, resultant), 0);
  // For normal resultants with no season, this share has the beta(1, years − 1) distribution.
  return resultants.length > 1 && scatter > 0 ? Math.max(0, 1 - dot(net, net) / scatter) ** (resultants.length - 1) : 1;
}
