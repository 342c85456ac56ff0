// Prints the table under "On public listings" in docs/methods/next-year.md. The project ships none of that data, so the
// argument is a folder in which it has been saved as CSV files, with the names and columns below. The Norwegian fires and
// the Secura claims are from the R package ReIns, and the others from CASdatasets.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { RE } from "../src";
import { sum } from "../src/core/numerics/elementary";

type Series = readonly [
  name: string,
  file: string,
  columns: readonly [time: string, amount: string],
  maxClaim: number,
  years: readonly [first: number, firstTested: number, last: number, mostBefore: number],
];

const SERIES: readonly Series[] = [
  ["Danish fire", "danish_fire", ["Date", "Loss"], 500, [1980, 1986, 1990, 12]],
  ["Norwegian fire", "norwegian_fire", ["year", "size"], 1e6, [1972, 1978, 1992, 12]],
  ["French fire", "french_commercial_fire", ["Year", "ClaimCost2007"], 1e6, [1982, 1988, 1996, 12]],
  ["French interruption", "french_interruption", ["Year", "TotalCost2007"], 1e5, [1985, 1991, 2000, 12]],
  ["Secura motor", "secura_re", ["year", "size"], 3e7, [1988, 1993, 2000, 12]],
  ["Australian catastrophes", "australia_cat", ["Year", "NormCost2014"], 2e4, [1967, 1982, 2013, 40]],
  ["New Zealand catastrophes", "new_zealand_cat", ["Year", "NormCost2014"], 5e4, [1975, 1990, 2014, 40]],
  ["US hurricanes", "us_hurricanes", ["Landfall", "ND"], 5e11, [1940, 1955, 2017, 40]],
];

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds the data.");

const LEVELS = Array.from({ length: 40 }, (_, i) => (i + 0.5) / 40);

/** The continuous ranked probability score, from the quantiles at `LEVELS`, apart from a constant factor. */
const scoreOf = (quantiles: readonly number[], actual: number): number =>
  sum(quantiles.map((quantile, i) => (actual - quantile) * (LEVELS[i] - Number(actual < quantile))));

function claimsOf([, file, [time, amount]]: Series): number[][] {
  const text = readFileSync(join(folder, `${file}.csv`), "utf8");
  const rows = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
  const yearOf = (cell: string): number => Number(/\d{4}/.exec(cell)?.[0] ?? `19${cell}`);
  return rows.map((row) => [yearOf(row[time]), Number(row[amount])]).filter(([, size]) => size > 0);
}

/** The layer starts where about five claims a year, and at most a quarter of all, have entered it. It is four times as wide. */
function testYear(claims: number[][], from: number, year: number, maxClaim: number) {
  const known = claims.filter(([at]) => at >= from && at < year);
  const attachment = known.map(([, size]) => size).sort((a, b) => b - a)[
    Math.floor(Math.min(5 * (year - from), known.length / 4))
  ];
  const paidIn = (at: number): number =>
    sum(claims.map(([of, size]) => (of === at ? Math.min(4 * attachment, Math.max(0, size - attachment)) : 0)));
  const actual = paidIn(year);
  const judge = (model: unknown): { score: number; held: boolean } => {
    const [[arrivals, severity]] = model as string[][];
    const total = RE.COMPOUND(arrivals, RE.CEDED(severity, RE.LAYER(attachment, 4 * attachment)));
    const [[low, high, ...quantiles]] = RE.QUANTILE(total, [[0.05, 0.95, ...LEVELS]]) as number[][];
    return { score: scoreOf(quantiles, actual) / attachment, held: low <= actual && actual <= high };
  };
  const listing = [["Year", "Loss"], ...known];
  const fields = [["arrivals", "severity"]];
  const past = Array.from({ length: year - from }, (_, i) => paidIn(from + i)).sort((a, b) => a - b);
  return {
    burning:
      scoreOf(
        LEVELS.map((level) => past[Math.floor(level * past.length)]),
        actual,
      ) / attachment,
    average: judge(RE.FIT_LISTING(listing, fields, maxClaim, null, from, year - 1)),
    forecast: judge(RE.NEXT_YEAR(listing, fields, Object.entries({ max_claim: maxClaim, from, to: year - 1 }))),
  };
}

console.log(
  "| Listing | Years | `FIT_LISTING`: score | Held | `NEXT_YEAR`: score | Held |\n| --- | --- | --- | --- | --- | --- |",
);
for (const series of SERIES) {
  const [name, , , maxClaim, [first, firstTested, last, mostBefore]] = series;
  const claims = claimsOf(series);
  const years = Array.from({ length: last - firstTested + 1 }, (_, i) => firstTested + i);
  const results = years.map((year) => testYear(claims, Math.max(first, year - mostBefore), year, maxClaim));
  const cells = (["average", "forecast"] as const).flatMap((model) => [
    (sum(results.map((each) => each[model].score)) / sum(results.map(({ burning }) => burning))).toFixed(2),
    results.filter((each) => each[model].held).length,
  ]);
  console.log(`| ${[name, years.length, ...cells].join(" | ")} |`);
}
