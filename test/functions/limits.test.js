// The sizes that docs/limits.md states.
import { RE } from "../../src";

const repeated = (count, row) => new Array(count).fill(row);
const insurers = (count) => [
  ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity"],
  ...Array.from({ length: count }, (_, i) => [`Insurer ${i}`, 0.5, 1 / count, 2, "exponential(1)"]),
];
const nested = (depth) => `${"scaled(".repeat(depth)}fixed(1)${", 1)".repeat(depth)}`;

test.each([
  ["a list", () => RE.QUANTILE(repeated(1_048_577, [1]), 0.5), /1048576/],
  ["a grid", () => RE.XOL_RETENTION(repeated(1025, [1]), [repeated(1024, 0.1)]), /1048576/],
  ["a sample", () => RE.SAMPLE("fixed(1)", 1_048_577), /1048576/],
  ["model text", () => RE.QUANTILE(`listing(${"1, ".repeat(11_000)}1)`, 0.5), /32,?767/],
  ["nesting", () => RE.QUANTILE(nested(101), 0.5), /nest|deep/],
  ["insurers", () => RE.STACKELBERG(insurers(201), "xol", 0), /200/],
  ["a copula", () => RE.STACKELBERG(insurers(11), "xol", 0.01, null, null, "gumbel(2)"), /10/],
  ["contracts", () => RE.COMPARE(1, "fixed(1)", repeated(201, ["quota(0.5)"]), "net", 0), /200/],
  ["a table of years", () => RE.SIMULATE(1, "fixed(1)", "quota(1)", 100_001), /5 MB/],
  ["a summary of years", () => RE.SIMULATE(1, "fixed(1)", "quota(1)", 1_000_001, 1, "summary"), /1000000/],
  ["simulated claims", () => RE.SIMULATE(1e6, "fixed(1)", "quota(1)", 51), /50000000/],
  ["a Hawkes path", () => RE.HAWKES_PATH(75_001, "fixed(1)", 1), /75000/],
  ["a factor's path", () => RE.XOL_PATH("factor(0, 0, 6e5, fixed(1), 0)", 1, 0.1, 0, 1, 0, 0), /500,?000/],
])("%s past its limit is refused", (_, call, pattern) => {
  expect(call).toBeRefused("#VALUE!", pattern);
});

test.each([null, 0])("a whole column whose empty cells are %p is read", (empty) => {
  const cells = [["Claim"], [2], [7], ...repeated(1_048_573, [empty])];
  expect(RE.XOL_PREMIUM(1, cells, 0, 0)).toBe(4.5);
});

test("text nested almost to the limit is read", () => {
  expect(RE.QUANTILE(nested(95), 0.5)).toBe(1);
});
