// Prints the table under "On simulated listings" in docs/methods/next-year.md: how near NEXT_YEAR and FIT_LISTING come to
// next year's cost of a layer. The arguments are the number of listings for each row, and words that pick some rows.
import { RE } from "../src";
import { costsOf, quantile } from "./layer-costs";
import { LAYER, simulateBook, trueCost, type Truth } from "./simulated-books";

const LISTINGS = Number(process.argv[2] ?? 50);
const WANTED = new RegExp(process.argv[3] ?? "");

const TRUTHS: Readonly<Record<string, Truth>> = {
  Steady: {},
  "Steady, with years that scatter by 30%": { scatter: 0.3 },
  "Steady, in clusters": { branching: 0.6 },
  "Steady, with 4 claims a year": { rate: 4 },
  "A book that grows by 8% a year": { growth: 0.08 },
  "A book that shrinks by 8% a year": { growth: -0.08, rate: 15 },
  "Inflation of 6%, over a fixed threshold": { inflation: 0.06 },
  "A trend of 3%": { trend: 0.03 },
  "A trend of 8%": { trend: 0.08, rate: 50 },
  "A trend of −6%": { trend: -0.06, rate: 20 },
  "A trend of 10%, over six years": { trend: 0.1, years: 6, rate: 60 },
  "A level that rose by 60% four years ago": { shift: 1.6, rate: 45 },
  "A threshold that doubled, as the table says": { raised: "told" },
  "A threshold that doubled, unsaid": { raised: "untold" },
  "Reports that take 2 years": { delay: 2 },
  "Late reports, valued in June": { delay: 1, lastPart: 0.5 },
  "Reserves that start at half": { settles: 6, reserved: 0.5 },
  "Reserves that start at 150%": { settles: 6, reserved: 1.5 },
  "Large claims alone reserved at half": { settles: 8, reserved: 0.5, largeOnly: true },
  "Lognormal claims reserved at half": { settles: 6, reserved: 0.5, lognormal: true },
  "Low reserves, valued in September": { settles: 6, reserved: 0.6, lastPart: 0.75 },
  "Growth, inflation, trend, delay and low reserves": {
    ...{ growth: 0.04, inflation: 0.03, trend: 0.05, rate: 80 },
    ...{ delay: 1, settles: 5, reserved: 0.6 },
  },
};

/** @param row Gives each row of the table its own listings. */
function measure(truth: Truth, row: number): string[] {
  const cost = trueCost(truth);
  const averages: number[] = [];
  const ratios: number[] = [];
  let covered = 0;
  for (let i = 0; i < LISTINGS; i++) {
    const { listing, basis, years } = simulateBook(truth, 1000 * row + i);
    const average = RE.FIT_LISTING(
      listing,
      [["arrivals", "severity"]],
      null,
      null,
      null,
      null,
      null,
      null,
      null,
      null,
      basis,
    );
    const forecast = RE.NEXT_YEAR(listing, [["arrivals", "severity"]], basis, years);
    const draws = RE.NEXT_YEAR(listing, "draws", basis, years);
    const [ofAverage, ofForecast, ...drawn] = costsOf(
      [average, forecast, draws].flat() as string[][],
      LAYER,
      2 * LAYER,
    );
    averages.push(ofAverage / cost);
    ratios.push(ofForecast / cost);
    covered += Number(quantile(drawn, 0.05) <= cost && cost <= quantile(drawn, 0.95));
  }
  const [median, low, high] = [0.5, 0.25, 0.75].map((level) => quantile(ratios, level).toFixed(2));
  return [
    quantile(averages, 0.5).toFixed(2),
    `${median} (${low} to ${high})`,
    `${Math.round((100 * covered) / LISTINGS)}%`,
  ];
}

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

const HEADER = ["The truth", "`FIT_LISTING`", "`NEXT_YEAR`", "Covered"];
printRow(HEADER);
printRow(HEADER.map(() => "---"));
Object.entries(TRUTHS).forEach(([name, truth], row) => {
  if (WANTED.test(name)) printRow([name, ...measure(truth, row)]);
});
