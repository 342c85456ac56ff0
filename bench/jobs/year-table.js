const { RE } = require("../..");
const { on } = require("../inputs");
const { netCosts, rows } = require("../year-table");

const ROWS = 1e6;
const table = (claimsAnEvent) => (run) => rows(run, ROWS, claimsAnEvent);
const curve = (losses) => RE.YELT(losses, "curve", ROWS / 10);
/** Its first formula is outside the time measured. */
const alreadyRead = (run) => {
  const losses = table(1)(run);
  curve(losses);
  return losses;
};

module.exports = [
  ["YELT, the curves of a year table of a million rows", on(table(1), curve)],
  ["YELT, a further field of that year table", on(alreadyRead, (losses) => RE.YELT(losses, "aal", ROWS / 10))],
  [
    "PROGRAMME, 20 programmes on a year table of a million claims, three to an event",
    on(table(3), (losses) => netCosts(losses, ROWS)),
  ],
];
