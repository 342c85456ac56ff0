// The game between a reinsurer and its insurers, after Kroell, Jaimungal and Pesenti (2024).
import { NON_NEGATIVE, POSITIVE } from "../domains";
import { bestResponse as uncheckedBestResponse } from "../papers/stackelberg/best-response";
import { clayton, gaussian, gumbel } from "../dependence/copulas";
import {
  stackelberg as uncheckedStackelberg,
  stackelbergSolver as uncheckedStackelbergSolver,
} from "../papers/stackelberg/equilibrium";
import { checked, listOf, LOSS, NUMBER, numberIn, oneOf, optional, record, TEXT, typeCheck } from "./boundary";

export type { Cover } from "../papers/stackelberg/cost/cover";
export type { Copula, Dependence } from "../dependence/copulas";
export type {
  Equilibrium,
  TreatyOptimum,
  StackelbergSolver,
  StackelbergTreaty,
} from "../papers/stackelberg/equilibrium";
export type {
  ContractForm,
  StackelbergGame,
  InputNames,
  Insurer,
  LossProcess,
  StackelbergMarket,
  Source as LossSource,
} from "../papers/stackelberg/market";
export type { PricingModel } from "../papers/stackelberg/pricing-model";

const FORM = oneOf(["quota", "xol"]);
const PROCESSES = listOf(record({ rate: NUMBER, severity: optional(LOSS) }));
const DEPENDENCE = typeCheck(
  '{ kind: "comonotonic" }, or a copula such as core.gumbelCopula(2)',
  (value) =>
    typeof value === "object" && value !== null && ("joint" in value || Reflect.get(value, "kind") === "comonotonic"),
);
const INSURER = record({
  name: TEXT,
  riskAversion: NUMBER,
  weight: NUMBER,
  limit: NUMBER,
  maxLoading: NUMBER,
  systemic: PROCESSES,
  own: PROCESSES,
  dependence: DEPENDENCE,
});
const MARKET = { insurers: listOf(INSURER), form: FORM };

/** The loadings that a reinsurer who doubts its insurers' models should set, what they then buy, and its pricing model. */
export const stackelberg = checked(uncheckedStackelberg, {
  game: record({ ...MARKET, ambiguity: NUMBER, reinsurerAversion: NUMBER }),
});

/** The same as a function of the reinsurer's aversions. It is quicker where one market is solved at several of them. */
export const stackelbergSolver = checked(uncheckedStackelbergSolver, { market: record(MARKET) });

/** The retention that an insurer with exponential utility chooses at a loading: a share kept, or an amount. */
export const bestResponse = checked(uncheckedBestResponse, {
  severity: LOSS,
  form: FORM,
  riskAversion: numberIn(POSITIVE),
  loading: numberIn(NON_NEGATIVE),
});

/** Gumbel's copula, which is dependent in the upper tail. `theta` is 1 or more. */
export const gumbelCopula = checked(gumbel, { theta: NUMBER });

/** Clayton's copula, which is dependent in the lower tail. `theta` is 0 or more. */
export const claytonCopula = checked(clayton, { theta: NUMBER });

/** The Gaussian copula in which every pair has the correlation `rho`. A `rho` of 0 makes the losses independent. */
export const gaussianCopula = checked(gaussian, { rho: NUMBER });
