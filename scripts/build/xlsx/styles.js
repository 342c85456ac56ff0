const { loadSource } = require("../load-source");
const { counted, element, NAMESPACES } = require("./xml");

const LOOKS = { plain: {}, ...loadSource("src/sheet/looks.ts").LOOKS };
const ROLES = Object.keys(LOOKS);

const opaque = (color) => ({ rgb: `FF${color.slice(1).toUpperCase()}` });

/** The first two are fixed by the format. Each role that has a fill follows. */
const FILLED = ROLES.filter((role) => LOOKS[role].fill);
const FILLS = [
  element("patternFill", { patternType: "none" }),
  element("patternFill", { patternType: "gray125" }),
  ...FILLED.map((role) =>
    element("patternFill", { patternType: "solid" }, element("fgColor", opaque(LOOKS[role].fill))),
  ),
];

/** Lower numbers stand for Excel's own formats. */
const FIRST_FORMAT = 164;

function fontXml({ bold, italic, size = 10, color = "#000000" }) {
  const details = [element("sz", { val: size }), element("color", opaque(color)), element("name", { val: "Arial" })];
  return element("font", {}, bold && "<b/>", italic && "<i/>", details);
}

/** The styles part for some cells, and the index of each cell's style in it. */
function stylesOf(cells) {
  const formats = [...new Set(cells.map(({ format }) => format).filter(Boolean))];
  const styleXml = ({ role = "plain", format, align }) =>
    element(
      "xf",
      {
        numFmtId: format ? FIRST_FORMAT + formats.indexOf(format) : 0,
        fontId: ROLES.indexOf(role),
        fillId: FILLED.includes(role) ? 2 + FILLED.indexOf(role) : 0,
        borderId: 0,
        xfId: 0,
        applyNumberFormat: 1,
        applyFont: 1,
        applyFill: 1,
        applyAlignment: align && 1,
      },
      align && element("alignment", { horizontal: align }),
    );
  const styles = [...new Set([{}, ...cells].map(styleXml))];
  return {
    indexOf: (cell) => styles.indexOf(styleXml(cell)),
    xml: element(
      "styleSheet",
      { xmlns: NAMESPACES.sheet },
      counted(
        "numFmts",
        formats.map((formatCode, i) => element("numFmt", { numFmtId: FIRST_FORMAT + i, formatCode })),
      ),
      counted("fonts", Object.values(LOOKS).map(fontXml)),
      counted(
        "fills",
        FILLS.map((fill) => element("fill", {}, fill)),
      ),
      counted("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
      counted("cellStyleXfs", [element("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      counted("cellXfs", styles),
      counted("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    ),
  };
}

module.exports = { stylesOf };
