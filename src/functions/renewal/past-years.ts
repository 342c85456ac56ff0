// The past years as if: what the expiring and the recommended programme would have paid on the lines' past claims.
import type { Columns, Table, Value } from "../../cells/declaration";
import { asIf, type PricedRow, type YearAsIf } from "../../core/buying/as-if";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import type { Programme } from "../../core/year/renewal";
import { pastInWords } from "../../wording/decision/past";
import { labelOfYear } from "../../wording/past-year";
import { oneToALine } from "../shared";
import type { ReadRenewal } from "./arguments";
import { hasPrice, treatyPricesOf } from "./prices";

export const PAST_YEAR_COLUMNS: Columns = {
  year: "The past year. For a line whose years do not start in January, it is that in which they start.",
  lines: "The lines that have that year, each with its own year if that is not the whole calendar year.",
  gross:
    "Their past claims at next year's prices, with the mean attritional loss where a quota share or stop loss needs it.",
  expiring_recoveries: "What the expiring programme would have paid on them.",
  recommended_recoveries: "What the recommended programme would have paid.",
  expiring_net: "The claims less the expiring programme's recoveries, plus those lines' part of its premiums.",
  recommended_net: "The same under the recommended programme.",
};

export interface PastYears {
  /** The field `past_years`, with its header. */
  readonly table: Table;
  readonly columns: Columns;
  /** The field `past`, or "none" if no line has a past. */
  readonly sentence: string;
}

/** An option of the decision comes with its treaties in their places. */
type Settled = Programme & { readonly prices?: readonly TreatyPrice[] };

function pricedRows(renewal: ReadRenewal, programme: Settled): PricedRow[] {
  return (programme.prices ?? treatyPricesOf(renewal, programme)).map((price) => {
    const { row } = price;
    const isOnCurve = row.quote === undefined && row.share > 0 && hasPrice(price);
    return { row, premium: isOnCurve ? price.expected("premium") / row.share : row.quote };
  });
}

function linesIn({ lines }: ReadRenewal, { year, lines: own }: YearAsIf): string {
  const names = own.flatMap((each, line) => {
    const label = each && labelOfYear(each);
    return label === undefined ? [] : label === year ? lines[line].name : `${lines[line].name} in ${label}`;
  });
  return names.join(", ");
}

const ROLES = ["recommended", "expiring"] as const;
type Role = (typeof ROLES)[number];

/** A recommendation of no cover is a programme with no treaties. */
export function pastYears(renewal: ReadRenewal, programmes: Readonly<Partial<Record<Role, Settled>>>): PastYears {
  const header = Object.keys(PAST_YEAR_COLUMNS);
  const lines = renewal.lines.map(({ name, past }) => ({ name, past: past() }));
  if (!lines.some(({ past }) => past)) return { table: [header], columns: PAST_YEAR_COLUMNS, sentence: oneToALine([]) };

  const roles = ROLES.filter((role) => programmes[role]);
  const rows = roles.map((role) => pricedRows(renewal, programmes[role] as Settled));
  const found = asIf(
    renewal.book,
    lines.map(({ past }) => past),
    rows,
  );
  const table = found.years.map((year): Value[] => {
    const recoveries = (role: Role): Value => year.payments[roles.indexOf(role)]?.recoveries ?? "";
    const net = (role: Role): Value => {
      const paid = year.payments[roles.indexOf(role)];
      return paid?.premiums === undefined ? "" : year.gross - paid.recoveries + paid.premiums;
    };
    const figures = [recoveries("expiring"), recoveries("recommended"), net("expiring"), net("recommended")];
    const amounts = [year.gross, ...figures].map((each) => (typeof each === "number" ? renewal.unit * each : each));
    return [year.year, linesIn(renewal, year), ...amounts];
  });
  const statements = pastInWords({
    asIf: found,
    lines,
    programmes: roles.map((role, i) => ({
      title: `the ${role} programme`,
      buysNothing: rows[i].every(({ row }) => row.share === 0),
    })),
    unit: renewal.unit,
    currency: renewal.assumptions.currency || renewal.table.currency,
  });
  return { table: [header, ...table], columns: PAST_YEAR_COLUMNS, sentence: oneToALine(statements) };
}
