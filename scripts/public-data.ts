// Prints the figures on public data in docs/validation.md. The project ships none of that data, so the argument is a folder
// in which it has been saved as CSV files with these names and columns:
//
//   swissre_profile.csv       mean_mpl, premium, c    from the vignette of the R package mbbefd
//   hachemeister.csv          state, ratio, weight    from the R package actuar, with a row for each state and quarter
//   secura_re.csv             size                    from the R package ReIns
//   us_hurricane_events.csv   Rate, Loss              from the R package tailloss
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { RE } from "../src";

type Row = Record<string, number>;

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds the data.");

function read(file: string): Row[] {
  const text = readFileSync(join(folder, file), "utf8");
  return Papa.parse<Row>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

const bands = read("swissre_profile.csv").map((band) => [band.mean_mpl, band.premium, `swissre(${band.c})`]);
// The example's layer is 3,500 xs 1,500 at the prices of a later year, whose index is 550 against 457.
const [attachment, limit] = [1500, 3500].map((amount) => (amount * 457) / 550);
const rate = RE.EXPOSURE_RATE([["sum_insured", "premium", "curve"], ...bands], attachment, limit, "rate", 0.55);
console.log("Exposure rate of Swiss Re's profile:", rate);

const quarters = read("hachemeister.csv");
const states = [...new Set(quarters.map(({ state }) => state))];
const byState = (column: string): number[][] =>
  states.map((state) => quarters.filter((row) => row.state === state).map((row) => row[column]));
console.log(
  "Credibility premiums of Hachemeister's states:",
  RE.CREDIBILITY(byState("ratio"), byState("weight"), "premium"),
);

const claims = read("secura_re.csv").map(({ size }) => [size]);
console.log("Hill estimate from the 95 largest Secura claims:", RE.HILL(claims, 95, "xi"));

const events = read("us_hurricane_events.csv");
const table = [["rate", "loss"], ...events.map(({ Rate, Loss }) => [Rate, Loss])];
const modelled = Number(RE.EP_CURVE(RE.ELT(table, "arrivals"), RE.ELT(table, "severity"), 100, "oep"));
let yearly = 0;
const sorted = events.toSorted((a, b) => b.Loss - a.Loss).find(({ Rate }) => -Math.expm1(-(yearly += Rate)) > 1 / 100);
console.log("100-year hurricane loss, by the model and by the sorted events:", modelled, sorted?.Loss);
