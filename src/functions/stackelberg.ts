import { beliefsTable, marketOf } from "../cells/beliefs";
import { bound, defineFunction, defineReport, FIELD, type Declaration, type Field } from "../cells/declaration";
import { findInsurer, INSURER_COLUMNS, insurerMention, insurersTable } from "../cells/insurers";
import { model, severity } from "../cells/model-parameters";
import { optional, type ValueOf } from "../cells/parameter";
import { choice, money, number } from "../cells/value-parameters";
import { NON_NEGATIVE, POSITIVE, REAL } from "../core/domains";
import { BoundedCache, perObject } from "../core/memo";
import { bestResponse } from "../core/papers/stackelberg/best-response";
import { COMONOTONIC } from "../core/dependence/copulas";
import {
  stackelbergSolver,
  type Equilibrium,
  type TreatyOptimum,
  type StackelbergSolver,
  type StackelbergTreaty,
} from "../core/papers/stackelberg/equilibrium";
import { badInputAt, caught, Refusal } from "../core/refusal";
import { LAYER, QUOTA, solvedContract } from "../notation/models/contracts";
import { LOADING } from "./shared";
import { LAYER_GAME_FUNCTIONS } from "./stackelberg-layer";

const CONTRACT = choice(["quota", "xol"], 'The form of cover: "quota" (quota share) or "xol" (excess of loss).');

const MARKET = {
  insurers: insurersTable(
    "A table with a row for each insurer under the headers name, risk_aversion, weight, systemic_rate and " +
      "systemic_severity, and if wanted own_rate, own_severity, limit (for xol), max_loading and dependence.",
  ),
  contract: CONTRACT,
  ambiguity: number(NON_NEGATIVE, "ε, the reinsurer's aversion to ambiguity, for each unit of money. It may be 0."),
};

const OPTIONS = {
  dependence: {
    ...model("dependence", "How the losses of one systemic event depend on each other, where a row does not say."),
    fallback: { value: { value: COMONOTONIC, text: () => "comonotonic" }, text: "comonotonic" },
  },
  reinsurerAversion: optional(number(NON_NEGATIVE, "m, the reinsurer's risk aversion, for each unit of money."), 0),
  beliefs: optional(
    beliefsTable(
      "A table of what one insurer's model says of one insurer's losses, under the headers model and insurer, " +
        "and any of own_rate, own_severity and systemic_severity.",
    ),
  ),
};

type Inputs = { [N in keyof (typeof MARKET & typeof OPTIONS)]: ValueOf<(typeof MARKET & typeof OPTIONS)[N]> };
type Outcome = Equilibrium | Refusal;

/** A sheet often asks for the fields of one game in several formulas. */
const latest = new BoundedCache<Outcome>(8);

/** A formula's grid may come back to any of its games, as one of amounts against ambiguities does. */
const withinFormula = perObject<object, BoundedCache<Outcome>>(() => new BoundedCache(256));

/** Games that differ only in the reinsurer's aversions share a solver. Each holds its integration rules. */
const solvers = new BoundedCache<StackelbergSolver>(2);

