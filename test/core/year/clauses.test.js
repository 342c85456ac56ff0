import { RE } from "../../../src";
import { summarise, total, uniforms } from "../../support/helpers";
import { LINE_NAMES, lossRows, plainIndexFactor, plainSettlement, treatyRows } from "../../support/plain-settlement";

const PATTERNS = [[1], [0, 0, 0.2, 0.3, 0.5]];
const FULL = { kind: "full", inflation: 0.08 };
const RATES = [2, 1.5];
const MODELLED = [
  ["line", "arrivals", "severity", "payments"],
  ...LINE_NAMES.map((name, i) => [name, RATES[i], "lomax(3, 20)", `pattern(${PATTERNS[i]})`]),
];
const layer = (attachment, limit, terms) => ({ kind: "xl", lines: [0, 1], attachment, limit, ...terms });
const price = (book, treaties, field, row, principle, losses) =>
  RE.TREATY_PRICE(book, treatyRows(treaties), field, row, principle, null, null, null, losses);

/** One year's Poisson claims on a line, with their times. */
function modelledClaims(random, line) {
  const claims = [];
  for (let time = -Math.log(random()) / RATES[line]; time < 1; time -= Math.log(random()) / RATES[line])
    claims.push({ year: 1, line, time, amount: 20 * (random() ** (-1 / 3) - 1) });
  return claims;
}

/** Compares each treaty's expected payments with plainly simulated years. */
function expectSimulated(book, treaties, drawYear, losses) {
  const years = Array.from({ length: 12_000 }, () => {
    const claims = drawYear().sort((a, b) => a.time - b.time);
    return plainSettlement(claims, treaties, PATTERNS);
  });
  treaties.forEach((_, i) => {
    const recoveries = summarise(years.map((settled) => total(settled[i].byClaim)));
    const reinstating = summarise(years.map((settled) => settled[i].reinstating.get(1) ?? 0));
    const [found] = price(book, treaties, [["expected_loss", "reinstatement_premium"]], i + 1, null, losses);
    expect(found[0]).toBeNear(recoveries.mean, 0, 4 * recoveries.meanError);
    expect(found[1]).toBeNear(reinstating.mean, 0, 4 * reinstating.meanError);
  });
}

describe("on modelled lines", () => {
  test("a per-event cover is net of the per-risk layer above it, and an event limit caps each claim", () => {
    const treaties = [layer(10, 20, { eventLimit: 8 }), layer(15, 30, { per: "event" })];
    const lev = (x) => 10 * (1 - (20 / (20 + x)) ** 2);
    // The first pays 8 xs 10, so the second sees 15 when the claim is 23.
    expect(price(MODELLED, treaties, "expected_loss")).toBeNear(
      [[3.5 * (lev(18) - lev(10))], [3.5 * (lev(53) - lev(23))]],
      1e-9,
    );
  });

  test("lines that are indexed differently use up the same reinstatements", () => {
    const terms = { index: FULL, reinstatements: { count: 1, rate: 1 }, premium: 5 };
    const treaties = [layer(5, 10, terms), { kind: "qs", lines: [1], part: 0.5, eventLimit: 6, premium: 1 }];
    const random = uniforms(3);
    expectSimulated(MODELLED, treaties, () => [0, 1].flatMap((line) => modelledClaims(random, line)));
  });

  test("an indexed layer is the layer at its indexed amounts, on a curve too, and its rate on line is as stated", () => {
    const factor = plainIndexFactor(FULL, PATTERNS[1]);
    const terms = { lines: [1], reinstatements: { count: 1, rate: 1 } };
    const figures = (treaty) =>
      price(MODELLED, [treaty], [["expected_loss", "premium", "exhaust_probability"]], 1, "pricecurve(0.1, 0.2, 0.5)");
    expect(figures(layer(10, 20, { ...terms, index: FULL }))).toBeNear(
      figures(layer(10 * factor, 20 * factor, terms)),
      1e-6,
    );
    const quoted = [
      ["cover", "lines", "index_clause", "rol"],
      ["20 xs 10", "Motor", "full(8%)", 0.1],
    ];
    expect(RE.TREATY_PRICE(MODELLED, quoted, [["premium", "rate_on_line", "limit"]], 1)).toEqual([[2, 0.1, 20]]);
  });

  test("expenses are refused, and so is every clause where a claim is known only by its amount", () => {
    expect(() => price(MODELLED, [layer(10, 20, { alae: "pro rata" })])).toThrow(/Fire have no expenses.*column alae/);
    const perEvent = [
      ["cover", "per", "premium"],
      ["20 xs 10", "event", 3],
    ];
    const years = [
      ["year", "premium"],
      [2020, 100],
    ];
    expect(() => RE.BURNING_COST([[2020]], [[15]], years, perEvent)).toThrow(/cover for each event.*SETTLE/);
    expect(
      JSON.stringify(
        RE.COMPARE(2, "lomax(3, 20)", perEvent, "net")
          .flat()
          .map((cell) => cell?.message),
      ),
    ).toMatch(/cover for each event.*PROGRAMME/);
  });
});

