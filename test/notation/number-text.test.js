import fc from "fast-check";
import { parseNumberText } from "../../src/notation/number-text";

const LOCALES = [
  "en-US",
  "en-GB",
  "en-IN",
  "de-DE",
  "de-CH",
  "fr-FR",
  "fr-CH",
  "es-ES",
  "nl-NL",
  "sv-SE",
  "da-DK",
  "pl-PL",
];
const CURRENCIES = ["EUR", "USD", "GBP", "CHF", "SEK", "DKK", "PLN", "JPY", "CAD", "AUD"];

test("the true value is among the readings of an amount, however a locale prints it", () => {
  const style = fc.record({
    style: fc.constantFrom("decimal", "currency"),
    currency: fc.constantFrom(...CURRENCIES),
    currencyDisplay: fc.constantFrom("symbol", "narrowSymbol", "code"),
    currencySign: fc.constantFrom("standard", "accounting"),
    useGrouping: fc.boolean(),
  });
  const digits = fc.integer({ min: -1e11, max: 1e11 }).filter(Boolean);
  fc.assert(
    fc.property(digits, fc.nat(4), fc.constantFrom(...LOCALES), style, (whole, places, locale, options) => {
      const value = whole / 10 ** places;
      const text = value.toLocaleString(locale, {
        ...options,
        minimumFractionDigits: places,
        maximumFractionDigits: places,
      });
      expect([text, Object.values(parseNumberText(text)?.readings ?? {})]).toEqual([
        text,
        expect.arrayContaining([value]),
      ]);
    }),
    { numRuns: 2000 },
  );
});

test("any text that is read keeps its digits, and two readings differ a thousandfold", () => {
  const piece = fc.constantFrom(..."0159.,' -()€%", "12", "345", "000", "kr");
  const significant = (text) => text.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 5 }), (text) => {
      const values = [...new Set(Object.values(parseNumberText(text)?.readings ?? {}))].map(Math.abs);
      for (const value of values) expect(significant(value.toExponential().split("e")[0])).toBe(significant(text));
      if (values.length === 2) expect(Math.max(...values) / Math.min(...values)).toBeNear(1000, 1e-12);
    }),
    { numRuns: 5000 },
  );
});

test.each([
  ["1.200,-", 1200],
  ["Fr. 1'200.–", 1200],
  ["450,- kr", 450],
])("%s is a whole amount, not a negative one", (text, value) => {
  expect(Object.values(parseNumberText(text).readings)).toEqual([value]);
});
