// The book's columns scale, threshold and warning, in every function of the book.
import { RE } from "../../src";
import { recordsOf } from "../support/helpers";

const HEADERS = ["line", "arrivals", "severity", "attritional", "premium", "scale", "threshold", "warning"];
const capped = (scale) => `ceded(lomax(3, ${4 * scale}), layer(0, ${50 * scale}))`;
const fire = ({ unit = 1e6, scale = "", threshold = "", warning = "" } = {}) => [
  HEADERS,
  ["Fire", 4, capped(unit), 6e6, 20e6, scale, threshold, warning],
];
const QUOTES = [
  ["name", "cover", "premium"],
  ["Low", "4m xs 1m", 4e6],
  ["High", "15m xs 5m", 1.6e6],
];
const CURVE = "pricecurve(0, 0.01, 0.5)";
const WARNINGS = {
  TREATY_PRICE: (book) => RE.TREATY_PRICE(book, QUOTES, "warning", 1),
  PROGRAMME: (book) => RE.PROGRAMME(book, QUOTES, "warning", "net"),
  ALLOCATE: (book) => RE.ALLOCATE(book, QUOTES, "notes"),
  OPTIMAL_SHARES: (book) => RE.OPTIMAL_SHARES(book, QUOTES, 0.1, "warning"),
  PRICE_CURVE: (book) => RE.PRICE_CURVE(book, QUOTES, "warning"),
  RENEWAL: (book) => RE.RENEWAL(book, QUOTES, "warning"),
};

describe("scale", () => {
  test("multiplies the severity, and neither the premium nor the attritional loss", () => {
    const scaled = fire({ unit: 1000, scale: 1000 });
    // The mean of a Lomax claim that is capped at c is θ/2 × (1 − (θ/(θ + c))²).
    const mean = 6e6 + 4 * 2e6 * (1 - (4 / 54) ** 2);
    expect(RE.PROGRAMME(scaled, QUOTES, "mean", "gross")).toBeCloseTo(mean, 2);
    const share = [["cover"], ["30% QS"]];
    expect(RE.TREATY_PRICE(scaled, share, "premium", 1)).toBeCloseTo(6e6, 2);
  });

  const LOSSES = [
    ["year", "line", "amount"],
    [1, "Wind", 30],
    [2, "Quake", 7],
    [4, "Wind", 12],
  ];
  const tabled = (wind, quake) => [
    ["line", "simulated_years", "scale"],
    ["Quake", 4, quake],
    ["Wind", 4, wind],
  ];
  const LAYER = [["cover"], ["100 xs 10"]];
  const price = (book, losses, field = "expected_loss") =>
    RE.TREATY_PRICE(book, LAYER, field, 1, null, null, null, null, losses);

  test("multiplies each line's own rows of a year table, in the prices and in a settlement alike", () => {
    expect(price(tabled(2, 10), LOSSES)).toBeCloseTo((50 + 60 + 14) / 4, 10);
    expect(price(tabled("", ""), LOSSES)).toBeCloseTo((20 + 2) / 4, 10);
    expect(RE.SETTLE(LOSSES, LAYER, "recoveries", null, tabled(2, 10))).toBe(124);
    expect(RE.SETTLE(LOSSES, LAYER, "notes", null, tabled(2, 10))).toMatch(/Quake are multiplied by its scale, 10/);
  });

  test("converts a year table in another currency, which is refused without it", () => {
    const losses = [
      ["year", "Loss (USD)"],
      [1, 30],
    ];
    const book = (scale) => [
      ["line", "simulated_years", "Premium (EUR)", "scale"],
      ["Wind", 2, 50, scale],
    ];
    expect(() => price(book(""), losses)).toBeRefused("#VALUE!", /losses is in USD, but the book is in €.*under scale/);
    expect(price(book(0.9), losses)).toBeCloseTo(17 / 2, 10);
    expect(RE.SETTLE(losses, LAYER, "recoveries", null, book(0.9))).toBeCloseTo(17, 10);
  });

  test("is doubted where it repeats a table's unit, or leaves the premium behind", () => {
    const losses = [
      ["year", "Loss (000s)"],
      [1, 30],
    ];
    const book = [
      ["line", "simulated_years", "premium", "scale"],
      ["Wind", 2, 50, 1000],
    ];
    expect(price(book, losses, "warning")).toMatch(/Wind: Its year table says that it is in thousands/);
    expect(price(book, losses, "warning")).toMatch(/Wind: Its large losses are over 10 times its premium/);
  });

  test("is named as unused on a line with no large losses", () => {
    const book = [...fire(), ["Travel", "", "", 1e6, "", 1000, "", ""]];
    expect(RE.TREATY_PRICE(book, QUOTES, "notes")).toMatch(/The scale of Travel was not used/);
  });

  test.each([-1, "abc", { code: "#REF!" }])("of %p is refused", (scale) => {
    expect(() => RE.TREATY_PRICE(fire({ scale }), QUOTES)).toBeRefused("#VALUE!", /^book \(row 2, scale\)/);
  });

  test("lines that are a thousandfold apart are doubted until one has it", () => {
    const book = (scale) => [...fire(), ["Motor", 3, capped(1000), "", "", scale, "", ""]];
    expect(WARNINGS.TREATY_PRICE(book(""))).toMatch(/on Fire, but .* on Motor, so they may be in different units/);
    expect(WARNINGS.TREATY_PRICE(book(1000))).toBe("none");
  });
});

