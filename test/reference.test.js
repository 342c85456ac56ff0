import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RE } from "../src";

const FOLDER = join(__dirname, "fixtures/reference");

const run = ([name, ...args]) => RE[name](...args.map((arg) => (arg?.call ? run(arg.call) : arg)));

// Each case names its source: a printed table, another package, or an independent computation.
describe.each(readdirSync(FOLDER))("%s", (file) => {
  const cases = JSON.parse(readFileSync(join(FOLDER, file), "utf8"));
  test.each(cases.map((each) => [JSON.stringify(each.call).slice(0, 140), each]))("%s", (_, each) => {
    if (each.refused) expect(() => run(each.call)).toThrow(new RegExp(each.refused, "i"));
    else expect(run(each.call)).toBeNear(each.expect, each.rel ?? 0, each.abs ?? 0);
  });
});
