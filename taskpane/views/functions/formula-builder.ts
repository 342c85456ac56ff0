import type { FunctionInfo, ParameterInfo } from "../../../src/functions/describe";
import type { Block } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import { call, columnOf, formulaText, type Area, type Cells, type Expression } from "../../calculation/expression";
import { externalAddress } from "../../calculation/inputs";
import type { Column } from "../../calculation/parts";
import type { Entry, Values } from "../../form/fields";
import { readTextEntry } from "../../form/typed-numbers";
import { textOf } from "../../calculation/formats";
import type { Section } from "../../calculation/section";
import type { View } from "../view";
import { argumentFields, isNumeric, sweptIn } from "./argument-fields";

const MOST_VALUES = 200;
const MOST_LINES = 7;
const plain = (label: string): Column => ({ label, format: "plain" });

/** The view that builds a formula of one function, and sweeps one or two of its arguments. */
export function formulaBuilder(info: FunctionInfo): View {
  const title = `RE.${info.name}`;
  return {
    id: title,
    title,
    sheetName: info.name,
    summary: info.summary,
    fields: argumentFields(info),

    async calculate(body, { cells, values }) {
      const swept = sweptIn(values);
      if (swept.length === 2 && swept[0] === swept[1])
        throw new Failure({
          message: `${swept[0]} already goes down. Choose another argument.`,
          field: "sweep.across",
        });
      const grid = body.block(swept.length > 0 ? "Grid" : `What ${title} gives`);
      const axes = swept.map((name, i) => {
        const list = sweepValues(info.parameters.find((each) => each.name === name) as ParameterInfo, values);
        return i === 0
          ? grid.inputs(
              1,
              0,
              list.map((value) => [value]),
              [],
            )
          : grid.inputs(0, 1, [list], []);
      });
      const formula = call(
        info.name,
        ...info.parameters.map(({ name }) => axes[swept.indexOf(name)] ?? cells[name] ?? null),
      );

      const section = body.section("Preview");
      section.show({ kind: "formula", text: `=${formulaText(formula, spelledOut)}` });
      const result = await section.solve(formula);
      if (swept.length === 0) return showWhole(section, grid, formula, result);
      grid.label(0, 0, swept.length === 2 ? `${swept[0]} ↓  ${swept[1]} →` : swept[0], "heading");
      showGrid(section, grid, {
        formula,
        result,
        swept,
        axes,
        name: String((!swept.includes("field") && values.field) || title),
      });
    },
  };
}

function sweepValues(parameter: ParameterInfo, values: Values): Entry[] {
  const [list, from, to, count] = ["values", "from", "to", "count"].map((part) => values[`${parameter.name}.${part}`]);
  if (!isNumeric(parameter)) {
    const entries = String(list)
      .split("\n")
      .map(readTextEntry)
      .filter((entry) => entry !== "");
    if (entries.length <= MOST_VALUES) return entries;
    throw new Failure({ message: `Give at most ${MOST_VALUES} values.`, field: `${parameter.name}.values` });
  }
  if (typeof count !== "number" || !Number.isInteger(count) || count < 2 || count > MOST_VALUES)
    throw new Failure({ message: `Give a whole number from 2 to ${MOST_VALUES}.`, field: `${parameter.name}.count` });
  const at = (i: number): number => (Number(from) * (count - 1 - i) + Number(to) * i) / (count - 1);
  return Array.from({ length: count }, (_, i) => Number(at(i).toPrecision(14)));
}

/** An input as it would be typed into the formula itself. */
function spelledOut(area: Area): string {
  if (typeof area.place === "string") return externalAddress(area);
  const values = area.values.map((row) => row.map((cell) => (typeof cell === "number" ? cell : String(cell ?? ""))));
  return formulaText(values.length * values[0].length === 1 ? values[0][0] : { kind: "array", values }, spelledOut);
}

function showWhole(section: Section, block: Block, formula: Expression, result: Cells): void {
  const [first] = result;
  const header = result.length > 1 && first.length > 2 && first.every((cell) => typeof cell === "string");
  if (result.length * first.length === 1) {
    block.label(0, 0, "Result");
    block.formula(0, 1, formula, result, { across: [] });
    return section.show({ kind: "figures", figures: [{ ...plain("Result"), value: first[0] }] });
  }
  block.formula(0, 0, formula, result, { across: [], header });
  const columns = first.map((cell) => plain(header ? String(cell) : ""));
  section.show({ kind: "table", title: block.title, columns, rows: header ? result.slice(1) : result });
}

interface Sweep {
  readonly formula: Expression;
  readonly result: Cells;
  readonly swept: readonly string[];
  readonly axes: readonly Area[];
  readonly name: string;
}

function showGrid(section: Section, grid: Block, { formula, result, swept, axes: [down, across], name }: Sweep): void {
  const count = down.values.length;
  const showTable = (labels: readonly string[], body: Cells): void =>
    section.show({
      kind: "table",
      title: grid.title,
      columns: [swept[0], ...labels].map(plain),
      rows: body.map((row, r) => [down.values[r][0], ...row]),
    });

  if (!across && count > 1 && result.length === count + 1) {
    grid.formula(0, 1, formula, result, { across: [], header: true });
    return showTable(result[0].map(String), result.slice(1));
  }
  const labels = across ? across.values[0].map((value) => `${swept[1]} ${textOf(value, "plain")}`) : [name];
  // Where each case is itself a table, the tables do not line up with the swept values.
  if (result.length !== count || result[0].length !== labels.length)
    return showWhole(section, section.block("Result"), formula, result);

  if (!across) grid.label(0, 1, name, "heading");
  const body = grid.formula(1, 1, formula, result, { across: [] });
  showTable(labels, result);
  const isNumber = (cell: unknown): boolean => typeof cell === "number";
  if (labels.length > MOST_LINES || !down.values.flat().every(isNumber) || !result.flat().some(isNumber)) return;
  const series = labels.map((label, c) => ({ name: label, x: down, y: columnOf(body, c) }));
  section.show({ kind: "chart", title: `${name} by ${swept[0]}`, x: plain(swept[0]), y: plain(name), series });
}
