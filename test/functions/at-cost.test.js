import { RE } from "../../src";

const SEVERITY = "discrete(3, 0.9, 30, 0.1)";
const BOOK = [
  ["line", "arrivals", "severity"],
  ["Fire", 2, SEVERITY],
];
const TREATIES = [
  ["programme", "cover", "premium"],
  ["Quoted", "25 xs 5", 6],
  ["Open", "25 xs 5", null],
];
const AT_COST = /^25 xs 5 has no quote and is priced at cost/;

test("ADVICE warns of the cover that it advises at cost, and not of a quoted one", () => {
  const warning = (premium, loading) => RE.ADVICE(2, SEVERITY, 0.1, "warning", [["25 xs 5", premium]], loading);
  expect(warning(null, 0)).toMatch(AT_COST);
  expect(warning(null, 0.1) + warning(6, 0)).not.toMatch(/at cost/);
  expect(RE.ADVICE(2, SEVERITY, 0.1, "warning", null, 0)).toMatch(/priced at cost/);
});

test.each([
  [null, null, true],
  ["expected", 0, true],
  ["ph", 1, true],
  ["expected", 0.1, false],
])(
  "under the principle %s with a loading of %s, a cover with no quote wins with a warning: %s",
  (principle, loading, isAtCost) => {
    const programmes = RE.PROGRAMME(BOOK, TREATIES, null, null, principle, loading);
    const contracts = RE.COMPARE(
      2,
      SEVERITY,
      TREATIES.slice(1).map((row) => row.slice(1)),
      principle ?? "net",
      loading ?? 0,
    );
    for (const table of [programmes, contracts]) {
      expect(table.map((row) => row[8])).toEqual(["efficient", expect.any(String), "no", "yes"]);
      if (isAtCost)
        expect(table.map((row) => row.at(-1))).toEqual(["warning", "none", "none", expect.stringMatching(AT_COST)]);
      else expect(table[0]).not.toContain("warning");
    }
    expect(RE.PROGRAMME(BOOK, TREATIES, "warning", "Open", principle, loading)).toMatch(isAtCost ? AT_COST : /^none$/);
    expect(/at cost/.test(RE.TREATY_PRICE(BOOK, TREATIES, "status", 2, principle, loading))).toBe(isAtCost);
    expect(/at cost/.test(RE.OPTIMAL_LAYER(2, SEVERITY, 3, principle ?? "net", loading ?? 0, "status"))).toBe(isAtCost);
  },
);
