import { evaluate } from "../../calculation/evaluate";
import { isRefused, type Expression } from "../../calculation/expression";
import type { Section } from "../../calculation/section";

/** Whether a figure's inputs are sound, but it does not exist or cannot be found. A bad input is left to be reported. */
export async function hasNoAnswer(section: Section, figure: Expression): Promise<boolean> {
  const [[cell]] = await evaluate(figure, section.shared.engine);
  return isRefused(cell) && cell.code === "#N/A";
}
