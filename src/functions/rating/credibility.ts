import { defineReport, FIELD, type Value } from "../../cells/declaration";
import { isHeading } from "../../cells/headings";
import { isNumeric, moneyReader } from "../../cells/numbers";
import { isEmpty, locate, maybeEmpty, show, widthOf, type Range } from "../../cells/range";
import { isUnfilled, wholeTable } from "../../cells/table-cells";
import { agrees, sumOf } from "../../cells/table-totals";
import { isTotalLabel } from "../../cells/totals";
import { FIRST_YEAR, LAST_YEAR } from "../../cells/years";
import { check, NON_NEGATIVE } from "../../core/domains";
import { buhlmannStraub, type Observation } from "../../core/rating/experience/credibility";
import { badInputAt, type Place } from "../../core/refusal";

interface Risk {
  readonly name: string | number;
  readonly periods: Observation[];
}

interface Layout {
  readonly rows: number[];
  readonly columns: number[];
  /** The column of the risks' names, if there is one. */
  readonly names?: number;
  /** The row above the figures, or −1. */
  readonly header: number;
}

const indices = (length: number): number[] => Array.from({ length }, (_, i) => i);

const isFigure = (cell: unknown): boolean => !isUnfilled(cell) && !isHeading(cell);

const isName = (cell: unknown): cell is string | number =>
  !maybeEmpty(cell) && (typeof cell === "string" || Number.isFinite(cell));

/** A row or a column that sums up the others, and is no risk or period of its own. */
const isSummary = (cell: unknown): boolean =>
  isTotalLabel(cell) ||
  /^\s*((weighted|wtd\.?|simple|\d+[ -]?y(ea)?r) )?(average|avg\.?|mean|overall|all( \p{L}+s)?)\s*$/iu.test(
    String(cell),
  );

/** Such labels that may also name a class of risks. */
const CLASS_NAME = /^\s*(average|all risks)\s*$/i;

/** An average that is shown rounded may be out by this share. */
const ROUNDING = 0.02;

/** Whether, in the ratios or in the weights, each figure of a row is the sum or the mean of those in the rows above. */
function sumsUp(tables: readonly Range[], row: number, above: readonly number[]): boolean {
  return tables.some((table) =>
    table[row].every((cell, column) => {
      const added = sumOf(
        above.map((each) => table[each]),
        column,
      );
      return !isFigure(cell) || !added || agrees(cell, added) || agrees(cell, added / above.length, ROUNDING);
    }),
  );
}

