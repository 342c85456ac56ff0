// Builds the three-line renewal in a host as a user would: by pressing buttons and typing values, and never a formula.
import { renewalData, TABLE_YEARS, threeLines } from "./renewal";

const ASSUMPTIONS = { Company: "Example Mutual", "Treaty year": 2026, Currency: "EUR", "Cost of capital": 0.08 };

/** The expiring programme and three on offer, by the headers of the sheet Quotes. */
export const firstQuotes = () =>
  threeLines()
    .treaties.filter(([programme], row) => row > 0 && programme)
    .map(([Programme, , Lines, Cover, , Reinstatements, , Premium]) => ({
      Programme,
      Cover,
      Lines,
      Share: 1,
      Premium,
      Reinstatements,
    }));

/** A later programme, which beats them all. */
export const KEEN = [
  { Programme: "Keen", Cover: "35m xs 5m", Lines: "Fire", Share: 1, Premium: 4.6e6, Reinstatements: "2@100%" },
  { Programme: "Keen", Cover: "50m xs 10m", Lines: "Storm", Share: 1, Premium: 1e6, Reinstatements: "1@100%" },
];

async function addLine(user, name, table, label, entries) {
  await user.addSheet(`${name} data`);
  await user.set(`'${name} data'!A1`, table);
  await user.press("Add a line");
  await user.pick(`'${name} data'!B3`, label);
  await user.fill({ Name: name, ...entries });
  await user.status("Ready to add.");
  await user.press("Add the line");
  await user.pane.getByRole("button", { name: "Add a line" }).waitFor();
}

/** Types rows under the headers of the sheet Quotes, in its first free rows. Resolves to the number of the first. */
export async function typeQuotes(user, quotes) {
  const rows = await user.read("Quotes!A1:G70");
  const header = rows.findIndex(([cell]) => cell === "Programme");
  const free = rows.findIndex((cells, row) => row > header && cells.every((cell) => cell === null));
  await user.set(
    `Quotes!A${free + 1}`,
    quotes.map((quote) => rows[header].map((name) => quote[name] ?? null)),
  );
  return free + 1;
}

/** `user` is a driver of the pane, in a new workbook. */
export async function buildRenewal(user, storm = { table: renewalData().storm, years: TABLE_YEARS }) {
  const { fire, motor } = renewalData();
  await user.press("Start a renewal");
  await user.pane.getByRole("button", { name: "Add a line" }).waitFor();
  const labels = (await user.read("Lines!A1:A60")).flat();
  for (const [label, value] of Object.entries(ASSUMPTIONS))
    await user.set(`Lines!B${labels.indexOf(label) + 1}`, [[value]]);

  await addLine(user, "Fire", fire.listing, "Listing", {
    "Largest possible claim": "40m",
    "Reporting threshold": "500k",
    "Claims inflation a year": "3",
    "Gross premium": "60m",
    "Attritional loss": "gamma(mean=20000000, sd=2000000)",
  });
  await addLine(user, "Motor", [["Date", "Amount (EUR 000)"], ...motor.listing.slice(1)], "Listing", {
    "Largest possible claim": "20m",
    "Reporting threshold": "400k",
    "Claims inflation a year": "4",
    "Gross premium": "50m",
    "Attritional loss": "30m",
  });
  await addLine(user, "Storm", storm.table, "Listing", {
    "Simulated years": String(storm.years),
    "Gross premium": "8m",
  });

  await typeQuotes(user, firstQuotes());
}
