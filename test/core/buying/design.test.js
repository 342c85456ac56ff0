import { core, RE } from "../../../src";
import { cutsFrom } from "../../../src/core/buying/design/cuts";
import { caught } from "../../../src/core/refusal";
import { fieldsOf, poissonClaims, recordsOf, total, uniforms } from "../../support/helpers";
import { longTest, sampleOf } from "../../support/long";

const HEADER = ["line", "arrivals", "severity"];
const FIRE = ["Fire", 20, "retained(pareto1(1.5, 250000), layer(25000000))"];
const MOTOR = ["Motor", 8, "retained(pareto1(1.8, 500000), layer(40000000))"];
const BOOK = [HEADER, FIRE];
const PRICES = "pricecurve(0.1, 0.12, 0.35)";
const FREE = ["reinstatements", "unlimited"];

const ask = (field, rules = null, book = BOOK, prices = PRICES) => RE.DESIGN(book, prices, 0.12, field, rules);
const refusalOf = (...args) => caught(() => ask("cost", ...args)).message;
const figureIn = (message) => Number(/(?:had(?: under the other rules)?|of a claim) is (\d+)/.exec(message)[1]);

const LISTED = Array.from({ length: 60 }, (_, i) => Math.round(1e6 * ((i + 0.5) / 60) ** -0.6));
const BOOKS = [
  ["no largest claim", [HEADER, ["A", 3, "pareto1(1.5, 1e6)"]]],
  ["Poisson claims", BOOK],
  ["Hawkes arrivals", [HEADER, ["A", "hawkes(5, 4, 0, 2)", FIRE[2]]]],
  ["listed claims", [HEADER, ["A", "negbin(4, 6)", `listing(${LISTED})`]]],
  ["a spliced severity", [HEADER, ["A", 9, "splice(lognormal(13, 1), pareto1(1.6, 2e6), 2e6, 0.1)"]]],
  [
    "attritional losses, and a line of nothing else",
    [
      [...HEADER, "attritional"],
      [...FIRE, "gamma(200, 100000)"],
      ["B", null, null, "gamma(100, 50000)"],
    ],
  ],
  ["a copula", [HEADER, FIRE, MOTOR], "gumbel(2)"],
];

test.each(sampleOf(BOOKS, 0.1).map(([name, book, copula]) => [name, book, copula]))(
  "with %s, the layers are a market's, and PROGRAMME gives the same figures",
  (_, book, dependence = null) => {
    const design = (field) => RE.DESIGN(book, PRICES, 0.12, field, null, null, dependence);
    const fields = [["premium", "mean", "var", "tvar"]];
    const treaties = design("treaties");
    expect(RE.PROGRAMME(book, treaties, fields, null, null, null, null, dependence)).toEqual(design(fields));
    expect(design("cost")).toBeLessThan(design("gross_cost"));

    const layers = recordsOf(design("layers"));
    expect(layers.length).toBeGreaterThan(0);
    layers.forEach(({ line, attachment, limit, reinstatements, premium }, i) => {
      const count = parseInt(reinstatements) || 0;
      const price = (field, terms) => {
        const sheet = [
          ["lines", "cover", "reinstatements"],
          [line, treaties[i + 1][1], terms > 0 ? `${terms}@100%` : "none"],
        ];
        return RE.TREATY_PRICE(book, sheet, field, 1, PRICES);
      };
      expect(attachment + limit).toBeLessThanOrEqual(5 * attachment);
      expect(premium).toBeNear(price("premium", count), 1e-6);
      expect(price("exhaust_probability", count)).toBeLessThan(0.005);
      if (count > 0) expect(price("exhaust_probability", count - 1)).toBeGreaterThanOrEqual(0.005);
    });
  },
);

test("towers are cut at the roundest amounts", () => {
  const ends = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100];
  const cut = (bottom, top) => cutsFrom(ends, ends.indexOf(bottom))[ends.indexOf(top)];
  expect(cut(1, 25)).toEqual([1, 5, 25]);
  expect(cut(2, 10)).toEqual([2, 10]);
  expect(cut(1, 10)).toEqual([1, 3, 10]);
  expect(cut(1, 100)).toEqual([1, 5, 20, 100]);
});

