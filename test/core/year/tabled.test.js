import fc from "fast-check";
import { core, RE } from "../../../src";
import { fieldsOf, recordsOf, summarise, total, uniforms } from "../../support/helpers";
import { sampleOf } from "../../support/long";
import {
  ARRIVALS,
  bookTable,
  COPULAS,
  costWithCapital,
  plainCosts,
  plainYears,
  SIZES,
  tailOf,
  treatiesTable,
} from "../../support/plain-book";

const LINES = [
  { arrivals: ARRIVALS.poisson(1.5), size: SIZES.lognormal(1, 1) },
  { arrivals: ARRIVALS.negbin(2), size: SIZES.lomax(4, 9) },
];
const TREATIES = [
  { lines: [0, 1], share: 0.9, attachment: 4, limit: 6, rates: [1], aad: 1, premium: 2 },
  { lines: [0], share: 1, quota: 0.3, premium: 2.5, commission: 0.2, corridor: [0.5, 1, 0.5] },
  { lines: [0, 1], share: 0.7, attachment: 10, limit: 5, aal: 7, premium: 1 },
  { lines: [0, 1], share: 1, stopLoss: true, attachment: 18, limit: 15, premium: 1 },
];

/** The claims of some lines as a table, in the order of their times. */
const tableOf = (years, lines = [0, 1]) => [
  ["year", "line", "amount"],
  ...years.flatMap((year, i) =>
    lines
      .flatMap((line) => year[line].claims.map(({ time, size }) => ({ time, row: [i + 1, `L${line}`, size] })))
      .sort((a, b) => a.time - b.time)
      .map(({ row }) => row),
  ),
];
const tabledBook = (...counts) => [["line", "simulated_years"], ...counts.map((count, i) => [`L${i}`, count])];

const programme = (book, treaties, losses, field, { level = 0.95, dependence = null, which = 1 } = {}) =>
  RE.PROGRAMME(book, treaties, field, which, null, null, level, dependence, null, losses);
const price = (book, treaties, losses, field, treaty = null, principle = null) =>
  RE.TREATY_PRICE(book, treaties, field, treaty, principle, null, null, null, losses);
const mean = (values) => total(values) / values.length;

