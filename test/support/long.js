// `npm run test:long` makes the long statistical, hostile and browser runs in full. `npm test` makes a seeded sample of them.
import { uniforms } from "./helpers";

export const IS_LONG = process.env.CEDANT_LONG === "true";

const SEED = Number(process.env.CEDANT_SEED ?? 1);

/** All the cases in the long run, and otherwise this share of them, but at least one. `salt` varies the choice. */
export function sampleOf(cases, share, salt = 0) {
  if (IS_LONG) return cases;
  const random = uniforms(1000 * SEED + salt);
  const drawn = cases.map((_, i) => [random(), i]).sort((a, b) => a[0] - b[0]);
  const kept = new Set(drawn.slice(0, Math.ceil(share * cases.length)).map(([, i]) => i));
  return cases.filter((_, i) => kept.has(i));
}

/** The number of runs of a slow property. The sample is the first tenth of them. */
export const runs = (full) => (IS_LONG ? full : Math.ceil(full / 10));

/** The hosts for a test of the pane. The pane is the same in both, and the browser workbook takes far longer to load. */
export const SAMPLED_HOSTS = IS_LONG ? ["excel", "browser"] : ["excel"];

/** A test that cannot be cut short, such as one whose tolerance rests on its size. Only the long run makes it. */
export const longTest = IS_LONG ? test : test.skip;
