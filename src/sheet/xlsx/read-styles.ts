import { SIDES, type Style } from "../book";
import type { LeftOut } from "./left-out";
import type { XmlElement } from "./parts";

/** The formats that a file gives only by number (ECMA-376, 18.8.30). Dates that follow the locale are shown year first. */
const BUILT_IN_FORMATS: Readonly<Record<number, string>> = {
  ...{ 1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??" },
  ...{ 5: "#,##0;-#,##0", 6: "#,##0;[Red]-#,##0", 7: "#,##0.00;-#,##0.00", 8: "#,##0.00;[Red]-#,##0.00" },
  ...{ 14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 22: "yyyy-mm-dd h:mm" },
  ...{ 18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0" },
  ...{ 37: "#,##0 ;(#,##0)", 38: "#,##0 ;[Red](#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;[Red](#,##0.00)" },
  ...{ 41: "#,##0;(#,##0)", 42: "#,##0;(#,##0)", 43: "#,##0.00;(#,##0.00)", 44: "#,##0.00;(#,##0.00)" },
  ...{ 48: "##0.0E+0", 49: "@" },
};

/** The numbers of the East Asian formats for dates. */
const isLocalDate = (id: number): boolean => (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

/** The colours that older files give by number (ECMA-376, 18.8.27). */
const PALETTE =
  `000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff 000000 ffffff ff0000 00ff00 0000ff ffff00 ff00ff 00ffff
  800000 008000 000080 808000 800080 008080 c0c0c0 808080 9999ff 993366 ffffcc ccffff 660066 ff8080 0066cc ccccff
  000080 ff00ff ffff00 00ffff 800080 800000 008080 0000ff 00ccff ccffff ccffcc ffff99 99ccff ff99cc cc99ff ffcc99
  3366ff 33cccc 99cc00 ffcc00 ff9900 ff6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`.split(
    /\s+/,
  );

/** The order in which a cell counts a theme's colours. */
const THEME_COLOURS = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");

const BLACK = "#000000";

export type ReadColour = (element: XmlElement | undefined) => string | undefined;

/** Reads a colour, which a file gives outright, by number, or as a tint of one of its theme's. */
export function colourReader(theme: XmlElement | undefined, styles: XmlElement | undefined): ReadColour {
  const themed = THEME_COLOURS.map((name) => theme?.at("themeElements", "clrScheme", name)?.children[0]).map(
    (colour) => colour?.get("lastClr") ?? colour?.get("val"),
  );
  const palette = styles?.at("colors", "indexedColors")?.children.map((each) => each.get("rgb")) ?? PALETTE;
  return (element) => {
    const given =
      element?.get("rgb") ?? themed[element?.number("theme") ?? -1] ?? palette[element?.number("indexed") ?? -1];
    const channels = /([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(given ?? "")?.slice(1);
    const tint = Math.max(-1, Math.min(1, element?.number("tint") ?? 0));
    const tinted = channels?.map((hex) =>
      Math.round(parseInt(hex, 16) * (1 - Math.abs(tint)) + 255 * Math.max(0, tint)),
    );
    return tinted && `#${tinted.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
  };
}

/** The workbook's own default font stands for the grid's, so only what differs from it is kept. */
function fontOf(font: XmlElement | undefined, normal: XmlElement | undefined, colourOf: ReadColour): Style {
  const own = (name: string): string | undefined => {
    const value = font?.at(name)?.get("val");
    return value === normal?.at(name)?.get("val") ? undefined : value;
  };
  const color = colourOf(font?.at("color"));
  return {
    bold: font?.at("b")?.flag("val", true),
    italic: font?.at("i")?.flag("val", true),
    strike: font?.at("strike")?.flag("val", true),
    underline: font?.at("u") && font.at("u")?.get("val") !== "none",
    size: Number(own("sz")),
    font: own("name"),
    color: color === BLACK ? undefined : color,
  };
}

const oneOf = <T extends string>(value: string | undefined, ...allowed: T[]): T | undefined =>
  allowed.find((each) => each === value);

/** Each cell style, by its number. One with nothing to say is undefined. */
export function readStyles(
  styles: XmlElement | undefined,
  colourOf: ReadColour,
  leftOut: LeftOut,
): (Style | undefined)[] {
  const [fonts, fills, borders, formats, cellStyles] = ["fonts", "fills", "borders", "numFmts", "cellXfs"].map(
    (name) => styles?.at(name)?.children ?? [],
  );
  const codes = new Map(formats.map((each) => [each.number("numFmtId"), each.get("formatCode")]));
  return cellStyles.map((xf) => {
    const id = xf.number("numFmtId") ?? 0;
    const format = codes.get(id) ?? BUILT_IN_FORMATS[isLocalDate(id) ? 14 : id];
    const [alignment, fill] = [xf.at("alignment"), fills[xf.number("fillId") ?? 0]?.at("patternFill")];
    if (alignment?.number("textRotation") || alignment?.number("indent"))
      leftOut.add("the rotation and indentation of text");
    const edges = SIDES.map((side) => {
      const edge = borders[xf.number("borderId") ?? 0]?.at(side);
      const line = edge?.get("style");
      return [side, line && line !== "none" && { line, color: colourOf(edge?.at("color")) ?? BLACK }];
    });
    const style: Style = {
      ...fontOf(fonts[xf.number("fontId") ?? 0], fonts[0], colourOf),
      ...Object.fromEntries(edges),
      format: /^general$/i.test(format ?? "") ? undefined : format,
      fill: fill?.get("patternType") === "solid" ? colourOf(fill.at("fgColor")) : undefined,
      align: oneOf(alignment?.get("horizontal"), "left", "center", "right"),
      vertical: oneOf(alignment?.get("vertical"), "top", "center"),
      wrap: alignment?.flag("wrapText"),
    };
    const given = Object.entries(style).filter(([, value]) => value);
    return given.length > 0 ? Object.fromEntries(given) : undefined;
  });
}