describe("threshold", () => {
  test.each(Object.keys(WARNINGS))("%s names a layer that starts below it, after the scale", (name) => {
    const at = (threshold) => WARNINGS[name](fire({ unit: 1000, scale: 1000, threshold }));
    expect(at(1001).match(/Low.*? starts below/g)).toHaveLength(1);
    expect(at(1001)).not.toMatch(/High[^.]* starts below/);
    expect(at(1000)).not.toMatch(/threshold/);
  });

  test("is judged on the gross claim, and only on the lines that a layer covers", () => {
    const book = [...fire({ threshold: "2m" }), ["Motor", 3, capped(1e6), "", 9e6, "", "", ""]];
    const treaties = [
      ["lines", "cover"],
      ["Motor", "4m xs 1m"],
      ["Fire", "50% QS"],
      ["Fire", "4m xs 1m"],
    ];
    expect(RE.TREATY_PRICE(book, treaties, "warning").flat()).toEqual(["none", "none", "none"]);
  });

  test("PRICE_CURVE leaves the lower quote out", () => {
    expect(RE.PRICE_CURVE(fire({ threshold: 2e6 }), QUOTES, "curve")).toBe(
      RE.PRICE_CURVE(fire(), [QUOTES[0], QUOTES[2]], "curve"),
    );
  });

  test("DESIGN starts no tower below it", () => {
    const lowest = (threshold, rules) =>
      recordsOf(RE.DESIGN(fire({ threshold }), CURVE, 0.2, "layers", rules))[0].attachment;
    expect(lowest("")).toBeLessThan(2e6);
    expect(lowest(2.2e6)).toBe(2.5e6);
    expect(lowest(2.2e6, [["max_retention", 2.3e6]])).toBe(2.3e6);
    expect(() => lowest(2.2e6, [["max_retention", 2e6]])).toBeRefused("#N/A", /max_retention.*threshold, 2200000/);
  });
});

describe("warning", () => {
  const book = fire({ warning: "Only 12 claims were fitted.\nThe last year looks incomplete." });

  test.each(Object.keys(WARNINGS))("%s passes a line's own on under its name", (name) => {
    expect(WARNINGS[name](book)).toMatch(/Fire: Only 12 claims were fitted\.\sFire: The last year looks incomplete\./);
  });

  test("so does DESIGN, SETTLE says that it has no use for them, and none is no warning", () => {
    expect(RE.DESIGN(book, CURVE, 0, "warning")).toMatch(/^Fire: Only 12 claims/);
    expect(RE.SETTLE([["amount"], [3e6]], QUOTES, "notes", null, book)).toMatch(/warnings are not used/);
    expect(WARNINGS.TREATY_PRICE(fire({ warning: "none" }))).toBe("none");
  });
});
