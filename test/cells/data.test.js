import fc from "fast-check";
import { RE } from "../../src";
import { readData } from "../../src/cells/data";
import { column } from "../support/helpers";

const amounts = (range) => readData(range, "claims").amounts;

describe("numbers stored as text", () => {
  test.each([
    ["1 200", 1200],
    ["1\u202f200,5", 1200.5],
    ["€2,500.00", 2500],
    ["2.500,00 €", 2500],
    ["CHF 1'234'567.80", 1234567.8],
    ["12,34,567", 1234567],
    ["US$ 40", 40],
    ["1,234,567", 1234567],
    ["12%", 0.12],
    ["12.500 %", 0.125],
    ["0,125", 0.125],
    ["1234.567", 1234.567],
    ["1.5E+06", 1500000],
    ["(2,500.00)", -2500],
    ["$(40)", -40],
    ["−7", -7],
    ["7-", -7],
    [" .5 ", 0.5],
  ])("%s is %d", (text, value) => {
    expect(amounts([[text]])).toEqual([value]);
  });

  test("a text with two readings follows the rest of its range, or is refused", () => {
    expect(amounts(column(["1,200", "3,400.50"]))).toEqual([1200, 3400.5]);
    expect(amounts(column(["1,200", "3,5"]))).toEqual([1.2, 3.5]);
    expect(() => amounts(column([5, "1,200"]))).toBeRefused(
      "#VALUE!",
      /claims \(row 2\) is "1,200", which is ambiguous: 1200 or 1.2/,
    );
    expect(() => amounts(column(["1.5", "2,5", "1.200"]))).toBeRefused("#VALUE!", /row 3.*ambiguous/);
  });

  test("amounts read back from the way that each locale prints them", () => {
    const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "nl-NL", "pt-BR");
    fc.assert(
      fc.property(fc.integer({ min: -1e9, max: 1e9 }).filter(Boolean), locales, (cents, locale) => {
        expect(amounts([[(cents / 100).toLocaleString(locale, { style: "currency", currency: "EUR" })]])).toEqual([
          cents / 100,
        ]);
      }),
      { numRuns: 500 },
    );
  });

  test("two currencies are refused", () => {
    expect(() => amounts(column(["€5", "EUR 6", "$7"]))).toBeRefused("#VALUE!", /row 3.*one currency/);
  });
});

describe("a list", () => {
  test.each([
    ["a title, a header and gaps", column(["Fire losses 1980-90", null, "Ceded (EUR)", 3, "", 5, null])],
    ["empty cells sent as 0 among its headings", column(["Title", 0, "Loss", "€000", 3, 5])],
    ["a row with a label", [["Claims", 3, null, 5]]],
    [
      "a row under a title",
      [
        ["Title", null, null],
        [3, null, 5],
      ],
    ],
    [
      "an empty column beside it",
      [
        ["Loss", null],
        [3, null],
        [5, null],
      ],
    ],
    [
      "a column of zeros beside it",
      [
        ["Loss", 0],
        [3, 0],
        [5, 0],
      ],
    ],
  ])("is read with %s", (_, range) => {
    expect(amounts(range)).toEqual([3, 5]);
    expect(RE.DESCRIBE(range, "mean")).toBe(4);
  });

  test.each([
    ["n/a"],
    ["12O0"],
    ["1.5m"],
    ["approx. 2 million"],
    ["1.2.3"],
    ["#REF!"],
    ["-"],
    [true],
    [{ code: "#DIV/0!" }],
    [NaN],
  ])("refuses %j by its position, even where a header could be", (cell) => {
    expect(() => RE.DESCRIBE(column([cell, 3, 5]))).toBeRefused("#VALUE!", /^loss \(row 1\) is .*not a number/);
  });

  test("refuses text among the amounts and a negative amount", () => {
    expect(() => RE.DESCRIBE(["Loss", 3, "see note", 5])).toBeRefused("#VALUE!", /row 3\) is "see note"/);
    expect(() => RE.DESCRIBE([3, "(4)", 5])).toBeRefused("#VALUE!", /row 2\) is -4, a negative amount/);
  });

  test("refuses a block, two columns of amounts, and nothing", () => {
    expect(() =>
      RE.DESCRIBE([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ).toBeRefused("#VALUE!", /3 rows and 3 columns/);
    expect(() =>
      RE.DESCRIBE([
        [44000, 120],
        [44001, 80],
      ]),
    ).toBeRefused("#VALUE!", /row 1, column 2\) is 120.*amounts alone/);
    expect(() => RE.DESCRIBE([[null], [null]])).toBeRefused("#VALUE!", /loss holds no amounts/);
  });

  test("may be a whole column", () => {
    const range = Array.from({ length: 1_048_576 }, (_, row) => [row === 0 ? "Loss" : row < 4 ? row : null]);
    expect(RE.DESCRIBE(range, "mean")).toBe(2);
  });
});

describe("zeros", () => {
  const withZeros = column([2, 0, 6, 0]);

  test("in a loss are refused, with the way to say what they mean", () => {
    expect(() => RE.DESCRIBE(withZeros)).toBeRefused("#VALUE!", /loss \(row 2\) is 0.*RE.EMPIRICAL/);
    expect(() => RE.EMPIRICAL(withZeros)).toBeRefused("#VALUE!", /"keep" or "drop"/);
    expect(RE.EMPIRICAL(withZeros, "keep")).toEqual([
      [0, 0.5],
      [2, 0.25],
      [6, 0.25],
    ]);
    expect(RE.DESCRIBE(RE.EMPIRICAL(withZeros, "drop"), "mean")).toBe(4);
    expect(RE.DESCRIBE(RE.EMPIRICAL([7, 7]), "mean")).toBe(7);
  });

  test("in a severity are left out and counted", () => {
    const fields = [["premium", "zeros_left_out"]];
    const [[premium]] = RE.HAWKES_CONTRACT(3, [2, 6], 1, 0.3, 0.1, fields);
    expect(RE.HAWKES_CONTRACT(3, withZeros, 1, 0.3, 0.1, fields)).toEqual([[premium, 2]]);
    expect(() => RE.HAWKES_CONTRACT(3, [0, 0], 1, 0.3, 0.1)).toBeRefused("#VALUE!", /no amount above 0/);
  });
});

describe("a table", () => {
  test.each([
    [
      "headers, percentages and empty rows",
      [
        ["Scenarios", null],
        ["Loss", "Probability"],
        [0, "90%"],
        [null, null],
        [100, 0.1],
        [0, 0],
      ],
    ],
    [
      "its amounts across",
      [
        ["Loss", 0, 50, 150],
        ["Probability", 0.9, 0.05, 0.05],
      ],
    ],
    [
      "an amount twice",
      [
        [100, 0.05],
        [0, 0.9],
        [100, 0.05],
      ],
    ],
  ])("is read with %s", (_, range) => {
    expect(RE.DESCRIBE(range, "mean")).toBeNear(10, 1e-14);
  });

  test("must be complete", () => {
    expect(() =>
      RE.DESCRIBE([
        [1, 0.5],
        [2, 0.4],
      ]),
    ).toBeRefused("#VALUE!", /loss: The probabilities sum to 0.9/);
    expect(() =>
      RE.DESCRIBE([
        [1, 0.5],
        [null, 0.2],
        [2, 0.3],
      ]),
    ).toBeRefused("#VALUE!", /row 2, column 1\) is empty/);
  });
});
