// What a reader would dislike in a calculated sheet.
import { addressOf } from "../../src/sheet/address";
import { fittedWidths } from "../../src/sheet/widths";

const isHeader = (cell) => ["heading", "header"].includes(cell?.role);
const NOISE = /\d\.\d*(0{7,}[1-9]|9{7,})\d{0,3}(?!\d)/;

/** Each fault in words, with its cell. */
export function blemishesOf(cells, columnWidths) {
  const blemishes = [];
  for (const [address, cell] of cells) {
    const { row, column, value, role, format } = cell;
    const say = (fault) => blemishes.push(`${address} ${fault}: ${String(value).slice(0, 80)}`);
    const above = row > 0 ? cells.get(addressOf(row - 1, column)) : undefined;
    if (typeof value === "number" && !format && NOISE.test(String(value))) say("has noise");
    if (typeof value !== "string" || value === "") continue;
    if (NOISE.test(value)) say("has noise");
    if (isHeader(cell) && /^[a-z]+(_[a-z]+)*$/.test(value)) say("is a name and not words");
    if (role === "header" && above?.role === "header" && above.value) say("is a second header");
    if (role === "note" && isHeader(above) && /^[a-z_]+$/.test(value)) say("is a second header");
    if (isHeader(above) && String(above.value).toLowerCase() === value.toLowerCase()) say("repeats its heading");
    if (/^(its|the)? ?row (of|in)\b/i.test(value)) say("is a bare working");
  }
  // A long model's text is there for the formulas.
  const toBeRead = [...cells.values()].filter(({ value }) => !/^[a-z]\w*\(.{80,}\)$/.test(value));
  const needed = fittedWidths(toBeRead, columnWidths);
  const narrow = needed.flatMap((width, i) => (width > columnWidths[i] ? `column ${i + 1} needs ${width} pixels` : []));
  return [...blemishes, ...narrow];
}
