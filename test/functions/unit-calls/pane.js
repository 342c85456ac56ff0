export const CALLS = {};

export const WITHOUT_UNIT = ["SENTENCE", "LINES"];