describe("a book of tabled lines alone", () => {
  test("has the prices, net cost and allocation of its years settled one by one", () => {
    const check = (seed, chosen) => {
      const years = plainYears(LINES, 200, uniforms(seed), COPULAS["gumbel(2)"]);
      const [book, sheet, losses] = [tabledBook(200, 200), treatiesTable(chosen), tableOf(years)];
      const costs = plainCosts(years, chosen);
      const nets = costs.map(({ net }) => net);
      const means = chosen.map((_, t) => [mean(costs.map(({ recoveries }) => recoveries[t]))]);
      expect([price(book, sheet, losses, "expected_loss")].flat(2)).toBeNear(means.flat(), 1e-10, 1e-12);
      const tail = tailOf(nets, 0.95);
      const [figures] = programme(book, sheet, losses, [["mean", "var", "tvar", "tvar_error"]]);
      expect(figures).toBeNear([mean(nets), tail.var, tail.tvar, 0], 1e-10);
      const parts = RE.ALLOCATE(book, sheet, "tvar", null, null, null, 0.95, null, null, null, losses).flat();
      expect(total(parts)).toBeNear(tail.tvar, 1e-10);
      const worst = [...nets.keys()].sort((a, b) => nets[b] - nets[a]);
      if (nets[worst[9]] - nets[worst[10]] > 1e-9)
        expect(parts[0]).toBeNear(mean(worst.slice(0, 10).map((i) => years[i][0].gross)), 1e-9);
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 1e6 }), fc.subarray(TREATIES, { minLength: 1 }), check), {
      numRuns: 12,
    });
  });

  test("has the shares that a search of every pair finds, and says that it is exact", () => {
    const years = plainYears(LINES, 200, uniforms(5));
    const quotes = [
      { lines: [0], share: 1, attachment: 3, limit: 30, premium: 5.6 },
      { lines: [1], share: 1, attachment: 3, limit: 30, premium: 4.6 },
    ];
    const costs = plainCosts(years, quotes);
    const costAt = (a, b) =>
      costWithCapital(
        costs.map(({ net, costs: [x, y] }) => [net - (1 - a) * x - (1 - b) * y, 1 / 200]),
        0.95,
        0.25,
      );
    const grid = Array.from({ length: 21 }, (_, i) => i / 20);
    const ask = (field) =>
      RE.OPTIMAL_SHARES(
        tabledBook(200, 200),
        treatiesTable(quotes),
        0.25,
        field,
        null,
        null,
        0.95,
        null,
        null,
        tableOf(years),
      );
    expect(ask("cost")).toBeNear(costAt(...ask("share").flat()), 1e-10);
    expect(ask("cost")).toBeLessThanOrEqual(
      Math.min(...grid.flatMap((a) => grid.map((b) => costAt(a, b)))) * (1 + 1e-7),
    );
    expect(ask("status")).toMatch(/exact.*all 200 years/);
  });

  test("combines tables of different lengths, each year with each", () => {
    const [first, second] = [plainYears(LINES, 10, uniforms(1)), plainYears(LINES, 20, uniforms(2))];
    const losses = [...tableOf(first, [0]), ...tableOf(second, [1]).slice(1)];
    const chosen = [TREATIES[0], TREATIES[3]];
    const nets = plainCosts(
      first.flatMap(([a]) => second.map(([, b]) => [a, b])),
      chosen,
    ).map(({ net }) => net);
    expect(programme(tabledBook(10, 20), treatiesTable(chosen), losses, "tvar")).toBeNear(
      tailOf(nets, 0.95).tvar,
      1e-10,
    );
  });

  test("prices a corridor with no quote before the rows beneath it", () => {
    const book = [
      ["line", "simulated_years"],
      ["A", 4],
    ];
    const sheet = [
      ["cover", "corridor"],
      ["quota(0.5)", "corridor(1, 2, 1)"],
      ["stoploss(0, 1000)", null],
    ];
    // The premium P is the mean recovery, (100 − P) / 4, so it is 20 and 120 of the loss is kept.
    expect(
      price(
        book,
        sheet,
        [
          ["year", "amount"],
          [2, 200],
        ],
        "expected_loss",
      ),
    ).toBeNear([[20], [30]], 1e-8);
  });

  test("has the same figures from typed arrays", () => {
    const years = plainYears(LINES, 200, uniforms(3));
    const rows = tableOf(years)
      .slice(1)
      .sort((a, b) => b[0] - a[0]);
    const losses = core.lossTable({
      years: 200,
      year: Int32Array.from(rows, ([year]) => year),
      line: Uint8Array.from(rows, ([, line]) => Number(line[1])),
      lines: ["L0", "L1"],
      amount: Float64Array.from(rows, (row) => row[2]),
    });
    const book = core.makeBook([
      { name: "L1", losses },
      { name: "L0", losses },
    ]);
    const treaties = [{ name: "XL", cover: core.layer(4, 6), premium: 2, aggregateLimit: 9 }];
    const nets = plainCosts(years, [{ lines: [0, 1], share: 1, attachment: 4, limit: 6, aal: 9, premium: 2 }]).map(
      ({ net }) => net,
    );
    const [, net] = core.renewal(book, [{ name: "P", treaties }]).netCosts(0.95);
    expect(net.tailValueAtRisk().value).toBeNear(tailOf(nets, 0.95).tvar, 1e-10);
    expect(() => core.lossTable({ years: 2, year: [1, 3], amount: [1, 1] })).toThrow(/year\[1\]/);
    expect(() => core.lossTable({ years: 2, year: [1, 2], amount: [1, NaN] })).toThrow(/amount\[1\]/);
    expect(() => core.makeBook([{ name: "A", losses: { ...losses } }])).toThrow(/core.lossTable/);
  });
});

