// A block of names and values, such as `basis` or `rules`, whose values follow the view's inputs.
import type { Block } from "./block";
import { evaluate } from "./evaluate";
import { copy, valueOf, type Area, type Expression, type Input } from "./expression";
import type { Section } from "./section";

/** With `input` it follows that input of the view, and without one it is left for the sheet's user. */
export interface LinkedSetting {
  readonly note: string;
  readonly input?: Area;
  readonly formula?: Expression;
}

/** Adds settings under those that a block has so far, and resolves to them all. */
export async function addSettings(
  section: Section,
  earlier: Area,
  settings: Readonly<Record<string, LinkedSetting>>,
): Promise<Area> {
  const block = earlier.place as Block;
  const values = [...earlier.values];
  const linked: Record<number, Input | undefined> = {};
  for (const [name, { note, input, formula = input && copy(input) }] of Object.entries(settings)) {
    const row = values.length;
    block.label(row, 0, name);
    block.label(row, 2, formula ? `${note}, from the inputs above` : note, "note");
    const cell = formula
      ? block.formula(row, 1, formula, await evaluate(formula, section.shared.engine), { down: ["plain"] })
      : block.inputs(row, 1, [[""]], ["plain"]);
    values.push([name, valueOf(cell)]);
    linked[row] = input?.input;
  }
  return { ...earlier, values, input: { label: block.title, ...earlier.input, linked } };
}
