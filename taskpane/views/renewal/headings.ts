export const HEADINGS = {
  options: "The options",
  layers: "The layers",
  effect: "The effect on the result and on capital",
  past: "Past years, as if the cover had been in place",
  lines: "The lines",
  design: "The designed programme",
  certainty: "How sure is it?",
} as const;
