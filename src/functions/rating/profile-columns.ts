// The headers of a risk profile, and the labels of its bands.
import type { Columns, SheetColumn } from "../../cells/table-columns";
import { parseMoneyText } from "../../notation/money";

const OPTIONAL = [
  ...["sum_insured", "mean_sum_insured", "total_sum_insured", "risks", "band", "from", "to"],
  ...["loss_ratio", "deductible", "curve", "c", "severity", "name"],
] as const;

export type ProfileColumn = "premium" | (typeof OPTIONAL)[number];

/** The columns that can give the size of a risk. */
export const SIZE_COLUMNS = ["mean_sum_insured", "sum_insured", "total_sum_insured", "to", "band"] as const;

const SIZES = ["sum insured", "sums insured", "si", "insured value", "tsi", "tiv", "mpl", "pml", "eml"];

/** Each of the words before and after each name for the size of a risk. */
const sizesWith = (...words: string[]): string[] =>
  SIZES.flatMap((size) => words.flatMap((word) => [word + size, size + word]));

export const PROFILE_COLUMNS: Columns<ProfileColumn> = {
  required: ["premium"],
  optional: OPTIONAL,
  spellings: {
    premium: [
      ...["premiums", "subject premium", "gross premium", "written premium", "earned premium", "gnpi", "gwp"],
      ...["total premium", "premium total", "gross written premium", "premium income", "annual premium"],
    ],
    sum_insured: ["sums insured", "si", "insured value", "limit", "policy limit", "mpl", "pml", "eml"],
    mean_sum_insured: [...sizesWith("average", "avg", "ave", "mean", "per risk"), "average limit"],
    total_sum_insured: [
      "tsi",
      "tiv",
      ...sizesWith("total", "aggregate", "agg", "sum of"),
      "total limit",
      "total exposure",
      "aggregate exposure",
    ],
    band: [...sizesWith("band", "range"), "bands", "range", "limit band", "size band"],
    from: [
      "lower",
      "lower bound",
      "lower band",
      "lower limit",
      "band from",
      "min",
      "band min",
      ...sizesWith("from", "min"),
    ],
    to: [
      "upper",
      "upper bound",
      "upper band",
      "upper limit",
      "band to",
      "up to",
      "max",
      "band max",
      ...sizesWith("to", "max"),
    ],
    loss_ratio: ["lr", "elr", "expected loss ratio"],
    deductible: ["excess", "attachment", "sir", "average deductible"],
    curve: ["exposure curve"],
    c: ["swiss re c"],
    risks: ["risks", "policies", "locations"]
      .flatMap((what) => [
        what,
        `number of ${what}`,
        `no of ${what}`,
        `nr of ${what}`,
        `no ${what}`,
        `nb ${what}`,
        `of ${what}`,
      ])
      .concat("count", "number", "risk count", "policy count", "location count"),
    name: ["risk", "policy"],
  },
  money: [
    "sum_insured",
    "mean_sum_insured",
    "total_sum_insured",
    "band",
    "from",
    "to",
    "premium",
    "deductible",
    "severity",
  ],
  ratios: { loss_ratio: 5, risks: 1 },
  summed: ["premium"],
  labels: /^((band|risk|policy) )?(no|nr|number|ref|id|name|description)$/,
  unused:
    /^(cum\w*|of total|share of (total|premium|risks)|(average |avg |premium )?rate|(average|avg) premium|(number of |no of )?(claims|losses)|incurred)\b/,
  others: "text",
  interpret,
};

function interpret(columns: readonly SheetColumn<ProfileColumn>[]): void {
  for (const each of columns) {
    // "% of premium" and "Risks (%)" give each band's share of the whole.
    const isShare =
      each.unit.per && each.column && columns.some((other) => other.column === each.column && !other.unit.per);
    if (isShare || (each.unit.per && each.column === "risks") || (each.unit.per && /^of /.test(each.text)))
      Object.assign(each, { column: undefined, text: "of total" });
  }
  if (columns.some(({ column }) => column === "band")) return;
  const labelled = columns.find(({ column, filled }) => {
    const cells = !column || column === "sum_insured" ? filled() : [];
    return cells.length > 0 && cells.every((cell) => boundsIn(cell));
  });
  if (labelled) labelled.column = "band";
}

/** The texts of a band's bounds. One that is left out is 0 below, and unlimited above. */
export interface BoundsText {
  readonly from?: string;
  readonly to?: string;
}

const LABELS = [
  /^(?:up to|upto|under|below|less than|to|<=?|≤) ?(?<to>.+)$/,
  /^(?:over|above|more than|greater than|from|>=?|≥) ?(?<from>.+)$/,
  /^(?<from>.+?) ?(?:\+|(?:and|&|or) (?:over|above|more)|(?:[-–—]|to) ?(?:unlimited|max)?)$/,
  /^(?:from |over |> ?|[[(\]])?(?<from>.+?) ?(?:[-–—;]|up to|to|<=?|≤) ?(?<to>.+?)[\])[]?$/,
];

/** Reads a label such as "0 - 1,000,000", "1m to 3m", "up to 500k" or "> 10m". */
export function boundsIn(cell: unknown): BoundsText | undefined {
  if (typeof cell !== "string" || cell.length > 80) return undefined;
  const text = cell
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(\d) ?(mn|mio\.?|million)/g, "$1m")
    .trim();
  for (const pattern of LABELS) {
    const { from, to } = pattern.exec(text)?.groups ?? {};
    if (!(from ?? to) || ![from, to].every((bound) => bound === undefined || parseMoneyText(bound))) continue;
    // In "1-3m" the unit is that of both bounds.
    const lower = parseMoneyText(from ?? "");
    const suffix = parseMoneyText(to ?? "")?.suffix;
    const lacksUnit = suffix && lower && !lower.suffix && /^\D*\d{1,3}([.,]\d\d?)?$/.test(from);
    const isBelow = lacksUnit && size(`${from}${suffix}`) < size(to);
    return { from: isBelow ? `${from}${suffix}` : from, to };
  }
  return undefined;
}

const size = (text: string): number => Object.values(parseMoneyText(text)?.readings ?? {})[0] ?? NaN;
