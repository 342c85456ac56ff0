import type { Declaration } from "../../cells/declaration";
import { RENEWAL } from "./renewal";

export const RENEWAL_FUNCTIONS: readonly Declaration[] = [RENEWAL];
