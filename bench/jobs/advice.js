const { RE } = require("../..");
const { on } = require("../inputs");

const CAP = 500_000_000;

/** 10,000 Pareto claims over ten years, dated by the day. */
const listing = (run) => {
  const days = RE.SAMPLE("uniform(42370, 46023)", 10_000, 1000 + run).flat();
  const amounts = RE.SAMPLE("pareto1(1.4, 100000)", 10_000, run).flat();
  return [["Date", "Incurred"], ...days.map((day, i) => [Math.floor(day), Math.round(Math.min(CAP, amounts[i]))])];
};

/** The calls that the pane makes before it shows its advice. With `withRange`, those for the range too. */
const advise = (withRange) => (claims) => {
  const fit = (field) => RE.FIT_LISTING(claims, field, CAP);
  const fields = ["arrivals", "insured_severity", "complete_from", "largest", "years", "warning"];
  const [arrivals, severity, threshold, largest, years] = fit(fields).flat();
  const advice = (field, models) =>
    RE.ADVICE(arrivals, severity, 0.1, field, null, 0.4, 0.02, 0.995, threshold, largest, models);
  const [contract] = advice(["contract", "sentence", "reason", "warning"]).flat();
  RE.COVER_CHECK(arrivals, severity, contract, fit("insured_amounts"), years);
  return withRange ? advice("range", fit("insured_draws")) : contract;
};

module.exports = [
  ["From listing to advice, 10,000 claims", on(listing, advise(false))],
  ["The same, with its range over 200 models", on(listing, advise(true))],
];
