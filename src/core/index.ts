// The typed solver core, as the package offers it. Everything exported here is public.
export * from "./library/losses";
export * from "./library/contracts";
export * from "./library/one-period";
export * from "./library/clustered";
export * from "./library/excess-of-loss";
export * from "./library/stop-loss";
export * from "./library/programmes";
export * from "./library/stackelberg";
export * from "./library/advice";
export * from "./library/book";
export * from "./library/decision";
export * from "./library/year-tables";
export * from "./library/rating";
export * from "./library/fitting";
export * from "./library/next-year";
export * from "./library/uncertainty";