describe("tabled lines beside a modelled one", () => {
  const THIRD = { arrivals: ARRIVALS.poisson(2), size: SIZES.lognormal(1, 0.8) };
  const book = [
    ["line", "simulated_years", "arrivals", "severity"],
    ["L0", 500],
    ["L2", null, THIRD.arrivals.text, THIRD.size.text],
    ["L1", 500],
  ];
  const table = plainYears(LINES, 500, uniforms(7), COPULAS.comonotonic);
  const chosen = [
    { lines: [0, 1, 2], share: 1, attachment: 8, limit: 10, rates: [1], premium: 2 },
    { lines: [0, 1, 2], share: 1, stopLoss: true, attachment: 35, limit: 20, premium: 1 },
  ];

  test.each([null, ...sampleOf(Object.keys(COPULAS), 0.25)])(
    "keep their shared years under the copula %s",
    (dependence) => {
      // To the plain simulation, the table is one line that replays its years.
      let next = 0;
      const replay = { draw: () => table[next++ % 500].flatMap(({ claims }) => claims) };
      const years = plainYears([{ arrivals: replay, size: {} }, THIRD], 40_000, uniforms(8), COPULAS[dependence]);
      const costs = plainCosts(
        years,
        chosen.map((each) => ({ ...each, lines: [0, 1] })),
      );
      const tail = tailOf(
        costs.map(({ net }) => net),
        0.95,
      );
      const args = [book, treatiesTable(chosen), tableOf(table)];
      expect(programme(...args, "tvar", { dependence })).toBeNear(tail.tvar, 0.003, 3 * tail.tvarError);
      const paid = summarise(costs.map(({ recoveries }) => recoveries[1]));
      expect(RE.TREATY_PRICE(args[0], args[1], "expected_loss", 2, null, null, dependence, null, args[2])).toBeNear(
        paid.mean,
        0.01,
        3 * paid.meanError,
      );
    },
  );

  test("have exact prices for the covers that only they reach", () => {
    const own = [TREATIES[0], TREATIES[2], TREATIES[3]];
    const paid = mean(plainCosts(table, own).map(({ recoveries }) => recoveries[2]));
    expect(price(book, treatiesTable(own), tableOf(table), [["expected_loss", "expected_loss_error"]], 3)).toBeNear(
      [[paid, 0]],
      1e-10,
    );
  });
});

