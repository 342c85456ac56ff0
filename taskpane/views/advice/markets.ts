// Where the prices are only assumed: how the advice would move in a softer and in a harder market.
import { sentence } from "../../calculation/answer";
import { addToAnswer } from "../../calculation/conclude";
import { across, builtIn, cellsOf, times, type Area, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumn, addColumns } from "../../calculation/tables";

export const OTHER_MARKETS = "The advice in other markets";
export const PRICES_ARE_ASSUMED =
  "The prices are assumed, not taken from a market. Give last year’s layers and premiums to replace them.";

/** What each market multiplies the loading and the least rate on line by. */
const MARKETS = { Softer: 0.5, Assumed: 1, Harder: 2 };
/** The most that ADVICE takes. */
const MOST = { loading: 10, minRateOnLine: 1 };

/** Some fields of the advice at another loading and least rate on line. */
export type AdviceAt = (field: Expression, loading: Expression, minRateOnLine: Expression) => Expression;

const retentionIn = (attachment: Area): Expression =>
  builtIn(
    "IF",
    builtIn("ISNUMBER", attachment),
    sentence("the retention would be {money}", attachment),
    "nothing would be bought",
  );

export async function showOtherMarkets(section: Section, { cells }: Inputs, adviceAt: AdviceAt): Promise<void> {
  const table = section.block(OTHER_MARKETS);
  const inEach = (key: keyof typeof MOST): Expression[] =>
    Object.values(MARKETS).map((factor) =>
      factor > 1 ? builtIn("MIN", times(cells[key], factor), MOST[key]) : times(cells[key], factor),
    );
  const names = await addColumn(section, table, "Market", "plain", Object.keys(MARKETS));
  const loadings = await addColumn(section, table, "Loading", "percent", inEach("loading"));
  const floors = await addColumn(section, table, "Least rate", "percent", inEach("minRateOnLine"));
  const advised = [
    { label: "Retention", format: "money" },
    { label: "Limit", format: "money" },
    { label: "Premium", format: "money" },
  ] as const;
  const fields = across(["attachment", "limit", "premium"]);
  const [attachments, limits, premiums] = await addColumns(
    section,
    table,
    advised,
    cellsOf(loadings).map((loading, row) => adviceAt(fields, loading, cellsOf(floors)[row])),
  );
  const shown = [names, loadings, attachments, limits, premiums];
  section.show({
    kind: "table",
    title: OTHER_MARKETS,
    columns: [{ label: "Market", format: "plain" }, { label: "Loading", format: "percent" }, ...advised],
    rows: names.values.map((_, row) => shown.map(({ values }) => values[row][0])),
  });
  const [softer, , harder] = cellsOf(attachments);
  const range = sentence(
    "In a softer market, with half the loading and least rate on line, {text}. In a harder one, with twice those, {text}.",
    retentionIn(softer),
    retentionIn(harder),
  );
  await addToAnswer(section, { details: [range] });
}
