import { seededRandom } from "../src/core/numerics/random";
import {
  block,
  columns,
  down,
  FINE_PERCENT,
  header,
  heading,
  input,
  inputs,
  lineChart,
  live,
  note,
  PERCENT,
  right,
  title,
  WHOLE,
  type Entry,
  type ExampleSheet,
} from "./layout";

const YEARS = 1000;
const STORMS_A_YEAR = 0.45;

/** Invented storms: a Poisson number a year, each with a Lomax loss of up to 300m, to the nearest 10,000. */
function inventedYears(): number[][] {
  const random = seededRandom(25);
  const wait = (): number => -Math.log(random()) / STORMS_A_YEAR;
  const rows: number[][] = [];
  for (let time = wait(); time < YEARS; time += wait()) {
    const loss = Math.min(3e8, 1e6 + 1.5e7 * (random() ** (-1 / 2) - 1));
    rows.push([Math.floor(time) + 1, 1001 + rows.length, 1e4 * Math.round(loss / 1e4)]);
  }
  return rows;
}

/** The formulas read this far, so that a longer table can be pasted in. */
const LAST_ROW = 5000;
const LOSSES = `I4:K${LAST_ROW}`;
const BOOK = "A8:E10";
const TREATIES = "A13:G16";
const PERIODS = [5, 10, 25, 50, 100, 200, 500];

const yelt = (field: string, period = ""): string => `RE.YELT(${LOSSES}, ${field}, B9${period && `, ${period}`})`;
const price = (field: string): string => `=RE.TREATY_PRICE(${BOOK}, ${TREATIES}, ${field}, , , , , , ${LOSSES})`;
const programme = (field: string): string =>
  `=RE.PROGRAMME(${BOOK}, ${TREATIES}, ${field}, , , , 1-1/B19, , , ${LOSSES})`;

const EMPTY: Entry = { role: "input" };

function treaty(name: string, cover: string, rateOnLine: number): Entry[] {
  return [
    input(name),
    ...[cover, "Wind", "event", "1@100%"].map((text) => right(input(text))),
    input(1, PERCENT),
    input(rateOnLine, FINE_PERCENT),
  ];
}

export const YEAR_TABLE: ExampleSheet = {
  name: "Year table",
  columnWidths: [260, 150, 120, 255, 260, 130, 110, 24, 60, 70, 110, 24],
  cells: {
    A1: title("Programmes on a catastrophe model's years"),
    A2: note(
      `The storms and the quotes are invented. Paste your own table over columns I to K, down to row ${LAST_ROW}, and change the blue cells.`,
    ),
    "A4:G4": {
      ...live(
        `=RE.SENTENCE("Storms cost {money} in an average year, and {money} at 1-in-{count}.", ${yelt('"aal"')}, ${yelt('"aep"', "B19")}, B19)`,
      ),
      role: "heading",
    },
    A5: live(`=IF(${yelt('"status"')}="ok", "", ${yelt('"status"')})`),

    "A7:G7": heading("1. The book. Wind takes its years from the table, of which those with no loss have no rows."),
    ...block("A8", [
      [header("Line"), ...columns("Simulated years", "Arrivals", "Severity", "Attritional")],
      [input("Wind"), input(YEARS, WHOLE), EMPTY, EMPTY, EMPTY],
      [
        input("Fire"),
        EMPTY,
        input(3, "0.0"),
        right(input("lognormal(mean=2e6, cv=1)")),
        right(input("gamma(mean=20e6, cv=0.1)")),
      ],
    ]),

    "A12:G12": heading("2. The programmes, for each event"),
    ...block("A13", [
      [header("Programme"), ...columns("Cover", "Lines", "Per", "Reinstatements", "Share", "ROL")],
      treaty("Low", "40m xs 20m", 0.075),
      treaty("Full", "40m xs 20m", 0.075),
      treaty("Full", "140m xs 60m", 0.025),
    ]),

    "A18:G18": heading("3. The storms' curves: the year's largest event (OEP) and its total (AEP)"),
    ...block("A19", [["Return period of interest, years", input(200, WHOLE)]]),
    ...block("A20", [columns("Return period, years", "OEP", "AEP", "TVaR of the OEP", "TVaR of the AEP")]),
    ...down("A21", inputs(PERIODS, WHOLE)),
    "B21:E27": live(`=${yelt('{"oep","aep","oep_tvar","aep_tvar"}', "A21:A27")}`, WHOLE),

    "A29:G29": heading("4. Each layer. Only the table reaches it, so its figures are exact."),
    ...block("A30", [
      [
        header("Programme"),
        ...columns("Cover", "Premium", "Expected recoveries", "Reinstatement premium", "Is hit", "Is used up"),
      ],
    ]),
    "A31:A33": live(price('"programme"')),
    "B31:B33": right(live(price('"treaty"'))),
    "C31:E33": live(price('{"premium","expected_loss","reinstatement_premium"}'), WHOLE),
    "F31:G33": live(price('{"attach_probability","exhaust_probability"}'), FINE_PERCENT),

    "A35:G35": heading("5. The whole book's net cost. The table's years are mixed with simulated years of Fire."),
    ...block("A36", [
      [header("Programme"), ...columns("Premium", "Mean", "VaR at that return period", "TVaR", "Capital freed")],
    ]),
    "A37:A39": live(programme('"programme"')),
    "B37:F39": live(programme('{"premium","mean","var","tvar","capital_freed"}'), WHOLE),

    ...block("I4", [
      columns("Year", "Event", "Loss"),
      ...inventedYears().map((row) => row.map((value, i) => input(value, i < 2 ? "0" : WHOLE))),
    ]),
  },
  charts: [
    lineChart("M4:T22", ["The storms' exceedance curves", "Return period, years", "Loss"], "A21:A27", {
      OEP: "B21:B27",
      AEP: "C21:C27",
    }),
  ],
};
