import { core, RE } from "../../src";
import { recordsOf } from "../support/helpers";

// Ten equally likely years, in which every figure can be found by hand. At a level of 90% the TVaR is the worst year and the
// VaR the next. With no cover the mean is 10, the VaR 20 and the TVaR 60, so at 10% the cost with capital is 15.
const LOSSES = [
  ["year", "loss"],
  [1, 60],
  [2, 20],
  [3, 10],
  [4, 10],
];
const BOOK = [
  ["line", "simulated_years", "premium"],
  ["Fire", 10, 18],
];
const HEADER = ["programme", "name", "cover", "premium", "share", "commission", "aad"];
const sheet = (rows) => [HEADER, ...rows.map((row) => HEADER.map((_, i) => row[i] ?? null))];

/** A layer of 40 xs 20 takes 4 off the mean and 40 off the TVaR, so its cost is 7.4 plus its premium. */
const top = (programme, premium) => [programme, "Top", "40 xs 20", premium];
/** A layer of 50 xs 10 leaves a mean of 4 and a TVaR of 10, so its cost is 4.6 plus its premium. */
const wide = (programme, premium) => [programme, "Wide", "50 xs 10", premium];

const renewal =
  (rows, settings = {}, book = BOOK, losses = LOSSES) =>
  (field) =>
    RE.RENEWAL(book, sheet(rows), field, Object.entries({ level: 0.9, currency: "EUR", ...settings }), "Fire", losses);
const column = (table, name) => recordsOf(table).map((row) => row[name]);

