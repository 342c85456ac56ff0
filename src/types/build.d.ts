/** The catalogue as plain data, put in by the build so that a page need not load the solvers to list them. */
declare const FUNCTIONS: readonly import("../functions/describe").FunctionInfo[];

declare module "*.css";
