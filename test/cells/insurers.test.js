import fc from "fast-check";
import { RE } from "../../src";
import { Refusal } from "../../src/core/refusal";
import { example55, example57, market, solved, tableOf } from "../support/game";

const PLAIN = example57();
const whole = (table, beliefs) => RE.STACKELBERG(table, "xol", 0.1, null, null, "independent", 0, beliefs);
const changed = (row, column, cell) => PLAIN.with(row, PLAIN[row].with(column, cell));
const withColumn = (header, ...cells) => PLAIN.map((row, i) => [...row, i ? cells[i - 1] : header]);

describe("the insurers table", () => {
  test.each(["", null, 0])("is read as people type it, with %p for an empty cell", (empty) => {
    const typed = [
      ["Market at 1 January", empty, empty, empty, empty, empty, empty],
      [empty, empty, empty, empty, empty, empty, empty],
      [" Systemic Severity", "WEIGHT", "Name", empty, "Risk-aversion", "systemic rate (a year)", "OwnRate"],
      ["Exponential(mean=1)", "50%", "Insurer 1", empty, "0,5", 2, empty],
      [empty, empty, empty, empty, empty, empty, empty],
      ["exponential(1.25)", "50 %", " Insurer 2", empty, 0.5, "2.5", empty],
      [empty, empty, empty, empty, empty, empty, empty],
    ];
    expect(whole(typed)).toEqual(whole(PLAIN));
  });

  test("an empty limit, or the word, is no limit, and a quota share has none", () => {
    expect(whole(withColumn("limit", "", "Unlimited"))).toEqual(whole(PLAIN));
    expect(RE.STACKELBERG(withColumn("limit", 1, 2), "quota", 0.1)).toEqual(RE.STACKELBERG(PLAIN, "quota", 0.1));
  });

  test.each(["limit", "max_loading"])("a %s column of zeros is empty, unless the host sends empty cells", (header) => {
    expect(whole(withColumn(header, 0, 0))).toEqual(whole(PLAIN));
    expect(() => whole([...withColumn(header, 0, 0), [""]])).toBeRefused("#VALUE!", /is 0.*unlimited/);
  });

  test("a row's dependence comes before the argument", () => {
    expect(whole(withColumn("Dependence", "comonotonic", "Comonotonic()"))).toEqual(RE.STACKELBERG(PLAIN, "xol", 0.1));
  });

  test.each([
    [changed(0, 1, "risk aversoin"), /row 1, column 2.*"risk aversoin".*Did you mean risk_aversion/],
    [withColumn("limt", 1, 1), /"limt".*Did you mean limit/],
    [withColumn("Weight", 1, 0), /second weight column/],
    [withColumn("", 1, 1), /column 6.*Give it a header/],
    [PLAIN.map((row) => row.toSpliced(2, 1)), /no weight column/],
    [PLAIN.slice(1), /no header row/],
    [PLAIN.slice(0, 1), /0 rows/],
    [changed(1, 2, "40%"), /insurers has weights that sum to 0.9, but they must sum to 1/],
    [changed(1, 2, ""), /row 2, weight\) is empty/],
    [changed(2, 1, -1), /row 3, risk_aversion\) is -1/],
    [changed(2, 3, { code: "#REF!" }), /row 3, systemic_rate.*#REF!/],
    [changed(2, 0, "insurer 1"), /again/],
    [changed(1, 4, "gama(2, 1)"), /row 2, systemic_severity.*Did you mean gamma/],
    [changed(1, 4, ""), /systemic_severity\) is empty, but systemic_rate is 2/],
    [changed(1, 4, RE.LISTING([1, 2, 5])), /density.*RE\.FIT/],
    [changed(1, 4, "fixed(3)"), /density.*RE\.FIT/],
    [changed(1, 4, 1200), /density.*RE\.FIT/],
    [changed(1, 4, "normal(1, 1)"), /negative with probability/],
    [changed(1, 3, 0), /Insurer 1 expects no losses/],
    [withColumn("limit", 0, 1), /row 2, limit\) is 0.*unlimited/],
    [withColumn("max_loading", 0, 1), /row 2, max_loading\) is 0.*unlimited/],
    [withColumn("own_severity", "gamma(1, 1)", ""), /own_rate\) is empty/],
    [withColumn("dependence", "gumbel(0.5)", ""), /row 2, dependence.*theta is 0.5/],
    [market(Array(11).fill([1, "gamma(1, 1)"]), { dependence: "gumbel(2)" }), /at most 10 insurers/],
    [market(Array(3).fill([1, "gamma(1, 1)"]), { dependence: "gaussian(-0.6)" }), /rho above -0.5/],
  ])("names fault %#", (table, message) => {
    expect(() => whole(table)).toBeRefused("#VALUE!", message);
  });

  test("gives numbers or a refusal, whatever is in a cell", () => {
    const table = example55(0.5, { limit: 2, max_loading: 9 });
    const numbers = [0, -1, 1e-300, 1e-12, 1e12, 1e308, "unlimited", "", "abc", true, NaN];
    const losses = [
      "uniform(0, 1e-300)",
      "lomax(0.01, 1)",
      "lognormal(0, 30)",
      "lognormal(600, 1)",
      "normal(1e9, 1e-3)",
    ];
    losses.push("lognormal(0, 1e-12)", "gamma(1e-8, 1)", "gamma(1e12, 1)", "weibull(0.01, 1)", "weibull(1000, 1)");
    losses.push("gpd(-5, 1)", "beta(0.001, 0.001)", "invgauss(1, 1e-9)", "burr(1e-3, 1e4, 1)", "exponential(1e300)");
    const change = fc.oneof(
      fc.tuple(fc.constantFrom(1, 3, 5, 6, 7), fc.constantFrom(...numbers)),
      fc.tuple(fc.constantFrom(4, 8), fc.constantFrom(...losses)),
    );
    const isSound = ([column, cell], rows, contract, dependence) => {
      const spoilt = table.map((row, i) => (rows.includes(i) ? row.with(column, cell) : row));
      try {
        expect(RE.STACKELBERG(spoilt, contract, 0.1, null, null, dependence).join()).not.toMatch(/NaN|Infinity/);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        expect(error.message).not.toMatch(/undefined|\[object/);
      }
    };
    const [rows, contracts] = [fc.constantFrom([1], [1, 2]), fc.constantFrom("quota", "xol")];
    fc.assert(fc.property(change, rows, contracts, fc.constantFrom("comonotonic", "independent"), isSound));
  });
});

