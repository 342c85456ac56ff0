import {
  bound,
  defineFunction,
  defineReport,
  FIELD,
  type Declaration,
  type Table,
  type Value,
} from "../cells/declaration";
import { arrivals, contract, severity } from "../cells/model-parameters";
import { offers } from "../cells/offers";
import { optional } from "../cells/parameter";
import { choice, limit, number } from "../cells/value-parameters";
import { compound } from "../core/aggregate/compound";
import type { Arrivals } from "../core/arrivals/arrivals";
import { quota, retention, type Contract } from "../core/contracts/contracts";
import { chargesCost } from "../core/contracts/premium";
import { REAL, wholeNumbers } from "../core/domains";
import type { Loss } from "../core/losses/loss";
import { requireMoment } from "../core/losses/measures";
import { sum } from "../core/numerics/elementary";
import { compareOffers } from "../core/buying/compare";
import { optimalLayer, RATE_ON_LINE } from "../core/buying/best-layer/optimal-layer";
import { LEVEL } from "../core/year/capital";
import { NET_RISKS, netClaims, portfolio } from "../core/year/portfolio";
import { simulateYears, type SimulatedYears } from "../core/year/simulate-years";
import { badInput, caught, Refusal } from "../core/refusal";
import { atCostWarning } from "../wording/at-cost";
import { LAYER, QUOTA, solvedContract } from "../notation/models/contracts";
import { CAPITAL_MEASURE } from "./capital-measure";
import { modelForPeople } from "../notation/for-people";
import { PAYLOAD_BYTES, PRINCIPLE, PRINCIPLE_LOADING, SEED, LEFT_OUT_OF_LIST } from "./shared";

const CLAIMS = { arrivals: arrivals(), severity: severity() };
const PRICING = { principle: PRINCIPLE, loading: optional(number(REAL, PRINCIPLE_LOADING)) };
const AT_LEVEL = optional(number(LEVEL, "The probability of the VaR and TVaR."), 0.995);
const EXAMPLE = [20, "lognormal(mean=100, cv=2)"];

const MOST_YEARS_SHOWN = 100_000;

/** The columns of COMPARE, from left to right. */
const COMPARE_COLUMNS = {
  contract: 'The contract, or "gross" for no cover.',
  premium: "Its quote, or else its premium under the principle.",
  mean: "The mean of the year's net cost, which is the retained claims plus the premium.",
  sd: "The standard deviation of the net cost.",
  var: "Its value at risk at the level.",
  tvar: "Its tail value at risk at the level.",
  capital_freed:
    "The fall from the gross position in capital, which is the VaR less the mean, or the TVaR if that is the measure.",
  cost_of_capital: "The rise in the mean cost for each unit of capital freed. It is blank if none is freed.",
  efficient: '"no" if another row is no worse in mean, var and tvar, and better in one of them. Otherwise "yes".',
  beaten_by: "That other row.",
} as const;

