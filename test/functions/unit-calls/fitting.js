import { RE } from "../../../src";

const listingOf = (loss) => [
  ["Year", "Amount"],
  ...RE.SAMPLE(loss, 120, 1).map(([amount], i) => [2016 + (i % 10), amount]),
];

// A threshold that is found is a round amount, which does not scale, so none is looked for.
export const CALLS = {
  CLAIMS: (loss) => [listingOf(loss), [["count", "total", "largest", "years"]]],
  FIT_LISTING: (loss) => [listingOf(loss), [["count", "largest", "tail_from", "tail_index", "claims_a_year"]], null, 0],
};
