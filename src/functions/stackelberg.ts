import type { Declaration } from "../cells/declaration";

export const STACKELBERG_FUNCTIONS: readonly Declaration[] = [];
