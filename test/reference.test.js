import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RE } from "../src";
import { caught, Refusal } from "../src/core/refusal";

const FOLDER = join(__dirname, "fixtures/reference");

const run = ([name, ...args]) => RE[name](...args.map((arg) => (arg?.call ? run(arg.call) : arg)));

// Each case names its source: a printed table, another package, or an independent computation.
describe.each(readdirSync(FOLDER))("%s", (file) => {
  const cases = JSON.parse(readFileSync(join(FOLDER, file), "utf8"));
  test.each(cases.map((each) => [JSON.stringify(each.call).slice(0, 140), each]))("%s", (_, each) => {
    const got = caught(() => run(each.call));
    if (each.refused || (each.or_refused && got instanceof Refusal)) {
      expect(got).toBeInstanceOf(Refusal);
      expect(got.message).toMatch(new RegExp(each.refused ?? each.or_refused, "i"));
    } else if (each.matches) {
      expect(got).toMatch(new RegExp(each.matches, "i"));
    } else if (each.between) {
      expect(got).toBeGreaterThanOrEqual(each.between[0]);
      expect(got).toBeLessThanOrEqual(each.between[1]);
    } else expect(got).toBeNear(each.expect, each.rel ?? 0, each.abs ?? 0);
  });
});
