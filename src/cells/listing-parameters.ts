import { listWithProportions } from "../core/fitting/proportions";
import { sum } from "../core/numerics/elementary";
import { badInputAt, caught, Refusal, within } from "../core/refusal";
import { readData, readPackedData, type Data } from "./data";
import { countHeadingLines } from "./headings";
import { checkLength, laneOf, refuseNegatives } from "./list";
import { moneyReader } from "./numbers";
import { singleCase, type Parameter } from "./parameter";
import { maybeEmpty, widthOf, type Range } from "./range";
import { isTotalLabel } from "./totals";

export interface Claims {
  /** All above 0. */
  readonly amounts: Float64Array;
  readonly zerosLeftOut: number;
  readonly totalsLeftOut: number;
  readonly rowsSkipped: number;
  /** They stand for a table of amounts and probabilities, so their number is not a sample size. */
  readonly fromTable: boolean;
}

/** An argument that is one range, read once however many cases a grid has. */
export function whole<T>(kind: string, help: string, read: (range: Range, name: string) => T): Parameter<T> {
  return { kind, help, cases: (range, name) => singleCase(read(range, name), `${name} (the data range)`) };
}

/** Claims, and the recoveries among them, which are the negative amounts. */
export interface ClaimsAndRecoveries extends Claims {
  readonly recoveries: number;
  /** The claims for a fit from `threshold` up. Recoveries are refused unless a threshold above 0 leaves them out. */
  fittedFrom(threshold: number): Float64Array;
}

const CLAIMS_HELP = "The claims, in a column or a row.";

/** A list of claims to fit. Zeros are not claims, and are left out. Negative amounts are refused. */
export function claims(help = CLAIMS_HELP): Parameter<Claims> {
  return whole("data", help, (range, name) => {
    const list = readClaims(range, name);
    return { ...list, amounts: list.fittedFrom(0) };
  });
}

/** Like `claims`, for a function that takes a reporting threshold. */
export function claimsAndRecoveries(): Parameter<ClaimsAndRecoveries> {
  return whole("data", CLAIMS_HELP, readClaims);
}

function readClaims(range: Range, name: string): ClaimsAndRecoveries {
  const { amounts: given, probabilities, totals, skipped, where } = readPackedData(range, name);
  const amounts = probabilities
    ? within(
        () => name,
        () => listWithProportions(given, probabilities),
      )
    : given;
  const kept = amounts.some((amount) => amount <= 0) ? amounts.filter((amount) => amount > 0) : amounts;
  const recoveries = kept === amounts ? 0 : amounts.filter((amount) => amount < 0).length;
  if (kept.length === 0) {
    refuseNegatives(given, where);
    throw badInputAt(name, `holds no amount above 0. Select the cells that hold the claims.`);
  }
  return {
    amounts: kept,
    recoveries,
    fittedFrom(threshold) {
      if (recoveries > 0 && threshold === 0) refuseNegatives(given, where);
      return kept;
    },
    zerosLeftOut: amounts.length - kept.length - recoveries,
    totalsLeftOut: totals.length,
    rowsSkipped: skipped,
    fromTable: probabilities !== undefined,
  };
}

const MOST_IN_A_PERIOD = 1e8;

/** Small whole numbers often add up by chance. A total is clear only at this many times the largest of the others. */
const CLEAR_TOTAL = 3;

/** Among claims a small round sum may be chance, and is refused. Among counts, one that is clearly the largest is a total. */
function readCounts(range: Range, name: string): Data {
  const data = caught(() => readData(range, name));
  if (!(data instanceof Refusal)) return data;
  const [row, column] = [(data.row ?? 0) - 1, (data.column ?? 0) - 1];
  const amount = range[row]?.[column];
  if (typeof amount !== "number") throw data;
  const rest = readData(range.with(row, range[row].with(column, null)), name);
  if (amount !== sum(rest.amounts)) throw data;
  return { ...rest, totals: [...rest.totals, { line: Math.max(row, column), amount }] };
}

/** A list of numbers of claims. Zeros are kept. */
export function counts(help: string): Parameter<Data> {
  return whole("data", help, (range, name) => {
    const data = readCounts(range, name);
    if (data.probabilities) throw badInputAt(name, `has two columns. Select the counts alone.`);
    const { amounts, totals, where } = data;
    const stray = amounts.findIndex((count) => !Number.isInteger(count) || count < 0 || count > MOST_IN_A_PERIOD);
    if (stray >= 0) {
      throw badInputAt(where(stray), `is ${amounts[stray]}, but must be a whole number from 0 to ${MOST_IN_A_PERIOD}.`);
    }
    const largest = amounts.reduce((most, count) => Math.max(most, count), 0);
    const unclear = totals.find(({ amount }) => amount < CLEAR_TOTAL * largest);
    if (unclear && !range.some((row) => row.some(isTotalLabel))) {
      throw badInputAt(
        name,
        `(cell ${unclear.line + 1}) is ${unclear.amount}, the sum of other counts, so it may be a total. ` +
          "Leave it out of the range, or move it to the middle if it is a year's count.",
      );
    }
    return data;
  });
}

/** The exposure of each year. Each is above 0, except that zeros at the end are empty cells. */
export function exposures(help: string): Parameter<number[]> {
  return unlessEmpty(
    whole("data", help, (range, name) => {
      const width = widthOf(range);
      if (range.length > 1 && width > 1)
        throw badInputAt(name, "has several rows and columns. Select the exposures alone.");
      const { length, cellAt, place } = laneOf(range, name, width);
      checkLength(length, name);
      const read = moneyReader(range);
      const values: number[] = [];
      let end = length;
      while (end > 0 && maybeEmpty(cellAt(end - 1))) end--;
      for (let line = countHeadingLines(end, (i) => [cellAt(i)]); line < end; line++) {
        const exposure = read(cellAt(line), () => place(line));
        if (!(exposure > 0))
          throw badInputAt(place(line), `is ${exposure}, but must be above 0. Give each year's exposure.`);
        values.push(exposure);
      }
      // A total under the exposures goes with one under the counts, which is left out too.
      const total = sum(values.slice(0, -1));
      return values.length > FEWEST_UNDER_A_TOTAL && Math.abs(values[values.length - 1] / total - 1) < 1e-9
        ? values.slice(0, -1)
        : values;
    }),
  );
}

/** Among fewer exposures, such as 1, 2 and 3, a last one that is the sum of the others is chance. */
const FEWEST_UNDER_A_TOTAL = 5;

/** A column of a listing, left unread until it can be paired with the others. A single empty cell is no column. */
export function listingColumn(kind: string, help: string): Parameter<Range> {
  return unlessEmpty(whole(kind, help, (range) => range));
}

/** The same argument, which if it is optional takes a single empty cell for being left out. */
function unlessEmpty<T>(column: Parameter<T>): Parameter<T> {
  return {
    ...column,
    cases: (range, name, fallback) =>
      fallback && range.length === 1 && range[0].length <= 1 && maybeEmpty(range[0][0])
        ? singleCase(fallback.value, `${name} is left out`)
        : column.cases(range, name),
  };
}
