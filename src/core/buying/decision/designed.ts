// The design as one of a renewal's options.
import type { PriceCurve } from "../../contracts/price-curve";
import { caught, Refusal } from "../../refusal";
import { inuring } from "../../treaties/structure";
import { design, leastLimit, type Design } from "../design/design";
import { placeOfRule } from "../design/rules";
import { LIMITS, optionOf, type Criteria, type Option } from "./option";

export const DESIGN_NAME = "Designed programme";

export interface DesignedOption {
  readonly option: Option;
  readonly design: Design;

  /** For each limit that no design could keep, why not. The design comes as near as it can, or on one claim does without. */
  readonly unmet: readonly Refusal[];
}

export function designedOption(prices: PriceCurve, criteria: Criteria, unmet: readonly Refusal[] = []): DesignedOption {
  const { book, rules } = criteria;
  const found = caught(() => design({ ...criteria, prices }));
  if (found instanceof Refusal) {
    const limit = LIMITS.find((each) => rules[each] !== undefined && placeOfRule(rules, each).name === found.subject);
    if (!limit || unmet.length === LIMITS.length) throw found;
    const nearest = limit === "maxRetention" ? undefined : leastLimit({ ...criteria, prices }, limit);
    return designedOption(prices, { ...criteria, rules: { ...rules, [limit]: nearest } }, [...unmet, found]);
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
