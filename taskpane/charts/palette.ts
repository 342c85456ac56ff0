import { tokens } from "@fluentui/react-components";
import { GREY, type Stroke } from "../calculation/parts";

/** Theme tokens, so each has enough contrast in both themes. */
const PALETTE = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteGreenForeground1,
  tokens.colorPaletteBerryForeground1,
  tokens.colorPaletteMarigoldForeground1,
  tokens.colorPaletteLightTealForeground2,
  tokens.colorPaletteBrownForeground2,
];

export const colourAt = (index: number): string =>
  index === GREY ? tokens.colorNeutralForeground3 : PALETTE[index % PALETTE.length];

export const DASHES: Record<Stroke, string | undefined> = {
  solid: undefined,
  dashed: "7 4",
  dotted: "2 3",
  "dash-dot": "9 3 2 3",
  broad: undefined,
  points: undefined,
  bars: undefined,
};

/** How a line is drawn, in a chart and in its legend. */
export function lineLook(colour: number, stroke: Stroke = "solid") {
  const weight = stroke === "broad" ? { strokeWidth: 7, strokeOpacity: 0.35 } : { strokeWidth: 2 };
  return { stroke: colourAt(colour), strokeDasharray: DASHES[stroke], ...weight };
}
