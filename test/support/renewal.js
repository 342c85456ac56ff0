// Invented renewals, as the plain arguments of RENEWAL: { book, treaties, assumptions, sources }.
import { RE } from "../../src";
import { pareto, simulateClaims, tableOf } from "./listings";

/** A seeded uniform on (0, 1) that shares no code with the product. */
function uniform(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function once(make) {
  let made;
  return () => (made ??= make());
}

/** The table as a sheet sends it, with empty rows under it. */
export const withRoom = (table, rows, empty = null) => [
  ...table,
  ...Array.from({ length: rows - table.length }, () => table[0].map(() => empty)),
];

/** The arguments of RENEWAL and of RENEWAL_LINE. */
export const renewalArguments = ({ book, treaties, assumptions, sources }, field) => [
  book,
  treaties,
  field,
  assumptions,
  ...sources,
];
export const lineArguments = ({ book, treaties, assumptions, sources }, line, field) => [
  book,
  treaties,
  line,
  field,
  assumptions,
  ...sources,
];

export const TABLE_YEARS = 2000;

/** Fire has claims from 2016 to 2025 in euros, and Motor from 2019 in thousands. Storm is a table of 2,000 years. */
export const renewalData = once(() => {
  const rounded = (size) => (random) => Math.round(size(random));
  const capped = (size, most) => (random) => Math.min(size(random), most);
  const fire = simulateClaims(12, rounded(capped(pareto(1.5, 500_000), 28e6)), uniform(20_260_101));
  const motor = simulateClaims(9, rounded(capped(pareto(2, 400), 14_000)), uniform(19_990_704));
  const random = uniform(77_123_457);
  const storm = [["Year", "Event", "Loss"]];
  for (let year = 1; year <= TABLE_YEARS; year++)
    for (let time = -Math.log(random()) / 0.8; time < 1; time -= Math.log(random()) / 0.8)
      storm.push([year, storm.length, Math.round(Math.min(pareto(1.2, 1e6)(random), 60e6))]);
  return {
    fire: {
      listing: tableOf(fire),
      basis: [
        ["max_claim", 40e6],
        ["threshold", 500_000],
        ["inflation", 0.03],
      ],
    },
    motor: {
      listing: tableOf(motor.filter(({ date }) => date >= 43_466)),
      basis: [
        ["max_claim", 20_000],
        ["threshold", 400],
        ["inflation", 0.04],
      ],
    },
    storm,
  };
});

const TREATY_HEADERS = ["programme", "name", "lines", "cover", "share", "reinstatements", "aad", "premium", "notes"];
const treaty = (programme, name, lines, cover, reinstatements, premium) => [
  programme,
  name,
  lines,
  cover,
  null,
  reinstatements,
  null,
  premium,
  null,
];

/** Two lines fitted by NEXT_YEAR, with draws and past claims, and one from a year table. Three programmes are on offer. */
export const threeLines = once(() => {
  const { fire, motor, storm } = renewalData();
  const field = ({ listing, basis }, name) => RE.NEXT_YEAR(listing, name, basis);
  const row = (name, data, attritional, premium, scale) => [
    ...[name, field(data, "arrivals"), field(data, "insured_severity"), attritional, premium, null, scale],
    ...[field(data, "complete_from"), field(data, "warning"), null],
  ];
  const tables = (name, data) => [name, field(data, "insured_draws"), withRoom(field(data, "as_if"), 1100)];
  return {
    book: withRoom(
      [
        [
          "line",
          "arrivals",
          "severity",
          "attritional",
          "premium",
          "simulated_years",
          "scale",
          "threshold",
          "warning",
          "notes",
        ],
        row("Fire", fire, "gamma(mean=20000000, sd=2000000)", 60e6, null),
        row("Motor", motor, 30e6, 50e6, 1000),
        ["Storm", null, null, null, 8e6, TABLE_YEARS, null, null, null, null],
      ],
      21,
    ),
    treaties: withRoom(
      [
        TREATY_HEADERS,
        treaty("Expiring", "Fire 1", "Fire", "7m xs 3m", "4@100%", 3.4e6),
        treaty("Expiring", "Fire 2", "Fire", "10m xs 10m", "1@100%", 2.2e6),
        treaty("Expiring", "Motor XL", "Motor", "8m xs 2m", "2@100%", 0.95e6),
        treaty("Expiring", "Storm XL", "Storm", "25m xs 5m", "1@100%", 1.5e6),
        treaty("As before", "Fire 1", "Fire", "7m xs 3m", "4@100%", 3.55e6),
        treaty("As before", "Fire 2", "Fire", "10m xs 10m", "1@100%", 2.3e6),
        treaty("As before", "Motor XL", "Motor", "8m xs 2m", "2@100%", 1e6),
        treaty("As before", "Storm XL", "Storm", "25m xs 5m", "1@100%", 1.6e6),
        treaty("Higher", "Fire XL", "Fire", "35m xs 5m", "2@100%", 6.3e6),
        treaty("Higher", "Motor XL", "Motor", "15m xs 5m", "1@100%", 0.48e6),
        treaty("Higher", "Storm XL", "Storm", "50m xs 10m", "1@100%", 1.6e6),
        treaty("Combined", "Risk XL", "Fire, Motor", "30m xs 10m", "1@100%", 4.5e6),
        treaty("Combined", "Storm XL", "Storm", "40m xs 20m", "1@100%", 1e6),
      ],
      61,
    ),
    assumptions: [
      ["Company", "Example Mutual"],
      ["Treaty year", 2026],
      ["Currency", "EUR"],
      ["Author", null],
      ["Cost of capital", 0.08],
      ["Level", null],
      ["Max VaR", null],
      ["Max retention", null],
      ["Budget", null],
    ],
    sources: [...tables("Fire", fire), ...tables("Motor", motor), "Storm", storm],
  };
});

/** Two typed lines, an expiring programme and two on offer. Nothing is fitted, so it is quick. */
export const typedRenewal = () => ({
  book: [
    ["line", "arrivals", "severity", "attritional", "premium"],
    ["Fire", 4, "ceded(lomax(3, 4000000), layer(0, 50000000))", 6e6, 20e6],
    ["Marine", 2, "ceded(lomax(3, 2000000), layer(0, 20000000))", null, 4e6],
  ],
  treaties: [
    TREATY_HEADERS,
    treaty("Expiring", "Fire XL", "Fire", "15m xs 5m", "2@100%", 1.5e6),
    treaty("Expiring", "Marine XL", "Marine", "7m xs 3m", "1@100%", 0.35e6),
    treaty("Wide", "Fire XL", "Fire", "45m xs 5m", "2@100%", 2.2e6),
    treaty("Wide", "Marine XL", "Marine", "17m xs 3m", "1@100%", 0.5e6),
    treaty("High", "Fire XL", "Fire", "40m xs 10m", "1@100%", 1.1e6),
  ],
  assumptions: [["cost_of_capital", 0.1]],
  sources: [],
});
