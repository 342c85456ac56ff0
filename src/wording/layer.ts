// A layer's terms, and the warnings on its price, in words.
import type { Loss } from "../core/losses/loss";
import { brief } from "../core/refusal";
import type { AggregateTerms } from "../core/treaties/layer-treaty";
import { reachOf } from "../core/year/pricing/layer-price";
import { statedAmount } from "./amounts";

/**
 * A layer's annual terms as a slip would state them. Some builds of Excel send an empty cell as 0, so a report shows
 * how its terms were read.
 */
export function termsInWords(limit: number, terms: AggregateTerms): string {
  const { aggregateDeductible, aggregateLimit } = terms;
  return [
    ...(limit < Infinity ? [reinstatementsInWords(terms)] : []),
    aggregateDeductible > 0 ? `aggregate deductible ${statedAmount(aggregateDeductible)}` : "no aggregate deductible",
    aggregateLimit < Infinity ? `aggregate limit ${statedAmount(aggregateLimit)}` : "no aggregate limit",
  ].join("; ");
}

function reinstatementsInWords({ reinstatements, reinstatementRate }: AggregateTerms): string {
  if (reinstatements === 0) return "no reinstatements, so the limit is paid at most once";
  const count = reinstatements === Infinity ? "unlimited" : String(reinstatements);
  const noun = reinstatements === 1 ? "reinstatement" : "reinstatements";
  return reinstatementRate > 0 ? `${count} ${noun} at ${brief(100 * reinstatementRate)}%` : `${count} free ${noun}`;
}

/** A warning if no claim can reach the attachment, which is more often a slip of units than a price of 0. */
export function outOfReachWarning(severity: Loss, attachment: number): string | undefined {
  const reach = reachOf(severity, attachment);
  if (reach === "possible") return undefined;
  const advice = "Check that the layer and the claims are in the same unit of money";
  if (reach === "impossible")
    return `no claim can reach the layer, since the largest is ${brief(severity.max)}. ${advice}`;
  return `no claim can reach the layer in practice, since 99.9% of claims are below ${brief(severity.quantile(0.999))}. ${advice}`;
}
