// A cell's style as Univer stores it, and as a workbook's data does.
import {
  ColorKit,
  HorizontalAlign,
  VerticalAlign,
  WrapStrategy,
  type IColorStyle,
  type IStyleData,
  type Nullable,
} from "@univerjs/presets";
import { SIDES, type Style } from "../../../sheet/book";

/** Excel's names for Univer's kinds of border, which are numbered in this order. */
const LINES =
  "none thin hair dotted dashed dashDot dashDotDot double medium mediumDashed mediumDashDot mediumDashDotDot slantDashDot thick".split(
    " ",
  );
const EDGES = { left: "l", right: "r", top: "t", bottom: "b" } as const;
const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE };

const keyOf = <Key extends string>(table: Record<Key, number>, value: unknown): Key | undefined =>
  (Object.keys(table) as Key[]).find((key) => table[key] === value);

/** Any colour of CSS, as #rrggbb. */
export function hexOf(colour: Nullable<IColorStyle>): string | undefined {
  const parsed = colour?.rgb ? new ColorKit(colour.rgb) : undefined;
  return parsed?.isValid ? parsed.toHexString().slice(0, 7).toLowerCase() : undefined;
}

export function fromUniverStyle(style: IStyleData): Style {
  const borders = SIDES.flatMap((side) => {
    const edge = style.bd?.[EDGES[side]];
    return edge?.s ? [[side, { line: LINES[edge.s], color: hexOf(edge.cl) ?? "#000000" }]] : [];
  });
  return {
    bold: Boolean(style.bl) || undefined,
    italic: Boolean(style.it) || undefined,
    underline: Boolean(style.ul?.s) || undefined,
    strike: Boolean(style.st?.s) || undefined,
    font: style.ff ?? undefined,
    size: style.fs,
    color: hexOf(style.cl),
    fill: hexOf(style.bg),
    format: style.n?.pattern || undefined,
    align: keyOf(ACROSS, style.ht),
    vertical: keyOf(DOWN, style.vt),
    wrap: style.tb === WrapStrategy.WRAP || undefined,
    ...Object.fromEntries(borders),
  };
}

export function toUniverStyle(style: Style): IStyleData {
  const { bold, italic, underline, strike, font, size, color, fill, format, align, vertical, wrap } = style;
  const borders = SIDES.flatMap((side) => {
    const border = style[side];
    return border ? [[EDGES[side], { s: Math.max(1, LINES.indexOf(border.line)), cl: { rgb: border.color } }]] : [];
  });
  return {
    ...(bold && { bl: 1 }),
    ...(italic && { it: 1 }),
    ...(underline && { ul: { s: 1 } }),
    ...(strike && { st: { s: 1 } }),
    ...(font && { ff: font }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(format && { n: { pattern: format } }),
    ...(align && { ht: ACROSS[align] }),
    ...(vertical && { vt: DOWN[vertical] }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(borders.length > 0 && { bd: Object.fromEntries(borders) }),
  };
}
