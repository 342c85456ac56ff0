import fc from "fast-check";
import { RE } from "../../src";
import { fieldsOf, recordsOf } from "../support/helpers";

const LINE = ["line", "arrivals", "severity", "premium"];
const BOOK = [LINE, ["Fire", 4, "lomax(3, 4000000)", 14e6]];
const IN_MILLIONS = [LINE, ["Fire", 4, "lomax(3, 4)", 14]];
const IN_THOUSANDS = [LINE, ["Fire", 4, "lomax(3, 4000)", 14000]];

/** 5m xs 5m on four Lomax claims a year, in closed form. */
const LOSS = 4 * 2e6 * ((4 / 9) ** 2 - (4 / 14) ** 2);

/** A table of one row, from its cells by header. */
const sheet = (cells, ...titles) => [...titles.map((title) => [title]), Object.keys(cells), Object.values(cells)];
const priced = (treaties, book = BOOK) =>
  ["expected_loss", "premium"].map((field) => RE.TREATY_PRICE(book, treaties, field, 1));

describe("a layer at 1.1m is read from", () => {
  test.each([
    [{ Layer: 1, Limit: 5e6, Retention: 5e6, ROL: 0.22 }],
    [{ Layer: "1st", Cover: "5m", Priority: "5m", "ROL %": 22, Reinsurer: "A" }],
    [{ Layer: "5m xs 5m", "Premium 2027": 1.1e6 }],
    [{ "Limit (€m)": 5, "Deductible (€m)": 5, "Premium (EUR '000)": 1100 }],
    [{ "Limit EURm": 5, "xs (TEUR)": 5000, "Rate (on line)": "22%" }],
    [{ "Layer (€m)": "5 xs 5", "Premium (€m)": 1.1 }],
    [{ cover: "5m xs 5m", "Premium (€m)": 1.1 }],
    [{ cover: "5m xs 5m", "Premium (€m)": "1.1m" }],
    [{ cover: "5m xs 5m", "Premium (€m)": 1.1e6 }],
    [{ cover: "5m xs 5m", limit: 5e6, attachment: 5e6, "ROL (bps)": 2200 }],
    [{ cover: "5m xs 5m", "Rate on GNPI (%)": 110 / 14 }],
    [{ cover: "5m xs 5m", rate: 0.05, GNPI: 22e6 }],
    [{ cover: "5m xs 5m", rate: 0.0786, premium: 1.1e6, rol: 0.22, "Placed (%)": 100, Currency: "EUR" }],
    [{ Limit: 5000, Excess: 5000, Premium: 1100 }, "Property quotes", "All amounts in EUR '000"],
    [{ cover: "5,000,000 xs 5,000,000", Premium: 1100 }, "Premiums in thousands"],
  ])("%j", (...table) => {
    expect(priced(sheet(...table))).toBeNear([LOSS, 1.1e6], 1e-6);
    if (table[0].rate === 0.0786 || table[0]["Rate on GNPI (%)"]) return;
    const [, quote] = recordsOf(RE.COMPARE(4, "lomax(3, 4000000)", sheet(...table), "net", 0));
    expect([quote.premium, quote.mean]).toBeNear([1.1e6, 8e6 - LOSS + 1.1e6], 1e-6);
  });

  test("a sheet with a row of units, a total and a footnote", () => {
    const table = [
      ["Layer", "Limit", "Retention", "Premium"],
      [null, "€m", "€m", "€'000"],
      ["First", 5, 5, 1100],
      ["Total", 5, 5, 1100],
      ["Source: the broker", null, null, null],
    ];
    expect(priced(table)).toBeNear([LOSS, 1.1e6], 1e-6);
  });
});

