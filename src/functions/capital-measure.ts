import { optional } from "../cells/parameter";
import { choice } from "../cells/value-parameters";
import { CAPITAL_MEASURES } from "../core/year/capital";

export const CAPITAL_MEASURE = optional(
  choice(CAPITAL_MEASURES, 'For the capital freed: whether capital is the "var" or the "tvar" less the mean.'),
  "var",
);
