import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { RE } from "../../src";
import { parseAddress } from "../../src/sheet/address";
import { evaluate } from "../../taskpane/calculation/evaluate";
import { formulaText, max, minus, over, plus, times } from "../../taskpane/calculation/expression";
import { withDefaults } from "../../taskpane/form/fields";
import { layOut } from "../../taskpane/insert/layout";
import { formulaBuilder } from "../../taskpane/views/functions/formula-builder";
import { compile } from "../support/excel/formula";
import { calculate, ENGINE, FUNCTIONS, viewNamed, VIEWS } from "./headless";

const column = (values) => values.map((value) => [value]);
const listOf = (area) => area.values.flat();

test("arithmetic, and the text of its formula, have the value that JavaScript gives them", async () => {
  const operations = [
    [plus, (a, b) => a + b],
    [minus, (a, b) => a - b],
    [times, (a, b) => a * b],
    [over, (a, b) => a / b],
    [max, Math.max],
  ];
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(-3, -0.5, 1e-7, 2, 7, 1e21).map((value) => ({ expression: value, value })),
      fc.tuple(fc.constantFrom(...operations), tie("tree"), tie("tree")).map(([[join, calculate], a, b]) => ({
        expression: join(a.expression, b.expression),
        value: [a, b].every(({ value }) => Number.isFinite(value)) ? calculate(a.value, b.value) : NaN,
      })),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(tree, async ({ expression, value }) => {
      fc.pre(Number.isFinite(value));
      const [[inPane]] = await evaluate(expression, ENGINE);
      // JavaScript reads these operators as Excel does, once a space keeps 2--3 from being a decrement.
      const onSheet = runInNewContext(formulaText(expression).replaceAll("--", "- -"), { MAX: Math.max });
      expect([inPane + 0, onSheet + 0]).toEqual([value + 0, value + 0]);
    }),
  );
});

test("any text in a formula is read back as that text", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'a"=,){} ') }),
      (text) => compile(`=${formulaText(text)}`)({})[0][0] === text,
    ),
  );
});

describe("a layout", () => {
  test.each(VIEWS.map(({ id }) => id))(
    "of %s keeps inside its area, overlaps nowhere and pastes no result",
    async (id) => {
      const { sheet } = await calculate(viewNamed(id));
      const { cells, charts, rows, columns } = layOut("Title", sheet, 7, 30);
      const places = [...Object.keys(cells), ...charts.map((chart) => chart.over)].map(parseAddress);
      const covered = places.flatMap(({ row, column, lastRow, lastColumn }) =>
        Array.from({ length: lastRow - row + 1 }, (_, r) =>
          Array.from({ length: lastColumn - column + 1 }, (_, c) => `${row + r} ${column + c}`),
        ).flat(),
      );
      expect(new Set(covered).size).toBe(covered.length);
      expect(
        places.filter((at) => at.row < 7 || at.column < 30 || at.lastRow >= 7 + rows || at.lastColumn >= 30 + columns),
      ).toEqual([]);
      expect(Object.values(cells).filter(({ value, role }) => typeof value === "number" && role !== "input")).toEqual(
        [],
      );
    },
  );
});

test.each(VIEWS.map((view) => [view.id, view]))(
  "the links and the report of %s name things that exist",
  async (_, view) => {
    const { sheet, problems } = await calculate(view);
    expect(problems).toEqual([]);
    const titles = sheet.parts.map((part) => (part.kind === "heading" ? part.text : part.title));
    // A report may also name sections that other inputs give.
    expect(view.report?.sections.some((title) => titles.includes(title)) ?? true).toBe(true);
    for (const { view: id, values } of sheet.parts.filter(({ kind }) => kind === "link"))
      expect(withDefaults(viewNamed(id).fields, values)).toMatchObject(values);
  },
);

