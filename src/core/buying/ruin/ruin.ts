// Cramér and Lundberg's insurer: Poisson claims, a steady income, no interest and no end of time.
import { poisson } from "../../arrivals/arrivals";
import { claimMoments } from "../../arrivals/claim-moments";
import { layer, type Contract } from "../../contracts/contracts";
import { finitePriceOnCurve, slicesOfClaims } from "../../contracts/curve-price";
import { meanOf } from "../../contracts/moments";
import { isCurve, type PriceCurve } from "../../contracts/price-curve";
import { check, NON_NEGATIVE, POSITIVE } from "../../domains";
import { retained } from "../../losses/built";
import type { Loss } from "../../losses/loss";
import { requireMoment, stopLoss } from "../../losses/measures";
import { solveIncreasing } from "../../numerics/roots";
import { scanMinimum } from "../../numerics/scan-minimum";
import { distinctAscending } from "../../numerics/sorted";
import { brief, caught, noAnswer, Refusal } from "../../refusal";
import { LARGEST_EXPONENT, solveRenewalEquation } from "./probability";

/** The classical model of ruin: Poisson claims against a steady income. */
export interface RiskProcess {
  /** The expected number of claims a year. */
  readonly rate: number;
  /** The size of each claim. */
  readonly severity: Loss;
  /** The premium income a year. */
  readonly income: number;
}

/** Where the search for the coefficient ends at the edge of the moments' existence, the equation is out by more than this share. */
const RESIDUAL = 1e-6;

/** The insurer before reinsurance. */
export function riskProcess(rate: number, severity: Loss, income: number): RiskProcess {
  claimMoments(poisson(check("rate", rate, POSITIVE)), severity, 1);
  return { rate, severity, income: check("income", income, POSITIVE) };
}

/** The insurer after a per-claim contract, which it pays for out of its income at a loading or on a price curve. */
export function reinsuredProcess(gross: RiskProcess, contract: Contract, loading: number | PriceCurve): RiskProcess {
  const { rate, severity, income } = gross;
  const premium = isCurve(loading)
    ? finitePriceOnCurve(loading, slicesOfClaims([{ loss: severity, frequency: rate }], contract), "loading")
    : (1 + check("loading", loading, NON_NEGATIVE)) * rate * meanOf(severity, contract);
  if (premium === Infinity) requireMoment(severity, 1, "severity", "the contract has no finite premium");
  return { rate, severity: retained(severity, contract), income: income - premium };
}

/** The expected claims over the income. Ruin is certain from 1 on. */
function lossRatioOf({ rate, severity, income }: RiskProcess): number {
  return income < 0 ? Infinity : severity.max <= 0 ? 0 : (rate * severity.mean) / income;
}

/** The probability that the capital, with the income and less the claims, ever falls below 0. */
export function ruinProbability(process: RiskProcess, capital: number): number {
  check("capital", capital, NON_NEGATIVE);
  const lossRatio = lossRatioOf(process);
  if (lossRatio >= 1) return 1;
  if (lossRatio === 0 || capital === 0) return lossRatio;
  const coefficient = caught(() => adjustmentCoefficient(process));
  // Lundberg's bound is then below the smallest number.
  if (!(coefficient instanceof Refusal) && coefficient * capital > LARGEST_EXPONENT) return 0;
  return solveRenewalEquation(process.severity, lossRatio, capital);
}

