// A new workbook's look, which is the browser workbook's, and the units that a file measures it in.
export const DEFAULT_FONT = { font: "Arial", size: 11 };

/** In pixels. */
export const [COLUMN_WIDTH, ROW_HEIGHT] = [88, 24];

/** A column's width is stored in digits of the default font. */
export const PIXELS_A_DIGIT = 8;

/** A row's height is stored in points, of which 72 make the 96 pixels of an inch. */
export const POINTS_A_PIXEL = 0.75;