describe("fits, clustering and the optimal contract", () => {
  const claims = viewNamed("claims");
  const amounts = RE.SAMPLE("lognormal(mean=1000, cv=1.5)", 200, 5).flat();
  const dated = amounts.map((amount, i) => [44000 + 7 * i, amount]);

  test("the contract is the same in any unit of money", async () => {
    const solve = (unit) =>
      calculate(claims, { rate: 30, family: "lognormal" }, { listing: column(amounts.map((amount) => amount * unit)) });
    const [small, large] = [await solve(1e-6), await solve(1e6)];
    expect([...small.problems, ...large.problems]).toEqual([]);
    expect(large.figures["Cover starts at (a)"]).toBeNear(1e12 * small.figures["Cover starts at (a)"], 1e-6);
  });

  test("claims as listed are capped at the policy limit, and start at the threshold", async () => {
    const { figures } = await calculate(
      claims,
      { rate: 30, family: "listed", threshold: 300, limit: 4000 },
      { listing: column(amounts) },
    );
    const paid = amounts.filter((amount) => amount >= 300).map((amount) => Math.min(amount, 4000));
    expect(figures["Expected claims"]).toBeNear((30 * paid.reduce((a, b) => a + b)) / paid.length, 1e-10);
  });

  test("no contract is given without a frequency that matches the severity", async () => {
    const fields = async (inputs, listing) => {
      const { problems, figures } = await calculate(claims, inputs, { listing });
      expect(figures).not.toHaveProperty("Premium");
      return problems.map(({ field }) => field);
    };
    expect(await fields({}, column(amounts))).toEqual(["rate"]);
    expect(await fields({ threshold: 300 }, dated)).toEqual(["threshold"]);
  });

  test("no contract is given that would start absurdly far above the listed claims", async () => {
    const listing = RE.SAMPLE("pareto1(1.3, 1)", 200, 5);
    const inputs = { rate: 30, family: "pareto1", threshold: 1, budgetShare: 0.01 };
    const { problems, figures } = await calculate(claims, inputs, { listing });
    expect(figures).not.toHaveProperty("Premium");
    expect(problems.at(-1)).toMatchObject({
      field: "limit",
      message: expect.stringMatching(/times the largest listed/),
    });
  });

  test("a fit with no mean still has its claims' mean-excess plot", async () => {
    const listing = RE.SAMPLE("pareto1(0.7, 1)", 200, 5);
    const { charts } = await calculate(claims, { family: "pareto1", threshold: 1 }, { listing });
    expect(charts["Mean-excess plot"].series.map(({ name }) => name)).toEqual(["Claims"]);
  });
});

test("a sweep over one of three weights keeps the others in proportion", async () => {
  const market = (weights) =>
    weights.map((weight, k) => [String(3 - k), 0.5, weight, 2 + k, `exponential(${1 + k / 10})`]);
  const inputs = { insurers: market([0.1, 0.6, 0.3]), dependence: "comonotonic", sweep: "weight" };
  const { series } = (await calculate(viewNamed("stackelberg"), inputs)).charts["Premium a year by weight"];
  const header = ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"];
  const direct = RE.STACKELBERG([header, ...market([0.125, 0.5, 0.375])], "quota", 0.1, "premium");
  expect(series.map(({ name }) => name)).toEqual(["3", "2", "1"]);
  series.forEach(({ y }, k) => expect(listOf(y)[4]).toBeNear(direct[k][0], 1e-9));
});

describe("the formula builder", () => {
  /** An example's arguments as a sheet sends them, so that a form which sends the same is not solved twice. */
  const asSent = (args) => args.map((arg) => (arg === null || Array.isArray(arg) ? arg : [[arg]]));
  const builder = (name) => formulaBuilder(FUNCTIONS.find((info) => info.name === name));

  test.each(FUNCTIONS.map((info) => [info.name, info]))("opens %s on its example", async (name, info) => {
    const { figures, tables } = await calculate(formulaBuilder(info));
    const expected = await ENGINE.call(name, asSent(info.example));
    if (expected.length * expected[0].length === 1) return expect(figures.Result).toBe(expected[0][0]);
    expect(tables[0].rows.at(-1)).toEqual(expected.at(-1));
  });

  test("sweeps a report into a row for each case, and models into a grid", async () => {
    const report = (await calculate(builder("CHANGELOSS_CONTRACT"), { "sweep.down": "budget" })).tables[0];
    expect(report.columns.slice(0, 2).map(({ label }) => label)).toEqual(["budget", "point"]);
    expect(report.rows[1].slice(0, 2)).toEqual([160000, RE.CHANGELOSS_M("lognormal(14, 0.8)", 160000, 0.3)]);

    const inputs = {
      "sweep.down": "loss",
      "loss.values": "uniform(0, 10)\n\nuniform(0, 20)",
      "sweep.across": "x",
      "x.from": 1,
      "x.to": 5,
      "x.count": 2,
    };
    expect((await calculate(builder("CDF"), inputs)).tables[0].rows).toEqual([
      ["uniform(0, 10)", 0.1, 0.5],
      ["uniform(0, 20)", 0.05, 0.25],
    ]);
  });

  test.each([
    [{ "sweep.down": "x", "sweep.across": "x" }, "sweep.across"],
    [{ "sweep.down": "x", "x.count": 1e9 }, "x.count"],
    [{ "sweep.down": "x", "x.from": "soon" }, "x.from"],
    [{ "sweep.down": "loss", "loss.values": " " }, "loss.values"],
  ])("refuses %j beside its field", async (inputs, field) => {
    await expect(calculate(builder("CDF"), inputs)).rejects.toMatchObject({ problem: { field } });
  });
});
