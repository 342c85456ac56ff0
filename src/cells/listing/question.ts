import { Refusal, type Place } from "../../core/refusal";

/** The refusal of a listing that can be read in two ways. */
export class Question extends Refusal {
  /**
   * @param setting The setting that would decide.
   * @param asked The question as a form would put it, with no word of `basis`.
   */
  constructor(
    readonly setting: "amount" | "rows" | "claim",
    readonly asked: string,
    message: string,
    fault: string | Place,
  ) {
    super("#VALUE!", typeof fault === "string" ? message : `${fault.name} ${message}`, fault);
  }
}
