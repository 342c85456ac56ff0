import type { Declaration } from "../cells/declaration";
import { CLAIMS } from "./fitting/claims";
import { HAWKES_FIT } from "./fitting/clustering";
import { FIT_COUNTS } from "./fitting/counts";
import { FIT_LISTING } from "./fitting/listing";
import { BACKTEST } from "./next-year/backtest";
import { CHAIN_LADDER } from "./next-year/chain-ladder";
import { NEXT_YEAR } from "./next-year/next-year";
import { TRIANGLE } from "./next-year/triangle";
import { MEAN_EXCESS_PLOT, QUANTILE_PLOT } from "./fitting/plots";
import { FIT, FIT_RANK } from "./fitting/severity";
import { FIT_TAIL } from "./fitting/tail";

export const FITTING_FUNCTIONS: readonly Declaration[] = [
  CLAIMS,
  FIT_LISTING,
  NEXT_YEAR,
  BACKTEST,
  TRIANGLE,
  CHAIN_LADDER,
  FIT,
  FIT_RANK,
  FIT_TAIL,
  FIT_COUNTS,
  HAWKES_FIT,
  MEAN_EXCESS_PLOT,
  QUANTILE_PLOT,
];
