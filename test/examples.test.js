import { EXAMPLES } from "../examples";
import { THRESHOLD, TRUTH } from "../examples/long-tail-claims";
import { AMOUNTS, DATES, SIMULATION } from "../examples/simulated-listing";
import { RE } from "../src";
import { parseAddress } from "../src/sheet/address";
import { calculateSheet } from "../src/sheet/calculate";
import { calculated, readerOf } from "./support/examples";
import { blemishesOf } from "./support/finish";
import { simpson } from "./support/helpers";

const each = EXAMPLES.map(({ id, sheet }) => [id, sheet]);

test("ids and sheet names are distinct, and fit a file's name and a sheet's tab", () => {
  expect(new Set(each.map(([id]) => id)).size).toBe(EXAMPLES.length);
  expect(new Set(each.map(([, { name }]) => name)).size).toBe(EXAMPLES.length);
  for (const [id, { name }] of each) expect(`${id}:${name}`).toMatch(/^[a-z-]+:[\w ]{1,27}$/);
});

describe.each(each)("%s", (id, sheet) => {
  test("calculates with no error cell or overlap, and each result has a format", () => {
    const results = [...calculated(id)].filter(([, cell]) => cell.calculated && typeof cell.value === "number");
    expect(results.length).toBeGreaterThan(20);
    expect(results.filter(([, { format }]) => !format).map(([address]) => address)).toEqual([]);
  });

  test("has one header in words to a table, no noise and nothing cut off", () => {
    expect(blemishesOf(calculated(id), sheet.columnWidths)).toEqual([]);
  });

  test("every input feeds a formula", () => {
    const ranges = Object.values(sheet.cells)
      .flatMap(({ formula = "" }) => formula.replaceAll("$", "").match(/\b[A-Z]+\d+(:[A-Z]+\d+)?/g) ?? [])
      .map(parseAddress);
    const isRead = ({ row, column }) =>
      ranges.some((at) => row >= at.row && row <= at.lastRow && column >= at.column && column <= at.lastColumn);
    expect([...calculated(id)].filter(([, cell]) => cell.role === "input" && !isRead(cell))).toEqual([]);
  });

  test("its charts plot numbers, and cover no cell", () => {
    const read = readerOf(calculated(id));
    for (const { series, over } of sheet.charts ?? []) {
      const at = parseAddress(over);
      const isCovered = ({ row, column }) =>
        row >= at.row && row <= at.lastRow && column >= at.column && column <= at.lastColumn;
      expect([...calculated(id).values()].filter(isCovered)).toEqual([]);
      for (const { x, y } of series) expect(read(y).map(Number.isFinite)).toEqual(read(x).map(() => true));
    }
  });
});

test("the long-tail example's forecast is nearer the truth behind its claims than the undeveloped figure is", () => {
  const read = readerOf(calculated("next-year"));
  const truth = TRUTH.claims * simpson((x) => (THRESHOLD / x) ** TRUTH.alpha, 1e6, 3e6);
  expect(read("B4")).toBeNear(truth, 0.1);
  expect(Math.abs(read("B4") - truth)).toBeLessThan(Math.abs(read("B5") - truth));
  expect([read("B33"), read("B35"), read("B38")]).toEqual([read("B6"), read("B5"), read("B4")]);
});

const chartsOf = (id) => EXAMPLES.find((example) => example.id === id).sheet.charts;
const rises = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);
const falls = (values) => rises(values.toReversed());

