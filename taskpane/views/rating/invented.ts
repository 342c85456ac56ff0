// The invented data that the rating views show until the user picks a range.
import { CLAIM_AMOUNTS, CLAIM_DATES, EVENTS, PREMIUMS, PROFILE } from "../../../examples/invented-portfolio";
import { nameInWords } from "../../../src/wording/headings";
import type { Area } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import type { Section } from "../../calculation/section";

/** Writes a table of input cells under a header, after the results. */
function table(
  section: Section,
  title: string,
  columns: Readonly<Record<string, Format>>,
  rows: readonly (readonly (number | string)[])[],
): Area {
  const block = section.block(`${title}, not real data`, true);
  return block.inputTable(Object.keys(columns).map(nameInWords), rows, Object.values(columns));
}

export function inventedBook(section: Section): { listing: Area; premiums: Area; profile: Area } {
  const claims = CLAIM_DATES.map((date, i) => [date, CLAIM_AMOUNTS[i]]);
  return {
    listing: table(section, "Simulated claims", { date: "date", incurred: "money" }, claims),
    premiums: table(section, "Invented premiums", { year: "year", premium: "money" }, PREMIUMS),
    profile: table(
      section,
      "Invented profile",
      { from: "money", to: "money", premium: "money", curve: "plain" },
      PROFILE,
    ),
  };
}

export function inventedEvents(section: Section): Area {
  const columns = { event: "plain", rate: "number", mean: "money", sd: "money", exposure: "money" } as const;
  return table(section, "Invented events", columns, EVENTS);
}
