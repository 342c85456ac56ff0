// The five papers' views on a line of a renewal. Each derivation is checked by its round trip, on a Lomax severity
// whose layers have closed forms.
import { RE } from "../../src";
import { statementsIn } from "../../taskpane/calculation/answer";
import { isRefused } from "../../taskpane/calculation/expression";
import { withNewRange } from "../../taskpane/form/fields";
import { gaussian, simpson, summarise, uniforms } from "../support/helpers";
import { sampleOf } from "../support/long";
import { lineArguments, threeLines } from "../support/renewal";
import { calculate, viewNamed } from "./headless";

const PAPERS = ["claims", "change-loss", "factor", "stop-loss", "stackelberg"];

/** Four claims a year, with P(X > x) = (1 + x/4m)^−3, and an expiring 15m xs 5m at a loading of about 50%. */
function renewalIn(
  unit = 1,
  { treaties = [["Expiring", "Fire", `layer(${5e6 * unit}, ${15e6 * unit})`, 2e6 * unit]] } = {},
) {
  return {
    book: [
      ["line", "arrivals", "severity", "attritional", "premium", "warning"],
      ["Fire", 4, `lomax(3, ${4e6 * unit})`, `gamma(16, ${250_000 * unit})`, 20e6 * unit, "The fit is young."],
    ],
    treaties: [["programme", "lines", "cover", "premium"], ...treaties, [null, null, null, null]],
    assumptions: [["cost_of_capital", 0.1]],
    sources: [],
  };
}
const survival = (x) => (1 + x / 4e6) ** -3;
/** The yearly sum of f(R) over a layer, from its derivative. */
const yearly = (slope, from = 5e6, to = 20e6) => 4 * simpson((x) => slope(x - from) * survival(x), from, to, 20_000);
const RECOVERIES = yearly(() => 1);
const LOADING = 2e6 / RECOVERIES - 1;

async function run(id, inputs = {}, renewal = renewalIn()) {
  const result = await calculate(viewNamed(id), { line: "Fire", ...inputs }, {}, undefined, renewal);
  const { sentence, ...beside } = result.sheet.answer;
  const said = Object.fromEntries(Object.entries(beside).map(([kind, texts]) => [kind, statementsIn(texts)]));
  return { ...result, ...said, sentence: sentence.statements.join(" ") };
}

function expectWhole({ problems, figures, charts, sentence, details }) {
  const drawn = Object.values(charts).flatMap(({ series }) => series.flatMap(({ y }) => y.values.flat()));
  expect([problems, [...Object.values(figures), ...drawn].filter(isRefused)]).toEqual([[], []]);
  expect(sentence.match(/\.( |$)/g)).toHaveLength(1);
  expect(details[0]).toMatch(/^Use this /);
  expect(details.join(" ")).toMatch(/a market would write/);
}

test.each(PAPERS)("%s opens with one sentence on its example, and sets a placeable cover beside it", async (id) => {
  expectWhole(await run(id, { line: "", sweep: "none" }));
});

test.each(PAPERS)("%s takes a line with its warnings, and follows the unit of money", async (id) => {
  const result = await run(id);
  expectWhole(result);
  expect(result.warnings).toContain("Fire: The fit is young.");
  expect(result.sheet.example).toBeUndefined();
  const { figures } = await run(id, {}, renewalIn(1e-6));
  for (const [label, value] of Object.entries(result.figures).filter(([, each]) => typeof each === "number")) {
    const unit = Math.abs(figures[label]) < 1e-3 * Math.abs(value) ? 1e-6 : 1;
    expect(figures[label] / unit).toBeNear(value, 2e-3);
  }
});

test.each(
  sampleOf(
    PAPERS.flatMap((id) => ["Fire", "Motor", "Storm"].map((line) => [id, line])),
    0.15,
  ),
)("%s takes the fitted or tabled line %s", async (id, line) => {
  expectWhole(await run(id, { line, lineLoading: 0.4, lineBeta: 0.3 }, threeLines()));
});

test("the clustered contract spends the expiring premium at the expiring loading", async () => {
  const { figures, sentence } = await run("claims");
  expect(figures["Today’s loading"]).toBeNear(LOADING, 1e-6);
  // 4 × (1 + x/4m)^−3 is 1/1000 at 59.5m.
  expect(figures["Largest claim counted"]).toBe(60e6);
  const start = figures["Cover starts at (a)"];
  expect((1 + LOADING) * yearly(() => 1, start, 60e6)).toBeNear(2e6, 1e-6);
  expect(figures["Standard deviation kept"] ** 2).toBeNear(
    yearly((kept) => 2 * kept, 0, start),
    1e-6,
  );
  expect(figures["Standard deviation kept"]).toBeLessThan(figures["With the expiring tower"]);
  expect(sentence).toMatch(/^For 2m, the least variance on Fire, with claims of up to 60m, is/);
});

test("the loading on the standard deviation gives the expiring premium back", async () => {
  const { figures } = await run("change-loss");
  expect(RECOVERIES + figures["Loading on the sd"] * Math.sqrt(yearly((paid) => 2 * paid))).toBeNear(2e6, 1e-5);
  expect(figures.Premium).toBe(2e6);
});