function equilibriumOf({ insurers, contract, ambiguity, dependence, reinsurerAversion, beliefs }: Inputs): Equilibrium {
  const key = `${contract} ${ambiguity} ${dependence.text()} ${reinsurerAversion}`;
  let outcome = withinFormula(insurers).get(key);
  if (!outcome) {
    const wholeKey = `${key} ${insurers.key} ${beliefs?.key}`;
    const marketKey = `${contract} ${dependence.text()} ${insurers.key} ${beliefs?.key}`;
    const solve = (): Equilibrium => {
      const solver =
        solvers.get(marketKey) ??
        stackelbergSolver({
          insurers: marketOf(insurers.rows, beliefs?.rows ?? [], dependence.value),
          form: contract,
          inputNames: INSURER_COLUMNS,
        });
      solvers.set(marketKey, solver);
      return solver(ambiguity, reinsurerAversion);
    };
    outcome = latest.get(wholeKey) ?? caught(solve);
    latest.set(wholeKey, outcome);
    withinFormula(insurers).set(key, outcome);
  }
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

function contractText({ cover: { attachment, limit, share, proportional } }: StackelbergTreaty): string {
  if (attachment === Infinity) return solvedContract(QUOTA, [0]).text();
  return (proportional ? solvedContract(QUOTA, [share]) : solvedContract(LAYER, [attachment, limit])).text();
}

const OPTIMA: Record<TreatyOptimum, string> = {
  interior: "interior optimum",
  "highest loading": "max_loading binds",
  "no cover": "buys nothing",
  "full cover": "full cover at no loading",
};

/** One model without a source of loss takes it out of the geometric mean, which is easily overlooked, so it is said. */
function statusText({ optimum, unpriced }: StackelbergTreaty): string {
  const warnings = unpriced.map(
    ({ source, model }) => `its ${source} losses are priced at 0, as the model of ${model} has none`,
  );
  return [OPTIMA[optimum], ...warnings].join("; ");
}

/** The columns of the whole table. */
const COLUMNS: Record<string, readonly [help: string, value: (treaty: StackelbergTreaty) => number | string]> = {
  name: ["The insurer's name.", ({ name }) => name],
  retention: ["α: the share kept, or the amount.", ({ retention }) => bound(retention)],
  loading: [
    "η, on the insurer's own expected recoveries. If it buys nothing, the least loading at which it does so.",
    ({ loading }) => bound(loading),
  ],
  premium: ["The premium a year.", ({ premium }) => premium],
  contract: ["The contract, as text.", contractText],
  status: ["What kind of optimum it is for this insurer, in words.", statusText],
  expected_ceded: ["The recoveries a year that the insurer's own model expects.", ({ expectedCeded }) => expectedCeded],
  own_rate: ["The rate of the insurer's own losses under the reinsurer's model.", ({ ownRate }) => ownRate],
};

/** The equilibrium, with only the treaties that were asked for. */
type Solution = Equilibrium & { placed(): readonly StackelbergTreaty[] };

const ofPlaced = (help: string, column: string): Field<Solution> => [
  help,
  ({ placed }) => placed().map((treaty) => [COLUMNS[column][1](treaty)]),
  "table",
];

const FIELDS: Record<string, Field<Solution>> = {
  ...Object.fromEntries(
    Object.entries(COLUMNS).map(([name, [help, value]]): [string, Field<Solution>] => [
      name,
      [help, ({ treaties }) => treaties.map((treaty) => [value(treaty)]), "table"],
    ]),
  ),
  systemic_rate: ["Λ, the rate of systemic events under the reinsurer's model.", ({ systemicRate }) => systemicRate],
  gain: ["The reinsurer's objective a year, less its value with nothing ceded.", ({ gain }) => gain],
  integration_error: [
    "The estimated relative error of the integrals. For a copula of three or more insurers it is a standard error.",
    ({ integrationError }) => integrationError,
  ],
  placeable: ofPlaced("The nearest contract with a round retention or share, as text.", "contract"),
  placeable_loading: ofPlaced("The loading at which the insurer chooses that contract.", "loading"),
  placeable_premium: ofPlaced("Its premium a year.", "premium"),
  placeable_cost: [
    "The gain a year that the reinsurer gives up if every insurer has that contract.",
    ({ placeable }) => bound(placeable().cost),
  ],
  joint_density: [
    '"yes" if the systemic losses of two insurers have a joint density, and "no" if they are comonotonic.',
    ({ hasJointDensity }) => (hasJointDensity ? "yes" : "no"),
  ],
};

const EXAMPLE = [
  ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"],
  ["North", 0.5, 0.5, 2, "gamma(1.5, 1)"],
  ["South", 0.5, 0.5, 2.5, "gamma(2, 1.25)"],
];

export const STACKELBERG_FUNCTIONS: readonly Declaration[] = [
  defineReport({
    name: "STACKELBERG",
    summary:
      "The loadings that a reinsurer should set when it doubts its insurers' models, and the cover that each then buys.",
    parameters: {
      ...MARKET,
      field: FIELD,
      insurer: optional(insurerMention("One insurer, by name or by its number in the table. Leave it out for all.")),
      ...OPTIONS,
    },
    solve({ insurer, ...inputs }): Solution {
      const chosen = insurer && findInsurer(inputs.insurers.rows, insurer);
      const equilibrium = equilibriumOf(inputs);
      const askedOf = (all: readonly StackelbergTreaty[]) => (chosen === undefined ? all : [all[chosen]]);
      return {
        ...equilibrium,
        treaties: askedOf(equilibrium.treaties),
        placed: () => askedOf(equilibrium.placeable().treaties),
      };
    },
    fields: FIELDS,
    whole: ({ treaties, integrationError }) => [
      [...Object.keys(COLUMNS), "integration_error"],
      ...treaties.map((treaty) => [...Object.values(COLUMNS).map(([, value]) => value(treaty)), integrationError]),
    ],
    example: [EXAMPLE, "quota", 0.15],
  }),
  defineFunction({
    name: "STACKELBERG_DENSITY",
    summary:
      "A density under the reinsurer's pricing model: of one insurer's systemic or own loss, or of two insurers' systemic losses.",
    parameters: {
      ...MARKET,
      x: money(REAL, "The insurer's loss."),
      y: optional(money(REAL, "The second insurer's loss in the same systemic event, for their joint density.")),
      ...OPTIONS,
      insurer: optional(
        insurerMention("Whose loss x is, by name or by number in the table. Leave it out for the first."),
      ),
      secondInsurer: optional(insurerMention("Whose loss y is. Leave it out for the first of the other insurers.")),
      source: optional(
        choice(["systemic", "own"], 'The kind of loss: "systemic", or "own" for one that hits this insurer alone.'),
        "systemic",
      ),
    },
    solve({ x, y, insurer, secondInsurer, source, ...inputs }) {
      const k = insurer ? findInsurer(inputs.insurers.rows, insurer) : 0;
      const l = secondInsurer ? findInsurer(inputs.insurers.rows, secondInsurer) : k === 0 ? 1 : 0;
      if (y === undefined && secondInsurer)
        throw badInputAt("y", "is missing, but secondInsurer is given. Give that insurer's loss, or leave both out.");
      if (y !== undefined && source === "own")
        throw badInputAt("y", `is ${y}, but an own loss hits only one insurer. Leave y out.`);
      const equilibrium = equilibriumOf(inputs);
      if (source === "own") return equilibrium.ownDensity(k, x);
      return y === undefined ? equilibrium.systemicDensity(k, x) : equilibrium.jointDensity(k, l, x, y);
    },
    example: [EXAMPLE, "quota", 0.15, 2],
  }),
  defineFunction({
    name: "BEST_RESPONSE",
    summary: "The retention that an insurer with exponential utility chooses at a loading: a share kept, or an amount.",
    parameters: {
      severity: severity(),
      contract: CONTRACT,
      riskAversion: number(POSITIVE, "γ, the insurer's risk aversion, for each unit of money."),
      loading: LOADING,
    },
    solve: ({ severity, contract, riskAversion, loading }) =>
      bestResponse(severity.value, contract, riskAversion, loading),
    example: ["gamma(1.5, 1)", "quota", 0.5, 1],
  }),
  ...LAYER_GAME_FUNCTIONS,
];
