import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import * as cedant from "../../src";

const { core, parseModel, Refusal, RE } = cedant;
const claim = core.gamma(2, 1000);

describe.each(Object.entries(core))("core.%s", (_, solver) => {
  test.each([[undefined], [NaN], ["3"], [{}], [[null]]])("refuses %j in every place with a message", (junk) => {
    expect(() => solver(...new Array(9).fill(junk))).toBeRefused("#VALUE!", /^[\w.[\]]+ is .*, but must be/);
  });
});

test.each([
  [() => claim.quantile(NaN), /^p is not a number/],
  [() => claim.quantile(1.5), /^p is 1.5, but must be from 0 to 1/],
  [() => parseModel("gamma(2, 1)", "loss").cdf(), /^x is missing/],
  [() => core.compound(core.poisson(2), claim).claim.survival("3"), /^x is the text "3"/],
  [() => parseModel("gamma(2, 1)"), /^kind is missing, but must be one of: loss, arrivals/],
  [() => core.optimalChangeLoss("gamma(2, 1)", 1, 0.2), /^loss is the text.*parseModel/],
  [() => core.premium(claim, "expeted", 0.2), /^principle is the text "expeted"/],
  [() => core.mixture([0.5, 0.5], [claim, 3]), /^losses\[1\] is 3/],
  [() => core.priceLayer(claim, 5, { aggregateDeductible: 0 }), /^terms.aggregateLimit is missing/],
  [() => core.sample(claim, -1, 1), /^count is -1/],
])("bad argument %# is named", (call, message) => expect(call).toBeRefused("#VALUE!", message));

test("a loss that went through the boundary gives what the worksheet function gives", () => {
  const mixed = core.mixture([0.5, 0.5], [claim, core.listing(Float64Array.of(1, 2))]);
  expect(mixed.quantile(0.9)).toBe(RE.QUANTILE("mixture(0.5, gamma(2, 1000), 0.5, listing(1, 2))", 0.9));
  expect(core.premium(claim, "net", null)).toBeNear(2000, 1e-14);
});

test("a refusal says where the fault is, as data", () => {
  const [, [cell]] = RE.XOL_RETENTION([[0.5], [-1]], 0.1);
  expect(cell).toBeInstanceOf(Refusal);
  expect({ ...cell }).toMatchObject({
    kind: "bad-input",
    code: "#VALUE!",
    argument: "riskAversion",
    row: 2,
    column: 1,
  });
  const [[first]] = RE.TVAR("lomax(0.5, 1)", [[0.9, 0.99]]);
  expect({ ...first }).toMatchObject({ kind: "no-answer", code: "#N/A", argument: "loss" });
});

// A line that ends in a comment such as "// 12.3" states its value, to the digits shown.
const EXAMPLES = readFileSync(join(__dirname, "../../docs/library.md"), "utf8").matchAll(/```js\n([\s\S]*?)```/g);

test.each([...EXAMPLES].map(([, source]) => source))("the manual's example %# gives the values it states", (source) => {
  let stated = 0;
  const states = (value, text) => {
    stated++;
    if (text.startsWith('"')) expect(value).toBe(JSON.parse(text));
    else expect(value).toBeNear(Number(text), 0, 10 ** -(text.split(".")[1]?.length ?? 0) / 2);
  };
  const script = source.replace(
    /^( *)(.*); \/\/ (-?[\d.]+|".*")$/gm,
    (_, indent, code, text) => `${indent}states(${code}, ${JSON.stringify(text)});`,
  );
  runInNewContext(script, { require: () => cedant, states });
  expect(stated).toBeGreaterThan(0);
});
