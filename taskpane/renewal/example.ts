// The invented renewal that new sheets hold. It sets no appetite and no price of its own among the assumptions, where a
// figure could outlive the example's rows unseen.
import type { Entry } from "../form/fields";
import type { Assumption, BookColumn, QuoteColumn } from "./columns";
import { isSameName, nameIn, type Table } from "./table";

/** The entry under `notes` by which RENEWAL knows a row of the example. */
export const EXAMPLE_NOTE = "Example";

export const isExampleRow = (table: Table, row: number): boolean =>
  isSameName(nameIn(table, row, "notes"), EXAMPLE_NOTE);

export const EXAMPLE_LINES: readonly Partial<Record<BookColumn, Entry>>[] = [
  {
    line: "Property",
    arrivals: "poisson(4)",
    severity: "truncated(pareto1(1.5, 1000000), 1000000, 50000000)",
    attritional: "lognormal(mean=24000000, cv=0.1)",
    premium: 48e6,
    notes: EXAMPLE_NOTE,
  },
  {
    line: "Motor",
    arrivals: "poisson(2)",
    severity: "truncated(pareto1(2.2, 1000000), 1000000, 20000000)",
    attritional: "lognormal(mean=30000000, cv=0.06)",
    premium: 42e6,
    notes: EXAMPLE_NOTE,
  },
];

const LAYERS = [
  ["Expiring", "3m xs 2m", "Property", 2_750_000, "4 free"],
  ["Expiring", "15m xs 5m", "Property", 1_950_000, "2@100%"],
  ["Expiring", "18m xs 2m", "Motor", 950_000, "2 free"],
  ["As before", "3m xs 2m", "Property", 2_900_000, "4 free"],
  ["As before", "15m xs 5m", "Property", 2_000_000, "2@100%"],
  ["As before", "18m xs 2m", "Motor", 1_000_000, "2 free"],
  ["Higher tower", "15m xs 5m", "Property", 2_000_000, "2@100%"],
  ["Higher tower", "30m xs 20m", "Property", 610_000, "1@100%"],
  ["Higher tower", "15m xs 5m", "Motor", 230_000, "1@100%"],
  ["Top only", "40m xs 10m", "Property", 1_900_000, "1@100%"],
] as const;

export const EXAMPLE_QUOTES: readonly Partial<Record<QuoteColumn, Entry>>[] = LAYERS.map(
  ([programme, cover, lines, premium, reinstatements]) => ({
    programme,
    cover,
    lines,
    share: 1,
    premium,
    reinstatements,
    notes: EXAMPLE_NOTE,
  }),
);

export const EXAMPLE_ASSUMPTIONS: Partial<Record<Assumption, Entry>> = { company: "Example Insurance" };
