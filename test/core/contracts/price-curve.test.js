import fc from "fast-check";
import { core, parseModel, RE } from "../../../src";
import { anyLoss, between, panjer, poissonCount, simpson, total, uniforms } from "../../support/helpers";

const CURVE = "pricecurve(0.1, 0.12, 0.35)";
const rate = (lossOnLine, power = 0.35) => 1.1 * lossOnLine + 0.12 * lossOnLine ** power;
/** The curve's rate, integrated over the amounts in their logarithm. */
const overSlices = (lossOnLine, from, to) =>
  simpson((t) => Math.exp(t) * rate(lossOnLine(Math.exp(t))), Math.log(from), Math.log(to));

const fire = (x) => 20 * (x / 250_000) ** -1.5;
const motor = (x) => 8 * (x / 500_000) ** -1.8;
const FIRE = ["Fire", 20, "retained(pareto1(1.5, 250000), layer(25000000))"];
const MOTOR = ["Motor", "negbin(8, 20)", "retained(pareto1(1.8, 500000), layer(40000000))"];
const bookOf = (lines, ...more) => [["line", "arrivals", "severity", ...more], ...lines];
const covers = (...texts) => [["cover"], ...texts.map((text) => [text])];
const premium = (book, treaties, row = 1, curve = CURVE) => RE.TREATY_PRICE(book, treaties, "premium", row, curve);
const compared = (count, severity, cover, curve = CURVE) => RE.COMPARE(count, severity, [[cover]], curve)[2][1];

describe("a per-claim cover", () => {
  test("costs the same however its tower is cut, and no less than its loaded expected loss", () => {
    fc.assert(
      fc.property(
        anyLoss,
        between(0.05, 3),
        between(0.05, 3),
        between(0.05, 30),
        between(0.01, 1),
        (loss, from, first, second, power) => {
          const prices = core.priceCurve(0.1, 0.12, power);
          const book = core.makeBook([
            { name: "A", claims: { arrivals: core.poisson(3), severity: parseModel(loss, "loss") }, prices },
          ]);
          const layers = [core.layer(from, first), core.layer(from + first, second), core.layer(from, first + second)];
          const programmes = layers.map((cover) => ({ name: "P", treaties: [{ name: "T", cover }] }));
          const [[lower], [upper], [whole]] = core.renewal(book, programmes).prices();
          expect(lower.expected("premium") + upper.expected("premium")).toBeNear(
            whole.expected("premium"),
            1e-6,
            1e-12,
          );
          expect(whole.expected("premium")).toBeGreaterThanOrEqual(1.1 * whole.expected("recoveries") * (1 - 1e-12));
        },
      ),
      { numRuns: 25 },
    );
  });

  test("without a limit has a closed form on exponential and Pareto claims", () => {
    const exponential = 1.1 * 3 * Math.exp(-2) + (0.12 * (3 * Math.exp(-2)) ** 0.35) / 0.35;
    expect(compared(3, "exponential(1)", "layer(2)")).toBeNear(exponential, 1e-8);
    const entering = 3 * 5 ** -4;
    const pareto = (1.1 * entering * 5) / 3 + (0.12 * entering ** 0.35 * 5) / (4 * 0.35 - 1);
    expect(compared(3, "pareto1(4, 1)", "layer(5)")).toBeNear(pareto, 1e-8);
  });

  test("on listed claims is a sum of rectangles, as is a franchise's step", () => {
    const listed = "listing(1, 4, 4, 10)";
    expect(compared(2, listed, "layer(2, 20)")).toBeNear(2 * rate(1.5) + 6 * rate(0.5), 1e-12);
    expect(compared(2, listed, "franchise(5)")).toBeNear(10 * rate(0.5), 1e-12);
  });

  test("at a power of 0 pays the margin on every slice that a claim can reach", () => {
    const flat = "pricecurve(0, 0.02, 0)";
    const expected = RE.TREATY_PRICE(bookOf([FIRE]), covers("30m xs 10m"), "expected_loss", 1);
    expect(premium(bookOf([FIRE]), covers("30m xs 10m"), 1, flat)).toBeNear(expected + 0.02 * 15e6, 1e-9);
    expect(() => premium(bookOf([["A", 2, "exponential(1e6)"]]), covers("unlimited xs 1m"), 1, flat)).toBeRefused(
      "#N/A",
      /Give it a limit/,
    );
  });

  test("under a quota share has the loss on line of the net claims, and a share scales its price", () => {
    const treaties = [
      ["cover", "share"],
      ["40% QS", 1],
      ["3m xs 2m", 0.5],
    ];
    expect(premium(bookOf([FIRE]), treaties, 2)).toBeNear(0.5 * overSlices((x) => fire(x / 0.6), 2e6, 5e6), 1e-8);
  });

  test("beneath a quota share's annual limit is close to the price on simulated losses on line", () => {
    const random = uniforms(7);
    const years = 60_000;
    const slices = Array.from({ length: 30 }, (_, i) => 2.05e6 + 1e5 * i);
    const passes = slices.map(() => 0);
    for (let year = 0; year < years; year++) {
      let left = 5e6;
      for (let time = -Math.log(random()); time < 20; time -= Math.log(random())) {
        const claim = Math.min(25e6, 250_000 * random() ** (-1 / 1.5));
        const paid = Math.min(left, 0.4 * claim);
        left -= paid;
        if (claim - paid > 2e6) slices.forEach((slice, i) => (passes[i] += claim - paid > slice));
      }
    }
    const treaties = [
      ["cover", "aal", "premium"],
      ["40% QS", 5e6, 5e6],
      ["3m xs 2m", null, null],
    ];
    expect(premium(bookOf([FIRE]), treaties, 2)).toBeNear(
      total(passes.map((count) => 1e5 * rate(count / years))),
      0.02,
    );
    expect(RE.TREATY_PRICE(bookOf([FIRE]), treaties, "status", 2, CURVE)).toMatch(/loss on line is estimated/);
  });
});

