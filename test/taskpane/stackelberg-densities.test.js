import { RE } from "../../src";
import { calculate, viewNamed } from "./headless";

const HEADER = ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "own_rate", "own_severity"];
// The names are numbers in another order, so that a name and a row number cannot be mistaken for each other.
const ROWS = [
  ["3", 0.5, 0.3, 2, "exponential(1)", 1, "exponential(0.8)"],
  ["1", 0.3, 0.3, 2, "exponential(1.1)", 2, "exponential(1)"],
  ["2", 0.4, 0.4, 2.5, "exponential(1.2)", 1, "gamma(2, 0.5)"],
];
const view = (inputs) =>
  calculate(viewNamed("stackelberg"), {
    insurers: ROWS,
    contract: "xol",
    dependence: "independent",
    sweep: "none",
    ...inputs,
  });
const density = (x, y, ...whose) =>
  RE.STACKELBERG_DENSITY([HEADER, ...ROWS], "xol", 0.1, x, y, "independent", 0, null, ...whose);

test("the game's view draws one insurer's own losses, with only its own retention marked", async () => {
  const { charts, problems } = await view({ densityOf: "own", densityInsurer: 2 });
  const { x, series, marks } = charts["Own severity, as priced"];
  expect([problems, x.label, marks.length]).toEqual([[], "Own loss of 1", 1]);
  expect(series[2].y.values).toEqual(density(series[2].x.values, null, "1", null, "own"));
});

test("it draws the joint density of any two of three insurers", async () => {
  const { sheet } = await view({ densityInsurer: 3, secondInsurer: 1 });
  const { x, y, xs, surfaces } = sheet.parts.find(({ kind }) => kind === "contours");
  expect([x.label, y.label]).toEqual(["Loss of 2", "Loss of 3"]);
  expect(surfaces[0].values[25][4]).toBe(density(xs[25], xs[4], "2", "3"));
});

test.each([
  [{ densityInsurer: 4 }, "densityInsurer"],
  [{ densityInsurer: 2, secondInsurer: 2 }, "secondInsurer"],
  [{ densityOf: "own", insurers: ROWS.map((row) => row.slice(0, 5)) }, "densityOf"],
])("it points to the field at fault in %j", async (inputs, field) => {
  expect((await view(inputs)).problems).toMatchObject([{ field }]);
});