describe("the beliefs table", () => {
  const belief = (more) => tableOf([{ model: "insurer 1", insurer: 2, ...more }]);

  test("changes nothing where it repeats a row, or is empty", () => {
    const same = belief({ own_rate: 1.5, own_severity: "exponential(1.25)", systemic_severity: "exponential(mean=1)" });
    expect(whole(example55(), same)).toBeNear(whole(example55()), 1e-9);
    expect(whole(example55(), [[""], [""]])).toEqual(whole(example55()));
  });

  test("changes only the pair that it names", () => {
    const rates = (beliefs) => solved(example55(), "xol", 0, null, 0, beliefs)("own_rate");
    const [first, second] = rates();
    expect(rates(belief({ own_rate: 6 }))).toBeNear([first, 2 * second], 1e-12);
    expect(rates(belief({ own_rate: "none" }))).toBeNear([first, 0], 1e-12);
  });

  test.each([
    [belief({ model: "Insurer 3" }), /beliefs \(row 2, model\) is "Insurer 3", which is not an insurer/],
    [[...belief({ systemic_severity: "gamma(1, 1)" }), [1, "Insurer 2", ""]], /a second time/],
    [belief({ own_rate: 1 }), /no own_severity/],
    [belief({ own_severity: "gamma(1, 1)" }), /no own_rate/],
    [belief({ own_rate: 0, systemic_severity: "gamma(1, 1)" }), /may be an empty cell/],
  ])("names fault %#", (beliefs, message) => {
    expect(() => whole(PLAIN, beliefs)).toBeRefused("#VALUE!", message);
  });
});

describe("results", () => {
  const [header, ...rows] = RE.STACKELBERG(PLAIN, "xol", 0.1);

  test("the whole table has a row for each insurer, and each of its columns is a field", () => {
    expect(header.slice(0, 6)).toEqual(["name", "retention", "loading", "premium", "contract", "status"]);
    expect(RE.STACKELBERG(PLAIN, "xol", 0.1, [header.slice(0, -1)])).toEqual(rows.map((row) => row.slice(0, -1)));
    expect(RE.APPLY(rows[0][4], 10)).toBeNear(10 - rows[0][1], 1e-15);
  });

  test("one insurer is chosen by name or by number, also in a grid", () => {
    const grid = RE.STACKELBERG(PLAIN, "xol", [0, 0.1], "retention", [["insurer 2", 1]]);
    expect(grid[1]).toEqual([rows[1][1], rows[0][1]]);
    expect(RE.STACKELBERG(PLAIN, "xol", 0.1, null, 2)).toEqual([header, rows[1]]);
    expect(() => RE.STACKELBERG(PLAIN, "xol", 0.1, "premium", 3)).toBeRefused("#VALUE!", /insurer is "3".*1 to 2/);
  });

  test("a row of ambiguities gives a column for each, and one without an equilibrium holds its own error", () => {
    const grid = RE.STACKELBERG(PLAIN, "xol", [[0.1, 5]], "retention");
    expect(grid.map(([first]) => first)).toEqual(rows.map((row) => row[1]));
    expect(grid[0][1]).toBeRefused("#N/A", /ambiguity \(column 2\) is 5/);
  });

  test("the density is 0 outside the range of losses, and says where it does not exist", () => {
    expect(RE.STACKELBERG_DENSITY(PLAIN, "xol", 0.1, -1, [[1, -1]], "gumbel(2)")).toEqual([[0, 0]]);
    expect(() => RE.STACKELBERG_DENSITY(PLAIN, "xol", 0.1, 1, 2)).toBeRefused("#VALUE!", /y is 2.*Comonotonic/);
    const pole = market([[1, "gamma(0.5, 1)"]]);
    expect(() => RE.STACKELBERG_DENSITY(pole, "xol", 0.1, 0)).toBeRefused("#N/A", /x is 0.*infinite/);
  });
});
