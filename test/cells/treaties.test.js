import { RE } from "../../src";
import { readTreaties } from "../../src/cells/treaties";
import { caught } from "../../src/core/refusal";
import { readCover, readReinstatements, readSlidingScale, readSwing } from "../../src/notation/treaty-terms";

const BOOK = [
  ["line", "arrivals", "severity", "attritional", "premium"],
  ["Fire", 2, "discrete(3e6, 0.7, 12e6, 0.3)", 4e6, 20e6],
  ["Marine & Aviation", 1, "fixed(8e6)", null, 10e6],
];
const losses = (treaties, book = BOOK) => RE.TREATY_PRICE(book, treaties, [["expected_loss", "premium", "commission"]]);

test.each([
  ["2", [[2, 0]]],
  ["2 free", [[2, 0]]],
  ["2 @ 100 %", [[2, 1]]],
  ["two reinstatements at 100%", [[2, 1]]],
  ["3 x 12,5%", [[3, 0.125]]],
  ["1@free,1@50%", [[1, 0], [1, 0.5]]],
  ["1@100%,2@50%", [[1, 1], [2, 0.5]]],
  ["1st free, 2nd at 50% and 3rd at 100%", [[1, 0], [1, 0.5], [1, 1]]],
  ["1@100%; unlimited free", [[1, 1], [Infinity, 0]]],
  ["None", []],
])("the reinstatements %s are read", (text, expected) => {
  expect(readReinstatements(text).map(({ count, rate }) => [count, rate])).toEqual(expected);
}); // prettier-ignore

test.each(["1@100", "100%", "1.5", "1,5", "0@100%", "unlimited, 1@50%", "2nd free", "1@100% pro rata temporis"])(
  "the reinstatements %s are refused",
  (text) => expect(caught(() => readReinstatements(text)).kind).toBe("bad-input"),
);

test.each([
  ["SL 20m xs 80m", "year", 80e6, 100e6],
  ["€20m xs €80m stop loss", "year", 80e6, 100e6],
  ["StopLoss(80m, limit=20m)", "year", 80e6, 100e6],
  ["SL unlimited xs 80m", "year", 80e6, Infinity],
  ["sl 30% xs 80%", "loss-ratio", 0.8, 1.1],
  ["90% of SL 12,5% XS 87,5% LR", "loss-ratio", 0.875, 1],
  ["stoploss(80%, 30%)", "loss-ratio", 0.8, 1.1],
])("the stop loss %s is read", (text, basis, from, to) => {
  const read = readCover(text);
  expect([read.basis, read.cover[1].lo, read.cover[1].hi]).toEqual([basis, from, to]);
});

test("swing rates and sliding scales take amounts, percentages and semicolons", () => {
  expect(readSwing("Swing(125%, €1.5m, unlimited)")).toEqual({ factor: 1.25, min: 1.5e6, max: Infinity });
  expect(readSwing("swing(1,25; 500k; 2,5m)")).toEqual({ factor: 1.25, min: 5e5, max: 2.5e6 });
  expect(readSlidingScale("sliding(65%, 25%, 45%, 35%)").flat()).toEqual([0.45, 0.35, 0.65, 0.25]);
});

describe("a quote sheet", () => {
  const plain = [
    ["cover", "lines", "share", "aad", "reinstatements", "premium", "commission"],
    ["quota(0.2)", "Fire", 1, null, null, null, 0.25],
    ["layer(5000000, 5000000)", null, 0.8, 1e6, "2@100%", 1.5e6, null],
  ];

  test("is read as a broker lays it out", () => {
    const typed = [
      ["Renewal 2027", null, null, null, null, null, null, null, null],
      [null, null, null, null, null, null, null, null, null],
      [
        " Treaty",
        "COVER ",
        "Class",
        "Placed (%)",
        "AAD (€)",
        "Reinst.",
        "Rate on line",
        "Ceding commission",
        "Comments",
      ],
      ["QS", "20% Quota Share", "fire", "100%", "-", "n/a", "", "25 %", "=1+1"],
      [null, null, null, null, null, null, null, null, null],
      ["1st XL", "€5m xs €5m", "Marine & Aviation, Fire", "80%", "€1m", "2 at 100%", "30%", "–", 7],
      ["Total", null, null, null, "€1m", null, null, null, null],
    ];
    expect(losses(typed)).toEqual(losses(plain));
  });

  test("is the same where empty cells arrive as 0", () => {
    const zeros = (table) => [...table, table[0].map(() => null)].map((row) => row.map((cell) => cell ?? 0));
    expect(losses(zeros(plain), zeros(BOOK))).toEqual(losses(plain));
  });

  test("keeps its rows in place when programmes are interleaved, and a share of 0 is 0", () => {
    const table = [
      ["programme", "name", "cover", "share"],
      [2026, "First", "5m xs 5m", 1],
      [2027, "Second", "5m xs 5m", 0],
      [2026, "Third", "5m xs 10m", 1],
    ];
    expect(RE.TREATY_PRICE(BOOK, table, "treaty").flat()).toEqual(["First", "Second", "Third"]);
    expect(RE.TREATY_PRICE(BOOK, table, "expected_loss", "second")).toBe(0);
    expect(RE.PROGRAMME(BOOK, table, "premium", [["gross", 2026, 1]])).toEqual([
      [0, 7.2e6, 7.2e6].map((x) => expect.closeTo(x, 3)),
    ]);
  });

  test("says when a layer or its premium looks to be in another unit", () => {
    const table = [
      ["cover", "premium"],
      ["5bn xs 5bn", 1e6],
      ["5m xs 5m", 1.5],
    ];
    const [unreached, cheap] = RE.TREATY_PRICE(BOOK, table, "status").flat();
    expect([unreached, cheap]).toEqual([
      expect.stringMatching(/No loss can reach/),
      expect.stringMatching(/under a tenth/),
    ]);
  });

  test("takes a back-up layer, which starts where the first one's limit ends", () => {
    const table = [
      ["cover", "aad", "reinstatements"],
      ["5m xs 5m", null, "1"],
      ["5m xs 5m", "10m", "unlimited"],
    ];
    const [[first], [backUp]] = losses(table);
    expect(first + backUp).toBeNear(6e6, 1e-6);
  });
});