test("a quota share with no premium pays for the slices of its claims, and only the loading on attritional losses", () => {
  const large = 250_000 * rate(20) + overSlices(fire, 250_000, 25e6);
  expect(premium(bookOf([[...FIRE, 1e7]], "attritional"), covers("30% QS"))).toBeNear(0.3 * (large + 1.1e7), 1e-8);
});

test("a stop loss's loss on line is the chance that the year's total passes the slice", () => {
  const chances = panjer(poissonCount(3), [0, 0.6, 0, 0.3, 0, 0, 0, 0.1], 30);
  const slices = Array.from({ length: 12 }, (_, i) => rate(1 - total(chances.slice(0, 11 + i))));
  const sizes = "discrete(1, 0.6, 3, 0.3, 7, 0.1)";
  expect(premium(bookOf([["A", 3, sizes]]), covers("stoploss(10, 12)"))).toBeNear(total(slices), 1e-4);
  expect(RE.PREMIUM(`compound(3, ${sizes})`, CURVE, null, "layer(10, 12)")).toBeNear(total(slices), 1e-4);
  // The same year, as a sum of two totals.
  const halves = bookOf([
    ["A", 1.5, sizes],
    ["B", "negbin(1.5, 1.500001)", sizes],
  ]);
  expect(premium(halves, covers("stoploss(10, 12)"))).toBeNear(total(slices), 1e-3);
});

describe("a line's own prices", () => {
  const book = bookOf(
    [
      [...FIRE, CURVE],
      [...MOTOR, null],
    ],
    "prices",
  );
  const on = (lines, cover = "5m xs 5m") => [
    ["cover", "lines"],
    [cover, lines],
  ];

  test("come before the principle, which prices the other lines", () => {
    expect(RE.TREATY_PRICE(book, on("Fire"), "premium", 1, "expected", 3)).toBeNear(overSlices(fire, 5e6, 1e7), 1e-8);
    const expected = RE.TREATY_PRICE(book, on("Motor"), "expected_loss", 1);
    expect(RE.TREATY_PRICE(book, on("Motor"), "premium", 1, "expected", 3)).toBeNear(4 * expected, 1e-12);
  });

  test("must agree on the lines that can reach a treaty", () => {
    expect(premium(book, on("all"))).toBeNear(
      overSlices((x) => fire(x) + motor(x), 5e6, 1e7),
      1e-8,
    );
    const other = "pricecurve(0.1, 0.3, 0.5)";
    expect(() => premium(book, on("all"), 1, other)).toBeRefused("#VALUE!", /Fire and Motor, whose prices differ/);
    expect(premium(book, on("all", "5m xs 30m"), 1, other)).toBeNear(
      premium(book, on("Motor", "5m xs 30m"), 1, other),
      1e-9,
    );
  });
});

test("a loading beside a curve is refused", () => {
  const message = /loading is 0.3, but a price curve has a loading of its own/;
  expect(() => RE.PROGRAMME(bookOf([FIRE]), covers("5m xs 5m"), "mean", 1, CURVE, 0.3)).toBeRefused("#VALUE!", message);
  expect(() => RE.COMPARE(20, FIRE[2], [["5m xs 5m"]], CURVE, 0.3)).toBeRefused("#VALUE!", message);
});

