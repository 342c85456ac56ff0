import { bound, defineReport, FIELD } from "../../cells/declaration";
import { attachmentOf, limitOf, shareBetweenBounds } from "../../core/contracts/bounds";
import { kindOf, unitOf, type Kind } from "../../core/treaties/basis";
import type { TreatyPrice } from "../../core/year/pricing/treaty-price";
import type { Renewal } from "../../core/year/renewal";
import { placeOfTerm, type Treaty } from "../../core/treaties/treaty";
import { NOTES, type Noted } from "../shared";
import {
  EXAMPLE_BOOK,
  EXAMPLE_TREATIES,
  findRow,
  inOneUnit,
  mention,
  PRICING,
  renewalOf,
  rowFields,
  rowTable,
  SAMPLING,
  TABLED,
  TABLES,
  type RowColumns,
  type Rows,
} from "./shared";
import { remarksOn, warningsOn, withWarnings } from "./status";

interface Row extends Noted {
  readonly renewal: Renewal;
  readonly programme: number;
  readonly price: TreatyPrice;
  /** Those on the losses. They stand in the first row shown. */
  readonly warnings: readonly string[];
}

const COLUMNS: RowColumns<Row> = {
  programme: [
    "The programme that the treaty belongs to.",
    ({ renewal, programme }) => renewal.programmes[programme].name,
  ],
  treaty: ["Its name, or else its cover.", ({ price }) => price.row.treaty.name],
  expected_loss: ["The mean of the year's recoveries, at its share.", ({ price }) => price.expected("recoveries")],
  sd: ["Their standard deviation.", ({ price }) => price.sd()],
  premium: [
    "The premium, quoted or priced. For a swing rate it is the mean.",
    ({ price }) => price.expected("premium"),
  ],
  reinstatement_premium: [
    "The mean of the reinstatement premiums.",
    ({ price }) => price.expected("reinstatementPremium"),
  ],
  commission: ["The mean commission, with profit commission.", ({ price }) => price.expected("commission")],
  reinsurer_margin: ["Both premiums, less the commission and the expected loss.", ({ price }) => price.margin()],
  rate_on_line: [
    "The premium over the limit. It is blank if there is no limit.",
    ({ price }) => price.rateOnLine() ?? "",
  ],
  attach_probability: ["The probability that it pays anything in the year.", ({ price }) => price.attachProbability()],
  exhaust_probability: [
    "The probability that the year's cover is used up: 0 if it is unlimited.",
    ({ price }) => price.exhaustProbability(),
  ],
  erd: ["The reinsurer's expected deficit, over the premium.", ({ price }) => price.expectedDeficit() ?? ""],
  expected_loss_error: [
    "The standard error of the expected loss: 0 unless it is simulated.",
    ({ price }) => price.error(),
  ],
  status: [
    "How it was priced, what it applies to, and anything that looks like a slip.",
    ({ renewal, programme, price, notes }) =>
      [...warningsOn(renewal.book, price), ...remarksOn(renewal, programme, price), ...notes].join(" "),
  ],
};

const BASIS_OF_KIND: Record<Kind, string> = {
  "quota share": "quota share",
  "excess of loss": "each claim",
  "stop loss": "the year",
};

export const basisOf = (treaty: Treaty): string =>
  unitOf(treaty) === "event" ? "each event" : BASIS_OF_KIND[kindOf(treaty)];

/** Fields that restate the terms as they were read. The whole report leaves them out. */
const TERMS: RowColumns<Row> = {
  warning: [
    'What looks like a slip, after the treaty\'s name, or "none". The first row also has any warning on the losses.',
    ({ renewal, price, warnings }) => {
      const own = warningsOn(renewal.book, price);
      return withWarnings(own.length > 0 ? `${price.row.treaty.name}: ${own.join(" ")}` : "none", warnings);
    },
  ],
  basis: [
    'What the cover applies to: "quota share", "each claim", "each event" or "the year".',
    ({ price }) => basisOf(price.row.stated),
  ],
  lines: [
    "The lines that it covers.",
    ({ renewal, price }) => price.row.lines.map((line) => renewal.book.lines[line].name).join(", "),
  ],
  attachment: ["The amount above which the cover pays.", ({ price }) => bound(attachmentOf(price.row.stated.cover))],
  limit: [
    "The most that the cover pays on one claim or event, or as a stop loss in the year, before any index clause.",
    ({ price }) => bound(limitOf(price.row.stated.cover)),
  ],
  quoted: [
    '"no" if its premium comes from the principle or a price curve.',
    ({ price }) => (price.row.quote === undefined ? "no" : "yes"),
  ],
  share: ["The share placed.", ({ price }) => price.row.share],
  cover_share: [
    "The share that is written in its cover, such as 60% for 60% of 5m xs 5m, whose limit is then 3m.",
    ({ price }) => shareBetweenBounds(price.row.stated.cover),
  ],
};

export const TREATY_PRICE = defineReport({
  name: "TREATY_PRICE",
  summary:
    "Each treaty of a quote sheet, at its share: its expected loss, premiums, commission and margin, with annual terms and reinstatements, and how likely it is to be hit or used up.",
  parameters: {
    ...TABLES,
    field: FIELD,
    treaty: mention("One treaty, by its name or its number in the table. Leave it out for all."),
    ...PRICING,
    ...SAMPLING,
    ...TABLED,
  },
  solve(given): Rows<Row> & Noted {
    const args = inOneUnit(given);
    const { notes, warnings } = args;
    const renewal = renewalOf(args);
    const tableRow = ({ price }: Pick<Row, "price">): number => placeOfTerm(price.row.treaty, "cover").row ?? 0;
    const rows = renewal
      .prices()
      .flatMap((prices, programme) => prices.map((price) => ({ renewal, programme, price, notes })))
      .sort((first, second) => tableRow(first) - tableRow(second))
      .map((row, i) => ({ ...row, warnings: i === 0 ? warnings : [] }));
    const names = rows.map(({ price }) => price.row.treaty.name);
    return { rows, notes, chosen: args.treaty && { ...rows[findRow(names, args.treaty)], warnings } };
  },
  fields: { ...rowFields({ ...COLUMNS, ...TERMS }), notes: NOTES },
  whole({ rows, chosen }) {
    const names = Object.keys(COLUMNS).slice(rows[0].renewal.programmes.length > 1 ? 0 : 1);
    return rowTable(COLUMNS, names, chosen ? [chosen] : rows);
  },
  example: [EXAMPLE_BOOK, EXAMPLE_TREATIES],
});
