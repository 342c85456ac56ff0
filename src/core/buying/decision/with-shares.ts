// The options with the best shares among them. The search sees only its own sample, so shares that it took to keep the limit
// on the VaR may break it when they are measured. They are then sought again, under a limit that is lower by the difference.
import { breachesOf, measured, type Candidate, type Cover, type Criteria, type Option } from "./option";
import { keyOfCover, searchShares } from "./shares";

const WITHIN_APPETITE = "Best shares";
const OUTSIDE_APPETITE = "Best shares outside the appetite";
const MOST_RETRIES = 2;

/** The standing candidates, and then any best shares that are not already among them. */
export function withShares(
  standing: readonly Candidate[],
  offered: readonly Candidate[],
  criteria: Criteria,
): Option[] {
  const search = searchShares(offered, criteria);
  const { maxVar = Infinity } = criteria.rules;
  let shortfall = 0;
  for (let retries = 0; ; retries++) {
    const found = search.withinAppetite(shortfall);
    const within = including(standing, found.cover, WITHIN_APPETITE);
    const options = measured(including(within, search.cheapest.cover, OUTSIDE_APPETITE), criteria);
    const { value, error } = (onOffer(options, found.cover) as Option).valueAtRisk;
    const wasMisjudged = found.valueAtRisk <= maxVar - shortfall && value > maxVar;
    if (!wasMisjudged || retries === MOST_RETRIES) return renamed(options, criteria);
    shortfall = value - found.valueAtRisk + error;
  }
}

function onOffer<T extends Candidate>(candidates: readonly T[], cover: Cover): T | undefined {
  return candidates.find((each) => each.kind !== "expiring" && keyOfCover(each) === keyOfCover(cover));
}

function including(candidates: readonly Candidate[], cover: Cover, name: string): readonly Candidate[] {
  return onOffer(candidates, cover) ? candidates : [...candidates, { ...cover, name, kind: "shares" }];
}

/** The cheapest shares may keep the appetite after all, within the room that the search left for its error. */
function renamed(options: Option[], { rules }: Criteria): Option[] {
  const free = options.find(({ kind, name }) => kind === "shares" && name === OUTSIDE_APPETITE);
  if (!free || breachesOf(free, rules).length > 0) return options;
  return [...options.filter(({ kind }) => kind !== "shares"), { ...free, name: WITHIN_APPETITE }];
}
