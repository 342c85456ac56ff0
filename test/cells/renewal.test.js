// The reader of a renewal's arguments.
import { RE } from "../../src";
import { bind } from "../../src/cells/bind";
import { readRenewal, RENEWAL_PARAMETERS } from "../../src/functions/renewal/arguments";
import { pricesOf } from "../../src/functions/renewal/prices";
import { typedRenewal, withRoom } from "../support/renewal";

function read(changes = {}) {
  const { book, treaties, assumptions, sources } = { ...typedRenewal(), ...changes };
  const bound = bind({ name: "RENEWAL", parameters: RENEWAL_PARAMETERS }, [book, treaties, assumptions, ...sources]);
  return readRenewal(Object.fromEntries(bound.map(({ name, cases }) => [name, cases.at(0, 0)])));
}
const refusal = (changes) => {
  try {
    return read(changes);
  } catch (error) {
    return error.message;
  }
};
const namesOf = (programmes) => programmes.map(({ name }) => name);
const asZeros = (table) => table.map((row) => row.map((cell) => cell ?? 0));

describe("the tables", () => {
  const { book, treaties } = typedRenewal();

  test.each([
    ["empty", (table) => table],
    ["0", asZeros],
  ])("may have room and unused columns, whose cells arrive %s", (_, sent) => {
    const assumptions = sent([
      ["Company", null],
      ["Cost of capital", 0.07],
      ["Budget", null],
      ["Seed", null],
    ]);
    const renewal = read({ book: sent(withRoom(book, 21)), treaties: sent(withRoom(treaties, 61)), assumptions });
    expect(namesOf(renewal.offered)).toEqual(["Wide", "High"]);
    expect(renewal.expiring.treaties.map(({ share = 1, lines }) => [share, lines])).toEqual([
      [1, [0]],
      [1, [1]],
    ]);
    expect(renewal.rules.budget).toBeUndefined();
    expect(renewal.notes).toEqual([]);

    const empty = read({ treaties: sent(withRoom([treaties[0]], 61)) });
    expect(empty.programmes).toEqual([]);
    expect(pricesOf(empty)).toBeUndefined();
  });

  test("an empty share is the whole treaty, but a 0 that may be one is refused beside other shares", () => {
    const shared = treaties.with(1, treaties[1].with(4, 0.8));
    expect(read({ treaties: shared }).expiring.treaties.map(({ share }) => share)).toEqual([0.8, undefined]);
    expect(refusal({ treaties: asZeros(shared) })).toMatch(/^treaties \(row 3, share\) is 0, which may be an empty/);
  });

  test("the example's rows are warned of first", () => {
    const marked = [
      [...book[0], "warning", "notes"],
      [...book[1], "Few claims.", "Example"],
      [...book[2], "none", "Checked"],
    ];
    expect(read({ book: marked, treaties: treaties.with(2, treaties[2].with(8, " example")) }).warnings).toEqual([
      expect.stringMatching(/^The renewal still holds 1 line and 1 treaty of the example/),
      "Fire: Few claims.",
    ]);
  });

  test("equal arguments give one reading, and a changed quote keeps the book", () => {
    const first = read();
    expect(read()).toBe(first);
    const changed = read({ treaties: treaties.with(3, treaties[3].with(7, 2.3e6)) });
    expect(changed.key).not.toBe(first.key);
    expect(changed.book).toBe(first.book);
  });
});

describe("the expiring programme", () => {
  const named = (...names) => ({ treaties: [["programme", "cover"], ...names.map((name) => [name, "5m xs 5m"])] });

  test.each([
    [["A", "EXPIRING"], undefined, "EXPIRING"],
    [["Expiring 2025", "Expiring plus top"], undefined, "Expiring 2025"],
    [["Expiring", "Last year"], "last year", "Last year"],
    [["A"], "Expiring", undefined],
    [["Expiring"], "none", undefined],
    [[""], undefined, undefined],
  ])("among %j, with the setting %p, is %p", (names, setting, expected) => {
    const renewal = read({ ...named(...names), assumptions: [["expiring", setting]] });
    expect(renewal.expiring?.name).toBe(expected);
    expect(renewal.offered).toHaveLength(names.length - (expected ? 1 : 0));
  });

  test("is refused if it is not there or is in doubt", () => {
    expect(refusal({ ...named("A"), assumptions: [["expiring", "B"]] })).toMatch(/row 1, expiring\) is "B".*"A"/);
    expect(refusal(named("Expiring 2024", "Expiring 2025"))).toMatch(/several programmes that may be the expiring/);
  });
});

