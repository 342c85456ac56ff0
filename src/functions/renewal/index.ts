import type { Declaration } from "../../cells/declaration";
import { RENEWAL_LINE } from "./line";
import { RENEWAL } from "./renewal";

export const RENEWAL_FUNCTIONS: readonly Declaration[] = [RENEWAL, RENEWAL_LINE];