describe("the papers' figures", () => {
  test("Schicht's Examples 1 to 4, and the terrorism backstop", () => {
    const read = readerOf(calculated("treaty-forms"));
    expect(read("C8:E9")).toBeNear([3000, 125e3, 0.75, 7200, 300e3, 0.4], 1e-12);
    for (const column of "BC") {
      expect(read(`${column}17:${column}21`)).toBeNear([750e3, 9000, 3000, 375e3, 125e3], 1e-12);
      expect(read(`${column}29:${column}31`)).toBeNear([350e3, 250e3, 600e3], 1e-12);
    }
    expect(read("D34:D41")).toBeNear([0, 0.4, 0.7, 0.7, 0.7, 0.7, 0.9, 1.1], 1e-12);
    const paid = (deductible) => read("A80:A89").map((loss) => Math.min(0.9 * Math.max(loss - deductible, 0), 100));
    expect([...read("B80:B89"), ...read("D80:D89"), read("B77")]).toBeNear([...paid(10), ...paid(15), 0.1], 1e-12);
  });

  test("Schicht's Theorem 5: each principle's gradient is the relative marginal utility", () => {
    const read = readerOf(calculated("treaty-forms"));
    const losses = read("A58:A66");
    const marginalUtility = (loss, paid) => Math.exp(0.03 * (loss - paid));
    // Under the expected-value principle, marginal utility above the deductible is 1.2 times its mean.
    const deductible = 80 - read("B66");
    const density = (z) => (z * Math.exp(-z / 10)) / 100;
    const below = simpson((z) => density(z) * Math.exp(0.03 * (z - deductible)), 0, deductible, 200);
    expect(1.2 * (below + (1 + deductible / 10) * Math.exp(-deductible / 10))).toBeNear(1, 1e-8);
    // Under the variance and sd principles the gradient is linear in the cover, and so marginal utility must be.
    for (const column of "CD") {
      const slopes = read(`${column}60:${column}66`).map(
        (paid, i) => (marginalUtility(losses[i + 2], paid) - 1) / paid,
      );
      expect(slopes).toBeNear(Array(7).fill(slopes[3]), 5e-3);
    }
    expect([read("B69"), read("C69"), read("E53")]).toBeNear([0.75, 0.75, -200 * Math.log(1 - 0.075)], 1e-9);
    expect(read("B55")).toBeNear(100 + (2 * Math.log(0.7)) / 0.03, 1e-9);
    expect(Math.min(...read("B54:E54"))).toBeGreaterThan(read("B55"));
  });

  test("Schicht's Examples 5, 6 and 7", () => {
    const read = readerOf(calculated("change-loss"));
    expect(read("B12")).toBeNear(8.5085e8, 1e-5);
    expect(read("B13")).toBeNear(0.052, 0, 5e-4);
    expect(read("B17")).toBeNear(0.25, 0, 5e-3);
    expect(read("D14:D18")).toBeNear([855552294.3, 17153796.73, 82846203.27, 0.25, 3.313848131], 1e-8);
    expect(read("C14:C18")).toBeNear(read("D14:D18"), 1e-8);
    expect(read("B37:B41")).toBeNear([6045, 14900.92, 0.7419230843, 1434.47, 15000], 0, 5e-3);
    expect(read("B39")).toBeNear(0.7419230843, 1e-10);
    expect(read("C37:C40")).toBeNear(read("B37:B40"), 0, 5e-3);
    expect(read("B51:E53")).toBeNear([135e3, 0, 0, 15e3, 450e3, 1.5e6, 0, 50e3, 450e3, 4.5e6, 15e6, 50e3], 1e-12);
  });

  test("Bernis, Di Girolami and Scotti's Theorem 2 and Corollaries 3 and 4", () => {
    const read = readerOf(calculated("clustered-claims"));
    // The mean intensity rises from 2 towards 4 at the rate 1.5.
    expect(read("B24")).toBeNear(8 - (2 * (1 - Math.exp(-3))) / 1.5, 1e-10);
    expect(read("C26")).toBeNear(read("B16") / (read("B16") - read("B15")), 1e-8);
    expect(read("C31:E31")).toBeNear(read("B15:B17"), 1e-7);
    expect([falls(read("C31:C36")), rises(read("D31:D35")), falls(read("E31:E36"))]).toEqual([true, true, true]);
    expect(read("D36:E36")).toEqual(["unlimited", 1]);
    expect([read("B40"), read("B52")]).toBeNear([0, read("A52")], 1e-12);
  });

  test("Brachetta and Ceci's section 6", () => {
    const read = readerOf(calculated("factor-model"));
    expect(read("B21:C21")).toBeNear(read("B22:C22"), 1e-9);
    // From a spectral solution of the equation for φ.
    expect(read("B24:C24")).toBeNear([0.01802701672549896, 0.017970758232376906], 1e-5);
    expect(read("E50")).toBe(read("C24"));
    for (const column of ["B29:B34", "C29:C34", "B37:B42", "C37:C42", "F37:F42", "G37:G42", "E46:E53"]) {
      expect([column, falls(read(column))]).toEqual([column, true]);
    }
    expect([rises(read("F29:F34")), rises(read("G29:G34")), read("F29:G29")]).toEqual([true, true, [0, 0]]);
    expect(read("B59:B79")).toEqual(read("F59:F79"));

    // The charts of Figures 2 to 5 plot equations (4.7) and (4.11), each against one input.
    const charts = chartsOf("factor-model");
    ["aversion", "loading", "rate", "horizon"].forEach((varied, i) => {
      const { series } = charts.find(({ title }) => title.startsWith(`Figure ${i + 2}:`));
      [1, 2 / (Math.E + 1)].forEach((multiple, principle) => {
        const retention = ({ aversion = 0.5, loading = 0.1, rate = 0.05, horizon = 5 }) =>
          (Math.exp(-rate * horizon) * Math.log1p(multiple * loading)) / aversion;
        const { x, y } = series[principle];
        expect(read(y)).toBeNear(
          read(x).map((value) => retention({ [varied]: value })),
          1e-8,
        );
      });
    });
    // In Figure 6, the value falls with wealth as exp(−η·x·e^{rT}) at every level of the factor.
    for (const { x, y } of charts.find(({ title }) => title.startsWith("Figure 6:")).series)
      expect(read(y)).toBeNear(
        read(x).map((wealth) => read(y)[0] * Math.exp(-0.5 * wealth * Math.exp(0.25))),
        1e-9,
      );
  });

  test("De Waegenaere and Delbaen's sections 5, 7 and 9", () => {
    const read = readerOf(calculated("stop-loss"));
    // From the exact series of Poisson and gamma terms.
    expect(read("B18:G18")).toBeNear([1.95282879, 1.98775532, 1.29114626, 0.44935558, 0.65976721, 1.92625736], 1e-5);
    expect(read("B36:D36")).toBeNear([0.75224072, 1.15002414, 1.2681067], 1e-5);
    expect([read("B53"), read("E53"), read("C55"), read("F55")]).toBeNear(
      [1.179639, 0.268709, 1.043587, 0.101794],
      1e-4,
    );
    expect(read("D26:D29")).toEqual([1, 1, 1, 1]);
    const figure9 = chartsOf("stop-loss").filter(({ title }) => title.startsWith("Figure 9:"));
    expect(figure9.flatMap(({ series }) => [read(series[0].y)[0], read(series[1].y)[2]])).toBeNear(
      [1.179639, 1.043587, 0.268709, 0.101794],
      1e-4,
    );
  });

  test("Kroell, Jaimungal and Pesenti's section 5", () => {
    const read = readerOf(calculated("stackelberg"));
    expect(read("B35:B38")).toBeNear([0.34, 0.22, 0.29, 0.25], 0, 5e-3);
    expect(read("C35:C38")).toBeNear(read("B35:B38"), 0, 5e-3);
    expect(read("B69:B70")).toBeNear(read("C69:C70"), 0, 5e-3);

    // Example 5.2 gives the loadings and the reinsurer's gamma severity from the shares kept.
    const [first, second] = read("B12:C12");
    expect(read("D12:E12")).toBeNear([(1 - 0.5 * first) ** -2.5 - 1, (1 - 0.625 * second) ** -3 - 1], 1e-7);
    const scale = 1.25 / (1.125 - 0.15 * 1.25 * (2 - first - second));
    expect(read("E74:E86")).toBeNear(RE.DENSITY(RE.GAMMA(1.75, scale), read("A74:A86")).flat(), 1e-6);

    // From the reinsurer's objective maximised on Gauss–Legendre panels.
    expect(["B12:C12", "B24:C24", "B49:C49", "B60:C60", "B65:C65"].flatMap(read)).toBeNear(
      [0.7613934, 0.7520323, 0.7293413, 0.7325192, 3.0283227, 2.2805611, 2.3484753, 1.6813108, 2.63576, 1.6560968],
      1e-5,
    );
  });
});