describe("the choice", () => {
  const ask = renewal([wide("Expiring", 9.5), top("A", 5), wide("B", 9)]);

  test("is the least cost with capital, and is set beside the expiring programme", () => {
    expect(ask("sentence")).toBe(
      "Buy the programme “A” for a premium of EUR 5. It raises the net cost of the 1-in-10 year from EUR 20 with no cover to EUR 25.",
    );
    expect(
      ask("options")
        .slice(1)
        .map((row) => row.slice(0, 10)),
    ).toEqual(
      [
        ["A", "quoted", "Recommended", 5, 11, 25, 14, 12.4, 1.7, "none set"],
        ["Expiring", "expiring", "Not on offer", 9.5, 13.5, 19.5, 6, 14.1, 0, "none set"],
        ["B", "quoted", "Costs more", 9, 13, 19, 6, 13.6, 0.5, "none set"],
        ["No cover", "no cover", "Costs more", 0, 10, 20, 50, 15, -0.9, "none set"],
      ].map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell))),
    );
    expect(ask("details").split("\n")[0]).toBe(
      "Beside the expiring programme, the premium is EUR 4.5 lower and the net cost of the 1-in-10 year is EUR 5.5 higher. After the cost of capital it saves EUR 1.7 a year.",
    );
    expect(column(ask("effect"), "recommended")).toEqual([5, 11, 7, 25, 14, 12.4, 20]);
    expect([ask("close_call"), ask("appetite")]).toEqual(["no", "none set"]);
    expect(ask("assumptions")).toMatch(/assumed to cost 10% a year/);
  });

  test("never takes the expiring programme or a share of it, and says when it would be cheaper", () => {
    const dearer = renewal([top("Expiring", 4.2), top("A", 6)]);
    expect(column(dearer("layers"), "option")).toEqual(["A", "Expiring"]);
    expect(dearer("saving")).toBeNear(-1.8, 1e-9);
    expect(dearer("details")).toMatch(
      /costs EUR 1.8 a year more.*cheaper than every quoted programme, but it is not on offer/,
    );
  });

  test("is no cover where no quote is worth its premium", () => {
    expect(renewal([top("A", 9)])("sentence")).toMatch(/^Buy no cover: .*no quote is worth its premium/);
  });

  test("is a close call within 1% of the premium", () => {
    expect(renewal([top("A", 5), top("B", 5.04)])("details")).toMatch(
      /close call: the programme “B” costs only EUR 0.04 a year more/,
    );
    expect(renewal([top("A", 5), top("B", 5.06)])("close_call")).toBe("no");
  });

  test("keeps a programme whole unless dropping a layer saves 1% of the premium", () => {
    // A layer of 10 xs 10 under the top one is worth 2.8.
    const withLow = (premium) => renewal([top("A", 5), ["A", "Low", "10 xs 10", premium]]);
    expect(withLow(2.85)("recommended")).toBe("A");
    expect(withLow(2.85)("details")).toMatch(
      /buying the programme “A” without Low would save EUR 0.05 a year, which is too little/,
    );
    expect(withLow(3.5)("sentence")).toMatch(/^Buy the programme “A” without Low, for a premium of EUR 5\./);
  });

  test("does not take a real saving for a close call because a quota share has a large premium", () => {
    // The quota share takes 7.5 off the cost for 7.4 after commission, so it costs 14.9. That is 0.4 more than Top alone.
    const book = [BOOK[0], ["Fire", 10, 148]];
    const ask = renewal([["A", "QS", "50% QS", null, null, 0.9], top("B", 7.1), ["B", "Low", "10 xs 10", 4]], {}, book);
    expect(ask("recommended")).toBe("Best shares");
    expect(ask("cost")).toBeNear(14.5, 1e-9);
  });

  test("never moves a quote nearer the gross loss than it was priced for", () => {
    // Without the dear quota share above it, the layer would pay 40 for its premium and not 10.
    const ask = renewal([
      ["A", "QS", "50% QS", 7.9],
      ["A", "XL", "40 xs 20", 1.2],
    ]);
    expect(ask("recommended")).toBe("A");
    expect(column(ask("layers"), "terms")).toEqual(["50% ceded", "Unlimited free reinstatements; net of QS"]);
  });

  test("may put a quota share beside a share of a layer, and settles the past years so", () => {
    const treaties = sheet([["A", "QS", "50% QS", 5], top("B", 5)]);
    const past = [
      ["year", "amount", "small"],
      [2024, 50, 0],
    ];
    const ask = (field) => RE.RENEWAL(BOOK, treaties, field, [["level", 0.9]], "Fire", LOSSES, past);
    expect(column(ask("layers"), "share")).toEqual([1, 0.5]);
    expect(ask("cost")).toBeNear(15 - 2.5 - 0.5 * 2.6, 1e-9);
    expect(column(ask("past_years"), "recommended_recoveries")).toEqual([25 + 0.5 * 30]);
  });

  test("does not depend on the order of the programmes, or on the unit of money", () => {
    const figures = (k, order) => {
      const rows = [
        ["A", "Top", `layer(${20 * k}, ${40 * k})`, 5 * k],
        ["B", "Low", `layer(${10 * k}, ${10 * k})`, 3.5 * k],
        ["C", "Wide", `layer(${10 * k}, ${50 * k})`, 12 * k],
      ];
      const losses = LOSSES.map(([year, loss], i) => [year, i > 0 ? loss * k : loss]);
      const book = [BOOK[0], ["Fire", 10, 18 * k]];
      const ask = renewal(
        order.map((i) => rows[i]),
        { max_var: 22 * k },
        book,
        losses,
      );
      return ["premium", "var", "cost"].map((field) => Number((ask(field) / k).toPrecision(9)));
    };
    const plain = figures(1, [0, 1, 2]);
    expect(plain[1]).toBeLessThanOrEqual(22);
    for (const [k, order] of [
      [1, [2, 1, 0]],
      [1e7, [1, 0, 2]],
      [1e-4, [0, 2, 1]],
    ])
      expect(figures(k, order)).toEqual(plain);
  });

  test("gives amounts in the currency where the book is in thousands", () => {
    const book = [["line", "simulated_years", "premium (thousands)"], BOOK[1]];
    const losses = LOSSES.with(0, ["year", "loss (thousands)"]);
    const ask = renewal([["A", "Top", "40k xs 20k", "5k"]], { max_var: "30k" }, book, losses);
    expect(ask("sentence")).toMatch(/premium of EUR 5,000\. .* to EUR 25k/);
    expect(recordsOf(ask("layers"))[0]).toMatchObject({ attachment: 20_000, limit: 40_000, premium: 5000 });
    expect(recordsOf(ask("effect"))[3]).toMatchObject({ recommended: 25_000, appetite: 30_000 });
  });
});

