import { evaluate } from "../../src/cells/evaluate";
import { CATALOGUE } from "../../src/functions/catalogue";

const fits = (name, heading) => new RegExp(`^${name.replace(/\W/g, "\\$&").replaceAll("N", ".+")}$`).test(heading);

/** The columns of a table that its declaration does not describe: by heading, or by number if it has no headings. */
function undescribed(table, columns = {}, fields = {}) {
  const [first] = table;
  if (first.length === 1) return [];
  const names = [...Object.keys(columns), ...Object.keys(fields)];
  // A first row of model text holds results, not headings. Numbers are headings only in a column named N alone.
  if (first.every((cell) => (typeof cell === "string" ? !cell.includes("(") : "N" in columns)))
    return first.filter((heading) => heading !== "" && !names.some((name) => fits(name, heading)));
  return first.map((_, i) => `column ${i + 1}`).slice(Object.keys(columns).length);
}

test("a column is undescribed unless its heading, its pattern or its place is declared", () => {
  expect(undescribed([["year", "layer_2", "net", "sd"]], { year: "", layer_N: "" }, { sd: [] })).toEqual(["net"]);
  expect(undescribed([[1, 2, 3]], { amount: "", probability: "" })).toEqual(["column 3"]);
});

test.each([...CATALOGUE])("%s describes every column of its tables", (_, declaration) => {
  const { example, parameters, columns, fields, whole } = declaration;
  const missing = fields && !whole ? [] : undescribed(evaluate(declaration, example), columns, fields);
  const place = Object.keys(parameters).indexOf("field");
  for (const [name, [, , shape, ownColumns]] of Object.entries(fields ?? {})) {
    if (shape !== "table") continue;
    const args = Array.from({ length: Math.max(example.length, place + 1) }, (_, i) => example[i] ?? null);
    missing.push(...undescribed(evaluate(declaration, args.with(place, name)), ownColumns, fields));
  }
  expect(missing).toEqual([]);
});
