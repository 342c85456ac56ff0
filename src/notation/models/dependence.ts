import type { ModelSpec } from "../model";

export const DEPENDENCES: readonly ModelSpec<"dependence">[] = [];