describe("events and expenses on tabled lines", () => {
  const COUNT = 300;
  const random = uniforms(21);
  const years = Array.from({ length: COUNT }, () =>
    Array.from({ length: Math.floor(9 * random()) }, () => ({
      event: 1 + Math.floor(3 * random()),
      line: Math.floor(2 * random()),
      amount: 6 * random() ** -0.4 - 5,
      alae: random(),
    })),
  );
  const losses = [
    ["year", "event", "line", "amount", "alae"],
    ...years.flatMap((claims, i) =>
      claims.map(({ event, line, amount, alae }) => [i + 1, `${i}-${event}`, `L${line}`, amount, alae]),
    ),
  ];
  const sheet = [
    ["cover", "per", "event_limit", "alae", "aal", "premium"],
    ["4 xs 3", "risk", 5, "pro rata", null, 3],
    ["6 xs 7", "event", null, "included", 9, 2],
  ];
  const layer = (amount, attachment, limit) => Math.min(limit, Math.max(0, amount - attachment));

  /** What each treaty pays in a year, and its net cost. */
  function settled(claims, isIncluded = true) {
    let [risk, cat, gross] = [0, 0, 0];
    for (const code of new Set(claims.map(({ event }) => event))) {
      const own = claims.filter(({ event }) => event === code);
      const scale = Math.min(1, 5 / total(own.map(({ amount }) => layer(amount, 3, 4))));
      const paid = total(own.map(({ amount, alae }) => scale * layer(amount, 3, 4) * (1 + alae / amount)));
      const cost = total(own.map(({ amount, alae }) => amount + alae));
      const kept = isIncluded ? cost - paid : total(own.map(({ amount }) => amount - scale * layer(amount, 3, 4)));
      risk += paid;
      cat += layer(kept, 7, 6);
      gross += cost;
    }
    return { risk, cat: Math.min(cat, 9), net: gross + 5 - risk - Math.min(cat, 9) };
  }

  test("are settled exactly where the lines stand alone", () => {
    const plain = years.map((claims) => settled(claims));
    const book = tabledBook(COUNT, COUNT);
    expect(price(book, sheet, losses, "expected_loss").flat()).toBeNear(
      ["risk", "cat"].map((key) => mean(plain.map((year) => year[key]))),
      1e-10,
    );
    expect(programme(book, sheet, losses, "tvar")).toBeNear(
      tailOf(
        plain.map(({ net }) => net),
        0.95,
      ).tvar,
      1e-10,
    );
  });

  test("stay with their years beside a modelled line, whose claims are events of their own", () => {
    // The modelled line has no claim or one of 12, so the truth is each year of the table with and without it.
    const book = [
      ["line", "simulated_years", "arrivals", "severity"],
      ["L0", COUNT],
      ["L1", COUNT],
      ["L2", null, "binomial(1, 0.5)", 12],
    ];
    const lines = [["lines"], ["L0, L1"], ["all"]];
    const onLines = sheet.map((row, i) => [
      ...row.map((cell) => (cell === "included" ? "excluded" : cell)),
      ...lines[i],
    ]);
    const cases = years
      .map((claims) => settled(claims, false))
      .flatMap(({ cat, net }) => [
        { cat, net },
        { cat: Math.min(9, cat + 5), net: net + 12 - Math.min(9 - cat, 5) },
      ]);
    expect(price(book, onLines, losses, "expected_loss", 2)).toBeNear(mean(cases.map(({ cat }) => cat)), 0.005);
    expect(programme(book, onLines, losses, "tvar")).toBeNear(
      tailOf(
        cases.map(({ net }) => net),
        0.95,
      ).tvar,
      0.005,
    );
  });
});

