import fc from "fast-check";
import { evaluate } from "../../src/cells/evaluate";
import { CATALOGUE } from "../../src/functions/catalogue";
import { hostileValues, isSound, JUNK } from "../support/hostile";
import { runs, sampleOf } from "../support/long";

function expectSound(table) {
  expect(table.length).toBeGreaterThan(0);
  expect(new Set(table.map((row) => row.length))).toEqual(new Set([table[0].length]));
  expect(table.flat().filter((cell) => !isSound(cell))).toEqual([]);
}

describe.each([...CATALOGUE.values()])("$name gives finite cells or a message of ours", (declaration) => {
  const parameters = Object.values(declaration.parameters);
  const run = (changes) => {
    const args = [...declaration.example];
    for (const [index, value] of changes) args[index] = value;
    try {
      expectSound(evaluate(declaration, args));
    } catch (error) {
      throw new Error(`${JSON.stringify(changes)}: ${error.message}`, { cause: error });
    }
  };

  test("with each hostile value in each argument", () => {
    run([]);
    const changes = parameters.flatMap((parameter, index) => hostileValues(parameter).map((value) => [index, value]));
    for (const change of sampleOf(changes, 0.1, changes.length)) run([change]);
  });

  if (parameters.length === 0) return;

  test("with hostile values in several arguments at once", () => {
    const change = fc.oneof(
      ...parameters.map((parameter, index) =>
        fc.tuple(fc.constant(index), fc.constantFrom(...hostileValues(parameter).slice(JUNK.length))),
      ),
    );
    fc.assert(fc.property(fc.array(change, { minLength: 2, maxLength: 3 }), run), {
      numRuns: runs(fc.readConfigureGlobal().numRuns),
    });
  });
});