test("the risk aversion gives today's retention back, and a bad year lowers it only at today's price", async () => {
  const { figures, sentence, assumptions } = await run("factor");
  const aversion = 1 / figures["Risk tolerance (1 / aversion)"];
  const harm = (retention, frequency) =>
    (1 + LOADING) * yearly(() => 1, retention) + frequency * yearly((kept) => Math.exp(aversion * kept), 0, retention);
  for (const [retention, frequency] of [
    [5e6, 1],
    [figures["Best retention at today’s price"], 1.3],
  ]) {
    for (const step of [0.99, 1.01])
      expect(harm(retention * step, frequency)).toBeGreaterThan(harm(retention, frequency));
  }
  expect(figures["Best retention if repriced"]).toBeNear(5e6, 1e-12);
  expect(figures["Premium if repriced"]).toBeNear(1.3 * 2e6, 1e-6);
  expect(figures["Sure cost of a year, no swings"]).toBeNear(harm(5e6, 1), 1e-6);
  expect(sentence).toMatch(/30% above normal, keep 5m of each if cover is repriced, but only 1\.\d+m/);
  expect(assumptions.join(" ")).toMatch(/today’s retention of 5m is best at a loading of 47/);
});

test("the cost of the swings is that of a simulation of the factor", async () => {
  const { figures } = await run("factor");
  const model = RE.XOL_FACTOR(4, "fixed(1)", 0.3, 10, 2);
  const [speed, centre, vol] = /drift=([\d.]+)\*\((-[\d.]+) - y\), vol=([\d.]+)/.exec(model).slice(1).map(Number);
  const tolerance = figures["Risk tolerance (1 / aversion)"];
  const steady = figures["Sure cost of a year, no swings"];
  const random = uniforms(5);
  const harms = Array.from({ length: 4000 }, () => {
    const shocks = Array.from({ length: 50 }, () => gaussian(random));
    const [up, down] = [1, -1].map((side) => {
      let [y, frequency] = [0, 0];
      for (const shock of shocks) {
        const next = y + (speed * (centre - y)) / 50 + (side * vol * shock) / Math.sqrt(50);
        frequency += (Math.exp(y) + Math.exp(next)) / 100;
        y = next;
      }
      return Math.exp((steady * (frequency - 1)) / tolerance);
    });
    return (up + down) / 2;
  });
  expect(figures["Cost of the swings"]).toBeNear(tolerance * Math.log(summarise(harms).mean), 0.06);
});

test("the ambiguity gives the expiring loading back", async () => {
  const { figures } = await run("stackelberg");
  expect(figures["As a loading"]).toBeNear(LOADING, 1e-6);
  expect(figures["Least premium that it can accept"]).toBeNear(2e6, 1e-6);
  expect(figures["Loading that it would set"]).toBeLessThanOrEqual(2 * LOADING * (1 + 1e-6));
});

test("or it makes the reinsurer expect the high recoveries of the fit's draws", async () => {
  const draws = Array.from({ length: 20 }, (_, i) => [`poisson(${3.1 + 0.1 * i})`, "lomax(3, 4000000)"]);
  const { figures, sentence } = await run("stackelberg", {}, { ...renewalIn(), sources: ["Fire", draws] });
  expect(figures["In the reinsurer’s worst case"]).toBeNear((4.9 / 4) * RECOVERIES, 1e-6);
  expect(sentence).toMatch(/^Doubt about the fit of Fire adds/);
  await expect(run("stackelberg", { doubt: "fit" })).rejects.toMatchObject({ problem: { field: "doubt" } });
});

test("a stop loss's priority is passed as often as was stated, or is the stated loss ratio", async () => {
  const { figures } = await run("stop-loss", { priorityYears: 20 });
  expect(figures["Chance at the start of the year"]).toBeNear(0.05, 0.02);
  expect(figures["Claims so far"]).toBeNear((yearly(() => 1, 0, 60e6) + 4e6) / 2, 1e-5);
  expect((await run("stop-loss", { priorityAs: "ratio", lossRatio: 1.1 })).figures.Priority).toBeNear(22e6, 1e-12);
});

test.each([
  ["claims", {}, "lineBudget"],
  ["claims", { lineBudget: 1e6 }, "lineLoading"],
  ["change-loss", { lineBudget: 1e6 }, "lineBeta"],
  ["factor", {}, "lineRetention"],
  ["stackelberg", { lineRetention: 5e6 }, "lineLoading"],
  ["stop-loss", { priorityAs: "ratio" }, "lossRatio"],
])("with no expiring cover, %s given %j asks for %s", async (id, inputs, field) => {
  await expect(run(id, inputs, renewalIn(1, { treaties: [] }))).rejects.toMatchObject({
    problem: { field, isQuestion: true },
  });
});

