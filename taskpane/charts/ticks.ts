/** Round ticks whose first and last enclose the values: at most `count` + 1 steps. */
export function ticksFor(values: readonly number[], isLog = false, count = 4): number[] {
  if (values.length === 0) return isLog ? [1, 10] : [0, 1];
  let low = values.reduce((a, b) => Math.min(a, b));
  let high = values.reduce((a, b) => Math.max(a, b));
  const multiples = (from: number, to: number, step: number): number[] => {
    const [first, last] = [Math.floor(from / step + 1e-9), Math.ceil(to / step - 1e-9)];
    return Array.from({ length: Math.max(1, last - first) + 1 }, (_, i) =>
      Number(((first + i) * step).toPrecision(12)),
    );
  };
  if (isLog) {
    const [from, to] = [Math.log10(low), Math.log10(high)];
    return multiples(from, to, Math.max(1, Math.ceil((to - from) / (count + 1)))).map((power) => Number(`1e${power}`));
  }
  // A line that is flat but for rounding must look flat.
  if (high - low <= 1e-4 * Math.abs(high))
    [low, high] = high === 0 ? [0, 1] : [Math.min(0, 1.2 * low), Math.max(0, 1.2 * high)];
  if (low > 0 && low < 0.25 * high) low = 0;
  const rough = (high - low) / (count + 1);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const candidates = [1, 2, 2.5, 5, 10, 20].map((factor) => multiples(low, high, factor * unit));
  return candidates.find((ticks) => ticks.length <= count + 2) as number[];
}
