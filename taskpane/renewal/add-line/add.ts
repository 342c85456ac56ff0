// Writes a new line into the workbook. After each step the renewal is whole, so a refusal half way breaks nothing.
import { sheetPrefix } from "../../../src/sheet/address";
import type { Work } from "../../calculation/calculation";
import type { Area } from "../../calculation/expression";
import { addSheetOf } from "../../insert/insert";
import type { Workbook } from "../../workbook";
import type { RenewalCells } from "../cells";
import { addLine, addTreaties, setAssumptions, startRenewal } from "../edit";
import { readRenewal } from "../read";
import type { NewLine } from "./line";

/** Gives the function that adds the line. If the workbook refuses a step, the next call goes on from that step. */
export function additionOf(workbook: Workbook, line: NewLine, work: Work): () => Promise<void> {
  const { name, row, tables, treaties, assumptions } = line;
  const current = async (): Promise<RenewalCells> =>
    (await readRenewal(workbook)) ?? startRenewal(workbook, { example: false });
  let addressOf: (area: Area) => string;

  const steps: (() => Promise<unknown>)[] = [
    current,
    async () => {
      const sheet = await addSheetOf(workbook, { ...work, title: `The line ${name}`, sheetName: `${name} model` });
      addressOf = (area) => (typeof area.place === "string" ? "" : sheetPrefix(sheet.name)) + sheet.layout.refer(area);
    },
    async () => {
      // A plain reference to an empty cell would give 0.
      const formulaOf = (area: Area): string => `=IF(${addressOf(area)}="", "", ${addressOf(area)})`;
      const cells = Object.entries(row).map(([column, area]) => [column, { formula: formulaOf(area) }]);
      await addLine(workbook, await current(), {
        cells: { line: { value: name }, ...Object.fromEntries(cells) },
        tables: tables.map(addressOf),
      });
    },
    async () => treaties.length > 0 && addTreaties(workbook, await current(), treaties),
    async () => Object.keys(assumptions).length > 0 && setAssumptions(workbook, await current(), assumptions),
  ];
  return async () => {
    for (; steps.length > 0; steps.shift()) await steps[0]();
  };
}