test("a curve of power 1 is a loading, in the best layer, the advice and the safest retention", () => {
  const straight = "pricecurve(0.1, 0.3, 1)";
  const risk = (...pricing) => RE.OPTIMAL_LAYER(20, FIRE[2], 2e6, ...pricing, "risk");
  expect(risk(straight, null)).toBeNear(risk("expected", 0.4), 1e-6);
  const cost = (loading) => RE.ADVICE(20, FIRE[2], 0.1, "cost", null, loading, 0.02);
  expect(cost(straight)).toBeNear(cost(0.4), 1e-8);
  const retention = (loading) => RE.RUIN(20, "exponential(1)", 10, 26, "best_retention", null, loading);
  expect(retention(straight)).toBeNear(retention(0.4), 1e-4);
});

test("the best layer spends its budget at the curve's price", () => {
  const [[from, limit, paid]] = RE.OPTIMAL_LAYER(20, FIRE[2], 2e6, CURVE, null, [["attachment", "limit", "premium"]]);
  expect([paid, overSlices(fire, from, from + limit)]).toBeNear([2e6, 2e6], 1e-6);
});

test("advice applies the least rate on line to each slice of a curve, and warns outside the quotes behind it", () => {
  const advice = (field, curve, floor) => RE.ADVICE(20, FIRE[2], 0.5, field, [["20m xs 5m"]], curve, floor);
  expect(advice("premium", CURVE, 0.1)).toBeNear(
    simpson((x) => Math.max(0.1, rate(fire(x))), 5e6, 25e6),
    1e-6,
  );
  expect(advice("warning", "pricecurve(0.1, 0.12, 0.35, 0.02, 0.23)")).not.toMatch(/extrapolated/);
  expect(advice("warning", "pricecurve(0.1, 0.12, 0.35, 0.05, 0.1)")).toMatch(
    /starts lower than any[^]*runs higher than any/,
  );
});

describe("on a table of years", () => {
  const book = [
    ["line", "simulated_years"],
    ["A", 4],
  ];
  const losses = [
    ["year", "event", "amount", "alae"],
    [1, "a", 6, 1],
    [1, "a", 8, 0],
    [2, "b", 7, 5],
    [3, "c", 3, 0],
    [3, "c", 3, 0],
  ];
  const withoutExpenses = losses.map((row) => row.slice(0, 3));
  const priced = (treaties, table) =>
    RE.TREATY_PRICE(book, treaties, "premium", treaties.length - 1, CURVE, null, null, null, table);

  test("a per-event cover counts events, and a per-risk cover claims", () => {
    const per = (unit) =>
      priced(
        [
          ["cover", "per"],
          ["5 xs 5", unit],
        ],
        withoutExpenses,
      );
    expect(per("event")).toBeNear(rate(3 / 4) + rate(2 / 4) + 3 * rate(1 / 4), 1e-12);
    expect(per("risk")).toBeNear(rate(3 / 4) + rate(2 / 4) + rate(1 / 4), 1e-12);
  });

  test("included expenses are part of the claim, and those pro rata scale the price", () => {
    const under = (alae) =>
      priced(
        [
          ["cover", "alae"],
          ["5 xs 5", alae],
        ],
        losses,
      );
    expect(under("included")).toBeNear(2 * rate(3 / 4) + rate(2 / 4) + 2 * rate(1 / 4), 1e-12);
    expect(under("pro rata")).toBeNear(under("excluded") * (1 + (1 / 6 + (5 * 2) / 7) / 6), 1e-12);
  });

  test("the loss on line beneath annual terms is exact", () => {
    // The quota share pays 3 a year, so the layer sees 3 and 8 in the first year, and 4 in the second.
    const treaties = [
      ["cover", "aal", "premium"],
      ["50% QS", 3, 3],
      ["5 xs 3", null, null],
    ];
    expect(priced(treaties, withoutExpenses)).toBeNear(rate(2 / 4) + 4 * rate(1 / 4), 1e-12);
  });

  test("the fit takes the table too", () => {
    const quoted = [
      ["cover", "per", "premium"],
      ["5 xs 5", "event", 1.1 * 2 + 0.2 * (0.75 ** 0.5 + 0.5 ** 0.5 + 1.5)],
    ];
    expect(RE.PRICE_CURVE(book, quoted, "margin", null, null, null, null, withoutExpenses)).toBeNear(0.2, 1e-9);
  });
});
