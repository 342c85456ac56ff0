// What should make a reader doubt a design. Each kind gets its sentence in `wording/design.ts`.
import type { LineClaims } from "./line-claims";
import type { DesignLayer, Setting } from "./placed";
import type { DesignRules } from "./rules";

/** A reason to doubt a design. */
export interface DesignDoubt {
  /**
   * - `below the quotes`, `above the quotes`: a part of these layers is hit more often, or more rarely, than any part of
   *   the quotes behind the curve. The figure is the quotes' loss on line at that end.
   * - `below the claims`: the layer starts below the smallest claim of the model, which is the figure.
   * - `lowest attachment`: the layer starts at the lowest amount that was tried, which is the figure.
   * - `highest top`: the layer ends at the highest amount that was tried, which is the figure, though claims can be larger.
   * - `runs out`: these layers are used up at least as often as the level's year. The figure is the highest such chance.
   * - `swaps money`: reinstating these layers costs over half of what they pay. The figure is the highest such share.
   * - `open above`: claims pass the top of the tower at least as often as the level's year. The figure is their number a year.
   * - `listed claims`: the layer ends at the largest of the listed amounts that are the line's model, which is the figure.
   * - `no margin`: the curve charges only a loading on the expected loss of these layers. The figure is that loading.
   */
  readonly kind:
    | "below the quotes"
    | "above the quotes"
    | "below the claims"
    | "lowest attachment"
    | "highest top"
    | "runs out"
    | "swaps money"
    | "open above"
    | "listed claims"
    | "no margin";
  /** The layers in doubt, which are all on one line. */
  readonly layers: readonly DesignLayer[];
  /** See `kind`. */
  readonly figure: number;
}

/** A loss on line within this ratio of the quotes' is theirs. */
const SAME_LOSS_ON_LINE = 1.02;
/** The loss on line at a layer's top is that of its last slice, which a claim of just that amount still passes through. */
const JUST_BELOW = 1 - 1e-9;
/** A severity with more amounts than this, and no density, is a list of past claims rather than a schedule of benefits. */
const FEW_AMOUNTS = 16;

export function doubtsOn({ lines, level }: Setting, layers: readonly DesignLayer[], rules: DesignRules): DesignDoubt[] {
  return lines.flatMap((claims, line) => {
    const tower = layers.filter((layer) => layer.line === line);
    if (tower.length === 0) return [];
    const doubts = [
      ...onPrices(claims, tower),
      ...onBottom(claims, tower[0], rules),
      onSwapping(tower),
      ...onTop(claims, tower[tower.length - 1], 1 - level),
      ...(rules.reinstatements ? [onReinstatements(tower, 1 - level)] : []),
    ];
    return doubts.filter((doubt) => doubt.layers.length > 0);
  });
}

function onPrices({ prices, lossOnLine }: LineClaims, tower: readonly DesignLayer[]): DesignDoubt[] {
  const { loading, margin, lowest = 0, highest = Infinity } = prices;
  const below = tower.filter(({ attachment }) => lossOnLine(attachment) > SAME_LOSS_ON_LINE * highest);
  const above = tower.filter(
    ({ top }) => (top < Infinity ? lossOnLine(JUST_BELOW * top) : 0) < lowest / SAME_LOSS_ON_LINE,
  );
  return [
    { kind: "no margin", layers: margin === 0 ? tower : [], figure: loading },
    { kind: "below the quotes", layers: below, figure: highest },
    { kind: "above the quotes", layers: above, figure: lowest },
  ];
}

function onBottom({ severity, ends }: LineClaims, first: DesignLayer, rules: DesignRules): DesignDoubt[] {
  const { attachment } = first;
  const smallest = severity?.min ?? 0;
  if (attachment < smallest && !isSchedule(severity))
    return [{ kind: "below the claims", layers: [first], figure: smallest }];
  const isLowest =
    attachment === ends[0] && (rules.minAttachment ?? 0) < attachment && attachment !== rules.maxRetention;
  return isLowest ? [{ kind: "lowest attachment", layers: [first], figure: attachment }] : [];
}

function onReinstatements(tower: readonly DesignLayer[], tail: number): DesignDoubt {
  const chances = tower.map(({ price }) => price.exhaustProbability());
  return { kind: "runs out", layers: tower.filter((_, i) => chances[i] >= tail), figure: Math.max(...chances) };
}

function onSwapping(tower: readonly DesignLayer[]): DesignDoubt {
  const shares = tower.map(({ price }) => price.expected("reinstatementPremium") / price.expected("recoveries") || 0);
  return { kind: "swaps money", layers: tower.filter((_, i) => shares[i] > 0.5), figure: Math.max(...shares) };
}

function onTop(
  { severity, largest, highestUseful, lossOnLine }: LineClaims,
  last: DesignLayer,
  tail: number,
): DesignDoubt[] {
  const passing = last.top < largest ? lossOnLine(last.top) : 0;
  const isListed = severity?.parts().pieces.length === 0 && !isSchedule(severity);
  return [
    { kind: "highest top", layers: last.top === highestUseful && last.top < largest ? [last] : [], figure: last.top },
    { kind: "open above", layers: passing >= tail ? [last] : [], figure: passing },
    { kind: "listed claims", layers: isListed && last.top >= largest ? [last] : [], figure: largest },
  ];
}

function isSchedule(severity: LineClaims["severity"]): boolean {
  const parts = severity?.parts();
  return parts?.pieces.length === 0 && parts.atoms.amounts.length <= FEW_AMOUNTS;
}
