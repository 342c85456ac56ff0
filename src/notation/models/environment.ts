import type { ModelSpec } from "../model";

export const ENVIRONMENTS: readonly ModelSpec<"environment">[] = [];
