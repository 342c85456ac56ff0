import { EXAMPLES } from "../../examples";
import { calculateSheet, valuesIn } from "../../src/sheet/calculate";
import { RE } from "../../src";

const known = new Map();

/** An example's cells by address, calculated once. */
export function calculated(id) {
  if (!known.has(id)) known.set(id, calculateSheet(EXAMPLES.find((example) => example.id === id).sheet, RE));
  return known.get(id);
}

/** Reads one cell, or a range as a flat list. */
export function readerOf(cells) {
  return (address) => (address.includes(":") ? valuesIn(cells, address).flat() : cells.get(address).value);
}