describe("the assumptions", () => {
  test("have defaults, and say which were taken", () => {
    const renewal = read({ assumptions: null });
    expect(renewal.assumptions).toMatchObject({ company: "", costOfCapital: 0.1, level: 0.995, loading: 0.1 });
    expect(renewal.assumed).toEqual(["cost_of_capital", "level", "loading", "seed"]);
  });

  test("are read as people write them", () => {
    const { assumptions, rules, assumed } = read({
      assumptions: [
        ["Assumption", "Value"],
        ["Treaty year:", 2027],
        ["Cost of capital", "8%"],
        ["Max VaR", "40m"],
        ["Reinstatements", "2@100%"],
        ["Dependence", "gumbel(2)"],
      ],
    });
    expect(assumptions).toMatchObject({ treatyYear: "2027", costOfCapital: 0.08 });
    expect(rules).toMatchObject({ maxVar: 40e6, reinstatements: [{ count: 2, rate: 1 }] });
    expect(assumed).not.toContain("cost_of_capital");
  });

  test("a typed 0 that cannot be a value is warned of, and a solver's refusal names its setting", () => {
    expect(read({ assumptions: [["Max VaR", 0]] }).warnings).toEqual([expect.stringMatching(/^Max VaR is 0/)]);
    const { book, treaties } = typedRenewal();
    const three = [...book, ["Travel", 1, "lomax(3, 1000000)"]];
    expect(() => RE.RENEWAL_LINE(three, treaties, 1, "level", [["dependence", "gaussian(-0.9)"]])).toBeRefused(
      "#VALUE!",
      /^assumptions \(row 1, dependence\): 3 lines cannot/,
    );
  });

  test("the prices are those given, or else those that PRICE_CURVE fits", () => {
    const { book, treaties } = typedRenewal();
    const sheet = treaties.map((row) => row.toSpliced(4, 1));
    expect(pricesOf(read({ assumptions: [["loading", 0.2]] })).text).toBe(RE.PRICE_CURVE(book, sheet, "curve", 0.2));
    const given = pricesOf(read({ assumptions: [["prices", "pricecurve(0.1, 0.05, 0.5)"]] }));
    expect(given.curve).toMatchObject({ loading: 0.1, margin: 0.05, power: 0.5 });
    expect(pricesOf(read({ treaties: [["cover"], ["5m xs 5m"]] }))).toBeUndefined();
  });
});

