// The options with the best shares among them. The search sees only its own sample, so shares that it took to keep the limit
// on the VaR may break it when they are measured. They are then sought again, under a limit that is lower by the difference.
import { breachesOf, measured, type Candidate, type Cover, type Criteria, type Option } from "./option";
import { keyOfCover, searchShares } from "./shares";

const WITHIN_APPETITE = "Best shares";
const OUTSIDE_APPETITE = "Best shares outside the appetite";
/** The names of the same two where no shares keep the appetite. */
const WHEN_BROKEN: Readonly<Record<string, string>> = {
  [WITHIN_APPETITE]: "Shares nearer the appetite",
  [OUTSIDE_APPETITE]: "Cheapest shares",
};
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
    const nearest = onOffer(options, found.cover) as Option;
    const { value, error } = nearest.valueAtRisk;
    const wasMisjudged = found.valueAtRisk <= maxVar - shortfall && value > maxVar;
    if (!wasMisjudged || retries === MOST_RETRIES) return renamed(options, nearest, criteria);
    shortfall = value - found.valueAtRisk + error;
  }
}

function onOffer<T extends Candidate>(candidates: readonly T[], cover: Cover): T | undefined {
  return candidates.find((each) => each.kind !== "expiring" && keyOfCover(each) === keyOfCover(cover));
}

function including(candidates: readonly Candidate[], cover: Cover, name: string): readonly Candidate[] {
  return onOffer(candidates, cover) ? candidates : [...candidates, { ...cover, name, kind: "shares" }];
}

function renamed(options: Option[], nearest: Option, { rules }: Criteria): Option[] {
  const free = options.find(({ kind, name }) => kind === "shares" && name === OUTSIDE_APPETITE);
  // The cheapest shares may keep the appetite after all, within the room that the search left for its error.
  if (free && breachesOf(free, rules).length === 0)
    return [...options.filter(({ kind }) => kind !== "shares"), { ...free, name: WITHIN_APPETITE }];
  if (breachesOf(nearest, rules).length === 0) return options;
  return options.map((option) => (option.kind === "shares" ? { ...option, name: WHEN_BROKEN[option.name] } : option));
}
