import type { Declaration } from "../../cells/declaration";
import { ALLOCATE } from "./allocate";
import { DESIGN } from "./design";
import { OPTIMAL_SHARES } from "./optimal-shares";
import { PRICE_CURVE } from "./price-curve";
import { PROGRAMME } from "./programme";
import { SETTLE } from "./settle";
import { TREATY_PRICE } from "./treaty-price";

export const BOOK_FUNCTIONS: readonly Declaration[] = [
  TREATY_PRICE,
  PROGRAMME,
  ALLOCATE,
  OPTIMAL_SHARES,
  PRICE_CURVE,
  DESIGN,
  SETTLE,
];
