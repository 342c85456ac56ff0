// Steps whose results are labelled cells, listed in their section's block of figures.
import { down, slice, type Area, type Cells, type Expression } from "./expression";
import type { Format } from "./formats";
import type { Described } from "./parts";
import type { Section } from "./section";

/** A labelled result of one cell. */
export async function addFigure(
  section: Section,
  label: string,
  format: Format,
  expression: Expression,
): Promise<Area> {
  return list(section, [[label, format]], expression, await section.solve(expression), () => true);
}

/** A labelled cell that the pane does not show. */
export async function addWorking(
  section: Section,
  label: string,
  format: Format,
  expression: Expression,
): Promise<Area> {
  return list(section, [[label, format]], expression, await section.solve(expression), () => false);
}

/**
 * Several fields of one report, from one formula and so from one solution.
 * @param shown The fields that the pane shows, if not all.
 */
export async function addFigures<K extends string>(
  section: Section,
  fields: Described<K>,
  report: (field: Expression) => Expression,
  { shown }: { shown?: readonly NoInfer<K>[] } = {},
): Promise<Record<K, Area>> {
  const names = Object.keys(fields) as K[];
  const expression = report(down(names));
  const isShown = (row: number): boolean => shown?.includes(names[row]) ?? true;
  const area = list(section, Object.values(fields), expression, await section.solve(expression), isShown);
  return Object.fromEntries(names.map((name, row) => [name, slice(area, row, 0)])) as Record<K, Area>;
}

function list(
  section: Section,
  heads: readonly (readonly [string, Format])[],
  formula: Expression,
  values: Cells,
  isShown: (row: number) => boolean,
): Area {
  const block = section.blockOfFigures();
  const top = block.height;
  heads.forEach(([label], row) => block.label(top + row, 0, label));
  const figures = heads.flatMap(([label, format], row) =>
    isShown(row) ? [{ label, format, value: values[row][0] }] : [],
  );
  if (figures.length > 0) section.showFigures(figures);
  return block.formula(top, 1, formula, values, { down: heads.map(([, format]) => format) });
}