describe("years drawn from a model and given back as a table", () => {
  const COUNT = 40_000;
  const years = plainYears(LINES, COUNT, uniforms(11));
  const losses = tableOf(years);
  const sheet = treatiesTable(TREATIES);

  test("agree with the model in every price and in the net cost, within their sampling error", () => {
    const tabled = recordsOf(price(tabledBook(COUNT, COUNT), sheet, losses));
    recordsOf(price(bookTable(LINES), sheet)).forEach(
      ({ expected_loss: expected, sd, expected_loss_error: error }, t) =>
        expect(tabled[t].expected_loss).toBeNear(expected, 0, 3.5 * Math.hypot(sd / Math.sqrt(COUNT), error)),
    );
    const { tvarError } = tailOf(
      plainCosts(years, TREATIES).map(({ net }) => net),
      0.95,
    );
    expect(programme(tabledBook(COUNT, COUNT), sheet, losses, "tvar")).toBeNear(
      programme(bookTable(LINES), sheet, null, "tvar"),
      0.003,
      3 * tvarError,
    );
  });

  test("agree with it on a price curve, and in the exceedance curves", () => {
    const layer = [["cover"], ["10 xs 5"]];
    const premium = (book, table) => price(book, layer, table, "premium", 1, "pricecurve(0.1, 0.3, 0.5)");
    expect(premium(tabledBook(COUNT, COUNT), losses)).toBeNear(premium(bookTable(LINES)), 0.02);
    const model = fieldsOf(RE.EP_CURVE(LINES[1].arrivals.text, LINES[1].size.text, 20));
    const table = fieldsOf(RE.YELT(tableOf(years, [1]), null, COUNT, 20));
    for (const curve of ["oep", "aep", "oep_tvar", "aep_tvar"]) expect(table[curve]).toBeNear(model[curve], 0.03);
    expect(table.arrivals).toMatch(/^negbin\(/);
    expect(RE.EP_CURVE(table.arrivals, table.severity, 20, "aep")).toBeNear(model.aep, 0.03);
  });
});

describe("a book and its losses", () => {
  const losses = [
    ["year", "line", "amount"],
    [1, "L0", 5],
    [2, "L1", 7],
    [9, "l0", 20],
  ];
  const sheet = [
    ["cover", "premium"],
    ["10 xs 4", 1],
  ];

  test.each([
    [tabledBook(10, 10), null, /simulated_years\) is given, but losses is empty/],
    [bookTable(LINES), losses, /no line of the book has simulated_years/],
    [tabledBook(10), losses, /row 3, line\) is "L1", which is no line/],
    [tabledBook(10, 10, 10), losses, /L2\) has simulated_years, but no row/],
    [tabledBook(8, 10), losses, /row 4, year\) is in year 9, but book \(row 2, simulated_years\) gives only 8/],
    [
      tabledBook(10, 10),
      [
        ["year", "amount"],
        [1, 5],
      ],
      /has no column line/,
    ],
    [
      [
        ["line", "simulated_years", "arrivals", "severity"],
        ["L0", 10, 1, "exponential(1)"],
        ["L1", 10],
      ],
      losses,
      /both a model/,
    ],
    [tabledBook(10, 10), losses, /return period of 20 years is beyond the 10 years/],
  ])("are refused where they do not fit (%#)", (book, table, message) => {
    expect(() => programme(book, sheet, table, "tvar")).toThrow(message);
  });

  test("say that a copula has nothing to join", () => {
    expect(programme(tabledBook(10, 10), sheet, losses, "warning", { level: 0.9, dependence: "gumbel(2)" })).toMatch(
      /copula is not used/,
    );
  });

  test.each([
    ["amount", 1, "10m xs 4m", 4.2e6],
    ["amount (EUR '000)", 1e-3, "10m xs 4m", 4.2e6],
    ["amount", 1e-3, "10000 xs 4000", 4200],
  ])("are brought to one unit, under %s × %f", (header, factor, cover, result) => {
    const book = [
      ["line", "simulated_years", "premium (EUR '000)"],
      ["Wind", 10, 8000],
    ];
    const table = [
      ["year", header],
      [1, 18e6 * factor],
      [4, 20e6 * factor],
    ];
    expect(programme(book, [["cover"], [cover]], table, "expected_result", { level: 0.9 })).toBeNear(result, 1e-12);
  });
});

test("TREATY_PRICE's warning has the table's, in its first row or in the one that is asked for", () => {
  const book = [
    ["line", "simulated_years"],
    ["Wind", 2],
  ];
  const losses = [
    ["Year", "MeanLoss"],
    [2, 30],
  ];
  const warningOf = (treaty) =>
    RE.TREATY_PRICE(book, [["cover"], ["10 xs 5"], ["10 xs 15"]], "warning", treaty, null, null, null, null, losses);
  expect(warningOf(null)).toEqual([[expect.stringMatching(/^Losses: .* each event's mean/)], ["none"]]);
  expect(warningOf(2)).toMatch(/each event's mean/);
});

test("a treaty that includes expenses on a tabled and a modelled line is refused with a remedy that works", () => {
  const book = [
    ["line", "simulated_years", "arrivals", "severity"],
    ["Liability", 2, null, null],
    ["Fire", null, 1, "uniform(0, 10)"],
  ];
  const price = (alae, ...losses) => {
    const treaties = [
      ["cover", "alae"],
      ["10 xs 5", alae],
    ];
    return RE.TREATY_PRICE(book, treaties, "expected_loss", 1, null, null, null, null, losses);
  };
  expect(() => price("included", ["year", "amount", "alae"], [2, 8, 3])).toThrow(
    /Add the expenses to the amounts of Liability, remove the column alae from the losses, and leave this empty/,
  );
  expect(price(null, ["year", "amount"], [2, 11])).toBeCloseTo(6 / 2 + 1.25, 6);
});
