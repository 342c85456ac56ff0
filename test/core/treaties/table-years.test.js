import fc from "fast-check";
import { traitsOf, yearsOfTable } from "../../../src/core/treaties/table-years";

const CLAIM = fc.record({
  year: fc.nat(3),
  line: fc.nat(2),
  event: fc.constantFrom(-1, 0, 1, 16, 2 ** 31 - 1),
  amount: fc.nat(100),
  expense: fc.nat(10),
});

test("a table's years keep every claim's line, order, event and expenses", () => {
  fc.assert(
    fc.property(fc.array(CLAIM, { maxLength: 40 }), (given) => {
      const claims = given.toSorted((a, b) => a.year - b.year);
      const column = (Type, name) => Type.from(claims, (claim) => claim[name]);
      const years = yearsOfTable({
        years: 5,
        lines: ["A", "B", "C"],
        ...Object.fromEntries(["year", "line", "event"].map((name) => [name, column(Int32Array, name)])),
        amount: column(Float64Array, "amount"),
        expense: column(Float64Array, "expense"),
      });
      const found = [0, 1, 2, 3, 4].flatMap((year) =>
        years.lines
          .flatMap(({ claims: list, from, to, gross }, line) => {
            const own = Array.from({ length: to[year] - from[year] }, (_, k) => from[year] + k);
            expect(gross[year]).toBe(own.reduce((sum, i) => sum + list.amounts[i] + list.expenses[i], 0));
            return own.map((i) => ({ year, line, i, list }));
          })
          .sort((a, b) => a.list.times[a.i] - b.list.times[b.i]),
      );
      expect(found.map(({ year, line, i, list }) => [year, line, list.amounts[i], list.expenses[i]])).toEqual(
        claims.map(({ year, line, amount, expense }) => [year, line, amount, expense]),
      );
      const firsts = claims.map(({ year, event }, i) =>
        event < 0 ? i : claims.findIndex((other) => other.year === year && other.event === event),
      );
      expect(found.map(({ i, list }, position) => list.events?.numbers[i] ?? position)).toEqual(firsts);
      expect(traitsOf(years.lines[0])).toEqual({ hasEvents: firsts.some((first, i) => first < i), hasExpenses: true });
    }),
  );
});