/** The header of a column whose numbers only name the risks. */
const NAMES =
  /^\s*((risk|cedant|company|policy|contract|state|class|group|region)[ _]?(no\.?|number|id|code|#)?|no\.?|id|code)\s*$/i;

/** The headers of a list with a row for each risk and period, which is no such table. */
const LIST_HEADER = /^\s*(year|quarter|period|weights?|exposure|volume)\s*$/i;

/** Two figures that count up alike in both tables may be chance. */
const FEWEST_NUMBERED = 3;

/** Whether a line's numbers are headers or names. Those go in ones: as years, or upwards alike in both tables. */
function areLabels([inRatios, inWeights]: (readonly unknown[])[]): boolean {
  const numbers = inRatios.filter(isFigure).map(Number);
  const [start] = numbers;
  const step = numbers[1] < start ? -1 : 1;
  if (numbers.length < 2 || !numbers.every((each, i) => Number.isInteger(each) && each === start + step * i))
    return false;
  const areYears = start >= FIRST_YEAR && start <= LAST_YEAR;
  if (!inWeights) return areYears;
  // Years that are shifted or reversed in the weights are still headers, and are refused as such.
  const others = inWeights.filter(isFigure).map(Number);
  if (areYears)
    return (
      others.length === numbers.length &&
      others.every((year) => Number.isInteger(year) && Math.abs(year - start) <= numbers.length)
    );
  return step === 1 && String(numbers) === String(others) && numbers.length >= FEWEST_NUMBERED;
}

/**
 * The rows and columns that hold figures, and the column of the risks' names. Titles, headers and totals are left out.
 * An empty row between others is a risk with no experience, so that results stay beside their rows.
 * @param tables The ratios, and the weights if they are a table too.
 */
function layoutOf(tables: readonly Range[]): Layout {
  const [ratios] = tables;
  const inRow = (row: number): (readonly unknown[])[] => tables.map((table) => table[row]);
  const all = indices(ratios.length);
  const top = all.findIndex((row) => inRow(row).flat().some(isFigure));
  if (top < 0) return { rows: [], columns: [], header: -1 };
  const first = areLabels(inRow(top)) ? top + 1 : top;
  // "Average" may be the name of a class. At the foot of the table, its figures tell.
  const isClass = (row: number): boolean => {
    const above = all.slice(first, row).filter((each) => !ratios[each].some(isSummary));
    return ratios[row].some((cell) => CLASS_NAME.test(String(cell))) && !sumsUp(tables, row, above);
  };
  const end = all.findLastIndex((row) => !inRow(row).flat().every(maybeEmpty));
  const isTotal = (row: number): boolean =>
    ratios[row].some(isTotalLabel) ||
    (ratios[row].some(isSummary) &&
      !isClass(row) &&
      all.slice(row + 1, end + 1).every((below) => ratios[below].some(isSummary)));
  const last = all.findLastIndex((row) => !isTotal(row) && !inRow(row).flat().every(maybeEmpty));
  const rows = all.slice(first, last + 1).filter((row) => !isTotal(row));

  const inColumn = (column: number): unknown[][] => tables.map((table) => rows.map((row) => table[row][column]));
  const columns = indices(widthOf(ratios)).filter(
    (column) => !isSummary(ratios[first - 1]?.[column]) && !inColumn(column).flat().every(maybeEmpty),
  );
  const left = inColumn(columns[0]);
  const labels = left[0].filter((cell) => !isUnfilled(cell));
  const isHeadedAsNames = NAMES.test(String(ratios[first - 1]?.[columns[0]]));
  const hasNames =
    (labels.length > 0 && labels.every((cell) => typeof cell === "string" && !isNumeric(cell))) ||
    areLabels(left) ||
    isHeadedAsNames;
  return hasNames
    ? { rows, columns: columns.slice(1), names: columns[0], header: first - 1 }
    : { rows, columns, header: first - 1 };
}

const labelOf = (cell: unknown): string => (maybeEmpty(cell) ? "" : String(cell).trim().toLowerCase());

/** Refuses weights whose risks or periods stand in another order than the ratios'. */
function checkLabels(ratios: Range, weights: Range, { rows, columns, names, header }: Layout): void {
  const lines = [
    names === undefined ? [] : rows.map((row) => [row, names]),
    header < 0 ? [] : columns.map((column) => [header, column]),
  ];
  for (const cells of lines) {
    const known = new Set(cells.map(([row, column]) => labelOf(ratios[row][column])));
    for (const [row, column] of cells) {
      const label = labelOf(weights[row][column]);
      if (!label || !known.has(label) || label === labelOf(ratios[row][column])) continue;
      throw badInputAt(
        locate("weights", row, column, weights.length, widthOf(weights)),
        `is ${show(weights[row][column])}, where ratios has ${show(ratios[row][column])}. Put both tables in one order.`,
      );
    }
  }
}

function readRisks(ratios: Range, givenWeights: Range): Risk[] {
  const [height, width] = [ratios.length, widthOf(ratios)];
  const isOneWeight = givenWeights.length === 1 && widthOf(givenWeights) === 1;
  if (!isOneWeight && (givenWeights.length !== height || widthOf(givenWeights) !== width)) {
    throw badInputAt(
      "weights",
      `has ${givenWeights.length} rows and ${widthOf(givenWeights)} columns, but ratios has ${height} and ${width}. ` +
        "Select the same cells of both tables.",
    );
  }
  const layout = layoutOf(isOneWeight ? [ratios] : [ratios, givenWeights]);
  const { rows, columns, names } = layout;
  const stray = columns.find((column) => LIST_HEADER.test(String(ratios[layout.header]?.[column])));
  if (stray !== undefined) {
    throw badInputAt(
      locate("ratios", layout.header, stray, height, width),
      `is ${show(ratios[layout.header][stray])}, which is no period. Give a row for each risk and a column for each period.`,
    );
  }
  if (!isOneWeight) checkLabels(ratios, givenWeights, layout);
  const [readRatio, readWeight] = [moneyReader(ratios), moneyReader(givenWeights)];
  const observe = (row: number, column: number): Observation => {
    const ratioPlace = (): Place => locate("ratios", row, column, height, width);
    const weightPlace = (): Place =>
      isOneWeight ? locate("weights", 0, 0, 1, 1) : locate("weights", row, column, height, width);
    const [ratio, weight] = [ratios[row][column], isOneWeight ? givenWeights[0][0] : givenWeights[row][column]];
    const lacksRatio = ratio !== 0 && isUnfilled(ratio);
    if (weight === 0 || (lacksRatio && isOneWeight) || (isUnfilled(weight) && isUnfilled(ratio)))
      return { ratio: 0, weight: 0 };
    if (lacksRatio)
      throw badInputAt(ratioPlace(), `is ${show(ratio)}, beside a weight. Give it, or make the weight 0.`);
    if (isEmpty(weight))
      throw badInputAt(weightPlace(), "is empty, beside a ratio. Give it, or 0 to leave the period out.");
    return {
      ratio: readRatio(ratio, ratioPlace),
      weight: check(weightPlace(), readWeight(weight, weightPlace), NON_NEGATIVE),
    };
  };
  return rows.map((row, i) => ({
    name: [ratios[row][names ?? -1]].find(isName) ?? i + 1,
    periods: columns.map((column) => observe(row, column)),
  }));
}

const asColumn = (values: Value[]): Value[][] => values.map((value) => [value]);

export const CREDIBILITY = defineReport({
  name: "CREDIBILITY",
  summary: "Bühlmann–Straub credibility: each risk's own experience, blended with that of all the risks.",
  parameters: {
    ratios: wholeTable(
      "matrix",
      "Loss ratios or mean claims: a row for each risk, a column for each period.",
      (range) => range,
    ),
    weights: wholeTable(
      "matrix",
      "The volume behind each ratio, in the same shape, or one number for all.",
      (range) => range,
    ),
    field: FIELD,
  },
  solve({ ratios, weights }) {
    const risks = readRisks(ratios, weights);
    return { ...buhlmannStraub(risks.map(({ periods }) => periods)), names: risks.map(({ name }) => name) };
  },
  whole: ({ risks, names, collective }) => [
    ["risk", "weight", "mean", "z", "collective", "premium"],
    ...risks.map(({ weight, mean = "", z, premium }, i) => [names[i], weight, mean, z, collective, premium]),
  ],
  columns: {
    risk: "The risk's name, or its number.",
    weight: "Its total weight.",
    mean: "Its own weighted mean ratio.",
  },
  fields: {
    premium: [
      "For each risk, z × its own mean + (1 − z) × the collective mean.",
      ({ risks }) => asColumn(risks.map(({ premium }) => premium)),
      "table",
    ],
    z: ["For each risk, the credibility of its own mean.", ({ risks }) => asColumn(risks.map(({ z }) => z)), "table"],
    collective: ["The mean of the risks' means, weighted by z.", ({ collective }) => collective],
    between: ["The variance of the true means between risks; 0 if its estimate is negative.", ({ between }) => between],
    within: ["The variance within a risk, for a period of weight 1.", ({ within }) => within],
  },
  example: [
    [
      [0.62, 0.71, 0.58, 0.66],
      [0.91, 0.78, 1.05, 0.84],
      [0.55, 0.8, 0.47, 0.69],
    ],
    [
      [400, 420, 450, 480],
      [120, 130, 130, 150],
      [40, 45, 50, 60],
    ],
  ],
});
