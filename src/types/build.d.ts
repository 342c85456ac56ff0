/** The catalogue as plain data, put in by the build so that a page need not load the solvers to list them. */
declare const FUNCTIONS: readonly import("../functions/describe").FunctionInfo[];

/** Each function's name with its topic, by which the worker knows which solvers to fetch. */
declare const FUNCTION_TOPICS: readonly [string, import("../functions/catalogue").Topic][];

declare module "*.css";
