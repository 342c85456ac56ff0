import { SIDES, type Style } from "../book";
import { DEFAULT_FONT } from "./units";
import { counted, element, NAMESPACES, opaque } from "./xml";

/** Lower numbers stand for Excel's own formats. */
const FIRST_FORMAT = 164;

/** A list in which each item stands once. */
class Table {
  private readonly places = new Map<string, number>();

  constructor(...first: string[]) {
    first.forEach((item) => this.indexOf(item));
  }

  indexOf(item: string): number {
    if (!this.places.has(item)) this.places.set(item, this.places.size);
    return this.places.get(item) as number;
  }

  get items(): string[] {
    return [...this.places.keys()];
  }
}

function fontXml(style: Style): string {
  const { bold, italic, strike, underline, size = DEFAULT_FONT.size, color, font = DEFAULT_FONT.font } = style;
  return element(
    "font",
    {},
    [bold && "<b/>", italic && "<i/>", strike && "<strike/>", underline && "<u/>"],
    [element("sz", { val: size }), color && element("color", opaque(color)), element("name", { val: font })],
  );
}

const fillXml = (patternType: string, color?: string): string =>
  element("fill", {}, element("patternFill", { patternType }, color && element("fgColor", opaque(color))));

function borderXml(style: Style): string {
  const sides = SIDES.map((side) => {
    const border = style[side];
    return element(side, { style: border?.line }, border && element("color", opaque(border.color)));
  });
  return element("border", {}, sides, "<diagonal/>");
}

/** A workbook's styles, which are gathered while its sheets are written. */
export class Styles {
  private readonly formats = new Table();
  private readonly fonts = new Table();
  /** The first two are fixed by the format. */
  private readonly fills = new Table(fillXml("none"), fillXml("gray125"));
  private readonly borders = new Table();
  private readonly cellStyles = new Table();
  /** Many cells share one object. */
  private readonly known = new Map<Style | undefined, number>();

  constructor() {
    this.indexOf(undefined);
  }

  /** @param isQuoted Whether Excel is to edit the cell with an apostrophe first, so that its text stays text. */
  indexOf(style: Style | undefined, isQuoted = false): number {
    if (isQuoted) return this.add(style ?? {}, true);
    if (!this.known.has(style)) this.known.set(style, this.add(style ?? {}, false));
    return this.known.get(style) as number;
  }

  xml(): string {
    return element(
      "styleSheet",
      { xmlns: NAMESPACES.sheet },
      counted(
        "numFmts",
        this.formats.items.map((formatCode, i) => element("numFmt", { numFmtId: FIRST_FORMAT + i, formatCode })),
      ),
      counted("fonts", this.fonts.items),
      counted("fills", this.fills.items),
      counted("borders", this.borders.items),
      counted("cellStyleXfs", [element("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      counted("cellXfs", this.cellStyles.items),
      counted("cellStyles", [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }

  private add(style: Style, quotePrefix: boolean): number {
    const { format, fill, align, vertical, wrap } = style;
    const isAligned = Boolean(align ?? vertical ?? wrap);
    const parts = {
      numFmtId: format ? FIRST_FORMAT + this.formats.indexOf(format) : 0,
      fontId: this.fonts.indexOf(fontXml(style)),
      fillId: fill ? this.fills.indexOf(fillXml("solid", fill)) : 0,
      borderId: this.borders.indexOf(borderXml(style)),
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: isAligned };
    const alignment = isAligned && element("alignment", { horizontal: align, vertical, wrapText: wrap });
    return this.cellStyles.indexOf(element("xf", { ...parts, xfId: 0, quotePrefix, ...applied }, alignment));
  }
}