describe("on a table of five years", () => {
  const CLAIMS = [
    { year: 1, line: 0, event: "Storm", amount: 14, alae: 2 },
    { year: 1, line: 0, event: "Storm", amount: 12, alae: 6 },
    { year: 1, line: 0, amount: 40, alae: 10 },
    { year: 3, line: 0, event: "Flood", amount: 8, alae: 4 },
    { year: 3, line: 0, event: "Flood", amount: 7, alae: 0 },
  ];
  const TABLED = [
    ["line", "simulated_years"],
    ["Fire", 5],
  ];
  /** The curve's price of slices, each a width with the number of losses that pass it in the five years. */
  const onCurve = (...slices) => total(slices.map(([width, n]) => width * ((1.1 * n) / 5 + 0.2 * Math.sqrt(n / 5))));
  const premium = (terms) =>
    price(
      TABLED,
      [layer(10, 20, { lines: [0], ...terms })],
      "premium",
      1,
      "pricecurve(0.1, 0.2, 0.5)",
      lossRows(CLAIMS),
    );

  test("a curve counts the events through a per-event cover, and the expenses that are included", () => {
    expect(premium({ alae: "excluded" })).toBeNear(onCurve([2, 3], [2, 2], [16, 1]), 1e-9);
    expect(premium({ alae: "excluded", per: "event" })).toBeNear(onCurve([5, 3], [11, 2], [4, 1]), 1e-9);
    expect(premium({ alae: "included" })).toBeNear(onCurve([2, 4], [4, 3], [2, 2], [12, 1]), 1e-9);
  });

  test("expenses pro rata raise the price as they raise the recoveries", () => {
    const recoveries = 4 * (16 / 14) + 2 * (18 / 12) + 20 * (50 / 40);
    expect(premium({ alae: "pro rata" })).toBeNear((premium({ alae: "excluded" }) * recoveries) / 26, 1e-9);
  });

  test("beside a modelled line, its events and expenses are drawn with its years", () => {
    const book = [
      ["line", "simulated_years", "arrivals", "severity"],
      ["Fire", 5, "", ""],
      ["Motor", "", RATES[1], "lomax(3, 20)"],
    ];
    const reinstated = { reinstatements: { count: 1, rate: 1 }, premium: 4 };
    const treaties = [
      layer(10, 8, { ...reinstated, lines: [0], alae: "pro rata" }),
      layer(12, 15, { ...reinstated, per: "event", alae: "excluded" }),
    ];
    const random = uniforms(5);
    const drawYear = () => {
      const drawn = Math.ceil(5 * random());
      const tabled = CLAIMS.filter(({ year }) => year === drawn).map((claim) => ({ ...claim, year: 1, time: 0 }));
      return [...tabled, ...modelledClaims(random, 1)];
    };
    expectSimulated(book, treaties, drawYear, lossRows(CLAIMS));
  });

  test("the allocation and the best shares count the reinstatement premiums of a layer with expenses pro rata", () => {
    const treaties = treatyRows([
      layer(10, 20, { lines: [0], alae: "pro rata", premium: 3, reinstatements: { count: 1, rate: 1 } }),
    ]);
    const losses = lossRows(CLAIMS);
    const cost = 3 + 3 - (4 * (16 / 14) + 2 * (18 / 12) + 20 * (50 / 40));
    const parts = RE.ALLOCATE(TABLED, treaties, "tvar", null, null, null, 0.8, null, null, null, losses);
    expect(parts.slice(0, 2)).toBeNear([[84], [cost]], 1e-9);
    const best = RE.OPTIMAL_SHARES(TABLED, treaties, 1, "cost", null, null, 0.8, null, null, losses);
    expect(best).toBeNear(84 + cost, 1e-9);
  });
});