longTest.each([1e-9, 1e-3, 1e6])("the design is the same in a unit of %d", (k) => {
  const book = [HEADER, ["Fire", 20, `retained(pareto1(1.5, ${250000 * k}), layer(${25e6 * k}))`]];
  const figures = [["cost", "premium", "retention"]];
  expect(ask(figures, [FREE], book)[0].map((figure) => figure / k)).toBeNear(ask(figures, [FREE])[0], 1e-5);
  expect(RE.PROGRAMME(book, ask("treaties", [FREE], book), "var")).toBe(ask("var", [FREE], book));
});

longTest("where claims spread over many powers of ten, the tower still passes the level's claim", () => {
  const severity = "weibull(0.25, 10000)";
  const [, attachment, limit] = ask("layers", [FREE], [HEADER, ["A", 20, severity]], "pricecurve(0.05, 0.02, 0.6)").at(
    -1,
  );
  expect(attachment + limit).toBeGreaterThan(RE.QUANTILE(severity, 1 - 0.005 / 20));
});

describe("rules", () => {
  test("one that binds is named, with what it adds to the cost of the design without it", () => {
    const rules = [FREE, ["budget", "3m"], ["max_var", "40m"]];
    const report = fieldsOf(ask(null, rules));
    const extra = report.cost - ask("cost", [FREE]);
    expect(report).toMatchObject({ binding: "budget", binding_cost: extra });
    expect(report.sentence).toContain(`The budget of 3m binds, and costs ${Math.round(extra / 1000)}k a year.`);
    expect(ask("rule_costs", rules).slice(1)).toEqual([
      ["max_var", 40e6, report.var, "no", 0],
      ["budget", 3e6, report.premium, "yes", extra],
    ]);
  });

  test("they are read as people type them", () => {
    const typed = [["Rule", "Value"], ["Max VaR:", "€40m"], ["maxRetention", "25,000,000"], ["Budget", null], FREE];
    expect(ask("rules", typed)).toBe("max_var 40m; max_retention 25m; reinstatements unlimited");
  });

  test("the design's own figures, given back as limits, change nothing", () => {
    const { var: most, premium, retention } = fieldsOf(ask(null));
    const rules = Object.entries({ max_var: most, budget: premium, max_retention: retention });
    expect(ask("treaties", rules)).toEqual(ask("treaties"));
    expect(ask("sentence", rules)).toMatch(/No rule binds\.$/);
    expect(ask("sentence", [["min_attachment", "250k"]])).toBe(ask("sentence"));
  });

  test("a column of limits gives the frontier, with or without the name beside each", () => {
    const limits = [0, 2e6, 4e6, "unlimited"];
    const rows = ask([["cost", "premium"]], [FREE, ...limits.map((limit, i) => [i % 2 ? null : "budget", limit])]);
    expect(rows).toEqual(limits.map((limit) => ask([["cost", "premium"]], [FREE, ["budget", limit]])[0]));
    expect(rows.map(([cost]) => cost)).toEqual(rows.map(([cost]) => cost).sort((a, b) => b - a));
    expect(rows[0]).toEqual([ask("gross_cost", [FREE]), 0]);
  });

  test("where nothing is bought, PROGRAMME still takes the table", () => {
    const rules = [FREE, ["budget", 0]];
    expect(ask("sentence", rules)).toMatch(/^Buy nothing: no tower within the rules/);
    expect(RE.PROGRAMME(BOOK, ask("treaties", rules), "var")).toBeNear(ask("gross_var", rules), 1e-12);
  });

  test("those that cannot be kept are refused with a figure that can", () => {
    const least = figureIn(refusalOf([FREE, ["max_var", "1m"]]));
    const reached = ask("var", [FREE, ["max_var", least]]);
    expect(Math.ceil(reached / 1e4) * 1e4).toBe(least);
    expect(refusalOf([FREE, ["max_var", 0.998 * least]])).toMatch(/^rules \(row 2, max_var\)/);

    const within = (budget) => [FREE, ["max_retention", "2m"], ["budget", budget]];
    const premium = figureIn(refusalOf(within("1m")));
    expect(ask("premium", within(premium))).toBeNear(premium, 1e-3);
  });

  longTest("a VaR beyond a local minimum of three lines is not refused", () => {
    const book = [
      HEADER,
      ["A", 1, "retained(pareto1(1.8, 1e6), layer(50e6))"],
      ["B", 3, "retained(pareto1(1.4, 2e6), layer(100e6))"],
      ["C", 1, "retained(pareto1(1.8, 2e6), layer(100e6))"],
    ];
    const treaties = RE.DESIGN(book, "pricecurve(0.1, 0.15, 0.6)", 0.1, "treaties", [["max_var", "53.2m"]]);
    expect(RE.PROGRAMME(book, treaties, "var")).toBeLessThanOrEqual(53.2e6);
  });

  test("a VaR that only lower towers reach is refused with the way to them", () => {
    const book = [HEADER, ["A", 0.4, "retained(pareto1(1.2, 2e6), layer(50e6))"]];
    const rules = [FREE, ["max_var", "7m"]];
    const prices = "pricecurve(0.1, 0.15, 0.4)";
    expect(refusalOf(rules, book, prices)).toMatch(/set a low max_retention/);
    expect(ask("var", [...rules, ["max_retention", "500k"]], book, prices)).toBeLessThan(7e6);
  });

  longTest("the retention counts what is kept above the tower, which may call for unlimited cover", () => {
    const light = [HEADER, ["A", 50, "lognormal(mean=100000, cv=3)"]];
    const rules = [FREE, ["max_retention", "170k"]];
    expect(ask("retention", [FREE], light)).toBe("unlimited");
    expect(ask("retention", rules, light)).toBe(170e3);
    expect(ask("treaties", rules, light).at(-1)[1]).toMatch(/^unlimited xs/);
    expect(refusalOf(rules, BOOKS[0][1])).toMatch(/max_retention.*no largest claim.*infinite price/);
  });

  longTest("an amount such as 1.5m is in the currency, beside a book in thousands", () => {
    const book = [
      ["line", "arrivals", "severity (€000)"],
      ["Fire", 20, "retained(pareto1(1.5, 250), layer(25000))"],
    ];
    const rules = [FREE, ["min_attachment", "1.5m"]];
    expect(ask("retention", rules, book)).toBe(1500);
    expect(ask("sentence", rules, book)).toBe(ask("sentence", rules));
    expect(RE.PROGRAMME(book, ask("treaties", rules, book), "var")).toBe(ask("var", rules, book));
  });

  test.each([
    [[["max_tvar", 5]], /"max_tvar", which is not a setting/],
    [[["budget", -1]], /^rules \(row 1, budget\)/],
    [[["budget", "10%"]], /amount of money/],
    [[["reinstatements", 0]], /"none" or "unlimited"/],
    [[["max_retention", 2]], /far below the claims/],
    [Object.entries({ max_retention: "1m", min_attachment: "2m" }), /min_attachment.*Lower it/],
    [["budget", "budget", "max_var", "max_var", "max_var"].map((rule) => [rule, "5m"]), /2 values of budget, and 3/],
  ])("%j is refused", (rules, message) => {
    expect(refusalOf(rules)).toMatch(message);
  });
});

