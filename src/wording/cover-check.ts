// A cover's cost by the model beside its burning cost, in words.
import { verdictOn, type CoverCheck } from "../core/buying/advice/cover-check";
import { shortAmount } from "./amounts";

export function checkInWords({ modelCost, burningCost, count }: CoverCheck): string[] {
  if (count === 0) return modelCost > 0 ? ["No listed claim would have reached it."] : [];
  const claims = `${count.toLocaleString("en")} of the listed claims`;
  return [`It would have paid on ${claims}, a burning cost of ${shortAmount(burningCost)} a year.`];
}

export function checkWarnings(check: CoverCheck): string[] {
  const verdict = verdictOn(check);
  if (verdict === "agrees") return [];
  const { modelCost, burningCost, low, high } = check;
  const range = `${shortAmount(low)} to ${shortAmount(high)}`;
  const gap = `The model puts this cover at ${shortAmount(modelCost)} a year, and the listed claims at ${shortAmount(burningCost)}`;
  return [
    verdict === "chance"
      ? `${gap}. They could differ that much by chance (${range}), but expect the price to be argued over.`
      : `${gap}, which is further than chance explains (${range}). Do not rely on the price until you know why.`,
  ];
}
