// The equilibrium of a typed market in words, and the same treaties in round terms.
import { sentence } from "../../calculation/answer";
import { roomFor } from "../../calculation/block";
import { addToAnswer, conclude } from "../../calculation/conclude";
import { across, below, builtIn, equals, max, when, type Expression } from "../../calculation/expression";
import { addFigure } from "../../calculation/figures";
import type { Section } from "../../calculation/section";
import { addColumns } from "../../calculation/tables";
import type { Case, Market } from "./market";

export const USE =
  "Use this before a negotiation, to see the price from the reinsurer’s side and what its doubt about the claims adds.";

/** The loadings and the total premium of one game, in words. Each is read from the function, since the table can grow. */
function terms(market: Market, game: Omit<Case, "name">): Expression {
  const loadings = market.equilibrium(game, "loading");
  const least = builtIn("MIN", loadings);
  const most = max(loadings);
  const premium = builtIn("SUM", market.equilibrium(game, "premium"));
  const charged = when(
    below(least, most),
    sentence("loadings from {percent} to {percent}, for premiums of {money} a year", least, most, premium),
    sentence("a loading of {percent}, for {money} a year", most, premium),
  );
  return when(equals(premium, 0), "so much that no cover is bought", charged);
}

export async function concludeMarket(section: Section, market: Market): Promise<void> {
  await conclude(section, sentence("The reinsurer should charge {text}.", terms(market, market)), { details: [USE] });
  await section.attempt(() => {
    const trusting = terms(market, { table: market.table, ambiguity: 0 });
    const said = sentence("With no doubt about the insurers’ models it would charge {text}.", trusting);
    return addToAnswer(section, { details: [when(equals(market.ambiguity, 0), "none", said)] });
  });
}

export async function showRoundTerms(section: Section, market: Market): Promise<void> {
  const table = section.block("Treaties in round terms");
  table.room = roomFor(market.table);
  const heads = [
    { label: "Insurer", format: "plain" },
    { label: "Cover", format: "plain" },
    { label: "Loading", format: "percent" },
    { label: "Premium", format: "money" },
  ] as const;
  const fields = across(["name", "placeable", "placeable_loading", "placeable_premium"]);
  const columns = await addColumns(section, table, heads, market.equilibrium(market, fields));
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => values[row][0]));
  section.show({ kind: "table", title: table.title, columns: heads, rows });
  const cost = await addFigure(
    section,
    "Cost of the difference, a year",
    "money",
    market.equilibrium(market, "placeable_cost"),
  );
  const said =
    "Round retentions or shares, as a market would write them, cost the reinsurer {money} a year of its gain.";
  await addToAnswer(section, { details: [sentence(said, cost)] });
}
