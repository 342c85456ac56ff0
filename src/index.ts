/**
 * Cedant: which reinsurance to buy, and what it should cost. Everything exported here keeps working in later releases.
 * @packageDocumentation
 */

export { RE } from "./re";
export type { Argument, Cell, Result } from "./worksheet";
export { Refusal, type RefusalCode, type RefusalKind } from "./core/refusal";
export * as core from "./core";
export { parseModel } from "./notation/read";
