import type { Declaration } from "../../cells/declaration";
import { ELT, EP_CURVE } from "./catastrophe";
import { CREDIBILITY } from "./credibility";
import { AS_IF, BURNING_COST, HILL } from "./experience";
import { EXPOSURE_RATE } from "./exposure";
import { MATCH_TOWER, PARETO_ALPHA, PARETO_EXTRAPOLATE } from "./towers";
import { YELT } from "./year-table";

export const RATING_FUNCTIONS: readonly Declaration[] = [
  AS_IF,
  BURNING_COST,
  CREDIBILITY,
  HILL,
  EXPOSURE_RATE,
  PARETO_ALPHA,
  PARETO_EXTRAPOLATE,
  MATCH_TOWER,
  ELT,
  EP_CURVE,
  YELT,
];
