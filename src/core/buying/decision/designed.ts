// The design as one of a renewal's options.
import type { PriceCurve } from "../../contracts/price-curve";
import { caught, Refusal } from "../../refusal";
import { inuring } from "../../treaties/structure";
import { design, leastLimit, type Design } from "../design/design";
import { placeOfRule } from "../design/rules";
import { LIMITS, optionOf, type Criteria, type Limit, type Option } from "./option";

export const DESIGN_NAME = "Designed programme";

export interface DesignedOption {
  readonly option: Option;
  readonly design: Design;

  /** The limits that no design could keep. It comes as near to them as it can, but does without the one on a claim. */
  readonly unmet: readonly Limit[];
}

export function designedOption(prices: PriceCurve, criteria: Criteria, unmet: readonly Limit[] = []): DesignedOption {
  const { book, rules } = criteria;
  const found = caught(() => design({ ...criteria, prices }));
  if (found instanceof Refusal) {
    const limit = LIMITS.find((each) => rules[each] !== undefined && placeOfRule(rules, each).name === found.subject);
    if (!limit || unmet.includes(limit)) throw found;
    const nearest = limit === "maxRetention" ? undefined : leastLimit({ ...criteria, prices }, limit);
    return designedOption(prices, { ...criteria, rules: { ...rules, [limit]: nearest } }, [...unmet, limit]);
  }
  const { layers, net } = found;
  const treaties = layers.map(({ treaty }) => treaty);
  const candidate = {
    name: DESIGN_NAME,
    kind: "designed",
    treaties,
    structure: inuring(book, treaties),
    origins: layers.map(() => ({ programme: DESIGN_NAME, isIndicated: true })),
  } as const;
  const layerPrices = layers.map(({ price }) => price);
  return { option: optionOf(candidate, layerPrices, net, criteria), design: found, unmet };
}
