// A cover's cost, step by step from the listing as it stands to the forecast.
import { layer, type Contract } from "../../contracts/contracts";
import { meanOf } from "../../contracts/moments";
import { sum } from "../../numerics/elementary";
import { valueAt } from "../../numerics/piecewise-linear";
import type { ListedClaim } from "../listing/experience";
import { NO_DEVELOPMENT } from "./development";
import type { Forecast } from "./fit";
import { overYears } from "./volume";

/** What a cover costs a year, after each of the steps from the listing to the forecast. */
export interface Bridge {
  /** The burning cost of the claims as they are listed. */
  readonly listed: number;
  /** That of the same claims at next year's prices. */
  readonly indexed: number;
  /** That at next year's exposure too. It is the undeveloped figure. */
  readonly exposed: number;
  /** That with late claims, and with all at their final amounts. */
  readonly developed: number;
  /** The cost with the fitted severity in place of the claims, at the period's average level. */
  readonly fitted: number;
  /** The cost at next year's level, which is the forecast. */
  readonly forecast: number;
}

/** What a contract pays of what the policy pays. */
export function paidOn(contract: Contract, { amount, deductible = 0, limit = Infinity }: ListedClaim): number {
  return valueAt(contract, Math.max(0, Math.min(amount, limit) - deductible));
}

export const totalOn = (contract: Contract, claims: readonly ListedClaim[]): number =>
  sum(claims.map((claim) => paidOn(contract, claim)));

export function bridgeOf(forecast: Forecast, contract: Contract): Bridge {
  const { experience, volume, live, development = NO_DEVELOPMENT } = forecast;
  const period = forecast.period();
  const { claims } = forecast.undeveloped();
  const indexed = totalOn(contract, claims);
  const asListed = claims.map(({ index }) => live[index]);
  const judged = experience.claims.filter(
    ({ time }) => time === undefined || development.shareOf(Math.floor(time)) > 0,
  );
  const perClaim = meanOf(forecast.insuredSeverity(), contract);
  return {
    listed: totalOn(contract, asListed) / period.years,
    indexed: indexed / period.years,
    exposed: indexed / overYears(period, volume.exposed),
    developed: totalOn(contract, judged) / overYears(period, forecast.known),
    fitted: forecast.level().untrended * perClaim,
    forecast: forecast.claimsAYear() * perClaim,
  };
}

/** About this many claims a year enter the working layer, and never more than a quarter of all. */
const CLAIMS_A_YEAR = 5;

/** The working layer's limit, as a multiple of its attachment. */
const WIDTH = 4;

/** A layer in round amounts that has claims in most years, and starts where every year's claims are complete. */
export function workingLayer(forecast: Forecast): Contract {
  const { claims, completeFrom } = forecast.undeveloped();
  const amounts = claims.map(({ amount, deductible }) => amount - deductible).sort((a, b) => b - a);
  const typical =
    amounts[Math.floor(Math.min(CLAIMS_A_YEAR * forecast.period().years, amounts.length / 4))] || amounts[0];
  const unit = 10 ** Math.floor(Math.log10(Math.max(typical, completeFrom)));
  const rounds = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10].map((digits) => Number((digits * unit).toPrecision(2)));
  const complete = rounds.filter((amount) => amount >= completeFrom);
  const attachment = complete.findLast((amount) => amount <= typical) ?? complete[0];
  return layer(attachment, WIDTH * attachment);
}
