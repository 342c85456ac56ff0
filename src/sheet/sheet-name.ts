const LONGEST_SHEET_NAME = 31;

/** `wanted` as Excel's rules for a sheet's name allow it, and numbered if it is taken. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  // Excel keeps the name History for itself.
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const tidy = (name: string): string => name.replace(/^['\s]+|['\s]+$/g, "");
  const allowed = tidy(wanted.replace(/[\\/?*[\]:\s]+/g, " ")) || "Sheet";
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` ${number}`;
    const name = tidy(allowed.slice(0, LONGEST_SHEET_NAME - suffix.length)) + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}
