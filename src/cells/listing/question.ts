import { Refusal, type Place } from "../../core/refusal";

/** The refusal of a listing that can be read in two ways. It names the setting that would decide. */
export class Question extends Refusal {
  constructor(
    readonly setting: "amount" | "rows" | "claim",
    message: string,
    fault: string | Place,
  ) {
    super("#VALUE!", typeof fault === "string" ? message : `${fault.name} ${message}`, fault);
  }
}
