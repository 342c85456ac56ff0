/**
 * Places for labels, in order and as near as they can be to where they are wanted without overlapping.
 * @param wanted The middle of each label, in ascending order.
 */
export function spread(wanted: readonly number[], sizes: readonly number[], least: number, most: number): number[] {
  const runs: { start: number; size: number; pull: number; count: number }[] = [];
  const startOf = (pull: number, count: number, size: number): number =>
    Math.max(least, Math.min(most - size, pull / count));
  wanted.forEach((middle, i) => {
    // `pull` sums, over a run of touching labels, where each would have the run start.
    let run = { pull: middle - sizes[i] / 2, count: 1, size: sizes[i] };
    for (let last = runs.at(-1); last; last = runs.at(-1)) {
      if (last.start + last.size <= startOf(run.pull, run.count, run.size)) break;
      runs.pop();
      run = {
        pull: last.pull + run.pull - run.count * last.size,
        count: last.count + run.count,
        size: last.size + run.size,
      };
    }
    runs.push({ ...run, start: startOf(run.pull, run.count, run.size) });
  });
  const places: number[] = [];
  for (const { start, count } of runs) {
    for (let edge = start, left = count; left > 0; left--) {
      const size = sizes[places.length];
      places.push(edge + size / 2);
      edge += size;
    }
  }
  return places;
}
