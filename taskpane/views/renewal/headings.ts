export const HEADINGS = {
  options: "The options",
  layers: "The layers",
  effect: "The effect on the result and on capital",
  past: "Past years, as if the cover had been in place",
  certainty: "How sure is it?",
  lines: "The lines",
} as const;
