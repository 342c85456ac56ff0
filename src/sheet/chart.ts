// What the browser's charts and a file's charts have in common.
import { parseAddress, type Area } from "./address";
import { splitReference } from "./formula/tokens";

/** The colours of a chart's series, in turn, on a light ground. */
export const SERIES_COLOURS = ["#0f6cbd", "#ca5010", "#107c41", "#8764b8", "#038387", "#c239b3", "#8e562e", "#5f6b76"];

/** The cells of a series' address, on a chart of the sheet `own`. There are none if they were deleted or never given. */
export function locate(reference: string, own: string): { sheet: string; area: Area } | undefined {
  const { sheet = own, address } = splitReference(reference);
  return /^\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?$/.test(address) ? { sheet, area: parseAddress(address) } : undefined;
}
