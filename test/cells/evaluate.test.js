import { RE } from "../../src";
import { defineFunction, defineReport, FIELD } from "../../src/cells/declaration";
import { evaluate } from "../../src/cells/evaluate";
import { loss } from "../../src/cells/model-parameters";
import { number } from "../../src/cells/value-parameters";
import { REAL } from "../../src/core/domains";
import { column } from "../support/helpers";

describe("grids", () => {
  test("a cell that fails holds its own error, and the rest are computed", () => {
    const grid = RE.QUANTILE(["uniform(0, 10)", "unifrom(0, 1)", null], [[0.5, 2]]);
    expect(grid[0][0]).toBe(5);
    expect(grid[0][1]).toBeRefused("#VALUE!", /p \(column 2\) is 2, but must be from 0 to 1/);
    expect(grid[1][0]).toBeRefused("#VALUE!", /loss \(row 2\) is "unifrom/);
    expect(grid[2][0]).toBeRefused("#VALUE!", /loss \(row 3\) is empty/);
  });

  test("cells beyond a shorter range are #N/A, as in Excel", () => {
    const grid = RE.CDF(["fixed(1)", "fixed(2)", "fixed(3)"], [1, 1]);
    expect(grid.slice(0, 2)).toEqual([[1], [0]]);
    expect(grid[2][0]).toBeRefused("#N/A", /x has 2 rows/);
  });

  test("choices and fields take ranges too", () => {
    expect(RE.XOL_RETENTION(1, 0.5, 0, 0, [["Expected", " VARIANCE "]], "exponential(1)")).toBeNear(
      [[Math.log(1.5), Math.log(2)]],
      1e-13,
    );
    expect(RE.DESCRIBE(["fixed(1)", "uniform(0, 12)"], [["mean", "Variance"]])).toBeNear(
      [
        [1, 0],
        [6, 12],
      ],
      1e-14,
    );
  });

  test("a model among numbers is not taken for a header", () => {
    const [[first], [second]] = RE.DESCRIBE(["fixed(4)", 5], "mean");
    expect(first).toBe(4);
    expect(second).toBeRefused("#VALUE!", /row 2/);
  });

  test("tables from a row of cases stand side by side", () => {
    expect(RE.SAMPLE([["fixed(1)", "fixed(2)"]], [[2, 1]])).toEqual([
      [1, 2],
      [1, ""],
    ]);
  });

  test("one that Excel could not hold is refused before it is computed", () => {
    const many = Array.from({ length: 2000 }, () => 1);
    expect(() => RE.XOL_RETENTION(many, [many])).toBeRefused("#VALUE!", /2000 × 2000/);
  });

  test("a list is read once for a call, and a case solved once for all its fields", () => {
    const solve = jest.fn(({ loss }) => loss);
    const report = defineReport({
      parameters: { loss: loss(), x: number(REAL, "X."), field: FIELD },
      solve,
      fields: { least: ["", (model) => model.min], most: ["", (model) => model.max] },
    });
    expect(evaluate(report, [[4, 9], [1, 2, 3], [["least", "most"]]])).toEqual([
      [4, 9],
      [4, 9],
      [4, 9],
    ]);
    expect(solve).toHaveBeenCalledTimes(3);
    expect(new Set(solve.mock.results.map(({ value }) => value)).size).toBe(1);
  });
});

describe("reports", () => {
  test("are two columns for one case, and a row for each case of a one-way grid", () => {
    expect(RE.DESCRIBE("fixed(2)").slice(0, 2)).toEqual([
      ["mean", 2],
      ["variance", 0],
    ]);
    for (const cases of [column(["fixed(2)", "fixed(", "fixed(3)"]), [["fixed(2)", "fixed(", "fixed(3)"]]]) {
      const [header, first, failed, last] = RE.DESCRIBE(cases);
      expect([header[0], first[0], last[0]]).toEqual(["mean", 2, 3]);
      expect(failed).toHaveLength(header.length);
      expect(failed[0]).toBeRefused("#VALUE!", /brackets/);
    }
  });

  test("need a field for a two-way grid, and suggest the nearest one", () => {
    expect(() => RE.CHANGELOSS_CONTRACT("exponential(9)", [1, 2], [[0.1, 0.2]])).toBeRefused(
      "#VALUE!",
      /field is empty.*point/,
    );
    expect(() => RE.CHANGELOSS_CONTRACT("exponential(9)", 1, 0.1, "premum")).toBeRefused(
      "#VALUE!",
      /field is "premum".*Did you mean premium/,
    );
    expect(RE.CHANGELOSS_CONTRACT("exponential(9)", 1, 0.1, "Retained SD")).toBe(
      RE.CHANGELOSS_CONTRACT("exponential(9)", 1, 0.1, "retained_sd"),
    );
  });
});

describe("arguments", () => {
  test("left out or empty take their defaults", () => {
    const expected = Math.log(1.1) / 0.5;
    for (const empty of [undefined, null, [[null]], [[""]], [[0]]])
      expect(RE.XOL_RETENTION(0.5, 0.1, empty, empty, empty, empty)).toBeNear(expected, 1e-15);
  });

  test("that are missing, wrong or too many are named", () => {
    expect(() => RE.XOL_RETENTION(0.5)).toBeRefused("#VALUE!", /^loading is empty/);
    expect(() => RE.XOL_RETENTION(-1, [0.1, 0.2])).toBeRefused("#VALUE!", /^riskAversion is -1, but must be/);
    expect(() => RE.XOL_RETENTION(1, "unlimited")).toBeRefused("#VALUE!", /^loading is unlimited/);
    expect(() => RE.XOL_RETENTION(1, 0.1, 0, 0, "sd")).toBeRefused("#VALUE!", /^principle is "sd".*expected, variance/);
    expect(() => RE.CDF("fixed(1)", 1, 2)).toBeRefused("#VALUE!", /3 arguments.*loss, x/);
  });
});

test("NaN and infinity never reach a cell, where Excel would show them as 0", () => {
  const careless = defineFunction({ parameters: {}, solve: () => [[NaN, Infinity, -0]] });
  const [[first, second, third]] = evaluate(careless, []);
  expect(first).toBeRefused("#N/A", /range of numbers/);
  expect(second).toBeRefused("#N/A", /range of numbers/);
  expect(third).toBe(0);
});
