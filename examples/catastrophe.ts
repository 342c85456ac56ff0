import { EVENTS } from "./invented-portfolio";
import {
  aside,
  block,
  columns,
  down,
  FINE_PERCENT,
  FOUR_PLACES,
  heading,
  input,
  inputs,
  lineChart,
  live,
  note,
  PERCENT,
  right,
  title,
  TWO_PLACES,
  WHOLE,
  type ExampleSheet,
} from "./layout";

/** The formulas read this far, so that a longer table can be pasted in. */
const LAST_ROW = 2000;
const PERIODS = [5, 10, 25, 50, 100, 200, 250, 500];
const EVENT_FORMATS = ["0", FOUR_PLACES, WHOLE, WHOLE, WHOLE];

const events = (field: string): string => `=RE.ELT(H4:L${LAST_ROW}, "${field}")`;
const price = (field: string): string => `=RE.LAYER_PRICE(B18, B19, B8, B7, "${field}", 0, , B9, B10)`;
const BEST = `=RE.OPTIMAL_LAYER(B18, B19, B42, "expected", B11, {"limit";"attachment";"risk"}, "tvar", 1-1/B12)`;

export const CATASTROPHE: ExampleSheet = {
  name: "Catastrophe cover",
  columnWidths: [390, 110, 110, 110, 110, 24, 24, 60, 70, 110, 110, 110, 24],
  cells: {
    A1: title("Catastrophe cover from an event table"),
    A2: note(
      `The windstorm events are invented. Paste your own table over them, down to row ${LAST_ROW}, and change the blue cells.`,
    ),
    A4: {
      ...live(
        '=RE.SENTENCE("At 1-in-{count}, the year\'s loss is {money} gross and {money} net of {text}, which costs about {money}.", B12, B22, C22, B13, B39)',
      ),
      role: "heading",
    },
    "B4:F4": { role: "heading" },

    "A6:F6": heading("1. The cover"),
    ...block("A7", [
      ["Limit for each event", input(100_000_000, WHOLE)],
      ["In excess of", input(20_000_000, WHOLE)],
      ["Reinstatements", input(1, "0")],
      ["Each at this share of the premium", input(1, PERCENT)],
      ["Reinsurers' loading on expected recoveries", input(0.8, PERCENT)],
      ["Return period of interest, years", input(200, WHOLE)],
      ["Contract", live("=RE.LAYER(B8, B7)")],
    ]),

    "A15:F15": heading("2. The events, in columns H to L"),
    ...block("A16", [
      ["Average annual loss", live(events("aal"), WHOLE), live(events("status"))],
      ["Events a year", live(events("rate"), TWO_PLACES)],
      ["Arrivals", live(events("arrivals"))],
      ["Severity", live(events("severity")), aside("A long text, which the solvers take.")],
    ]),

    ...block("A21", [
      [heading("3. At the return period of interest"), ...columns("Gross", "Net")],
      ...[
        ["The year's total", "aep"],
        ["Its TVaR", "aep_tvar"],
      ].map(([label, field]) => [
        label,
        live(`=RE.EP_CURVE(B18, B19, B12, "${field}")`, WHOLE),
        live(`=RE.EP_CURVE(B18, B19, B12, "${field}", B13)`, WHOLE),
      ]),
    ]),

    "A25:F25": heading("4. The curves: the year's largest event (OEP) and its total (AEP)"),
    ...block("A26", [columns("Return period, years", "Gross OEP", "Gross AEP", "Net OEP", "Net AEP")]),
    ...down("A27", inputs(PERIODS, WHOLE)),
    "B27:C34": live('=RE.EP_CURVE(B18, B19, A27:A34, {"oep","aep"})', WHOLE),
    "D27:E34": live('=RE.EP_CURVE(B18, B19, A27:A34, {"oep","aep"}, B13)', WHOLE),
    A35: note("The net curves take the cover to be reinstated as often as needed, and leave out its premium."),

    "A37:F37": heading("5. The price, with the reinstatements"),
    ...block("A38", [
      ["Expected recoveries", live(price("expected_loss"), WHOLE)],
      ["Premium up front, with the loading", live(`${price("pure_premium")}*(1+B11)`, WHOLE)],
      ["Rate on line", live("=B39/B7", FINE_PERCENT)],
      ["Chance of using up the year's cover", live(price("exhaust_probability"), "0.000%")],
      ["Expected cost, reinstatement premiums included", live("=B38*(1+B11)", WHOLE)],
    ]),

    "A44:F44": heading("6. The layer that leaves the least TVaR for the same expected cost"),
    ...down("A45", ["Limit", "In excess of", "TVaR of the year's net cost, premium included"]),
    "B45:B47": right(live(BEST, WHOLE)),
    ...block("A48", [["The same for the cover in step 1", live("=C23+B42", WHOLE)]]),
    A49: note(
      "One loading for every layer makes the remote ones look cheap. The market asks a minimum rate on line for them.",
    ),

    ...block("H4", [
      columns("Event", "Rate", "Mean", "Sd", "Exposure"),
      ...EVENTS.map((event) => event.map((value, i) => input(value, EVENT_FORMATS[i]))),
    ]),
  },
  charts: [
    lineChart("N4:U22", ["The year's total, gross and net", "Return period, years", "Loss"], "A27:A34", {
      Gross: "C27:C34",
      Net: "E27:E34",
    }),
  ],
};
