const { RE } = require("../..");
const { on } = require("../inputs");

const draws = (loss, count, seed) => RE.SAMPLE(loss, count, seed).flat();

/** Events with secondary uncertainty, about three a year in all. */
function events(run) {
  const count = 100_000;
  const [rates, means, cvs, rooms] = [
    "lognormal(-11.5, 1.5)",
    "lognormal(13, 2)",
    "uniform(0.3, 2)",
    "uniform(6, 100)",
  ].map((loss, i) => draws(loss, count, 4 * run + i));
  return [
    ["rate", "mean", "sd", "exposure"],
    ...means.map((mean, i) => [rates[i], mean, cvs[i] * mean, rooms[i] * mean]),
  ];
}

const eventModel = (run) => Object.fromEntries(RE.ELT(events(run)));
const PERIODS = [2, 5, 10, 25, 50, 100, 200, 250, 500, 1000, 10_000];

/** Adjoining layers whose rates on line fall unevenly. */
function tower(run) {
  let rate = 1;
  const rows = draws("uniform(0.5, 0.99)", 25, run).map((fall, i) => [1e6 * (i + 1), 1e6, 1e6 * (rate *= fall)]);
  return [["attachment", "limit", "expected_loss"], ...rows];
}

const risks = (run) => [
  ["sum_insured", "premium"],
  ...draws("lognormal(14, 1.2)", 10_000, run).map((size) => [size, size / 1000]),
];

module.exports = [
  ["ELT, 100,000 events with secondary uncertainty", on(events, RE.ELT)],
  [
    "EP_CURVE, 11 return periods of that model",
    on(eventModel, (model) => RE.EP_CURVE(model.arrivals, model.severity, PERIODS)),
  ],
  ["MATCH_TOWER, 25 layers", on(tower, RE.MATCH_TOWER)],
  ["EXPOSURE_RATE, 10,000 risks", on(risks, (profile) => RE.EXPOSURE_RATE(profile, 1e6, 4e6, null, 0.6, "swissre(3)"))],
];
