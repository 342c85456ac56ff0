// The package. Everything exported here is public, and keeps working in later releases.
export { RE } from "./re";
export type { Argument, Cell, Result } from "./worksheet";
export { Refusal, type RefusalCode, type RefusalKind } from "./core/refusal";
export * as core from "./core";
export { parseModel } from "./notation/read";
