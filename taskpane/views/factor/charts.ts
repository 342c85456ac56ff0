// A typed factor model's retention and value: against the factor, and through time.
import {
  across,
  call,
  cellsOf,
  minus,
  plus,
  stepsTo,
  times,
  valueOf,
  type Expression,
} from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import { addColumns, addReport } from "../../calculation/tables";

/** A field of XOL_VALUE at a level of the factor, and at a time if that is not today. */
export type Report = (level: Expression, field: Expression, time?: Expression) => Expression;

const RETENTION = { label: "Retention", format: "money" } as const;
const WORTH = { label: "Certainty equivalent", format: "money" } as const;

/** @param hasValue Whether the certainty equivalent could be found. The retention does not need it. */
export async function drawByLevel(
  section: Section,
  { cells: { y, spread } }: Inputs,
  report: Report,
  hasValue: boolean,
): Promise<void> {
  const table = section.block("By level of the factor");
  const axis = { label: "Factor (y)", format: "number" } as const;
  const heads = hasValue ? [RETENTION, WORTH] : [RETENTION];
  const levels = stepsTo(times(spread, 2), 8).map((step) => plus(minus(y, spread), step));
  const [x] = await addColumns(section, table, [axis], levels);
  const fields = across(["retention", "certainty_equivalent"].slice(0, heads.length));
  const columns = await addColumns(
    section,
    table,
    heads,
    cellsOf(x).map((level) => report(level, fields)),
  );
  heads.forEach((head, i) =>
    section.show({
      kind: "chart",
      title: `${head.label} by factor`,
      x: axis,
      y: head,
      series: [{ name: head.label, x, y: columns[i] }],
      marks: [{ name: "Factor now", axis: "x", at: valueOf(y) }],
    }),
  );
}

/** @param problem The first arguments of XOL_PATH, up to the wealth. */
export async function drawThroughTime(
  section: Section,
  { cells }: Inputs,
  report: Report,
  problem: readonly Expression[],
): Promise<void> {
  const { y, horizon, principle, seed } = cells;
  const years = { label: "Years from now", format: "number" } as const;
  const table = section.block("Retention if the factor stays put");
  const [x] = await addColumns(section, table, [years], stepsTo(horizon, 10));
  const [steady] = await addColumns(section, table, [RETENTION], report(y, "retention", x));
  section.show({
    kind: "chart",
    title: table.title,
    x: years,
    y: RETENTION,
    series: [{ name: "Retention", x, y: steady }],
  });

  await section.attempt(async () => {
    const path = await addReport(section, "One simulated path", call("XOL_PATH", ...problem, y, principle, 50, seed), {
      time: ["Time", "number"],
      factor: ["Factor", "number"],
      retention: ["Retention", "money"],
      wealth: ["Wealth", "money"],
    });
    section.show({
      kind: "chart",
      title: "Retention on one simulated path",
      x: years,
      y: RETENTION,
      series: [{ name: "Retention", x: path.time, y: path.retention }],
    });
  });
}