test.each([
  [{ reinstatments: "1" }, 1, /not a known header.*reinstatements/],
  [{ lines: "Fire, Motor" }, 2, /"Motor", which is not a line/],
  [{ reinstatements: 0 }, 2, /"none" or "unlimited"/],
  [{ share: null }, 2, /is empty/],
  [{ share: 80 }, 2, /25%/],
  [{ rol: 12 }, 2, /25%/],
  [{ premium: 1e6, rol: 0.3 }, 2, /Give one of them/],
  [{ margin: 0.05 }, 2, /profit_commission/],
  [{ cover: "30% QS", reinstatements: "1@100%" }, 2, /quota share is never reinstated/],
  [{ cover: "unlimited xs 5m", rol: 0.1 }, 2, /no limit/],
  [{ cover: "SL 5m xs 30m", reinstatements: 1 }, 2, /stop loss is never reinstated/],
  [{ cover: "SL 30% xs 30m" }, 2, /mixes an amount with a loss ratio/],
  [{ cover: "30% xs 80%" }, 2, /SL 30% xs 80%/],
  [{ premium: "swing(1.25, 2%, 8%)" }, 2, /amounts of money/],
  [{ premium: "swing(1.25, 1m, 4m)", reinstatements: "1@100%" }, 2, /fixed premium/],
  [{ commission: "sliding(0.5, 0.2, 0.7, 0.3)" }, 2, /rises with the loss ratio/],
  [{ corridor: "corridor(90, 110)" }, 2, /80%/],
  [{ corridor: 0.8 }, 2, /corridor\(from, to/],
  [{ aad: { code: "#REF!" } }, 2, /Mend that cell/],
])("the terms %j are refused in row %d", (terms, row, message) => {
  const entries = Object.entries({ cover: "5m xs 5m", ...terms });
  const refusal = caught(() => RE.PROGRAMME(BOOK, [entries.map(([name]) => name), entries.map(([, cell]) => cell)]));
  expect(refusal).toMatchObject({
    kind: "bad-input",
    argument: "treaties",
    row,
    message: expect.stringMatching(message),
  });
});

test.each([
  [["10m xs 5m", "10m xs 10m"], /row 3.*overlaps 10m xs 5m.*from 10000000 to 15000000/],
  [["SL 5m xs 30m", "5m xs 5m"], /row 3.*Move it above the stop loss/],
  [Array(201).fill("1% QS"), /the most is 200/],
])("the programme %j is refused", (covers, message) => {
  expect(() => RE.PROGRAMME(BOOK, [["cover"], ...covers.map((cover) => [cover])])).toThrow(message);
});

test("a book is refused with its row, and tables beyond the limits at once", () => {
  const refusalOf = (book, treaties = [["cover"], ["5m xs 5m"]]) => caught(() => RE.PROGRAMME(book, treaties)).message;
  const many = (count, row) => Array.from({ length: count }, (_, i) => row(i));
  expect(refusalOf(BOOK.with(2, ["fire", 1, "fixed(1)"]))).toMatch(/row 3.*again/);
  expect(refusalOf(BOOK.with(2, ["Motor", 1, null]))).toMatch(/row 3, severity/);
  expect(refusalOf(BOOK.with(2, ["Motor", "hawkes(1, 1, 0, 2)", "fixed(1)"]))).toMatch(/row 3, Motor.*explode/);
  expect(refusalOf(BOOK.with(2, ["Motor", 1, "fixed(1)"]), [["cover"], ["SL 30% xs 80%"]])).toMatch(/none for Motor/);
  expect(refusalOf([BOOK[0], ...many(21, (i) => [`L${i}`, 1, "fixed(1)"])])).toMatch(/from 1 to 20 lines/);
  expect(refusalOf(BOOK, [["programme", "cover"], ...many(51, (i) => [`P${i}`, "1% QS"])])).toMatch(/the most is 50/);
  expect(() => readTreaties([["cover"], ...many(401, () => ["1% QS"])], "treaties")).toThrow(/from 1 to 400/);
  expect(() => RE.OPTIMAL_SHARES(BOOK, [["cover"], ["5m xs 5m"]], 0.1)).toThrow(
    /row 2, premium.*Give a premium or rol/,
  );
});
