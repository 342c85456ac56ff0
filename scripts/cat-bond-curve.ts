// Fits a price curve to the spreads of catastrophe bonds, for the table in docs/methods/prices.md. Run it with
//
//   npx tsx scripts/cat-bond-curve.ts FILE
//
// FILE is a CSV file with the columns year, expected_loss and spread, the last two as shares of the principal a year. A bond
// is taken as one thin slice of cover, whose loss on line is its expected loss and whose rate on line is its spread.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { rateOnCurve, type PriceCurve } from "../src/core/contracts/price-curve";
import { sum } from "../src/core/numerics/elementary";
import { scanMinimum, type Minimum } from "../src/core/numerics/scan-minimum";

/** The default of PRICE_CURVE. */
const LOADING = 0.1;
const STEPS = Array.from({ length: 21 }, (_, i) => i / 20);

interface Bond {
  readonly year: number;
  readonly expectedLoss: number;
  readonly spread: number;
}

function readBonds(path: string): Bond[] {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  const { data } = Papa.parse<Record<string, number>>(readFileSync(path, "utf8"), options);
  return data.map(({ year, expected_loss: expectedLoss, spread }, i) => {
    if (year > 0 && expectedLoss > 0 && spread > 0) return { year, expectedLoss, spread };
    throw new Error(`Row ${i + 2} needs numbers above 0 under year, expected_loss and spread.`);
  });
}

const errorsOf = (bonds: readonly Bond[], curve: PriceCurve): number[] =>
  bonds.map(({ expectedLoss, spread }) => Math.log(spread / rateOnCurve(curve, expectedLoss)));

function fit(bonds: readonly Bond[]): PriceCurve {
  const bestMargin = (power: number): Minimum =>
    scanMinimum(
      (margin) => sum(errorsOf(bonds, { loading: LOADING, margin, power }).map((error) => error ** 2)),
      STEPS.map((step) => 4 * step ** 2),
    );
  const power = scanMinimum((each) => bestMargin(each).value, STEPS).at;
  return { loading: LOADING, margin: bestMargin(power).at, power };
}

const percent = (share: number, decimals = 1): string => `${(100 * share).toFixed(decimals)}%`;

function rowOf(name: string, bonds: readonly Bond[]): string {
  const curve = fit(bonds);
  const errors = errorsOf(bonds, curve).map(Math.abs);
  const median = errors.toSorted((a, b) => a - b)[Math.floor(errors.length / 2)];
  const text = `\`pricecurve(${LOADING}, ${curve.margin.toFixed(3)}, ${curve.power.toFixed(2)})\``;
  const rates = [0.01, 0.05].map((lossOnLine) => percent(rateOnCurve(curve, lossOnLine)));
  return `| ${[name, bonds.length, text, ...rates, percent(Math.expm1(median), 0)].join(" | ")} |`;
}

const [path] = process.argv.slice(2);
if (!path) throw new Error("Give the path of the CSV file of bonds.");
const bonds = readBonds(path);
const years = [...new Set(bonds.map(({ year }) => year))].sort((a, b) => a - b);
console.log("| Issued | Bonds | Curve | Spread at 1% | Spread at 5% | Median error |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const year of years)
  console.log(
    rowOf(
      String(year),
      bonds.filter((bond) => bond.year === year),
    ),
  );
console.log(rowOf("All", bonds));
const losses = bonds.map(({ expectedLoss }) => expectedLoss);
console.log(`\nThe expected losses run from ${percent(Math.min(...losses), 2)} to ${percent(Math.max(...losses))}.`);
