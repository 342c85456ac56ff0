// A year-event loss table with ten events a year, and twenty towers on it. peers/year_table.py makes the same ones.
const { core, RE } = require("..");

const EVENTS_A_YEAR = 10;

/** Numbers from 0 to 1 that NumPy can make too, to the last digit. */
const scattered = (i, multiplier) => (((((i * i) % 2_147_483_647) * multiplier) % 2_147_483_647) + 0.5) / 2_147_483_647;

function columns(run, count) {
  const years = count / EVENTS_A_YEAR;
  const year = Int32Array.from({ length: count }, (_, i) => 1 + years * scattered(i + 1e6, 48_271)).sort();
  const amount = Float64Array.from(year, (_, i) => (5e5 + run) * (scattered(i + 1e6, 69_621) ** (-1 / 1.6) - 1));
  return { years, year, amount, event: year.map((_, i) => i + 1) };
}

/** @param claimsAnEvent With more than one, neighbouring rows of a year share their event. */
function rows(run, count, claimsAnEvent = 1) {
  const { year, amount } = columns(run, count);
  const table = [["Year", "EventID", "GrossLoss"]];
  for (let i = 0; i < count; i++) table.push([year[i], 1 + Math.floor(i / claimsAnEvent), amount[i]]);
  return table;
}

/** Each tower has three layers with one reinstatement at 100%, and no layer is in two towers. */
const TOWERS = Array.from({ length: 20 }, (_, p) => {
  const base = 2e6 + 2.5e5 * p;
  return [1, 3, 9].map((times, k) => ({ attachment: times * base, limit: 2 * times * base, premium: base / (1 + k) }));
});

const treaties = [
  ["programme", "attachment", "limit", "reinstatements", "premium", "per"],
  ...TOWERS.flatMap((tower, p) =>
    tower.map((each) => [`P${p + 1}`, each.attachment, each.limit, "1@100%", each.premium, "event"]),
  ),
];

const book = (count) => [
  ["line", "simulated_years"],
  ["Wind", count / EVENTS_A_YEAR],
];

/** The mean, VaR and TVaR of the gross position and of each programme, from the whole report. */
function netCosts(losses, count) {
  const [header, ...figures] = RE.PROGRAMME(book(count), treaties, null, null, null, null, null, null, null, losses);
  return figures.map((row) => ["mean", "var", "tvar"].map((name) => row[header.indexOf(name)]));
}

/** The same from typed arrays. */
function netCostsOfColumns(given) {
  const programmes = TOWERS.map((tower, p) => ({
    name: `P${p + 1}`,
    treaties: tower.map(({ attachment, limit, premium }) => ({
      name: "Layer",
      cover: core.layer(attachment, limit),
      reinstatements: [{ count: 1, rate: 1 }],
      premium,
    })),
  }));
  const lines = core.makeBook([{ name: "Wind", losses: core.lossTable(given) }]);
  const costs = core.renewal(lines, programmes).netCosts(0.995);
  return costs.map((cost) => [cost.mean(), cost.valueAtRisk().value, cost.tailValueAtRisk().value]);
}

module.exports = { columns, rows, netCosts, netCostsOfColumns };