describe("the sources", () => {
  const book = [
    ["line", "arrivals", "severity", "simulated_years", "scale", "threshold"],
    ["Fire", 4, "lomax(3, 4000)", "", 1000, 250],
    ["Wind", "", "", 4, 2e6, ""],
    ["Quake", "", "", 10, "", ""],
  ];
  const treaties = [["cover"]];
  const DRAWS = [
    ["poisson(3)", "lomax(3, 3000)"],
    ["poisson(5)", "lomax(3, 5000)"],
  ];
  const PAST = [
    ["year", "amount", "small"],
    [2024, 900, ""],
    [2024, "", 40],
    ["2025 (6 months)", "", 0],
  ];
  const table = (header, ...rows) => [["Year", header], ...rows];
  const WIND = table("Loss", [1, 6], [3, 2]);
  const QUAKE = table("Loss", [7, 30e6]);
  const tabled = ["Wind", WIND, "Quake", QUAKE];
  const withSources = (...sources) => ({ book, treaties, sources });

  test("are told by their shape, in any order, and are scaled with their line", () => {
    const renewal = read(
      withSources(
        ...tabled,
        [["fire"]],
        withRoom([["Fire as if", "", ""], ...PAST], 50, 0),
        withRoom(DRAWS, 200),
        null,
      ),
    );
    const [fire, wind] = renewal.lines;
    expect(fire.threshold).toBe(250_000);
    expect(fire.draws().map(({ severity }) => Math.round(severity.mean))).toEqual([1.5e6, 2.5e6]);
    expect(fire.past().years).toMatchObject([
      { year: 2024, length: 1, claims: [900_000], small: 40_000 },
      { year: 2025, length: 0.5, claims: [], small: 0 },
    ]);
    expect([wind.hasDraws, wind.past()]).toEqual([false, undefined]);
    expect(renewal.book.lines.slice(1).map(({ losses }) => [losses.years, ...losses.amount])).toEqual([
      [4, 12e6, 4e6],
      [10, 30e6],
    ]);
  });

  test("bad draws are refused only when they are asked for", () => {
    const [fire] = read(withSources(...tabled, "Fire", DRAWS.with(1, ["poisson(5)", "lomax(3"]))).lines;
    expect(fire.draws).toBeRefused("#VALUE!", /^sources \(the draws of Fire\) \(row 2, column 2\)/);
  });

  test("a changed cell of any table is another renewal", () => {
    const keys = [PAST, PAST.with(1, [2024, 901, ""]), PAST.with(3, ["2025 (7 months)", "", 0])].map(
      (past) => read(withSources(...tabled, "Fire", past)).key,
    );
    expect(new Set(keys).size).toBe(3);
  });

  test.each([null, 0, "", { code: "#REF!" }])("tables after the name %p are left out, with a note", (name) => {
    const renewal = read(withSources(...tabled, [[name]], DRAWS, PAST));
    expect(renewal.lines[0].hasDraws).toBe(false);
    expect(renewal.notes).toContainEqual(expect.stringMatching(/^2 tables belong to no line/));
  });

  test("a table whose formula failed is warned of", () => {
    const { warnings } = read(withSources(...tabled, "Fire", withRoom([[{ code: "#N/A" }, null]], 200)));
    expect(warnings).toContain("Fire: One of its tables shows the error #N/A, and was left out.");
  });

  test("one table serves every line that it names, and a line's own table may call it anything", () => {
    const both = [
      ["year", "line", "amount"],
      [1, "Wind", 6],
      [9, "Quake", 30e6],
    ];
    const means = (...sources) =>
      ["Wind", "Quake"].map((line) => {
        const severity = RE.RENEWAL_LINE(book, treaties, line, "severity", null, ...sources);
        return RE.QUANTILE(severity, 0.5);
      });
    expect(means("Wind", both)).toEqual([12e6, 30e6]);
    expect(means("Wind", both, "Quake", both)).toEqual([12e6, 30e6]);
    expect(means("Wind", [both[0], [1, "Property", 6]], "Quake", QUAKE)).toEqual([12e6, 30e6]);
  });

  test("separate tables of the same length are said to share their years", () => {
    const { notes } = read({ ...withSources(...tabled), book: book.with(2, book[2].with(3, 10)) });
    expect(notes).toContainEqual(expect.stringMatching(/^Wind and Quake have separate tables with the same number/));
  });

  test("a year table in another currency needs a scale", () => {
    const assumptions = [["currency", "EUR"]];
    const inDollars = (rows) => table("Loss (USD)", ...rows.slice(1));
    expect(refusal({ ...withSources("Wind", WIND, "Quake", inDollars(QUAKE)), assumptions })).toMatch(
      /^sources \(the year table of Quake\) is in USD, but the renewal is in €.*give Quake the exchange rate under scale/,
    );
    expect(read({ ...withSources("Wind", inDollars(WIND), "Quake", QUAKE), assumptions }).table.currency).toBe("€");
  });

  test.each([
    ["AUD", "Loss ($)", true],
    ["AUD", "Loss (A$)", true],
    ["NZ$", "Loss $", true],
    ["$", "Loss (CAD)", true],
    ["USD", "Loss (US$)", true],
    ["CNY", "Loss (¥)", true],
    ["AUD", "Loss (USD)", false],
    ["AUD", "Loss (US$)", false],
    ["A$", "Loss (NZ$)", false],
    ["CNY", "Loss (JPY)", false],
    ["EUR", "Loss ($)", false],
  ])("in %s, a year table headed %s is taken: %s", (currency, header, isTaken) => {
    const sources = withSources("Wind", WIND, "Quake", table(header, ...QUAKE.slice(1)));
    const outcome = refusal({ ...sources, assumptions: [["currency", currency]] });
    expect(typeof outcome === "string" ? outcome : "taken").toMatch(isTaken ? /^taken$/ : /one currency/);
  });

  test("past claims with no amount are counted", () => {
    const past = [...PAST, [2024, "n/a", ""], [2023, "", ""], [2022, "nil", ""]];
    const unstated = (rows) => read(withSources(...tabled, "Fire", rows)).lines[0].past().unstated;
    expect([unstated(PAST), unstated(past)]).toEqual([undefined, 2]);
  });

  test.each([
    [[WIND], /^sources starts with a table/],
    [[...tabled, "Quakes", DRAWS], /^sources names "Quakes".*Did you mean "Quake"/],
    [["Wind", WIND], /^book \(row 4, simulated_years\) is given, but Quake has no year table/],
    [[...tabled, "Fire", WIND], /^sources has a table for Fire that is neither draws nor past claims/],
    [[...tabled, "Fire", DRAWS, DRAWS], /^sources \(the draws of Fire\) is given twice/],
    [
      ["Wind", table("Loss", [5, 1]), "Quake", QUAKE],
      /^sources \(the year table of Wind\) \(row 2, Year\) is in year 5/,
    ],
  ])("bad ones are refused (%#)", (sources, message) => {
    expect(refusal(withSources(...sources))).toMatch(message);
  });
});