describe("the appetite", () => {
  const rows = [top("A", 5), wide("B", 9)];

  test("rules out a cheaper programme, and says what that costs", () => {
    const ask = renewal(rows, { max_retention: 10 });
    expect([ask("recommended"), ask("appetite")]).toEqual(["B", "kept"]);
    expect(ask("details")).toMatch(
      "Keeping the appetite costs EUR 1.2 a year. The programme “A” would be that much cheaper, but it retains up to EUR 20 of one claim, which is EUR 10 over the limit of EUR 10.",
    );
  });

  test("bounds the shares, which come in steps of 5%", () => {
    const ask = renewal(rows, { budget: 3.2 });
    expect(ask("sentence")).toMatch(/^Buy the programme “A” with only 60% of Top, for a premium of EUR 3\./);
    expect(ask("cost")).toBeNear(15 - 0.6 * 2.6, 1e-9);
  });

  test("is said to be broken, and by how much, if nothing keeps it", () => {
    const ask = renewal(rows, { max_var: 17 });
    expect([ask("recommended"), ask("appetite")]).toEqual(["B", "broken"]);
    expect(ask("sentence")).toMatch(/to EUR 19\. It breaks the risk appetite, as does every option on offer\.$/);
    expect(ask("details")).toMatch(/^It is as near .*EUR 19, which is EUR 2 over the limit of EUR 17\.\n/);
    expect(ask("details")).toMatch(/“A” would be that much cheaper, but is further from it\.$/);
  });

  test("does not name shares as if they kept it, where none do", () => {
    const ask = renewal([top("A", 5), ["B", "Low", "10 xs 10", 3.5]], { max_retention: 5 });
    expect(column(ask("options"), "option")).toEqual(["Shares nearer the appetite", "A", "No cover", "B"]);
  });

  test("counts an aggregate deductible in what is kept of one claim", () => {
    expect(column(renewal([["A", "Top", "40 xs 20", 3.5, null, null, 5]])("effect"), "recommended").at(-1)).toBe(25);
  });

  test("on one claim is broken by limited layers where claims have no largest size", () => {
    const book = [
      ["line", "arrivals", "severity"],
      ["Fire", 1, "lomax(3, 4)"],
    ];
    const treaties = sheet([
      ["A", "High", "100 xs 10", 0.4],
      ["B", "Low", "105 xs 5", 2.5],
    ]);
    const ask = (field) => RE.RENEWAL(book, treaties, field, [["max_retention", 5]]);
    expect([ask("recommended"), ask("appetite")]).toEqual(["B", "broken"]);
    expect(ask("warning")).toMatch(/no largest size.*retains at most 5\./);
  });
});

describe("without quotes", () => {
  const prices = "pricecurve(0.1, 0.02, 0.5)";

  test("a row with no premium is priced on the curve, and called an indication", () => {
    const ask = renewal([wide("A", 11), top("B", null)], { prices });
    expect(ask("premium")).toBeNear(40 * (1.1 * 0.1 + 0.02 * Math.sqrt(0.1)), 1e-9);
    expect(ask("sentence")).toMatch(/^Ask for a quote on the programme “B”.*an indication and no quote/);
    expect(ask("warning")).toMatch(/No premium is given for the programme “B”/);
  });

  test("it is never priced at cost without a word", () => {
    expect(renewal([top("B", null)], { prices: "pricecurve(0, 0, 0.5)" })("warning")).toMatch(/no margin/);
    const ask = renewal([top("B", null)]);
    expect(ask("warning")).toMatch(/“B” was left out of the comparison/);
    expect(ask("recommended")).toBe("none");
  });

  test("with no prices the sentence gives the gross position, and the slow fields say why they are empty", () => {
    const ask = renewal([]);
    expect(ask("sentence")).toMatch(
      /nothing to recommend yet.*EUR 10 in an average year, and EUR 20 in the 1-in-10 year\. Add a quote/,
    );
    expect(ask("design")).toMatch(/^No programme was designed\. Add a treaty/);
    expect([ask("design_layers").length, ask("range_table").length]).toEqual([1, 1]);
  });

  test("the recommendation is the design", () => {
    const ask = renewal([], { prices });
    const design = (field) => RE.DESIGN(BOOK, prices, 0.1, field, null, 0.9, null, null, LOSSES);
    expect(ask("sentence")).toMatch(/^Nothing is quoted yet\. Ask the market for \d+ xs \d+/);
    expect(ask("cost")).toBeNear(design("cost"), 1e-9);
    expect(ask("design")).toMatch(/It is the recommendation/);
  });

  test("or the nearest design, if none keeps the limit on the VaR", () => {
    const ask = renewal([], { prices, max_var: 5 });
    const least = /can be had is ([\d.]+),/.exec(
      RE.DESIGN(BOOK, prices, 0.1, [["var", "cost"]], [["max_var", 5]], 0.9, null, null, LOSSES)[0][0].message,
    );
    expect(ask("var")).toBeNear(Number(least[1]), 1e-3);
    expect(ask("sentence")).toMatch(/It breaks the risk appetite/);
  });
});

describe("on modelled lines", () => {
  const book = [
    ["line", "arrivals", "severity", "threshold", "warning"],
    ["Fire", 3, "pareto1(2, 4)", 4, "The listing is short."],
    ["Marine", 1, "gamma(2, 1)", null, null],
  ];
  const treaties = [
    ["programme", "name", "lines", "cover", "reinstatements", "premium"],
    ["A", "Fire XL", "Fire", "17 xs 3", "none", 8],
  ];
  const draws = [2, 3, 4].map((rate) => [`poisson(${rate})`, "pareto1(2, 4)"]);
  const ask = (field, ...sources) => RE.RENEWAL(book, treaties, field, [["level", 0.99]], ...sources);

  test("the warnings are the lines' own, and then the recommendation's", () => {
    const warnings = ask("warning").split("\n");
    const patterns = [
      /^Fire: The listing is short/,
      /starts below the threshold of Fire/,
      /passes the top .* 20, once in 8.3 years/,
      /runs out in/,
      /more than it costs/,
    ];
    expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });

  test("the range leads with what is lost, and names the lines that keep their model", () => {
    expect(ask("range", "Fire", draws)).toMatch(
      /^Under 3 other plausible models .* loses .*Marine has no other models/,
    );
    expect(ask("range")).toMatch(/no line has any/);
  });
});

