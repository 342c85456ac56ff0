import fc from "fast-check";
import { parseDateText } from "../../src/cells/date-text";
import { readDatedClaims } from "../../src/cells/dated-claims";
import { dateReader } from "../../src/cells/dates";
import { column } from "../support/helpers";

const read = (cells) => cells.map((cell) => dateReader(column(cells))(cell, () => "date"));
const APRIL_3 = 43_924;
const calendar = (serial) => new Date(Date.UTC(1899, 11, 30 + serial));
const anyDay = fc.integer({ min: 11_000, max: 47_000 });

test.each([
  ["2020-04-03", 0],
  ["2020/4/3", 0],
  ["20200403", 0],
  [20200403, 0],
  ["43924", 0],
  ["3-Apr-20", 0],
  ["03APR2020", 0],
  ["Friday, April 3rd, 2020", 0],
  ["3. April 2020", 0],
  ["2020年4月3日", 0],
  ["2020-04-03T00:00:00+02:00", 0],
  ["2020-04-03T18:00:00Z", 0.75],
  ["2020-04-03 14:00:00+02:00", 0.5],
  ["3 Apr 2020 6:00 PM", 0.75],
])("%j is 3 April 2020", (cell, fraction) => {
  expect(read([cell])).toEqual([APRIL_3 + fraction]);
});

test.each([
  "31/02/2020",
  "2021-02-29",
  "2020-13-01",
  "April 2020",
  "3 Ju 2020",
  "2020-04-03 25:00",
  "3.4",
  -5,
  1.6e9,
  true,
])("%j is not a date", (cell) => expect(() => read([cell])).toBeRefused("#VALUE!", /not a date/));

test("day and month follow the rest of the column, or are refused", () => {
  expect(read(["03/04/2020", "13/04/2020"])[0]).toBe(APRIL_3);
  expect(read(["04/03/2020", "04/13/2020"])[0]).toBe(APRIL_3);
  expect(read(["04/04/2020"])).toEqual([APRIL_3 + 1]);
  for (const others of [[], ["2020-04-13", "13 Apr 2020", 43_934], ["13/04/2020", "04/13/2020"]])
    expect(() => read(["03/04/2020", ...others])).toBeRefused("#VALUE!", /ambiguous/);
});

const LOCALES = ["en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR", "sv-SE", "da-DK", "nb-NO"];
const printers = fc.constantFrom(
  ...LOCALES.flatMap((locale) =>
    ["numeric", "2-digit", "short", "long"].map(
      (month) => new Intl.DateTimeFormat(locale, { year: "numeric", month, day: "numeric", timeZone: "UTC" }),
    ),
  ),
);

test("a column reads back from the way that each locale prints it", () => {
  fc.assert(
    fc.property(anyDay, printers, (day, printer) => {
      const days = [day, APRIL_3 + 20];
      expect(read(days.map((each) => printer.format(calendar(each))))).toEqual(days);
    }),
    { numRuns: 2000 },
  );
});

test("a date on its own is read rightly or refused, never misread", () => {
  fc.assert(
    fc.property(
      anyDay,
      fc.constantFrom("dmy", "mdy", "ymd"),
      fc.constantFrom(..."/-."),
      fc.boolean(),
      (day, order, mark, short) => {
        const [y, m, d] = calendar(day).toISOString().slice(0, 10).split("-");
        // A short year comes first only with hyphens.
        const parts = { d, m, y: short && (order !== "ymd" || mark === "-") ? y.slice(2) : y };
        const text = [...order].map((key) => parts[key]).join(mark);
        const readings = new Set(Object.values(parseDateText(text).readings));
        expect(readings).toContain(day);
        if (readings.size === 1) expect(read([text])).toEqual([day]);
        else expect(() => read([text])).toBeRefused("#VALUE!", /ambiguous/);
      },
    ),
    { numRuns: 1000 },
  );
});

test("any text is a finite date or is refused", () => {
  const piece = fc.constantFrom(..."0123/-.,: TZ+", "12", "31", "2020", "9999", "mar", "pm", "th", "\u00a0");
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: piece, maxLength: 9 }), fc.string({ unit: "binary" })), (text) => {
      let outcome;
      try {
        outcome = read([text]).every(Number.isFinite);
      } catch (error) {
        outcome = error.code === "#VALUE!";
      }
      expect(outcome).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ["years", [1990, 1991, 1991, 1995], /only the year/],
  ["decimal years", [2015.2, 2016.75, 2018.1], /in years/],
  ["months", ["2020-01-01", "2020-02-01", "2020-02-01", "2020-03-01", "2020-05-01"], /month or year/],
  ["half-converted dates", [...[1, 2, 3, 4, 5, 6, 7, 8].map((day) => 43_921 + day), "13/04/2020"], /swapped day/],
])("a column of %s is refused", (_, cells, message) => {
  expect(() => readDatedClaims(column(cells))).toBeRefused("#VALUE!", message);
});