test("no option that keeps the rules is cheaper, and a near rival has the figures that PROGRAMME gives it", () => {
  const rules = [FREE, ["budget", "3m"]];
  const options = recordsOf(ask("options", rules));
  expect(options.filter(({ extra_cost }) => extra_cost < 0).map(({ breaks }) => breaks)).toEqual(["budget"]);
  expect(options.at(-1)).toMatchObject({ option: "no cover", cost: ask("gross_cost", rules) });
  const [, rival] = options;
  const sheet = [["cover"], ...rival.option.split(/, | and /).map((cover) => [cover])];
  const [[premium, mean, tvar]] = RE.PROGRAMME(BOOK, sheet, [["premium", "mean", "tvar"]], null, PRICES);
  expect([rival.premium, rival.cost]).toBeNear([premium, mean + 0.12 * (tvar - mean)], 5e-4);
});

test("a line's own prices stand before the book's", () => {
  const book = [
    [...HEADER, "prices"],
    [...FIRE, PRICES],
  ];
  const dear = "pricecurve(5, 5, 0.1)";
  expect(ask("treaties", [FREE], book, dear)).toEqual(ask("treaties", [FREE]));
  expect(ask("notes", [FREE], book, dear)).toMatch(/prices was not used/);
});

describe("warnings", () => {
  const curveFrom = (cover) => {
    const premium = RE.TREATY_PRICE(BOOK, [["cover"], [cover]], "premium", 1, "pricecurve(0.1, 0.12, 0.5)");
    return RE.PRICE_CURVE(BOOK, [["cover", "premium"], [cover, premium]], "curve"); // prettier-ignore
  };

  test("name the layers that lie outside the quotes behind the curve", () => {
    const warning = ask("warning", [FREE], BOOK, curveFrom("3m xs 2m"));
    expect(warning).toMatch(
      /reach(es)? below the quotes behind the curve, whose busiest part is hit once in 1.1 years/,
    );
    expect(warning).toMatch(/20m xs 5m reaches above the quotes/);
    expect(ask("warning", [FREE], BOOK, curveFrom("24.75m xs 250k"))).toBe("none");
  });

  longTest.each([
    [Object.entries({ reinstatements: "none", max_retention: "1m" }), /run out in up to/],
    [[["max_retention", "200k"]], /below the model's smallest claim, 250k[^]*hand back/],
    [[FREE, ["budget", "1m"]], /passes the top of the tower/],
    [[FREE, ["max_var", 0]], /max_var is 0, which was taken for an empty cell/],
  ])("under %j", (rules, message) => {
    expect(ask("warning", rules)).toMatch(message);
  });
});

describe("a line whose years come from a table", () => {
  const random = uniforms(3);
  const size = () => Math.min(100, Math.ceil(10 * random() ** -0.7));
  const years = Array.from({ length: 1000 }, () => poissonClaims(2, size, 1, random).map((claim) => claim.size));
  const rows = years.flatMap((claims, year) => claims.map((claim) => [year + 1, claim]));
  const tabled = [
    ["line", "simulated_years"],
    ["Cat", 1000],
  ];
  const prices = "pricecurve(0.05, 0.05, 0.5)";
  const design = (field, losses, rules = null, book = tabled) =>
    RE.DESIGN(book, prices, 0.15, field, rules, 0.99, null, null, losses);

  test("alone, it has the best of all round towers on those years", () => {
    const ends = [6, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100];
    const figuresOf = (low, high) => {
      const slices = Array.from({ length: 2 * (high - low) }, (_, i) => low + i / 2);
      const passing = slices.map((amount) => rows.filter(([, claim]) => claim > amount).length / 1000);
      const premium = total(passing.map((each) => 1.05 * each + 0.05 * Math.sqrt(each))) / 2;
      const kept = (claim) => Math.min(claim, low) + Math.max(0, claim - high);
      const nets = years.map((claims) => premium + total(claims.map(kept))).sort((a, b) => b - a);
      return { cost: (0.85 * total(nets)) / 1000 + (0.15 * total(nets.slice(0, 10))) / 10, premium };
    };
    const all = ends.flatMap((high) => ends.filter((low) => low <= high).map((low) => figuresOf(low, high)));
    for (const budget of [1000, 10]) {
      const least = Math.min(...all.filter(({ premium }) => premium <= budget).map(({ cost }) => cost));
      expect(design("cost", [["year", "amount"], ...rows], [FREE, ["budget", budget]])).toBeNear(least, 1e-9);
    }
  });

  longTest("beside a modelled line, with events and expenses, PROGRAMME gives the same figures", () => {
    const losses = [
      ["year", "event", "amount", "alae"],
      ...rows.map(([year, claim]) => [year, `E${year}`, claim, claim / 10]),
    ];
    const book = [
      [...HEADER, "simulated_years"],
      ["Cat", null, null, 1000],
      ["Fire", 2, "retained(pareto1(2, 5), layer(50))", null],
    ];
    const ofBook = (field) => design(field, losses, null, book);
    const treaties = ofBook("treaties");
    expect(recordsOf(treaties)[0]).toMatchObject({ lines: "Cat", alae: "excluded" });
    expect(RE.PROGRAMME(book, treaties, "var", null, null, null, 0.99, null, null, losses)).toBe(ofBook("var"));
    expect(ofBook("warning")).toMatch(/Cat are per risk[^]*exclude allocated expenses/);
  });
});

test("core.design gives treaties that core.renewal takes", () => {
  const severity = core.retained(core.pareto1(1.5, 250_000), core.layer(25e6));
  const book = core.makeBook([{ name: "Fire", claims: { arrivals: core.poisson(20), severity } }]);
  const problem = { book, prices: core.priceCurve(0.1, 0.12, 0.35), costOfCapital: 0.12, level: 0.995 };
  const { layers, net } = core.design({ ...problem, rules: { reinstatements: [{ count: Infinity, rate: 0 }] } });
  const [, again] = core.renewal(book, [{ name: "A", treaties: layers.map(({ treaty }) => treaty) }]).netCosts(0.995);
  expect([again.valueAtRisk(), net.premium()]).toEqual([net.valueAtRisk(), ask("premium", [FREE])]);
  expect(() => core.design({ ...problem, rules: { budget: -1 } })).toThrow(/^rules.budget/);
});
