// Values that a function must answer with finite cells or a message of ours.
import { Refusal } from "../../src/core/refusal";

export const JUNK = [
  null,
  "",
  "abc",
  "=1+1",
  "<b>",
  true,
  { code: "#N/A" },
  [[]],
  [[null], [null]],
  [[1, 2], [3]],
  NaN,
  "unlimited",
];
const EXTREMES = [0, -1, 1, 0.5, 1e-300, 1e-12, 1 - 1e-15, 1e12, 1e308, -1e308];
const LOSSES = [
  "fixed(0)",
  "fixed(3)",
  "fixed(-3)",
  "fixed(1e300)",
  "normal(0, 1)",
  "normal(-5, 1)",
  "normal(1e9, 1e-3)",
  "uniform(0, 1e-300)",
  "lomax(0.01, 1)",
  "lomax(1, 1)",
  "lomax(2.0001, 1)",
  "lognormal(0, 30)",
  "lognormal(600, 1)",
  "lognormal(0, 1e-12)",
  "gamma(1e-8, 1)",
  "gamma(1e12, 1)",
  "weibull(0.01, 1)",
  "weibull(1000, 1)",
  "gpd(-5, 1)",
  "beta(0.001, 0.001)",
  "invgauss(1, 1e-9)",
  "burr(1e-3, 1e4, 1)",
  "swissre(50)",
  "exponential(1e300)",
  "exponential(1e-300)",
  "ceded(exponential(1), layer(500))",
  [[5], [5]],
  [[1e-200], [1e200]],
  [
    [0, 1 - 1e-12],
    [1e9, 1e-12],
  ],
];
const BY_KIND = {
  loss: LOSSES,
  utility: ["cara(1e-300)", "cara(1e6)", "crra(1)", "crra(0.01)", "crra(200)", "quadratic(0)", "quadratic(1e300)"],
  arrivals: [
    "negbin(2, 1e9)",
    "binomial(3, 1)",
    "binomial(1e15, 1e-15)",
    "hawkes(1, 1e-9)",
    "hawkes(1e9, 1e9, 0, 1)",
    "hawkes(1, 1, 0, 0.999999999)",
    "hawkes(1e-300, 1e300, 1)",
  ],
  contract: ["quota(0)", "quota(1)", "layer(1e300)", "layer(0, 1e-300)", "franchise(0)", "threepiece(1, 1.0000000001)"],
};

export const hostileValues = ({ kind, choices = [] }) => [...JUNK, ...EXTREMES, ...(BY_KIND[kind] ?? []), ...choices];

export const isSound = (cell) =>
  cell instanceof Refusal
    ? !/undefined|\[object|is NaN, but/.test(cell.message)
    : typeof cell === "string"
      ? !/NaN|Infinity|undefined/.test(cell)
      : Number.isFinite(cell);
