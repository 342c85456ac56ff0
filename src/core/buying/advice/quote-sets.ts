// What can be bought from a sheet of quotes: any one, or several that do not overlap, such as the layers of a tower.
import { attachmentOf, topOf } from "../../contracts/bounds";
import { canStack, tower } from "../../contracts/contracts";
import { badInput } from "../../refusal";
import type { PlainTreaty } from "../../treaties/treaty";
import { NO_COVER, type Menu } from "./decision";

/** Enough for ten layers that could each be left out, or for four layers with five quotes each. */
const MOST_SETS = 2000;
/** Layers typed with decimals may overlap by round-off. */
const ROUND_OFF = 1e-12;

/**
 * No cover, and every set of quotes in which each starts where the one below has ended, or higher. A franchise or a
 * three-piece cover goes on to pay what lies below its start, so a set must also never pay more than the claim.
 */
export function quoteMenu(quotes: readonly PlainTreaty[]): Menu {
  const spans = quotes.map(({ cover }) => ({ from: attachmentOf(cover), to: topOf(cover) }));
  const upwards = quotes.map((_, i) => i).sort((a, b) => spans[a].from - spans[b].from);
  const sets: number[][] = [[]];
  for (const next of upwards) {
    const fits = (set: number[]): boolean =>
      set.length === 0 ||
      (spans[next].from < Infinity &&
        spans[set[set.length - 1]].to * (1 - ROUND_OFF) <= spans[next].from &&
        canStack([...set, next].map((i) => quotes[i].cover)));
    sets.push(...sets.filter(fits).map((set) => [...set, next]));
    if (sets.length > MOST_SETS)
      throw badInput(
        `They can be combined in more than ${MOST_SETS} ways. Keep only the cheapest quote for each layer, or join neighbouring layers.`,
        "quotes",
      );
  }
  const lacking = (from: number, wanted: number): number => sets[wanted].filter((i) => !sets[from].includes(i)).length;
  return {
    options: sets.map((set) => {
      const covers = set.map((i) => quotes[i]);
      if (covers.length === 0) return NO_COVER;
      return { covers, contract: covers.length > 1 ? tower(covers.map((each) => each.cover)) : covers[0].cover };
    }),
    contains: (wider, narrower) => lacking(wider, narrower) === 0,
    neighbours: (option) =>
      sets.flatMap((_, other) =>
        other !== option && lacking(option, other) <= 1 && lacking(other, option) <= 1 ? [other] : [],
      ),
  };
}
