// The worked examples of Schicht (2003), as a user would type them.
import { runFormula } from "../../support/formula";

const FIRE = "RE.TOWER(RE.LAYER(0, 5e5, 90%), RE.LAYER(5e5, 4.5e6), RE.LAYER(5e6, 15e6))";
const NORMAL = '"normal(1e9, 1e8)", 2.91e8, 1.645';
const HOMES = 'RE.COMPOUND(RE.BINOMIAL(3, 4%), "discrete(500, 0.75, 200000, 0.25)")';

test.each(
  [
    ["1: a 25% pro rata share", "=RE.APPLY(RE.QUOTA(25%), 1000)", 250],
    ["2: the insurer keeps 40%", '=RE.DESCRIBE(RE.RETAINED("gamma(2, 500)", RE.QUOTA(60%)), "mean")', 400],
    [
      "3: a surplus treaty's premium and claim",
      "=RE.APPLY(RE.QUOTA(RE.SURPLUS(1e6, 250000)), {12000, 500000})",
      [[9000, 375000]],
    ],
    [
      "4: a limited stop loss",
      "=RE.APPLY(RE.LAYER(350000, 250000), {350000, 5e5, 6e5, 9e5})",
      [[0, 150000, 250000, 250000]],
    ],
    ["5: three reinsurers", `=RE.APPLY(${FIRE}, {150000, 2e6, 2e7})`, [[135000, 1950000, 19950000]]],
    ["5: B, not C, pays on 2,000,000", "=RE.APPLY(RE.LAYER({5e5, 5e6}, {4.5e6, 15e6}), 2e6)", [[1500000, 0]]],
    ["6: M, printed as 8.506e8 from rounded inputs", `=RE.CHANGELOSS_M(${NORMAL})`, 8.5085e8, 1e-5],
    ["6: r", `=RE.CHANGELOSS_R(${NORMAL})`, 0.052, 0.01],
    ["6: the quota share at that price", `=RE.CHANGELOSS_CONTRACT(${NORMAL}, "quota_share")`, 2.91 / 11.645],
    ["6: the ratio of the risk reductions", `=RE.CHANGELOSS_CONTRACT(${NORMAL}, "gain_over_quota")`, 3.31, 0.002],
    ["7: the expected total", `=RE.DESCRIBE(${HOMES}, "mean")`, 6045],
    ["7: M", `=RE.CHANGELOSS_M(${HOMES}, 15000, 1.644853627)`, 14900.92, 1e-6],
    ["7: r", `=RE.CHANGELOSS_R(${HOMES}, 15000, 1.644853627)`, 0.7419230843, 1e-8],
    ["7: the premium is the budget", `=RE.CHANGELOSS_CONTRACT(${HOMES}, 15000, 1.645, "premium")`, 15000],
  ].map(([name, formula, want, precision = 1e-12]) => [name, formula, want, precision]),
)("Example %s", (_, formula, want, precision) => {
  expect(runFormula(formula)).toBeNear(want, precision);
});

test("the terrorism backstop of section 5.2 pays 90% above the deductible, up to 100 billion", () => {
  expect(runFormula("=RE.APPLY(RE.CHANGELOSS({10; 15}, 90%), {8, 40})")).toBeNear(
    [
      [0, 27],
      [0, 22.5],
    ],
    1e-12,
  );
  expect(runFormula("=RE.APPLY(RE.LAYER(10, 111.111111111111, 90%), {40, 500})")).toBeNear([[27, 100]], 1e-12);
});
