import type { Declaration } from "../cells/declaration";

export const FACTOR_FUNCTIONS: readonly Declaration[] = [];
