// A fitted price curve, and the reasons to doubt it, in words.
import { rateOnCurve } from "../core/contracts/price-curve";
import type { CurveDoubt } from "../core/rating/prices/doubts";
import { whyLeftOut, type CurveFit, type QuoteOnCurve } from "../core/rating/prices/fit-curve";
import { counted, shortAmount, shortPercent, toldApart } from "./amounts";

/** A premium within this share of the curve's is on it. */
const ON_CURVE = 0.01;
/** No sentence names more quotes than this. */
const MOST_NAMED = 5;

/** How much more than the curve's premium a quote asks, as a share of it. */
export const excessOf = ({ premium, premiumOnCurve }: QuoteOnCurve): number => premium / premiumOnCurve - 1;

export function verdictOn(quote: QuoteOnCurve): "dear" | "cheap" | "on the curve" {
  const excess = excessOf(quote);
  return excess > ON_CURVE ? "dear" : excess < -ON_CURVE ? "cheap" : "on the curve";
}

function listOf(texts: readonly string[]): string {
  const named =
    texts.length > MOST_NAMED ? [...texts.slice(0, MOST_NAMED - 1), `${texts.length - MOST_NAMED + 1} more`] : texts;
  return new Intl.ListFormat("en-GB").format(named);
}

const besideCurve = (quote: QuoteOnCurve): string =>
  `${shortPercent(Math.abs(excessOf(quote)))} ${excessOf(quote) > 0 ? "above" : "below"}`;

export function curveSentence({ curve, quotes }: CurveFit): string {
  const rateAt = (years: number): string => shortPercent(rateOnCurve(curve, 1 / years));
  const market =
    `On the curve fitted to ${counted(quotes.length, "quote", "quotes")}, cover that is hit once in 10 years ` +
    `costs ${rateAt(10)} on line, and once in 100 years ${rateAt(100)}.`;
  const ranked = quotes.toSorted((first, second) => excessOf(first) - excessOf(second));
  const dearest = ranked[ranked.length - 1];
  const [cheapest] = ranked;
  const isAlone = quotes.length === 1;
  const ends = [
    verdictOn(dearest) === "dear" &&
      `${isAlone ? "The quote" : `The dearest, ${dearest.treaty.name},`} is ${besideCurve(dearest)} the curve.`,
    verdictOn(cheapest) === "cheap" &&
      `${isAlone ? "The quote" : `The cheapest, ${cheapest.treaty.name},`} is ${besideCurve(cheapest)} the curve.`,
  ];
  return [market, ...ends.filter(Boolean)].join(" ");
}

export function curveWarnings(fit: CurveFit): string[] {
  const unused = fit.leftOut.filter(({ reason }) => reason !== "repeated");
  return [
    ...fit.doubts.map((doubt) => inWords(doubt, fit)),
    ...(unused.length > 0 ? [`Left out of the price curve: ${[...new Set(unused.map(whyLeftOut))].join("; ")}.`] : []),
  ];
}

/** What was done with the quotes that a reader might not expect. */
export function curveNotes({ quotes, leftOut }: CurveFit): string[] {
  const repeated = leftOut.filter(({ reason }) => reason === "repeated").map(({ treaty }) => treaty.name);
  const commissioned = quotes
    .filter(({ treaty }) => treaty.commission || treaty.profitCommission)
    .map(({ treaty }) => treaty.name);
  return [
    ...(repeated.length > 0 ? [`A quote in several programmes counts once: ${listOf([...new Set(repeated)])}.`] : []),
    ...(commissioned.length > 0 ? [`Commission is not taken off the premium of ${listOf(commissioned)}.`] : []),
  ];
}

function belowExpectedLoss({ treaty, multiple, expectedLoss }: QuoteOnCurve): string {
  return `${treaty.name} (${toldApart(multiple * expectedLoss, expectedLoss).join(" against ")})`;
}

function inWords(doubt: CurveDoubt, { curve, quotes }: CurveFit): string {
  const named = "quotes" in doubt ? doubt.quotes.map((i) => quotes[i]) : [];
  switch (doubt.kind) {
    case "below expected loss":
      return (
        "The model and the market disagree: the premium, with any reinstatement premiums, is below the expected loss for " +
        `${listOf(named.map(belowExpectedLoss))}. The model may overstate the losses, or a premium may be for a share or in another unit.`
      );
    case "hardly reached":
      return `The model hardly reaches ${listOf(named.map(({ treaty }) => treaty.name))}, whose premium is over 1,000 times the expected loss. Check the units, and the largest possible claim.`;
    case "far from curve":
      return `The curve does not explain the premium of ${listOf(named.map((quote) => `${quote.treaty.name} (${besideCurve(quote)} it)`))}. Check the terms, and the model at that height.`;
    case "below smallest claim":
      return `${doubt.treaty.name} starts below the model's smallest claim, ${shortAmount(doubt.smallest)}. If the model leaves smaller claims out, the curve is too dear: give the threshold.`;
    case "no margin":
      return `The quotes leave no margin above the loading of ${shortPercent(curve.loading)}, so the curve charges nothing extra for remote cover. That flatters high layers.`;
    case "power assumed":
      return `${quotes.length === 1 ? "One quote does" : "Quotes for one layer do"} not show how the price changes with height, so the curve's power is assumed to be 0.5. Add a quote for a higher or a lower layer.`;
    case "narrow span":
      return "The quoted layers are about equally remote, so they say little of the curve's power. Add a quote for a higher or a lower layer.";
    case "power of 0":
      return "The curve's power is at its least, 0: the quotes' margin on line does not fall as the cover gets more remote. The market may see a heavier tail than the model does.";
    case "power of 1":
      return "The curve's power is at its most, 1: the quotes' multiples do not rise as the cover gets more remote. The model's tail may be heavier than the market's, which flatters high layers.";
  }
}
