const { core } = require("../..");
const { on } = require("../inputs");

const CLAIMS = 1_000_000;
const CLAIMS_A_YEAR = 10;

/** Two lines with expenses, whose claims fall in events of two or three. */
function table(run) {
  const column = (Type, value) => new Type(CLAIMS).map((_, i) => value(i));
  const amount = column(Float64Array, (i) => 1e5 * (((i + run + 1) * Math.SQRT2) % 1) ** -0.8);
  return core.lossTable({
    years: CLAIMS / CLAIMS_A_YEAR,
    year: column(Int32Array, (i) => 1 + Math.floor(i / CLAIMS_A_YEAR)),
    amount,
    expense: amount.map((each) => 0.1 * each),
    event: column(Int32Array, (i) => Math.floor(i / 2.5)),
    line: column(Int32Array, (i) => i % 2),
    lines: ["A", "B"],
  });
}

const layer = (attachment, limit, terms) => ({
  name: `${limit} xs ${attachment}`,
  cover: core.layer(attachment, limit),
  premium: limit / 20,
  reinstatements: [{ count: 1, rate: 1 }],
  ...terms,
});
const PROGRAMME = [
  layer(5e5, 2e6, { eventLimit: 3e6, alae: "pro rata" }),
  layer(3e6, 1e7, { per: "event", alae: "included" }),
  layer(13e6, 3e7, { per: "event", alae: "included" }),
];

module.exports = [
  [
    "core.settle, each of a million claims with events and expenses",
    on(table, (losses) => core.settle(losses, PROGRAMME).treaties.map((treaty) => treaty.claims().recoveries.length)),
  ],
];