describe("a line's small claims", () => {
  const rows = [top("A", 5), ["B", "QS", "20% QS"]];
  const bookWith = (attritional) => [
    [...BOOK[0], "threshold", "attritional"],
    [...BOOK[1], 8, attritional],
  ];
  const results = (ask) => column(ask("effect"), "measure").filter((label) => label.startsWith("Expected result"));

  test("withhold the expected result, with a warning, where they are known to be missing", () => {
    const ask = renewal(rows, {}, bookWith(null));
    expect(results(ask)).toEqual([]);
    expect(ask("warning")).toMatch(/leave out the claims below EUR 8 on Fire.*quota share.*no expected result/);
  });

  test("are named beside it where they may be", () => {
    expect(results(renewal(rows))).toEqual(["Expected result, before expenses and any attritional losses of Fire"]);
    const whole = renewal(rows, {}, bookWith(3));
    expect(results(whole)).toEqual(["Expected result, before expenses"]);
    expect(whole("warning")).not.toMatch(/leave out/);
  });
});

describe("a line's draws", () => {
  const around = (rate, scale) =>
    Array.from({ length: 60 }, (_, i) => [
      `poisson(${rate * (0.8 + i / 150)})`,
      `lomax(3, ${scale * (1.2 - i / 150)})`,
    ]);
  const model = (rate, scale) => around(rate, scale)[30];
  const past = [
    ["year", "amount", "small"],
    [2024, 9, 0],
  ];
  const ask = (field, fire, marine = model(1, 20)) =>
    RE.RENEWAL(
      [
        ["line", "arrivals", "severity", "scale"],
        ["Fire", ...fire, 1000],
        ["Marine", ...marine, 1000],
      ],
      [["cover"]],
      field,
      null,
      ...["Fire", around(3, 2), past],
    );

  test("that lie around its model are taken, whatever its scale", () => {
    expect(ask("warning", model(3, 2))).toBe("none");
  });

  test("are left out if another model was typed over it, and its past claims too if that is far from them", () => {
    for (const typed of [model(4, 2), model(3, 3)]) {
      expect(ask("warning", typed)).toMatch(/^Fire: Its draws were made from another model .*They were left out/);
      expect(ask("past_years", typed)).toHaveLength(2);
    }
    expect(ask("past", model(3, 2000))).toBe("none");
  });

  test("are left out with its past claims if the lines were sorted", () => {
    expect(ask("warning", model(1, 3), model(3, 2))).toMatch(/^Fire: Its draws go with the model of Marine/);
    expect(ask("past", model(1, 3), model(3, 2))).toBe("none");
  });
});

test("core.decide gives the same choice", () => {
  const losses = core.lossTable({ years: 10, year: [1, 2, 3, 4], amount: [60, 20, 10, 10] });
  const book = core.makeBook([{ name: "Fire", losses }]);
  const offered = [
    { name: "A", treaties: [{ name: "Top", cover: core.layer(20, 40), premium: 5 }] },
    { name: "B", treaties: [{ name: "Wide", cover: core.layer(10, 50), premium: 9 }] },
  ];
  const decision = core.decide({ book, offered, costOfCapital: 0.1, level: 0.9, rules: { maxRetention: 10 } });
  expect(decision.recommended).toMatchObject({ name: "B", cost: expect.closeTo(13.6, 9), retention: 10, breaks: [] });
  expect(decision.options[0]).toMatchObject({ name: "A", breaks: ["maxRetention"] });
  expect(() => decision.range([[]])).toBeRefused("#VALUE!", /^draws/);
});

test.each([
  [2025, 2026, false],
  ["2026 (6 months)", 2027, false],
  ["2025/26", "2027/28", false],
  [2025, 2027, true],
  [1990, "UY 2027", true],
  [1990, null, false],
])("claims that end in %s, beside the treaty year %s, are warned of: %s", (last, year, isWarned) => {
  const book = [
    ["line", "arrivals", "severity"],
    ["Fire", 2, "fixed(10)"],
  ];
  const past = [
    ["year", "amount", "small"],
    [last, 10, 0],
  ];
  const warning = renewal([top("A", 5)], { treaty_year: year }, book, past)("warning");
  expect(warning.includes(`Fire: Its claims end in ${last}, so its model`)).toBe(isWarned);
});
