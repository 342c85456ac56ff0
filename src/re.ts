// The build replaces this file's declarations with a signature and help for each function.
export { WORKSHEET_FUNCTIONS as RE } from "./worksheet";