describe("a header's unit", () => {
  test.each([
    [IN_MILLIONS, 1e6, { "Limit (€m)": 5, "Retention (€m)": 5, "Premium (€m)": 1.1 }],
    [IN_MILLIONS, 1e6, { cover: "5 xs 5", "Premium (€m)": 1.1 }],
    [IN_MILLIONS, 1e6, { "Cover (€m)": "5 xs 5", "Premium (€'000)": 1100 }],
    [IN_THOUSANDS, 1e3, { cover: "5000 xs 5000", "Premium (€'000)": 1100 }],
  ])("is kept where the claims are in it too: %#", (book, unit, cells) => {
    expect(priced(sheet(cells), book)).toBeNear([LOSS / unit, 1.1e6 / unit], 1e-6);
    expect(RE.PROGRAMME(book, sheet(cells), "notes")).toMatch(/left in (thousands|millions)/);
  });

  test("gives the same price whatever unit the sheet and the claims are in", () => {
    const units = { "€": 1, "€'000": 1e3, "€m": 1e6 };
    const unit = fc.constantFrom(...Object.keys(units));
    const property = fc.property(
      unit,
      unit,
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      (ofCover, ofPremium, isKept, size) => {
        const working = isKept ? units[ofCover] : 1;
        const book = [LINE, ["Fire", 4, `lomax(3, ${4e6 / working})`, null]];
        const amount = (size * 1e6) / units[ofCover];
        const cells = {
          [`Limit (${ofCover})`]: amount,
          [`xs (${ofCover})`]: amount,
          [`Premium (${ofPremium})`]: 3e5 / units[ofPremium],
        };
        const loss = 8e6 * ((4 / (4 + size)) ** 2 - (4 / (4 + 2 * size)) ** 2);
        expect(priced(sheet(cells), book)).toBeNear([loss / working, 3e5 / working], 1e-6);
      },
    );
    fc.assert(property);
  });

  test.each([
    ["lomax(3, 4000000)", 7e6],
    ["lomax(3, 4)", 7],
  ])("in the book follows its model %s", (severity, premium) => {
    const book = sheet({ line: "Fire", arrivals: 4, severity, "Premium (€m)": 14 });
    expect(priced([["cover"], ["50% QS"]], book)).toBeNear([(premium * 4) / 7, premium], 1e-9);
  });

  test("may not name another currency than the book's", () => {
    const book = sheet({ line: "Fire", arrivals: 4, severity: "lomax(3, 4000000)", "Premium (USD)": 14e6 });
    expect(() => priced(sheet({ cover: "5m xs 5m", "Premium (EUR)": 1e6 }), book)).toThrow(/one currency/);
  });
});

describe("a rate", () => {
  const TWO = [...BOOK, ["Motor", 2, "fixed(1e6)", 6e6]];

  test("is on its lines' premium, less the quota shares above it", () => {
    const table = [
      ["cover", "lines", "share", "rate"],
      ["40% QS", "Fire", 0.5, null],
      ["5m xs 5m", "all", 1, 0.05],
      ["5m xs 10m", "all", 0.5, "2%"],
    ];
    const subject = 0.8 * 14e6 + 6e6;
    expect(RE.TREATY_PRICE(TWO, table, "premium").flat()).toBeNear([2.8e6, 0.05 * subject, 0.01 * subject], 1e-12);
    expect(RE.TREATY_PRICE(TWO, table, "status", 2)).toMatch(/Quoted at 5% of a subject premium of 17.2m/);
  });

  test("gives the same shares and reinstatement premiums as its premium", () => {
    const terms = { cover: "5m xs 5m", reinstatements: "1@100%" };
    const results = (quote) => [
      RE.TREATY_PRICE(BOOK, sheet({ ...terms, ...quote }), "reinstatement_premium", 1),
      RE.OPTIMAL_SHARES(BOOK, sheet({ cover: "5m xs 5m", ...quote }), 0.1, "premium"),
    ];
    expect(results({ rate: 0.05 })).toBeNear(results({ premium: 7e5 }), 1e-9);
  });

  test("needs the book's premium", () => {
    const book = BOOK.map((row) => row.slice(0, 3));
    expect(() => priced(sheet({ cover: "5m xs 5m", rate: 0.05 }), book)).toThrow(/row 2, rate.*none for Fire/);
  });
});

test.each(["Event limit", "Limit (per event)", "Per occurrence limit"])("%s caps what one event is paid", (header) => {
  const capped = priced(sheet({ cover: "5m xs 5m", [header]: 3e6 }));
  expect(capped).toBeNear(priced(sheet({ cover: "3m xs 5m" })), 1e-12);
});

