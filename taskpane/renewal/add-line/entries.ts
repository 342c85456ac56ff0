import type { Block } from "../../calculation/block";
import { evaluate } from "../../calculation/evaluate";
import type { Area, Expression } from "../../calculation/expression";
import type { Format } from "../../calculation/formats";
import type { Section } from "../../calculation/section";
import type { Entry } from "../../form/fields";

/** A block of labelled cells, in which inputs and formulas stand together. */
export class Entries {
  private readonly block: Block;

  constructor(
    private readonly section: Section,
    title: string,
  ) {
    this.block = section.block(title);
  }

  input(label: string, format: Format, value: Entry, note: string): Area {
    const row = this.labelled(label);
    this.block.label(row, 2, note, "note");
    return this.block.inputs(row, 1, [[value]], [format]);
  }

  async formula(label: string, format: Format, formula: Expression): Promise<Area> {
    const values = await evaluate(formula, this.section.shared.engine);
    return this.block.formula(this.labelled(label), 1, formula, values, { down: [format] });
  }

  private labelled(label: string): number {
    const row = this.block.height;
    this.block.label(row, 0, label);
    return row;
  }
}
