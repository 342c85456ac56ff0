import { PAST_CLAIMS } from "./invented-claims";
import {
  block,
  columns,
  headed,
  header,
  heading,
  input,
  lineChart,
  live,
  note,
  PERCENT,
  title,
  WHOLE,
  type Entry,
  type ExampleSheet,
} from "./layout";

const DATE = "yyyy-mm-dd";

/** The listing ends in empty rows, and the table of claims has room for all that it can hold. */
const ROOM = 70;
const FIRST_CLAIM = 41;
const LAST_CLAIM = FIRST_CLAIM + ROOM - 1;
const AUDIT = LAST_CLAIM + 3;

const LOSSES = `A${FIRST_CLAIM - 1}:E${LAST_CLAIM}`;
const TREATIES = "A8:J12";
const BOOK = "A15:B17";

const settled = (field: string): string => `RE.SETTLE(${LOSSES}, ${TREATIES}, "${field}", , ${BOOK})`;

/** A row of the programme. An empty term is still a cell to fill in. */
function treaty(texts: readonly string[], eventLimit: number, share: number, premium: number): Entry[] {
  const term = (value: number | string, format?: string): Entry =>
    value ? input(value, format) : { role: "input", format };
  return [...texts.map((text) => term(text)), term(eventLimit, WHOLE), input(share, PERCENT), input(premium, WHOLE)];
}

export const PAST_YEARS: ExampleSheet = {
  name: "Past years",
  columnWidths: [115, 110, 110, 110, 110, 125, 145, 110, 110, 110, 215, 110, 110, 24],
  cells: {
    A1: title("What this programme would have paid in ten past years"),
    A2: note("The claims and the treaties are invented. Change the blue cells, and every payment follows."),

    "A7:M7": heading("1. The programme, in €. Terms and premiums are for 100%, and rows inure from the top."),
    ...block("A8", [
      [
        ...["Name", "Cover", "Lines", "Per", "ALAE", "Index clause", "Reinstatements"].map(header),
        ...columns("Event limit", "Share", "Premium"),
      ],
      treaty(["Risk XL", "4m xs 1m", "Property", "risk", "included", "", "3@50%"], 8e6, 1, 2_300_000),
      treaty(["Liability 1", "2m xs 1m", "Liability", "risk", "pro rata", "full(4%)", "2@100%"], 0, 1, 600_000),
      treaty(["Liability 2", "7m xs 3m", "Liability", "risk", "pro rata", "full(4%)", "1@100%"], 0, 1, 450_000),
      treaty(["Cat XL", "10m xs 3m", "Property", "event", "included", "", "1@100%"], 0, 0.9, 1_100_000),
    ]),

    "A14:M14": heading("2. The lines. An index clause needs the share of a claim that is paid in each year."),
    ...block("A15", [
      ["Line", "Payments"].map(header),
      [input("Property"), { role: "input" }],
      [input("Liability"), input("pattern(5%, 10%, 20%, 25%, 20%, 10%, 10%)")],
    ]),

    [`A${FIRST_CLAIM - 2}:M${FIRST_CLAIM - 2}`]: heading(
      "5. The claims, in €. Those with the same event are one loss to the Cat XL.",
    ),
    ...block(`A${FIRST_CLAIM - 1}`, [
      columns("Date", "Line", "Event", "Amount", "ALAE"),
      ...Array.from({ length: ROOM }, (_, i): Entry[] =>
        [DATE, undefined, undefined, WHOLE, WHOLE].map((format, column): Entry => {
          const value = PAST_CLAIMS[i]?.[column];
          return { role: "input", format, align: "right", ...(value ? { value } : {}) };
        }),
      ),
    ]),
    [`A${LAST_CLAIM + 1}`]: note("Further claims may fill the rows above this one."),

    "A19:M19": heading("3. Year by year, from gross to net, €"),
    A20: { formula: headed(settled("years")), role: "header", align: "right" },
    "B20:M20": { role: "header", align: "right" },
    "A21:A30": { format: "0" },
    "B21:M30": { format: WHOLE },

    "A32:M32": heading("4. How each treaty was applied"),
    A33: { formula: headed(settled("terms")), role: "header" },
    B33: { role: "header" },

    [`A${AUDIT}:M${AUDIT}`]: heading(
      "6. Claim by claim, €. The row is the claim's place in the listing, whose header is row 1.",
    ),
    [`A${AUDIT + 1}`]: { formula: headed(settled("claims")), role: "header", align: "right" },
    [`B${AUDIT + 1}:K${AUDIT + 1}`]: { role: "header", align: "right" },
    [`A${AUDIT + 2}:B${AUDIT + 1 + ROOM}`]: { format: "0" },
    [`C${AUDIT + 2}:D${AUDIT + 1 + ROOM}`]: { align: "right" },
    [`E${AUDIT + 2}:K${AUDIT + 1 + ROOM}`]: { format: WHOLE },

    "A4:M4": {
      formula:
        '=RE.SENTENCE("The programme would have paid {money} of {money} of claims and expenses, for {money} of premiums with reinstatements.", ' +
        `${settled("recoveries")}, ${settled("gross")}, ${settled("premium")}+${settled("reinstatement_premium")})`,
      role: "heading",
    },
    A5: live(`=IF(${settled("status")}="ok", "", ${settled("status")})`),
  },
  charts: [
    lineChart("O7:V27", ["Each year's cost, with and without the programme", "Year", "Cost, €"], "A21:A30", {
      Gross: "C21:C30",
      "Net, with premiums": "M21:M30",
    }),
  ],
};