test.each([
  [{ cover: null, "Retention (per event)": 5e6, limit: 5e6 }, /event in a column per/],
  [{ Basis: "Risks attaching" }, /event in a column per/],
  [{ "Reinstatements (paid)": 2 }, /both the number and the price/],
  [{ cover: null, Type: "QS", limit: 5e6, xs: 0 }, /a quota share as 30% QS/],
  [{ ALAE: "pro rata" }, /have no expenses/],
  [{ index_clause: "full(3%)" }, /no payments are given/],
  [{ cover: null, Layer: "5m xs 5m", limit: 5, xs: 5 }, /the attachment of "5m xs 5m" is 5000000/],
  [{ "Premium (our share)": 2e5 }, /for 100%/],
  [{ "Premium (monthly)": 1e5 }, /for a year/],
  [{ "Premium (%)": 5 }, /not a rate/],
  [{ premium: "5%" }, /not a rate/],
  [{ "Premium (ROL)": 0.2 }, /may mean premium or rol/],
  [{ "Rate (%)": 0.8 }, /0.8% or 80%/],
  [{ rate: 0.05, premium: 1e6 }, /Give one of them/],
  [{ deductible: 1e6 }, /head the column aad/],
  [{ "AAD (USD)": 1e6, "Premium (EUR)": 1e6 }, /two currencies/],
  [{ GNPI: 2e7 }, /serves only/],
  [{ "Net premium": 1e6 }, /^(?!.*Did you mean).*not a known header/],
  [{ roe: 0.1 }, /^(?!.*Did you mean).*not a known header/],
  [{ comission: 0.1 }, /Did you mean commission/],
  [{ lines: "Motor" }, /^(?!.*Did you mean).*not a line/],
  [{ cover: null, name: "Stop loss", limit: 5e6, xs: 3e7 }, /Write a stop loss under cover/],
  [{ cover: null, limit: 5e6, xs: null }, /attachment\) is empty/],
  [{ cover: null, "Limit (€m)": 5, "xs (€m)": 5, premium: 1.1 }, /Give its unit/],
])("the terms %j are refused", (cells, message) => {
  expect(() => priced(sheet({ cover: "5m xs 5m", ...cells }))).toBeRefused("#VALUE!", message);
});

test("a header may give the price of the reinstatements", () => {
  const due = (cells) =>
    RE.TREATY_PRICE(BOOK, sheet({ cover: "5m xs 5m", rol: 0.2, ...cells }), "reinstatement_premium", 1);
  expect(due({ "Reinstatements @ 100%": 2 })).toBe(due({ reinstatements: "2@100%" }));
  expect(due({ "Reinstatements @ 100%": "2 free" })).toBe(0);
});

test("a table whose headers are all unknown is told so, and one with none is told that", () => {
  expect(() => priced(sheet({ Haftung: 5e6, Priorität: 5e6 }))).toThrow(/"Haftung", which is not a known header/);
  expect(() => priced(sheet({ Limit: 5e6, Premium: 1e6 }))).toThrow(/no attachment column/);
  expect(() => priced([["5m xs 5m", 1e6]])).toThrow(/no header row/);
  expect(() => priced([["cover"], ["5m xs 5m"]], sheet({ Sparte: "Feuer", Anzahl: 4 }))).toThrow(/"Sparte"/);
});

