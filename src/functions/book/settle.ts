import { bookTable, programmesOf } from "../../cells/book";
import { defineReport, FIELD } from "../../cells/declaration";
import { losses } from "../../cells/losses/parameter";
import { optional } from "../../cells/parameter";
import { matchLosses } from "../../cells/settled-losses";
import { asKey } from "../../cells/value-parameters";
import { sum } from "../../core/numerics/elementary";
import { badInputAt, noAnswerAt } from "../../core/refusal";
import { settle } from "../../core/treaties/settlement";
import type { SubjectLine } from "../../core/treaties/subject";
import { placeOfTerm, quotedPremium, type Treaty } from "../../core/treaties/treaty";
import type { Programme } from "../../core/year/renewal";
import { quoted } from "../../notation/nearest";
import { NOTES, statusFrom } from "../shared";
import { CLAIM_COLUMNS, claimsTable, YEAR_COLUMNS, yearsTable, type Payment, type Settled } from "./settle-tables";
import { termsInWords, warningsOn } from "./settle-wording";
import { EXAMPLE_TREATIES, findRow, mention, TABLES, type Mention } from "./shared";

/** The programme that is asked for, and the position in it of the treaty that is, if any. */
function choose(programmes: readonly Programme[], mention?: Mention): { treaties: readonly Treaty[]; chosen?: number } {
  if (!mention) {
    if (programmes.length === 1) return programmes[0];
    throw badInputAt(
      "treaties",
      `has ${programmes.length} programmes, and one is settled at a time. Name it as treaty, such as ${quoted(programmes[0].name)}.`,
    );
  }
  const named = programmes.find(({ name }) => asKey(name) === asKey(String(mention.entry)));
  const all = programmes.flatMap(({ treaties }) => treaties.map((treaty, chosen) => ({ treaty, treaties, chosen })));
  const isTreaty = all.some(({ treaty }) => asKey(treaty.name) === asKey(String(mention.entry)));
  if (named && !isTreaty && typeof mention.entry === "string") return named;
  const rowOf = (treaty: Treaty): number => placeOfTerm(treaty, "cover").row ?? 0;
  all.sort((first, second) => rowOf(first.treaty) - rowOf(second.treaty));
  const names = all.map(({ treaty }) => treaty.name);
  return all[findRow(names, mention)];
}

/** Recoveries do not depend on a rate, so one that has no premium to apply to leaves the treaty without a quote. */
function withoutIdleRate(treaty: Treaty, lines: readonly SubjectLine[]): Treaty {
  const hasPremium = (treaty.lines ?? [...lines.keys()]).some((line) => lines[line].premium);
  return hasPremium || quotedPremium(treaty) !== undefined || treaty.corridor ? treaty : { ...treaty, rate: undefined };
}

function total({ settlement, shown }: Settled, payment: Payment): number {
  const amounts = shown.map((row) => {
    const column = settlement.treaties[row][payment];
    if (column) return sum(column);
    throw noAnswerAt(
      placeOfTerm(settlement.structure.rows[row].stated, "premium"),
      "is not given, and with no model it cannot be priced. Give premium or rol, or a rate with the lines' premium in book.",
    );
  });
  return sum(amounts);
}

const whole = (result: Settled): Settled => ({ ...result, shown: [...result.settlement.treaties.keys()] });

const net = (result: Settled): number => sum(result.settlement.gross) - total(whole(result), "recoveries");

function netCost(result: Settled): number {
  const all = whole(result);
  return net(all) + total(all, "premium") + total(all, "reinstatementPremium") - total(all, "commission");
}

/** The fields that are not known without a quote. */
const PAYMENT_OF_FIELD: Readonly<Record<string, Payment | undefined>> = {
  reinstatement_premium: "reinstatementPremium",
  premium: "premium",
  commission: "commission",
  net_cost: "premium",
};

export const SETTLE = defineReport({
  name: "SETTLE",
  summary:
    "What one programme pays on stated losses, with no model: in all, year by year from gross to net, and claim by claim.",
  parameters: {
    losses: losses(
      "A listing or a year-event loss table: a year or date and an amount, and if wanted line, event and alae.",
    ),
    treaties: TABLES.treaties,
    field: FIELD,
    treaty: mention(
      "One treaty, by its name or its number in the table, or one programme by its name. Leave it out for all.",
    ),
    book: optional(
      bookTable("A table with a row for each line: line, and its premium or payments if a treaty needs them."),
    ),
  },
  solve({ losses, treaties: sheet, treaty, book }): Settled {
    const { read, table, lines, rows, notes } = matchLosses(losses, sheet, book);
    const { treaties, chosen } = choose(programmesOf(lines, rows), treaty);
    const settlement = settle(
      table,
      treaties.map((each) => withoutIdleRate(each, lines)),
      lines,
    );
    return { read, settlement, chosen, shown: chosen === undefined ? [...treaties.keys()] : [chosen], notes };
  },
  fields: {
    recoveries: [
      "What all the treaties, or the one named, pay in all the years.",
      (result) => total(result, "recoveries"),
    ],
    reinstatement_premium: ["Their reinstatement premiums.", (result) => total(result, "reinstatementPremium")],
    premium: ["Their premiums, which are paid in every year.", (result) => total(result, "premium")],
    commission: ["Their commissions, with profit commission.", (result) => total(result, "commission")],
    gross: ["All the losses, with their expenses.", ({ settlement }) => sum(settlement.gross)],
    net: ["The losses less the recoveries of the whole programme.", net],
    net_cost: ["That, with both premiums and less the commissions.", netCost],
    year_count: ["The number of years, which counts those with no loss.", ({ read }) => read.table.years],
    status: ['"ok", or what looks like a slip and what is left out.', (result) => statusFrom(warningsOn(result))],
    years: [
      "A row for each year, from gross to net. For one treaty, it follows that treaty alone.",
      yearsTable,
      "table",
      YEAR_COLUMNS,
    ],
    claims: [
      "A row for each claim in the order of settlement, with a column for each treaty. For one treaty, it shows the working.",
      claimsTable,
      "table",
      CLAIM_COLUMNS,
    ],
    terms: [
      "How each treaty was applied, in words.",
      (result) => [
        ["treaty", "terms"],
        ...result.shown.map((row) => [result.settlement.treaties[row].name, termsInWords(result.settlement, row)]),
      ],
      "table",
      { treaty: "Its name, or else its cover.", terms: "What it applies to, and what it is net of." },
    ],
    notes: NOTES,
  },
  lacks(result, field) {
    const payment = PAYMENT_OF_FIELD[field];
    const { settlement, shown } = field === "net_cost" ? whole(result) : result;
    return payment !== undefined && shown.some((row) => !settlement.treaties[row][payment]);
  },
  example: [
    [
      ["year", "amount"],
      [2022, 7_500_000],
      [2022, 14_000_000],
      [2023, 3_200_000],
      [2024, 9_100_000],
    ],
    EXAMPLE_TREATIES,
  ],
});
