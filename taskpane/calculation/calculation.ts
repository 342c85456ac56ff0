import type { Findings } from "../form/fields";
import type { Answer } from "./answer";
import type { Block } from "./block";
import type { Engine } from "./evaluate";
import type { Expression } from "./expression";
import type { Part } from "./parts";
import { Section, type Progress, type Shared } from "./section";

export interface Work {
  readonly blocks: readonly Block[];
  readonly parts: readonly Part[];
  readonly answer?: Answer;
  readonly findings?: Findings;
  /** The sentence that says which inputs are an example's. */
  readonly example?: string;
}

/**
 * One run of a view. The view fills in `body`, solving each step as it describes it. At any moment, `blocks` are the
 * cells that Insert writes and `parts` are what the pane shows.
 */
export class Calculation implements Work, Shared {
  readonly body: Section = new Section(this, "Calculating");
  readonly warnings: Expression[] = [];
  answer?: Answer;
  findings: Findings = {};
  example?: string;

  constructor(
    readonly engine: Engine,
    readonly onProgress: (progress: Progress) => void = () => {},
  ) {}

  get blocks(): Block[] {
    return this.body.blocks;
  }

  get parts(): Part[] {
    return this.body.parts;
  }

  found(findings: Findings): void {
    this.findings = { ...this.findings, ...findings };
  }
}