test("with quotes but no expiring cover, the loading is that of the quotes", async () => {
  const renewal = renewalIn(1, { treaties: [["Offer", "Fire", "15m xs 5m", 2e6]] });
  const [, [, , , quoted]] = RE.RENEWAL_LINE(...lineArguments(renewal, "Fire", "quotes"));
  expect((await run("claims", { lineBudget: 1e6 }, renewal)).figures["Today’s loading"]).toBeNear(quoted, 1e-12);
});

test("a quota share before the tower changes neither its loading nor what is derived from it", async () => {
  const treaties = [
    ["programme", "lines", "cover", "premium", "commission"],
    ["Expiring", "Fire", "50% QS", null, 0.3],
    ["Expiring", "Fire", "7.5m xs 2.5m", 1e6, null],
  ];
  for (const [id, label] of [
    ["claims", "Cover starts at (a)"],
    ["change-loss", "Loading on the sd"],
    ["factor", "Risk tolerance (1 / aversion)"],
    ["stackelberg", "In the reinsurer’s worst case"],
  ]) {
    const alone = await run(id);
    const { figures, warnings } = await run(id, {}, { ...renewalIn(), treaties });
    expect(figures[label]).toBeNear(alone.figures[label], 1e-6);
    expect(warnings.join(" ")).toMatch(/all of 15m xs 5m on gross claims, which would pay 1.36m a year.* it pays 679k/);
    expect(alone.warnings.join(" ")).not.toMatch(/expiring tower/);
  }
});

test("a stop loss says what its largest claim leaves out, and gives no price", async () => {
  const { assumptions, details } = await run("stop-loss");
  // 4 × 2m × (1 + 60m/4m)^−2 is 31,250.
  expect(assumptions.join(" ")).toMatch(/counted up to 60m.*leaves out 31\.[23]k of a mean year/);
  expect(details.join(" ")).toMatch(/a market would write is [^,]*, with expected recoveries of/);
});

test("a line with only an attritional loss has a stop loss", async () => {
  const book = [
    ["line", "attritional"],
    ["Fire", "gamma(2, 1000000)"],
  ];
  const inputs = { priorityAs: "amount", linePriority: 3e6 };
  const { figures, problems } = await run("stop-loss", inputs, { ...renewalIn(1, { treaties: [] }), book });
  // Half a year is exponential with a mean of 1m, and 2m is left before the priority.
  expect(figures["Chance that the stop loss pays"]).toBeNear(Math.exp(-2), 1e-3);
  expect(figures["Its expected recoveries"]).toBeNear(0.9e6 * Math.exp(-2), 1e-3);
  expect(problems).toEqual([]);
});

test("another line clears what was typed over the last one's figures", () => {
  const changes = withNewRange(viewNamed("factor").fields, "line", "Motor");
  expect(changes).toMatchObject({ line: "Motor", lineRetention: "", lineLoading: "", lineTop: "" });
  expect(changes).not.toHaveProperty("loading");
});

describe("typed claims of one size distribution, whose number grows exponentially with the factor", () => {
  const typed = (unit, inputs) => ({
    ...{ line: "", principle: "expected", loading: 0.4, rate: 0, wealth: 0, income: "0" },
    ...{ intensity: "200*exp(y/2)", severity: `pareto1(1.8, ${unit})`, ...inputs },
  });

  test.each([1, 1e6])("have a value on the factor's central path, in a unit of %s", async (unit) => {
    const result = await run("factor", typed(unit, { todayRetention: 10 * unit }));
    expectWhole(result);
    const k = Math.log(1.4) / 10;
    const perClaim = (1.4 * 10 ** -0.8) / 0.8 + Math.expm1(k) / k + simpson((x) => Math.exp(k * x) * x ** -1.8, 1, 10);
    const claims = simpson((t) => 200 * Math.exp((1 + 0.3 * t) / 2), 0, 5);
    expect(result.figures["Best retention now"]).toBeNear(10 * unit, 1e-12);
    expect(result.figures["Certainty equivalent, no volatility"]).toBeNear(-claims * perClaim * unit, 1e-5);
    expect(result.warnings.join(" ")).toMatch(/remotest levels/);
  });

  test.each([1, 1e6])("are not advised a retention below every claim, in a unit of %s", async (unit) => {
    const result = await run("factor", typed(unit));
    expectWhole(result);
    expect(result.sentence).toMatch(/^Check the risk aversion.*only 0.673 of a claim, which 100%/);
  });

  test("are asked for another principle if they have no variance", async () => {
    const asked = run("factor", typed(1, { principle: "variance" }));
    await expect(asked).rejects.toMatchObject({ problem: { field: "principle", isQuestion: true } });
  });
});

test("the game reads the dependence of the models that have weight", async () => {
  const insurers = [
    ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "dependence"],
    ["North", 0.5, 0, 2, "exponential(1)", "comonotonic"],
    ["South", 0.5, 1, 2, "exponential(1)", "independent"],
  ];
  const { sheet } = await calculate(
    viewNamed("stackelberg"),
    { source: "range", sweep: "none" },
    { insurerRange: insurers },
  );
  expect(sheet.parts.map(({ kind }) => kind)).toContain("contours");
});
