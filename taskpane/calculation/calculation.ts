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

/** The work as it stood before its last, slow steps. */
export interface EarlyWork extends Work {
  /** What those steps find. */
  readonly lacks: string;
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
  early?: EarlyWork;

  constructor(
    public engine: Engine,
    readonly onProgress: (progress: Progress) => void = () => {},
    private readonly background = engine,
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

  leaveToBackground(what: string): void {
    const { blocks, parts, answer, example } = this;
    this.early = { blocks, parts, answer, example, lacks: what };
    this.engine = this.background;
  }
}
