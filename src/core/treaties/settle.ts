// Applies a programme to a batch of years, giving the year's total to each cover. All payments follow from those totals.
import { attachmentOf, proportionalShare } from "../contracts/bounds";
import { perObject } from "../memo";
import type { PiecewiseLinear } from "../numerics/piecewise-linear";
import { coverOn } from "./basis";
import { addTo, addValues, packed, packedValue, sumOfColumns } from "./columns";
import { largeClaims } from "./large-claims";
import { totalsInOrder, type Totals } from "./settle-in-order";
import { hasAnnualTerms, type LinePart, type Placement, type Structure } from "./structure";
import type { Years } from "./years";

/** A row's recoveries for 100%, as a function of the total to its cover. It is asked only of rows with others below. */
export type RecoveriesOf = (row: Placement) => PiecewiseLinear;

/** The same text for parts that take the same amounts. */
const keyOfPart = perObject((part: LinePart) => JSON.stringify(part));

/** Programmes often share layers, whose totals are then found once for a batch. */
const knownTotals = perObject<Years, Map<string, Float64Array>>(() => new Map());

export const grossTotals = perObject((years: Years) => sumOfColumns(years.lines.map(({ gross }) => gross)));

function remembered(years: Years, key: string, compute: () => Float64Array): Float64Array {
  const known = knownTotals(years);
  let column = known.get(key);
  if (!column) known.set(key, (column = compute()));
  return column;
}

export function totalOfPart(years: Years, part: LinePart): Float64Array {
  return remembered(years, keyOfPart(part), () => {
    const line = years.lines[part.line];
    const { claims, from, to, attritional, largest } = line;
    const { amounts, counts } = claims;
    const cover = packed(part.ofClaim);
    const attachment = attachmentOf(part.ofClaim);
    const totals = new Float64Array(years.count);
    const large = largeClaims(line, attachment);
    if (large) {
      const { year, amount, count } = large;
      for (let k = 0; k < year.length; k++)
        if (amount[k] > attachment) totals[year[k]] += count[k] * packedValue(cover, amount[k]);
    } else {
      for (let year = 0; year < years.count; year++) {
        if (largest[year] <= attachment) continue;
        let total = 0;
        for (let i = from[year]; i < to[year]; i++)
          if (amounts[i] > attachment) total += counts[i] * packedValue(cover, amounts[i]);
        totals[year] = total;
      }
    }
    return part.ofAttritional === 0 ? totals : addTo(totals, attritional, part.ofAttritional);
  });
}

export const keyOfParts = perObject((parts: readonly LinePart[]) => parts.map(keyOfPart).join("+"));

export function totalOfParts(years: Years, parts: readonly LinePart[]): Float64Array {
  return remembered(years, keyOfParts(parts), () => sumOfColumns(parts.map((part) => totalOfPart(years, part))));
}

/** For each row, the total to its cover in each year. The columns may be shared, so they must not be changed. */
export function coverTotals({ rows, needsOrder }: Structure, recoveriesOf: RecoveriesOf, years: Years): Totals {
  if (needsOrder) return totalsInOrder(rows, recoveriesOf, years);
  return { totals: totalsByYear(rows, recoveriesOf, years), counted: [] };
}

function totalsByYear(rows: readonly Placement[], recoveriesOf: RecoveriesOf, years: Years): Float64Array[] {
  if (rows.every(({ parts }) => parts)) return rows.map(({ parts = [] }) => totalOfParts(years, parts));

  // Any row beneath annual terms is a quota share or stop loss on all the lines that share those terms. So it needs only
  // the sum of what is left of its lines, and recoveries under annual terms may be taken off any one of them.
  const left = years.lines.map(({ gross }) => gross.slice());
  return rows.map((row, index) => {
    const { treaty, lines, share, parts } = row;
    const taken = proportionalShare(coverOn("claim", treaty));
    const total = parts
      ? totalOfParts(years, parts)
      : lines.reduce<Float64Array>((sum, line) => addTo(sum, left[line], taken), new Float64Array(years.count));
    if (index === rows.length - 1 || share === 0) return total;
    if (hasAnnualTerms(treaty)) addValues(left[lines[0]], recoveriesOf(row), total, -share);
    else if (parts) for (const part of parts) addTo(left[part.line], totalOfPart(years, part), -share);
    else for (const line of lines) addTo(left[line], left[line], -share * taken);
    return total;
  });
}
