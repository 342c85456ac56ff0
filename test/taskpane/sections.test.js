import { Calculation } from "../../taskpane/calculation/calculation";
import { Failure } from "../../taskpane/calculation/evaluate";
import { addFigure } from "../../taskpane/calculation/figures";

const start = () => new Calculation({ functions: [] });
const textsOf = ({ parts }) =>
  parts.map(({ text, figures, problem }) => text ?? problem?.message ?? figures.map(({ label }) => label).join());
const titlesOf = ({ blocks }) => blocks.map(({ title }) => title);

test("a section keeps its place and its own figures, however late it is filled in", async () => {
  const calculation = start();
  const first = calculation.body.section("First");
  const second = calculation.body.section("Second");
  await addFigure(second, "b", "number", 2);
  expect(textsOf(calculation)).toEqual(["Second", "b"]);
  await addFigure(first, "a", "number", 1);
  await addFigure(second, "c", "number", 3);
  expect(textsOf(calculation)).toEqual(["First", "a", "Second", "b,c"]);
  expect(titlesOf(calculation)).toEqual(["First", "Second"]);
  expect(calculation.blocks.map(({ height }) => height)).toEqual([1, 2]);
});

test("steps that fail leave their message in place of their results, and the section goes on", async () => {
  const calculation = start();
  const section = calculation.body.section("Prices");
  await section.attempt(async () => {
    await addFigure(section, "lost", "number", 1);
    section.block("Lost table");
    throw new Failure({ message: "No price." });
  });
  await addFigure(section, "kept", "number", 2);
  expect(textsOf(calculation)).toEqual(["Prices", "No price.", "kept"]);
  expect(calculation.blocks.map(({ title, height }) => [title, height])).toEqual([["Prices", 1]]);
});