describe("the listing", () => {
  test("is the simulation that it says it is", () => {
    const { arrivals, severity, years, seed, from } = SIMULATION;
    const claims = RE.HAWKES_PATH(arrivals, severity, years, seed).slice(1);
    expect(claims.map(([time]) => from + Math.floor(time * 365.25))).toEqual(DATES);
    expect(claims.map(([, amount]) => Math.round(amount))).toEqual(AMOUNTS);
  });

  test("leads to its own models, and to the quotes that pay for themselves", () => {
    const read = readerOf(calculated("listing-to-programme"));
    expect([read("E33"), read("E36"), read("E37")]).toEqual([RE.POISSON(DATES.length / 10), 10, 250_000]);
    expect(Number(/pareto1\(shape=([\d.]+)/.exec(read("E34"))[1])).toBeNear(1.5, 0.1);
    expect(read("D4")).toMatch(/^Buy 3m xs 2m, 5m xs 5m and 15m xs 10m for 2.4m/);
    expect(read("E47")).toBe(read("E26") + read("E27") + read("E28"));
    expect(read("K47")).toBeNear(read("H47") + 0.1 * (read("J47") - read("H47")), 1e-12);
    expect(read("L48:L52").every((dearerBy) => dearerBy > 0)).toBe(true);
    expect(read("D58")).toMatch(/^Buy 22.5m xs 2.5m for about/);
  });

  test("recommends nothing when capital is nearly free, though it is shortened and quotes are cleared", () => {
    const { sheet } = EXAMPLES.find(({ id }) => id === "listing-to-programme");
    const last = DATES.length + 1;
    const cleared = ["D25", "E25", "D27", "E27", "E28", `A${last}`, `B${last}`].map((address) => [address, {}]);
    const cells = { ...sheet.cells, ...Object.fromEntries(cleared), E19: { value: 0.001 } };
    const read = readerOf(calculateSheet({ ...sheet, cells }, RE));
    expect([read("E35"), read("D47"), read("E47")]).toEqual([(DATES.length - 1) / 10, "no cover", 0]);
    expect(read("D4")).toMatch(/^Buy nothing/);
  });
});

test("the example of a year table agrees with its rows added up directly", () => {
  const read = readerOf(calculated("year-table"));
  const { cells } = EXAMPLES.find(({ id }) => id === "year-table").sheet;
  const totals = new Array(1000).fill(0);
  const paid = new Array(1000).fill(0);
  for (let row = 5; cells[`I${row}`]; row++) {
    totals[cells[`I${row}`].value - 1] += cells[`K${row}`].value;
    paid[cells[`I${row}`].value - 1] += Math.min(4e7, Math.max(0, cells[`K${row}`].value - 2e7));
  }
  expect(read("C26")).toBe(totals.sort((a, b) => b - a)[4]);
  expect(read("D31")).toBeNear(paid.reduce((sum, each) => sum + Math.min(8e7, each), 0) / 1000, 1e-12);
});
