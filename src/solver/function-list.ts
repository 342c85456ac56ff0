/** The one place where the build's copy of the catalogue enters a page. */
export const FUNCTION_LIST = FUNCTIONS;