/** Lundberg's R, the positive root of rate·(E e^{RY} − 1) = income·R. It is infinite if no claim is kept. */
export function adjustmentCoefficient(process: RiskProcess): number {
  const { rate, severity, income } = process;
  const lossRatio = lossRatioOf(process);
  if (lossRatio === 0) return Infinity;
  if (severity.tail.rate === 0) throw tooHeavy();
  if (lossRatio >= 1) throw certainRuin(process);
  const perClaim = income / rate;
  const excess = (r: number): number => {
    if (r === 0) return severity.mean - perClaim;
    // Just below the rate at which E e^{rY} ceases to exist, its integral may not settle.
    const cumulant = caught(() => severity.cumulant(r)[0]);
    if (cumulant instanceof Refusal && r < severity.tail.rate / 2) throw cumulant;
    return cumulant instanceof Refusal ? Infinity : (cumulant - Math.log1p(r * perClaim)) / r;
  };
  // The second-order approximation lies above R.
  const above = Math.min(
    severity.tail.rate,
    (2 * (perClaim - severity.mean)) / (severity.variance + severity.mean ** 2),
  );
  const root = solveIncreasing(excess, { from: 0, step: above / 8, least: 0, most: severity.tail.rate });
  if (!(Math.abs(excess(root)) <= RESIDUAL * perClaim)) throw tooHeavy();
  return root;
}

/**
 * The retention M of the unlimited excess of loss that gives the largest adjustment coefficient R. There
 * M·R = ln(1 + loading) (Waters 1983). It is 0 if the income pays for full cover, and infinite if no cover is best.
 */
export function safestRetention(gross: RiskProcess, loading: number | PriceCurve): number {
  const { rate, severity, income } = gross;
  if (!isCurve(loading)) check("loading", loading, NON_NEGATIVE);
  requireMoment(severity, 1, "severity", "an unlimited cover has no finite premium");
  if (lossRatioOf(gross) >= 1) throw certainRuin(gross);
  if (isCurve(loading)) return safestOnCurve(gross, loading);
  if (income >= (1 + loading) * rate * severity.mean) return 0;
  // Lundberg's equation at R = ln(1 + loading) / M has income to spare exactly when M is above the best retention.
  const spare = (retention: number): number => {
    const left = income / rate - (1 + loading) * stopLoss(severity, retention);
    if (retention === 0) return left;
    const r = Math.log1p(loading) / retention;
    return left - Math.expm1(retained(severity, layer(retention)).cumulant(r)[0]) / r;
  };
  const retention = solveIncreasing(spare, { from: severity.mean, step: severity.mean, least: 0, most: severity.max });
  return retention >= severity.max ? Infinity : retention;
}

/** Retentions are tried at the claims that are exceeded with these chances, which fall from 1 to 10⁻⁴⁰. */
const CHANCES_TRIED = Array.from({ length: 41 }, (_, i) => 10 ** (-(i * i) / 40));
/** Cover must raise the coefficient by this share to be better than none. */
const REAL_GAIN = 1e-9;

/** On a curve each slice has its own loading, and R may have several peaks, so the retentions are scanned. */
function safestOnCurve(gross: RiskProcess, curve: PriceCurve): number {
  const { severity } = gross;
  if (reinsuredProcess(gross, layer(0), curve).income >= 0) return 0;
  const coefficientOf = (process: RiskProcess): number => {
    const coefficient = caught(() => adjustmentCoefficient(process));
    return coefficient instanceof Refusal ? 0 : coefficient;
  };
  const tried = distinctAscending([
    0,
    ...CHANCES_TRIED.map((chance) => Math.max(0, severity.quantile(1 - chance, chance))),
  ]);
  const best = scanMinimum(
    (retention) => -coefficientOf(reinsuredProcess(gross, layer(retention), curve)),
    tried,
    2,
    1e-7,
  );
  return -best.value > (1 + REAL_GAIN) * coefficientOf(gross) ? best.at : Infinity;
}

function tooHeavy(): Refusal {
  return noAnswer(
    "The tail of what is kept is too heavy for an adjustment coefficient. Cap it with an unlimited layer, " +
      "or use the probability, which needs none.",
    "severity",
  );
}

function certainRuin({ rate, severity, income }: RiskProcess): Refusal {
  return noAnswer(
    `It leaves ${brief(income)} a year for expected claims of ${brief(rate * severity.mean)}, so ruin is certain. ` +
      "Raise it, or cede less.",
    "income",
  );
}