export const PROGRAMME_FUNCTIONS: readonly Declaration[] = [
  defineFunction({
    name: "COMPARE",
    summary:
      "Per-claim contracts side by side, after the gross position: the premium, the year's net cost (retained claims plus premium), the capital freed and its cost, and whether another beats it.",
    parameters: {
      ...CLAIMS,
      contracts: offers(
        "A column of contracts and optionally their quoted premiums, or a treaties table without annual terms.",
      ),
      ...PRICING,
      level: AT_LEVEL,
      measure: CAPITAL_MEASURE,
    },
    solve({ arrivals, severity, contracts: listed, principle, loading, level, measure }) {
      const contracts = listed({ arrivals, severity: severity.value }).rows;
      const names = ["gross", ...contracts.map(({ text }) => text)];
      const book = portfolio(arrivals, severity.value, principle, loading, level);
      const rows = compareOffers(
        book,
        contracts.map(({ offer }) => offer),
        measure,
      );
      const table: Value[][] = [
        Object.keys(COMPARE_COLUMNS),
        ...rows.map(({ premium, mean, sd, tvar, capitalFreed, costOfCapital = "", beatenBy, ...row }, i) => [
          names[i] || premium,
          ...[premium, mean, sd, row.var, tvar, capitalFreed, costOfCapital],
          ...(beatenBy instanceof Refusal
            ? [beatenBy, beatenBy]
            : beatenBy < 0
              ? ["yes", ""]
              : ["no", names[beatenBy]]),
        ]),
      ];
      const warnings = rows.map(({ premium, beatenBy }, i) => {
        const offer = contracts[i - 1]?.offer;
        const isUnquoted = offer && !(offer instanceof Refusal) && offer.premium === undefined;
        const wins = typeof premium === "number" && premium > 0 && (beatenBy instanceof Refusal || beatenBy < 0);
        return isUnquoted && wins && chargesCost(book) ? atCostWarning([modelForPeople(names[i])]) : "none";
      });
      if (warnings.every((warning) => warning === "none")) return table;
      return table.map((row, i) => [...row, i === 0 ? "warning" : warnings[i - 1]]);
    },
    columns: {
      ...COMPARE_COLUMNS,
      warning:
        "A last column, only if an unbeaten contract has no quote and is priced at cost. It says so in that row.",
    },
    example: [...EXAMPLE, [["quota(0.3)"], ["layer(300, 1700)"], ["layer(500)"]], "expected", 0.3],
  }),
  defineReport({
    name: "OPTIMAL_LAYER",
    summary:
      "The per-claim layer within a budget whose net cost for the year has the least TVaR, VaR or sd. A column of budgets gives the efficient frontier.",
    parameters: {
      ...CLAIMS,
      budget: limit('The most that may be spent on the premium, or "unlimited". It need not all be spent.'),
      ...PRICING,
      field: FIELD,
      risk: optional(choice(NET_RISKS, 'The measure to minimise: "tvar", "var" or "sd".'), "tvar"),
      level: AT_LEVEL,
      minRateOnLine: optional(
        number(RATE_ON_LINE, "The least that the market charges for each unit of limit, however remote, such as 2%."),
        0,
      ),
    },
    solve({ arrivals, severity, budget, principle, loading, risk, level, minRateOnLine }) {
      const book = portfolio(arrivals, severity.value, principle, loading, level);
      return {
        severity,
        gross: () => netClaims(book, quota(0))[risk](),
        ...optimalLayer(book, budget, risk, minRateOnLine),
      };
    },
    fields: {
      attachment: [
        'The claim above which the layer pays: "unlimited" if no cover is best.',
        ({ terms }) => bound(terms?.attachment ?? Infinity),
      ],
      limit: ["The width of the layer: 0 if no cover is best.", ({ terms }) => bound(terms?.limit ?? 0)],
      premium: ["The premium for the year.", ({ premium }) => premium],
      risk: ["The least value of the chosen measure.", ({ risk }) => risk],
      mean: [
        "The mean of the net cost: retained claims plus premium.",
        ({ premium, claims }) => premium + claims.mean(),
      ],
      sd: ["Its standard deviation.", ({ claims }) => claims.sd()],
      var: ["Its VaR.", ({ premium, claims }) => premium + claims.var()],
      tvar: ["Its TVaR.", ({ premium, claims }) => premium + claims.tvar()],
      gross_risk: ["The chosen measure with no cover.", ({ gross }) => gross()],
      status: ["What kind of optimum it is, in words.", ({ status }) => status],
      contract: [
        "The contract, as text.",
        ({ terms }) =>
          (terms ? solvedContract(LAYER, [terms.attachment, terms.limit]) : solvedContract(QUOTA, [0])).text(),
      ],
      ...LEFT_OUT_OF_LIST,
    },
    example: [...EXAMPLE, 200, "expected", 0.3, null, "sd"],
  }),
  defineFunction({
    name: "SIMULATE",
    summary:
      "Simulated years under a per-claim contract: the gross, ceded and net claims of each. The same seed always gives the same years.",
    parameters: {
      ...CLAIMS,
      contract: contract(),
      years: number(
        wholeNumbers(1, 1_000_000),
        "How many years: up to 100,000 in a table, and 1,000,000 in a summary.",
      ),
      seed: SEED,
      output: optional(
        choice(["years", "summary"], '"years" for a row each, or "summary" for the means and their standard errors.'),
        "years",
      ),
    },
    solve({ arrivals, severity, contract, years, seed, output }) {
      if (output === "years" && years > MOST_YEARS_SHOWN) throw tooLarge();
      const simulated = simulateYears(arrivals, severity.value, contract, years, seed);
      return output === "years" ? yearTable(simulated) : summaryTable(simulated, arrivals, severity.value, contract);
    },
    columns: {
      year: "The year's number, from 1.",
      statistic: 'In a summary, in place of the year: "mean", its "standard_error", or the "sd" of a year.',
      gross: "The total of the year's claims.",
      ceded: "What the contract pays on them.",
      net: "What the insurer keeps, before any premium.",
    },
    example: [...EXAMPLE, "layer(300, 1700)", 3],
  }),
];

function tooLarge(): Refusal {
  return badInput(
    'So many rows would not fit the 5 MB that Excel passes at once. Simulate fewer, or set output to "summary".',
    "years",
  );
}

/** Twelve digits hide the last-place differences between hosts' logarithms, and keep the table small. */
function yearTable({ gross, ceded }: SimulatedYears): Table {
  let bytes = 0;
  const rounded = (amount: number): number => {
    const value = Number(amount.toPrecision(12));
    bytes += String(value).length + 1;
    return value;
  };
  const rows = Array.from(gross, (total, i) => [i + 1, rounded(total), rounded(ceded[i]), rounded(total - ceded[i])]);
  if (bytes + 8 * rows.length > PAYLOAD_BYTES) throw tooLarge();
  return [["year", "gross", "ceded", "net"], ...rows];
}

/** A statistic is shown only if the moment that it estimates is finite. */
function summaryTable({ gross, ceded }: SimulatedYears, arrivals: Arrivals, severity: Loss, contract: Contract): Table {
  if (gross.length < 2) throw badInput("A standard error needs at least 2. Simulate more.", "years");
  const columns = [gross, ceded, gross.map((total, i) => total - ceded[i])];
  const means = columns.map((years) => sum(years) / years.length);
  const sds = columns.map((years, i) =>
    Math.sqrt(sum(years.map((amount) => (amount - means[i]) ** 2)) / (years.length - 1)),
  );
  const parts = [quota(1), contract, retention(contract)];
  const ifFinite = (order: number, values: number[]): Value[] =>
    values.map((value, i) =>
      caught(() => {
        if (order >= severity.tail.index && order >= compound(arrivals, severity, 1, { part: parts[i] }).tail.index)
          requireMoment(severity, order, "severity", "a simulation does not estimate it");
        return value;
      }),
    );
  const errors = sds.map((sd) => sd / Math.sqrt(gross.length));
  return [
    ["statistic", "gross", "ceded", "net"],
    ["mean", ...ifFinite(1, means)],
    ["standard_error", ...ifFinite(2, errors)],
    ["sd", ...ifFinite(2, sds)],
  ];
}
