export const USE =
  "Use this when claims move with the economy or the weather, to plan how the retention should follow them.";
export const COST = "The difference is as bad as a sure loss of {money} a year.";
