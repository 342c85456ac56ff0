import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { evaluate } from "../../src/cells/evaluate";
import { TOPICS } from "../../src/functions/catalogue";
import { anyLoss, between } from "../support/helpers";
import { sampleOf } from "../support/long";

// Each file there gives its functions' arguments for a loss with amounts of the order of k.
const TOPIC_CALLS = readdirSync(join(__dirname, "unit-calls")).map((file) => require(`./unit-calls/${file}`));
const CALLS = Object.assign({}, ...TOPIC_CALLS.map((topic) => topic.CALLS));
const WITHOUT_UNIT = TOPIC_CALLS.flatMap((topic) => topic.WITHOUT_UNIT ?? []);

const FUNCTIONS = Object.entries(TOPICS)
  .flatMap(([topic, declarations]) => (topic === "Models" ? [] : declarations))
  .filter(({ name }) => !WITHOUT_UNIT.includes(name));

test.each(sampleOf(FUNCTIONS, 0.2))("$name scales with the unit of money", (declaration) => {
  let compared = 0;
  fc.assert(
    fc.property(anyLoss, fc.oneof(between(1e3, 1e9), between(1e-6, 1e-3)), (loss, unit) => {
      const [plain, scaled] = [1, unit].map((k) =>
        evaluate(declaration, CALLS[declaration.name](`scaled(${loss}, ${k})`, k)).flat(),
      );
      expect(scaled.map((cell) => cell.code ?? typeof cell)).toEqual(plain.map((cell) => cell.code ?? typeof cell));
      plain.forEach((cell, i) => {
        if (typeof cell !== "number") return;
        // Each cell is in some whole power of the unit.
        const power = Math.round(Math.log(scaled[i] / cell) / Math.log(unit)) || 0;
        expect(scaled[i] / unit ** Math.max(-2, Math.min(2, power))).toBeNear(cell, 2e-5, 1e-11);
        compared++;
      });
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 16) },
  );
  expect(compared).toBeGreaterThan(0);
});
