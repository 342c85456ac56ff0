import fc from "fast-check";
import { RE } from "../../src";
import { shortAmount } from "../../src/wording/amounts";
import { modelForPeople } from "../../src/notation/for-people";

test("a sentence says amounts, shares, levels and contracts as the market does", () => {
  const template = "Buy {text} for {money} ({percent} on line). The {level} year falls to {money} in {year}.";
  expect(RE.SENTENCE(template, RE.LAYER(2.5e6, 7.5e6), 1103456.7, 0.14713, 0.995, 999_700, 2027)).toBe(
    "Buy 7.5m xs 2.5m for 1.1m (14.7% on line). The 1-in-200 year falls to 1m in 2027.",
  );
});

test("a value that holds a blank stays as it is", () => {
  expect(RE.SENTENCE("{text} and {count}", "{money} $&", 1234.4)).toBe("{money} $& and 1,234");
});

test.each([
  [["{mony}", 1], /\{mony\}/],
  [["{money} {money}", 1], /blanks number 2/],
  [["{money}", { code: "#N/A" }], /#N\/A/],
])("the sentence %j is refused", (args, message) => expect(() => RE.SENTENCE(...args)).toThrow(message));

test.each([
  ["layer(250000, 750000)", "750k xs 250k"],
  ["layer(limit=1125000, attachment=2500, share=0.8)", "80% of 1.125m xs 2,500"],
  ["chain(quota(0.2), layer(attachment=4e5))", "chain(20% QS, unlimited xs 400k)"],
  ["tower(layer(5e6, 5e6), layer(1e7, 15e6))", "5m xs 5m and 15m xs 10m"],
  ["layer(50, 29999950)", "29,999,950 xs 50"],
  ["layer(566284.4021585619, 4e6, 0.3333)", "33.33% of 4m xs 566.3k"],
  ["quota(share=0)", "no cover"],
  ["layer(2*3)", "layer(2*3)"],
  ["gamma(shape=1.23456789, scale=2)", "gamma(shape=1.2346, scale=2)"],
])("%s reads as %s", (text, shown) => expect(modelForPeople(text)).toBe(shown));

test("a short amount is within half a percent of the amount", () => {
  fc.assert(
    fc.property(fc.double({ min: -9, max: 17, noNaN: true }), (power) => {
      const [, digits, suffix] = /^(.*?)(k|m|bn)?$/.exec(shortAmount(10 ** power).replaceAll(",", ""));
      expect(digits * ({ k: 1e3, m: 1e6, bn: 1e9 }[suffix] ?? 1)).toBeNear(10 ** power, 0.005);
    }),
  );
});

test("lines lose no word, however few rows they are given", () => {
  const long = Array.from({ length: 90 }, (_, i) => `word${i}`).join(" ");
  for (const rows of [2, 12]) {
    const lines = RE.LINES(rows, [[long], ["none"], [""]], "Last.").flat();
    expect(lines).toHaveLength(rows);
    expect(lines.join(" ").trim().split(/\s+/).join(" ")).toBe(`${long} Last.`);
  }
});

test("a text that failed is reported in its place, and the others stand", () => {
  expect(RE.LINES(2, { code: "#N/A" }, "Too few claims.").flat()).toEqual([
    expect.stringContaining("#N/A"),
    "Too few claims.",
  ]);
});

test("a table's header is put in words, and its rows stay as they are", () => {
  const row = ["rate_on_line", 0.12, 3e7, "", 0];
  const table = [["cover", "rate_on_line", "net_tvar", "my Tower", 2027], row];
  expect(RE.HEADED(table)).toEqual([["Cover", "Rate on line", "Net TVaR", "my Tower", 2027], row]);
  expect(
    RE.HEADED(table.slice(0, 1), [
      ["absent", "cover"],
      ["Absent", "Layer"],
    ]),
  ).toEqual([["Layer", "Rate on line", "Net TVaR", "my Tower", 2027]]);
  expect(() => RE.HEADED(table, [["Layer"]])).toBeRefused("#VALUE!", /two rows/);
});

test("an error in a headed table keeps its place and its reason", () => {
  const [, [name, mean]] = RE.HEADED([
    ["line", "mean"],
    ["Fire", { code: "#N/A", message: "It has no mean." }],
  ]);
  expect(name).toBe("Fire");
  expect(mean).toBeRefused("#N/A", /^It has no mean/);
});

test("only the named columns of a headed table are written as on a slip", () => {
  const cover = RE.LAYER(2.5e6, 7.5e6);
  expect(
    RE.HEADED(
      [
        ["cover", "model"],
        [cover, cover],
      ],
      null,
      "cover",
    )[1],
  ).toEqual(["7.5m xs 2.5m", cover]);
});

test("a headline is broken into shorter lines than plain text is, and loses no word", () => {
  const text = "Buy the programme. ".repeat(12).trim();
  const lines = RE.HEADLINE(3, text, "none").flat();
  expect(lines.join(" ").replace(/ +/g, " ")).toBe(text);
  expect(lines[0].length).toBeLessThan(RE.LINES(3, text)[0][0].length);
  expect(lines.map((line) => line.at(-1))).toEqual([".", ".", "."]);
  const [first, second] = RE.HEADLINE(2, "word ".repeat(22)).flat();
  expect(second.length).toBeGreaterThan(first.length / 2);
});

test("a headed table's columns are chosen, joined and rounded, and a table that failed keeps its reason", () => {
  const table = [
    ["role", "saving", "treaty", "terms"],
    ["expiring", -0.001, "Fire 1", ""],
    ["recommended", 1.486, "Fire 2", "1 free"],
  ];
  expect(RE.HEADED(table, [["role&treaty&terms"], ["Treaty"]], null, [["saving", "role&treaty&terms"]], 2)).toEqual([
    ["Saving", "Treaty"],
    [0, "Expiring · Fire 1"],
    [1.49, "Recommended · Fire 2 · 1 free"],
  ]);
  expect(() => RE.HEADED(table, null, null, "cost")).toBeRefused("#VALUE!", /cost.*lacks/);
  const failed = { code: "#N/A", message: "It has no mean." };
  expect(() => RE.HEADED(failed, null, null, "saving")).toBeRefused("#N/A", /no mean/);
});

test("rows that outgrow their room are counted in the last", () => {
  const table = [1, 2, 3, 4].map((row) => [row, row, row]);
  expect(RE.FIRST_ROWS(4, [...table, ["", "", ""]])).toEqual(table);
  expect(RE.FIRST_ROWS(3, table)).toEqual([
    ...table.slice(0, 2),
    ["… and 2 more rows.", "", expect.stringMatching(/insert rows/)],
  ]);
  expect(RE.FIRST_ROWS(3, table, null, 2)).toEqual(table.slice(2));
  expect([RE.FIRST_ROWS(3, RE.LINES(5, "none"))].flat(2)).toEqual(["None."]);
});
