// Prints the table under "Accuracy" in docs/methods/listing.md: how near FIT_LISTING comes to the cost of two layers, on
// listings that are simulated from a known severity. An argument sets the number of listings for each row.
import { RE } from "../src";
import { quantile } from "./layer-costs";

const LISTINGS = Number(process.argv[2] ?? 200);
const YEARS = 10;
const SIZES = [60, 600];

const SEVERITIES: readonly (readonly [name: string, model: string])[] = [
  ["Pareto, index 1.5", "pareto1(1.5, 10000)"],
  ["Lognormal, sigma 1.5", "lognormal(9, 1.5)"],
  ["Lognormal(8, 1.8) above 20,000", "truncated(lognormal(8, 1.8), 20000)"],
  ["Lomax(2, 5000) above 1,000", "truncated(lomax(2, 5000), 1000)"],
  ["93% lognormal(7, 0.8), 7% Lomax(1.4, 10000)", "mixture(0.93, lognormal(7, 0.8), 0.07, lomax(1.4, 10000))"],
];

type Cells = (number | string)[][];
type Layer = readonly [attachment: number, top: number];

const numbersIn = (result: unknown): number[] => [result].flat(2).map(Number);

/** The yearly cost of a layer, for a column of rates and the column of severities beside it. */
function costsOf(rates: readonly number[], severities: Cells, [attachment, top]: Layer): number[] {
  const upTo = (amount: number): number[] => numbersIn(RE.LEV(severities, amount));
  const below = upTo(attachment);
  return upTo(top).map((mean, i) => rates[i] * (mean - below[i]));
}

/** Each year has a Poisson number of claims. */
function simulateListing(severity: string, size: number, seed: number): Cells {
  const counts = numbersIn(RE.SAMPLE(`compound(${size / YEARS}, fixed(1))`, YEARS, seed)).map(Math.round);
  const years = counts.flatMap((count, year) => Array<number>(count).fill(2016 + year));
  const amounts = numbersIn(RE.SAMPLE(severity, years.length, seed + 1));
  return [["Year", "Amount"], ...years.map((year, i) => [year, amounts[i]])];
}

/** @param row Gives each row of the table its own listings. */
function measure(severity: string, size: number, row: number): string[] {
  const exceededBy = (claims: number): number => Number(RE.QUANTILE(severity, 1 - claims / size));
  const layers: Layer[] = [
    [exceededBy(8), exceededBy(1)],
    [exceededBy(1), exceededBy(0.1)],
  ];
  const truths = layers.map((layer) => costsOf([size / YEARS], [[severity]], layer)[0]);
  const ratios = layers.map((): number[] => []);
  const covered = layers.map(() => 0);
  for (let i = 0; i < LISTINGS; i++) {
    const listing = simulateListing(severity, size, 2 * (row * LISTINGS + i));
    const fitted = (field: string): unknown => RE.FIT_LISTING(listing, field, null, null, 2016, 2015 + YEARS);
    // The fit itself comes first, and then its draws.
    const models = [[String(fitted("arrivals")), String(fitted("severity"))], ...(fitted("draws") as string[][])];
    const rates = models.map(([arrivals]) => Number(RE.HAWKES_MOMENTS(arrivals, "fixed(1)", 1, "expected_count")));
    const severities = models.map(([, model]) => [model]);
    layers.forEach((layer, k) => {
      const [cost, ...drawn] = costsOf(rates, severities, layer);
      ratios[k].push(cost / truths[k]);
      covered[k] += Number(quantile(drawn, 0.05) <= truths[k] && truths[k] <= quantile(drawn, 0.95));
    });
  }
  return layers.flatMap((_, k) => {
    const [median, low, high] = [0.5, 0.25, 0.75].map((level) => quantile(ratios[k], level).toFixed(2));
    return [`${median} (${low} to ${high})`, `${Math.round((100 * covered[k]) / LISTINGS)}%`];
  });
}

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

const HEADER = ["True severity", "Claims", "Lower layer: cost", "Covered", "Upper layer: cost", "Covered"];
printRow(HEADER);
printRow(HEADER.map(() => "---"));
SEVERITIES.forEach(([name, severity], i) =>
  SIZES.forEach((size, k) => printRow([k === 0 ? name : "", size, ...measure(severity, size, i * SIZES.length + k)])),
);
