import { brief } from "../refusal";
import type { AggregateTerms } from "./layer-treaty";

/**
 * A layer's annual terms as a slip would state them. Some builds of Excel send an empty cell as 0, so a report shows
 * how its terms were read.
 */
export function termsInWords(limit: number, terms: AggregateTerms): string {
  const { aggregateDeductible, aggregateLimit } = terms;
  return [
    ...(limit < Infinity ? [reinstatementsInWords(terms)] : []),
    aggregateDeductible > 0 ? `aggregate deductible ${amount(aggregateDeductible)}` : "no aggregate deductible",
    aggregateLimit < Infinity ? `aggregate limit ${amount(aggregateLimit)}` : "no aggregate limit",
  ].join("; ");
}

function reinstatementsInWords({ reinstatements, reinstatementRate }: AggregateTerms): string {
  if (reinstatements === 0) return "no reinstatements, so the limit is paid at most once";
  const count = reinstatements === Infinity ? "unlimited" : String(reinstatements);
  const noun = reinstatements === 1 ? "reinstatement" : "reinstatements";
  return reinstatementRate > 0 ? `${count} ${noun} at ${brief(100 * reinstatementRate)}%` : `${count} free ${noun}`;
}

function amount(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
}
