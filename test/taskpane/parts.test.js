import fc from "fast-check";
import { RE } from "../../src";
import { loadSource } from "../support/load-source";
import { inputFormat, numberFormat, showNumber } from "../../taskpane/calculation/formats";

import { ticksFor } from "../../taskpane/charts/ticks";
import { readEntry, writeEntry } from "../../taskpane/form/typed-numbers";
import { parseSettings } from "../../taskpane/settings/format";
import { SettingsStore } from "../../taskpane/settings/store";

// d3-contour is an ES module, which jest cannot load unbundled.
const { contourLines } = loadSource("taskpane/charts/contour-lines.ts");

const amount = fc
  .tuple(fc.integer({ min: -999999, max: 999999 }), fc.integer({ min: -12, max: 9 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));

test("a few rising ticks enclose any values, at any scale", () => {
  fc.assert(
    fc.property(fc.array(amount, { minLength: 1 }), fc.boolean(), (given, isLog) => {
      const values = isLog ? given.map((value) => Math.abs(value) || 1) : given;
      const ticks = ticksFor(values, isLog);
      const slack = 1e-8 * Math.max(...values.map(Math.abs));
      expect([2, 3, 4, 5, 6, 7]).toContain(ticks.length);
      expect(ticks.slice(1).every((tick, i) => tick > ticks[i])).toBe(true);
      expect(values.every((value) => value >= ticks[0] - slack && value <= ticks.at(-1) + slack)).toBe(true);
    }),
  );
});

test("the contours of a plane are straight, and do not run along the grid's edge", () => {
  const [xs, ys] = [
    [10, 20, 30, 40, 50],
    [1, 2, 3, 4],
  ];
  const points = contourLines(
    xs,
    ys,
    xs.map((x) => ys.map((y) => x + 7 * y)),
    45.5,
  ).flat();
  expect(points.length).toBeGreaterThan(4);
  for (const [x, y] of points) expect(x + 7 * y).toBeNear(45.5, 1e-12);
});

test("a field's text reads back as its number", () => {
  fc.assert(
    fc.property(
      amount,
      fc.constantFrom("money", "percent"),
      (value, format) => readEntry(writeEntry(value, format), format) === value,
    ),
  );
  expect(["30", "30%", "some"].map((text) => readEntry(text, "percent"))).toEqual([0.3, 0.3, "some"]);
});

test("an amount may be typed with k, m or bn, and is shown rounded with them", () => {
  expect(["5m", "€ 7.5M", "250k", "1.2bn", "5mm"].map((text) => readEntry(text, "money"))).toEqual([
    5e6,
    7.5e6,
    25e4,
    1.2e9,
    "5mm",
  ]);
  expect([readEntry("6m", "number"), readEntry("6m", "percent")]).toEqual(["6m", "6m"]);
  expect([7.5e6, 1234567.8, 999_990, 123456, -2.5e9].map((value) => showNumber(value, "money"))).toEqual([
    "7.5m",
    "1.235m",
    "1m",
    "123,500",
    "-2.5bn",
  ]);
});

test("number formats suit the size of their values, and hide no digit of an input", () => {
  expect([[0, 2e6], [3.2], [0.0123], [4e-9]].map((cells) => numberFormat("money", cells))).toEqual([
    "#,##0",
    "#,##0.000",
    "#,##0.00000",
    "0.000E+00",
  ]);
  expect([inputFormat("percent", 0.99975), inputFormat("money", 1234.5)]).toEqual(["0.000%", undefined]);
});

test.each([
  [
    "headers",
    [
      ["Claim no", "Paid", "Year", "Date of loss"],
      [20001, 30000, 2020, 43900],
    ],
    3,
    1,
  ],
  [
    "a title and text",
    [
      ["Brand", null],
      ["Betrag", "Tag"],
      ["1.200,50 €", "03.01.2020"],
    ],
    1,
    0,
  ],
  [
    "no headers",
    [
      [43900, 120],
      [43950, 90000],
    ],
    0,
    1,
  ],
  [
    "years",
    [
      ["size", "year"],
      [52000, 1972],
    ],
    1,
    0,
  ],
  ["amounts alone", [[43900], [43950]], -1, 0],
])("the columns of a listing are guessed from %s", (_, listing, dates, amounts) => {
  const uses = RE.CLAIMS(listing, "columns")
    .map(([, use]) => use)
    .slice(1);
  expect([uses.indexOf("date"), uses.indexOf("amount")]).toEqual([dates, amounts]);
});

describe("settings", () => {
  test.each([
    "[]",
    "null",
    "{}",
    '{"version":"1","inputs":{}}',
    '{"version":1,"inputs":{"a":{"b":{}}}}',
    '{"version":1,"view":3,"inputs":{}}',
  ])("%s is unreadable", (text) => expect(parseSettings(text)).toBe("unreadable"));

  test("keep what they do not know, and a failed save is reported and can be tried again", async () => {
    let [saved, isRefusing] = ['{"version":1,"later":true,"inputs":{"unknown":{"a":1}}}', true];
    const store = new SettingsStore({
      readSettings: async () => saved,
      writeSettings: async (text) => (isRefusing ? Promise.reject(new Error("busy")) : void (saved = text)),
    });
    const settled = () => new Promise((resolve) => setTimeout(resolve));
    await store.load();
    store.update((settings) => ({ ...settings, view: "factor" }));
    await settled();
    expect(store.current().trouble.message).toMatch(/not saved.*busy/);
    isRefusing = false;
    store.current().trouble.act();
    await settled();
    expect(JSON.parse(saved)).toEqual({ version: 1, later: true, view: "factor", inputs: { unknown: { a: 1 } } });
    expect(store.current().trouble).toBeUndefined();
  });
});
