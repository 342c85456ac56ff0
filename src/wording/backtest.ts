// A backtest's record in a sentence, and the reasons to think it poor.
import type { PastRecord } from "../core/fitting/next-year/backtest";
import type { RecordDoubt } from "../core/fitting/next-year/record";
import { counted, shortAmount } from "./amounts";

export function recordSentence({ years, judged, held }: PastRecord): string {
  const developing = years.length - judged;
  if (judged === 0)
    return `The model's record cannot be judged yet, since ${developing === 1 ? "the one year that was forecast is" : `all ${developing} years that were forecast are`} still developing.`;
  const record = `Fitted to the years before, the model's 90% range held in ${held} of ${counted(judged, "year", "years")}`;
  return developing > 0
    ? `${record}, not counting ${counted(developing, "that is", "that are")} still developing.`
    : `${record}.`;
}

export const recordWarnings = ({ doubts }: PastRecord): string[] => doubts.map(inWords);

function inWords(doubt: RecordDoubt): string {
  if (doubt.kind === "no claim")
    return "No claim reached the contract in the years that were judged, so the record says little. Test a lower layer.";
  if (doubt.kind === "often outside") {
    const { held, judged, above } = doubt;
    return (
      `The model's record is poor: its 90% range held in only ${held} of ${judged} years, with ${above} above it and ` +
      `${judged - held - above} below. Next year may lie further from the forecast than the model allows.`
    );
  }
  if (doubt.kind === "already outside") {
    return (
      `The model's record is poor so far: counting those that are still developing, ${doubt.count} of ${doubt.of} years are already ` +
      `${doubt.side} their 90% range. Next year may lie further ${doubt.side} the forecast than the model allows.`
    );
  }
  const { side, percentile, actual, forecast } = doubt;
  return (
    `The model's record is one-sided: the past years came on average at percentile ${Math.round(100 * percentile)} of their ` +
    `forecasts, where 50 is expected, and cost ${shortAmount(actual)} against a forecast of ${shortAmount(forecast)}. ` +
    `Next year's forecast may be too ${side === "above" ? "low" : "high"}, so check the exposure and the index.`
  );
}
