// A listing as an argument. This is the one reader that every function and every view goes through.
import { BoundedCache, lazy } from "../../core/memo";
import { caught, Refusal } from "../../core/refusal";
import { checkLength } from "../list";
import { whole } from "../listing-parameters";
import type { Parameter } from "../parameter";
import { maybeEmpty, widthOf, type Range } from "../range";
import { readingKey, type Basis } from "./basis";
import { readClaims, sourcesOf, type ListingClaims } from "./claims";
import { areSame, fingerprintOf, type Fingerprint } from "./fingerprint";
import type { Named } from "./names";
import { findTable, type ListingSheet } from "./sheet";
import type { Source } from "./sources";
import { findStructure, type Structure } from "./structure";

/** A listing under one basis. Each step is put off, so that the columns can be shown although the claims cannot be read. */
export interface Reading {
  structure(): Structure;
  /** The columns of the amount. */
  sources(): Source[];
  claims(): ListingClaims;
  /** The claims with their valuations, report dates and status. */
  lossRun(): ListingClaims;
  /** The same, with what has been paid as the amount. */
  payments(): ListingClaims;
  /** The claims, and the nil claims that have expenses, which a treaty may pay. */
  claimsWithExpenses(): ListingClaims;
}

/** Equal ranges give the same object, and so do equal settings, so that work on them can be remembered. */
export interface Listing {
  readonly sheet: ListingSheet;
  /** @param amount The column of amounts, where an argument names it and `basis` does not. */
  read(basis?: Basis, amount?: string): Reading;
}

/** A workbook asks for one field after another of the same few listings, each read in a few ways. */
const MOST_REMEMBERED = 4;
/** The last listing is always remembered, and earlier ones only while all have at most this many rows together. */
const MOST_ROWS_REMEMBERED = 500_000;
interface Opened {
  readonly listing: Listing;
  /** The argument that its refusals name. */
  readonly name: string;
  /** The cells as they were when it was opened. A program may have changed its array since. */
  readonly cells: Fingerprint;
}

let remembered: Opened[] = [];

export function listing(help: string): Parameter<Listing> {
  return whole("data", help, (given, name) => {
    checkLength(given.length, name);
    const range = given.slice(0, given.findLastIndex((row) => !row.every(maybeEmpty)) + 1);
    const width = widthOf(range);
    checkLength(width, name);
    const cells = fingerprintOf(range, width);
    const isUnchanged = ({ range: held }: ListingSheet): boolean =>
      held.every((row, i) => row === range[i]) || areSame(cells, fingerprintOf(held, widthOf(held)));
    const known = remembered.find(
      (each) => each.name === name && areSame(cells, each.cells) && isUnchanged(each.listing.sheet),
    );
    let rows = range.length;
    remembered = remembered
      .filter((other) => other !== known && (rows += other.listing.sheet.range.length) <= MOST_ROWS_REMEMBERED)
      .slice(0, MOST_REMEMBERED - 1);
    const opened = known ?? { listing: open(range, name), name, cells };
    remembered.unshift(opened);
    return opened.listing;
  });
}

function open(range: Range, name: string): Listing {
  const sheet = findTable(range, name);
  const readings = new BoundedCache<Reading>(MOST_REMEMBERED);
  const read = (basis: Basis = {}, amount?: string): Reading => {
    const key = JSON.stringify([readingKey(basis), amount]);
    const reading =
      readings.get(key) ?? readingOf(sheet, basis, amount === undefined ? basis.amount : { value: amount });
    readings.set(key, reading);
    return reading;
  };
  return { sheet, read };
}

function readingOf(sheet: ListingSheet, basis: Basis, amount?: Named): Reading {
  const structure = once(() => findStructure(sheet, basis));
  return {
    structure,
    sources: once(() => sourcesOf(structure(), basis, amount)),
    claims: once(() => readClaims(structure(), basis, amount)),
    lossRun: once(() => readClaims(structure(), basis, amount, "amount")),
    payments: once(() => readClaims(structure(), basis, amount, "paid")),
    claimsWithExpenses: once(() => readClaims(structure(), basis, amount, undefined, true)),
  };
}

/** Like `lazy`, but a refusal is remembered too. */
function once<T>(compute: () => T): () => T {
  const result = lazy(() => caught(compute));
  return () => {
    const value = result();
    if (value instanceof Refusal) throw value;
    return value;
  };
}