test.each([
  [sheet({ cover: "5m xs 5m", rate: 0.05, "M&D premium": 6e5 }), /"M&D premium" was not used/],
  [sheet({ cover: "5m xs 5m", MDP: 6e5 }), /"MDP" was taken for the year's whole premium/],
  [sheet({ cover: "5m xs 5m", Brokerage: 0.1 }), /"Brokerage" was not used/],
  [sheet({ cover: "5m xs 5m", Remarks: "2 reinstatements" }), /"2 reinstatements" were not used/],
  [sheet({ cover: "5m xs 5m" }, "All layers 80% placed"), /Row 1 .*not used/],
  [sheet({ cover: "5m xs 5m", "Premium (expiring)": 1e6 }), /words in brackets were not used/],
  [sheet({ cover: "5m xs 5m", Reinsurer: "A", Remarks: "firm order" }, "Renewal 2027"), /^none$/],
])("what is not used is named: %j", (table, message) => {
  expect(RE.PROGRAMME(BOOK, table, "notes")).toMatch(message);
});

describe("a book's row of totals", () => {
  const book = [
    ["line", "arrivals", "severity", "attritional", "premium"],
    ["Fire", 4, "lomax(3, 4000000)", 2e6, 14e6],
    ["Motor", null, null, 3e6, 6e6],
  ];
  const quota = [["cover"], ["50% QS"]];

  test.each([
    [["Total", 4, null, 5e6, 20e6]],
    [["Total", null, null, 5e6, null]],
    [["Total book", null, null, null, 20e6]],
    [[null, 4, null, 5e6, 20e6]],
  ])("%j is left out", (total) => {
    expect(priced(quota, [...book, total])).toBeNear([6.5e6, 10e6], 1e-9);
  });

  test("is named if it does not add up, and a line with a model may be called Total", () => {
    expect(RE.PROGRAMME([...book, ["Total", null, null, null, 25e6]], quota, "notes")).toMatch(/add up to 20000000/);
    expect(priced(quota, [book[0], book[1].with(0, "Total")])).toBeNear([5e6, 7e6], 1e-9);
  });
});

describe("the functions that compare per-claim quotes", () => {
  const SEVERITY = "retained(lomax(3, 4000000), layer(50000000))";
  const premiums = {
    ADVICE: (quotes) =>
      recordsOf(RE.ADVICE(4, SEVERITY, 0.1, "options", quotes)).find(({ premium }) => premium).premium,
    COMPARE: (quotes) => recordsOf(RE.COMPARE(4, SEVERITY, quotes, "net", 0))[1].premium,
    COMPARE_MODELS: (quotes) => RE.COMPARE_MODELS(4, SEVERITY, quotes, 0.1, "premium")[1][0],
  };
  const outcome = (premium, quotes) => () => {
    const value = premium(quotes);
    if (value instanceof Error) throw value;
  };

  describe.each(Object.entries(premiums))("%s", (_, premium) => {
    test.each([
      [sheet({ cover: "5m xs 5m", rol: 0.12 }), 6e5],
      [sheet({ Premium: 6e5, Name: "First", Cover: "5m xs 5m", Reinstatements: "unlimited" }), 6e5],
      [sheet({ cover: "5m xs 5m", share: 0.5, rol: 0.12 }), 3e5],
      [sheet({ Deckung: "5m xs 5m", Prämie: 6e5 }), 6e5],
      [sheet({ Option: "5m xs 5m", "Lead market A": 6e5 }, "Quotes"), 6e5],
      [[["Quotes, in €m"], ["5m xs 5m", 0.6]], 6e5],
      [
        [
          ["cover", null],
          ["5m xs 5m", 6e5],
        ],
        6e5,
      ],
    ])("reads %j", (quotes, expected) => {
      expect(premium(quotes)).toBeNear(expected, 1e-12);
    });

    test.each([
      [sheet({ cover: "5m xs 5m", reinstatements: 2 }), /reinstatements.*RE.PROGRAMME/],
      [sheet({ cover: "5m xs 5m", AAD: 1e6 }), /aggregate deductible/],
      [sheet({ cover: "5m xs 5m", premium: 6e5, aal: 1e7 }), /aggregate limit/],
      [sheet({ cover: "30% QS", premium: 4e6, commission: 0.3 }), /a commission/],
      [sheet({ cover: "SL 5m xs 20m", premium: 6e5 }), /a stop loss/],
      [sheet({ cover: "5m xs 5m", "Rate on GNPI": 0.05 }), /subject_premium/],
      [sheet({ cover: "5m xs 5m", Something: 2 }), /"Something", which is not a known header/],
      [sheet({ cover: "5m xs 5m", premium: 6e5 }, "With 1 reinstatement"), /cannot apply/],
      ...["Monthly premium", "Franchise", "Burning cost", "GWP"].map((header) => [
        sheet({ cover: "5m xs 5m", [header]: 6e5 }),
        /not a known header/,
      ]),
      [[["5m xs 5m", 0.12]], /rate on line/],
      [[["5m xs 5m", "12%"]], /rate on line/],
    ])("refuses %j", (quotes, message) => {
      expect(outcome(premium, quotes)).toThrow(message);
    });
  });

  test("a total under unheaded quotes, and a remark that there is no such term, are passed over", () => {
    const premium = (quotes) => RE.ADVICE(4, SEVERITY, 0.1, "premium", quotes);
    expect(premium([["5m xs 5m", 6e5], ["Total", 6e5]])).toBe(6e5);
    expect(premium(sheet({ cover: "5m xs 5m", "Annual premium": 6e5, notes: "No aggregate limit" }))).toBe(6e5);
  }); // prettier-ignore

  test("a share scales the cover as well as its premium", () => {
    const advice = (quotes) => fieldsOf(RE.ADVICE(4, SEVERITY, 0.1, null, quotes));
    expect(advice(sheet({ limit: 5e6, xs: 5e6, share: 0.8, rol: 0.2 }))).toEqual(advice([["80% of 5m xs 5m", 8e5]]));
  });
});

describe("a unit or a total that could be misread", () => {
  const bookOf = (...line) => [LINE.slice(0, line.length + 1), ["Fire", ...line]];
  const inThousands = (amount) => sheet({ "Limit ('000)": amount, "Retention ('000)": amount });
  const STATED = [["line", "arrivals", "Severity ('000)", "Premium ('000)"], IN_THOUSANDS[1]];

  test.each([
    [inThousands(250), IN_THOUSANDS, /does not show whether the losses are/],
    [inThousands(10000), bookOf(5, "lognormal(mean=20000, cv=3)"), /does not show whether the losses are/],
    [sheet({ "Limit (m)": 5, "Excess (m)": 5 }), IN_THOUSANDS, /does not show whether the losses are/],
    [sheet({ "Limit (m)": 5, Excess: 5 }), BOOK, /attachment.*Give its unit/],
    [sheet({ Limit: 5, "Excess (m)": 5 }), BOOK, /limit.*Give its unit/],
    [sheet({ "Cover (m)": "5 xs 5", AAD: 2 }), BOOK, /aad.*Give its unit/],
    [sheet({ cover: "5m xs 5m" }), STATED, /the book is in thousands.*starts at 5000\./],
    [sheet({ name: "Whole account stop loss", limit: 5e6, retention: 15e6 }), BOOK, /Write a stop loss under cover/],
  ])("%j is refused", (treaties, book, message) => {
    expect(() => priced(treaties, book)).toThrow(message);
  });

  test("a book's stated unit settles that of a layer far below its claims", () => {
    expect(priced(inThousands(250), STATED)[0]).toBeNear(4 * 2000 * ((4000 / 4250) ** 2 - (4000 / 4500) ** 2), 1e-6);
  });

  test("a working layer in thousands stays so beside claims that are too small to be in the currency", () => {
    const [loss] = priced(sheet({ "Layer (€000)": "100 xs 100" }), bookOf(20, "pareto1(1.5, 100)"));
    expect(loss).toBeNear(20 * 200 * (1 - Math.SQRT1_2), 1e-6);
  });

  test("a premium such as 14m is in the currency in a book in thousands", () => {
    const book = [STATED[0], STATED[1].with(3, "14m")];
    expect(priced(sheet({ cover: "5000 xs 5000", rate: 0.05 }), book)).toBeNear([LOSS / 1e3, 700], 1e-6);
  });

  test("a remote layer's small premium, and a large premium beside rare claims, keep their units", () => {
    expect(priced(sheet({ cover: "100000 xs 100000", "Premium ('000)": 250 }), IN_THOUSANDS)[1]).toBe(250);
    const book = [LINE.with(3, "Premium ('000)"), ["Fire", 0.2, "lomax(3, 1e6)", 30000]];
    expect(priced(sheet({ cover: "1m xs 1m", rate: 0.005 }), book)[1]).toBeNear(150000, 1e-9);
  });

  test("a burning cost is refused if its premiums suit the claims in neither unit", () => {
    const years = [["Year", "GNPI ('000)"], [2020, 9e6], [2021, 9e6]];
    expect(() => RE.BURNING_COST([[2020], [2021]], [[9e6], [13e6]], years, "5m xs 5m")).toThrow(/does not show/);
  }); // prettier-ignore

  test.each(["All lines", "Total company", "Whole account"])("%s adds up the lines, and is not one", (label) => {
    const book = [
      ["line", "attritional", "premium"],
      ["Fire", 4e6, "14m"],
      ["Motor", 5e6, "16m"],
      [label, 9e6, "30m"],
    ];
    const cover = sheet({ cover: "50% QS", premium: 5e6 });
    expect(priced(cover, book)[0]).toBeNear(4.5e6, 1e-9);
    expect(priced(cover, book.map((row) => row.slice(0, 2)))[0]).toBeNear(4.5e6, 1e-9);
    expect(priced(cover, book.with(3, [label, 1e6, "2m"]))[0]).toBeNear(5e6, 1e-9);
  }); // prettier-ignore
});
