import { defineReport, FIELD, type Value } from "../../cells/declaration";
import { isHeading } from "../../cells/headings";
import { isNumeric, moneyReader } from "../../cells/numbers";
import { isEmpty, locate, maybeEmpty, show, widthOf, type Range } from "../../cells/range";
import { isUnfilled, wholeTable } from "../../cells/table-cells";
import { isTotalLabel } from "../../cells/totals";
import { FIRST_YEAR, LAST_YEAR } from "../../cells/years";
import { check, NON_NEGATIVE } from "../../core/domains";
import { buhlmannStraub, type Observation } from "../../core/problems/rating/experience/credibility";
import { badInputAt, type Place } from "../../core/refusal";

interface Risk {
  readonly name: string | number;
  readonly periods: Observation[];
}

const indices = (length: number): number[] => Array.from({ length }, (_, i) => i);

const isFigure = (cell: unknown): boolean => !isUnfilled(cell) && !isHeading(cell);

const isName = (cell: unknown): cell is string | number =>
  !maybeEmpty(cell) && (typeof cell === "string" || Number.isFinite(cell));

/** Two figures that count up alike in both tables may be chance. */
const FEWEST_NUMBERED = 3;

/** Whether a line's numbers are headers or names. Those count up in ones: as years, or alike in both tables. */
function areLabels([inRatios, inWeights]: (readonly unknown[])[]): boolean {
  const numbers = inRatios.filter(isFigure).map(Number);
  if (numbers.length < 2 || !numbers.every((each, i) => Number.isInteger(each) && each === numbers[0] + i))
    return false;
  if (inWeights && String(numbers) !== String(inWeights.filter(isFigure))) return false;
  return (numbers[0] >= FIRST_YEAR && numbers[0] <= LAST_YEAR) || (!!inWeights && numbers.length >= FEWEST_NUMBERED);
}

/**
 * The rows and columns that hold figures, and the column of the risks' names. Titles, headers and totals are left out.
 * An empty row between others is a risk with no experience, so that results stay beside their rows.
 * @param tables The ratios, and the weights if they are a table too.
 */
function layoutOf(tables: readonly Range[]): { rows: number[]; columns: number[]; names?: number } {
  const [ratios] = tables;
  const inRow = (row: number): (readonly unknown[])[] => tables.map((table) => table[row]);
  const all = indices(ratios.length);
  const top = all.findIndex((row) => inRow(row).flat().some(isFigure));
  if (top < 0) return { rows: [], columns: [] };
  const first = areLabels(inRow(top)) ? top + 1 : top;
  const isTotal = (row: number): boolean => ratios[row].some(isTotalLabel);
  const last = all.findLastIndex((row) => !isTotal(row) && !inRow(row).flat().every(maybeEmpty));
  const rows = all.slice(first, last + 1).filter((row) => !isTotal(row));

  const inColumn = (column: number): unknown[][] => tables.map((table) => rows.map((row) => table[row][column]));
  const columns = indices(widthOf(ratios)).filter(
    (column) => !isTotalLabel(ratios[first - 1]?.[column]) && !inColumn(column).flat().every(maybeEmpty),
  );
  const left = inColumn(columns[0]);
  const labels = left[0].filter((cell) => !isUnfilled(cell));
  const hasNames =
    (labels.length > 0 && labels.every((cell) => typeof cell === "string" && !isNumeric(cell))) || areLabels(left);
  return hasNames ? { rows, columns: columns.slice(1), names: columns[0] } : { rows, columns };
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
  const { rows, columns, names } = layoutOf(isOneWeight ? [ratios] : [ratios, givenWeights]);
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
