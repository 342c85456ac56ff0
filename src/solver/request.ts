// A call as one string, which crosses to the worker quickly and is its own key in the cache.

type Row = readonly unknown[];

/** A range whose last row comes `repeats` more times. A whole column is mostly a million empty rows. */
interface Packed {
  readonly rows: readonly Row[];
  readonly repeats: number;
}

const FEWEST_REPEATS = 100;

export function writeRequest(name: string, args: readonly unknown[]): string {
  return JSON.stringify([name, args.map(pack)]);
}

export function readRequest(request: string): { name: string; args: unknown[] } {
  const [name, args] = JSON.parse(request) as [string, unknown[]];
  return { name, args: args.map(unpack) };
}

function pack(arg: unknown): unknown {
  const last: unknown = Array.isArray(arg) && arg.length > FEWEST_REPEATS ? arg.at(-1) : undefined;
  if (!Array.isArray(last)) return arg;
  const rows = arg as readonly Row[];
  let kept = rows.length;
  while (kept > 1 && isSame(rows[kept - 2], last)) kept--;
  const repeats = rows.length - kept;
  return repeats < FEWEST_REPEATS ? arg : ({ rows: rows.slice(0, kept), repeats } satisfies Packed);
}

function isSame(row: Row, other: Row): boolean {
  if (!Array.isArray(row) || row.length !== other.length) return false;
  for (let column = 0; column < row.length; column++) if (row[column] !== other[column]) return false;
  return true;
}

function unpack(arg: unknown): unknown {
  if (typeof arg !== "object" || arg === null || !("repeats" in arg)) return arg;
  const { rows, repeats } = arg as Packed;
  return rows.concat(new Array<Row>(repeats).fill(rows[rows.length - 1]));
}
