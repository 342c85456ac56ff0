// The invented data that the rating views show until the user picks a range.
import { CLAIM_AMOUNTS, CLAIM_DATES, EVENTS, PREMIUMS, PROFILE } from "../../../examples/invented-portfolio";
import type { Calculation } from "../../calculation/calculation";
import type { Area } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";

/** Writes a table of input cells under a header, after the results. */
function table(
  sheet: Calculation,
  title: string,
  columns: Readonly<Record<string, Format>>,
  rows: readonly (readonly (number | string)[])[],
): Area {
  const block = sheet.block(`${title}, not real data`, true);
  return block.inputTable(Object.keys(columns), rows, Object.values(columns));
}

export function inventedBook(sheet: Calculation): { listing: Area; premiums: Area; profile: Area } {
  const claims = CLAIM_DATES.map((date, i) => [date, CLAIM_AMOUNTS[i]]);
  return {
    listing: table(sheet, "Simulated claims", { date: "date", incurred: "money" }, claims),
    premiums: table(sheet, "Invented premiums", { year: "year", premium: "money" }, PREMIUMS),
    profile: table(
      sheet,
      "Invented profile",
      { from: "money", to: "money", premium: "money", curve: "plain" },
      PROFILE,
    ),
  };
}

export function inventedEvents(sheet: Calculation): Area {
  const columns = { event: "plain", rate: "number", mean: "money", sd: "money", exposure: "money" } as const;
  return table(sheet, "Invented events", columns, EVENTS);
}
