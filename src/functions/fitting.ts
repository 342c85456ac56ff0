import type { Declaration } from "../cells/declaration";

export const FITTING_FUNCTIONS: readonly Declaration[] = [];
