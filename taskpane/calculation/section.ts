// The order of a view's results. A section holds parts for the pane, blocks for the sheet and further sections, each in
// the order in which it was added. Every step names the section that it writes to.
import type { Findings } from "../form/fields";
import type { Answer } from "./answer";
import { Block } from "./block";
import { evaluate, Failure, type Engine } from "./evaluate";
import { isRefused, type Cells, type Expression } from "./expression";
import type { Figure, Part } from "./parts";

export interface Progress {
  readonly task: string;
  /** From 0 to 1, where the task has steps to count. */
  readonly done?: number;
}

/** What belongs to the whole calculation, whichever section gives it. */
export interface Shared {
  readonly engine: Engine;
  /** Warnings about the inputs, which come first beside any answer. */
  readonly warnings: Expression[];
  answer?: Answer;
  example?: string;
  onProgress(progress: Progress): void;
  /** Tells the form what was found out about some of its fields. */
  found(findings: Findings): void;
  /** Lets the work so far be inserted. The remaining steps, which find `what`, then hold up no other calculation. */
  leaveToBackground(what: string): void;
}

/** The message of a result that holds nothing but errors. */
function requireAny(values: Cells): Cells {
  const [[first]] = values;
  if (isRefused(first) && values.every((row) => row.every(isRefused))) throw new Failure(first);
  return values;
}

export class Section {
  private readonly contents: (Part | Block | Section)[] = [];
  private figures?: Block;

  /** @param task What the pane says while this section's steps are solved. */
  constructor(
    readonly shared: Shared,
    private readonly task: string,
    private readonly heading?: Part,
  ) {}

  get blocks(): Block[] {
    return this.contents.flatMap((item) => (item instanceof Section ? item.blocks : item instanceof Block ? item : []));
  }

  /** The heading is left out until there is something under it. */
  get parts(): Part[] {
    const parts = this.contents.flatMap((item) =>
      item instanceof Section ? item.parts : item instanceof Block ? [] : item,
    );
    return this.heading && parts.length > 0 ? [this.heading, ...parts] : parts;
  }

  /** Adds a section under a heading. It keeps this place, however late it is filled in. */
  section(title: string): Section {
    return this.add(new Section(this.shared, title, { kind: "heading", text: title }));
  }

  /** Adds a section that has no heading in the pane. On the sheet its figures go last, unless `isFirst`. */
  workings(task: string, title: string, { isFirst = false } = {}): Section {
    const section = this.add(new Section(this.shared, task));
    section.figures = section.block(title, !isFirst);
    return section;
  }

  /** Adds a section that the rest can do without: if it fails, its message takes its place. */
  async optional(title: string, describe: (section: Section) => Promise<void>): Promise<void> {
    const section = this.section(title);
    await section.attempt(() => describe(section));
  }

  /**
   * The same for some steps of this section. Resolves to whether they succeeded. A figure that they had already added to
   * an earlier list stays there.
   */
  async attempt(describe: () => Promise<unknown>): Promise<boolean> {
    const { length } = this.contents;
    const { figures } = this;
    const { answer } = this.shared;
    try {
      await describe();
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.contents.length = length;
      this.figures = figures;
      this.shared.answer = answer;
      this.show({ kind: "problem", problem: error.problem });
      return false;
    }
  }

  block(title: string, isWorking = false): Block {
    return this.add(new Block(title, isWorking));
  }

  /** The one block that lists this section's figures. It takes its place when the first of them is added. */
  blockOfFigures(): Block {
    this.figures ??= this.block(this.task);
    return this.figures;
  }

  show(part: Part): void {
    this.add(part);
  }

  /** Puts other parts, or none, in the place of one that is shown. */
  replace(shown: Part, ...parts: Part[]): void {
    this.contents.splice(this.contents.indexOf(shown), 1, ...parts);
  }

  /** Figures with nothing shown between them make one list. */
  showFigures(figures: readonly Figure[]): void {
    const index = this.contents.findLastIndex((item) => !(item instanceof Block));
    const last = this.contents[index];
    if (last && "kind" in last && last.kind === "figures")
      this.contents[index] = { ...last, figures: [...last.figures, ...figures] };
    else this.show({ kind: "figures", figures });
  }

  /** The values of an expression. It fails if they are all errors. */
  async solve(expression: Expression): Promise<Cells> {
    this.shared.onProgress({ task: this.task });
    return requireAny(await evaluate(expression, this.shared.engine));
  }

  /** The values of several expressions, each of which may be an error so long as one is not. */
  async solveEach(expressions: readonly Expression[]): Promise<Cells[]> {
    const results: Cells[] = [];
    for (const expression of expressions) {
      this.shared.onProgress({ task: this.task, done: results.length / expressions.length });
      results.push(await evaluate(expression, this.shared.engine));
    }
    requireAny(results.flat());
    return results;
  }

  private add<T extends Part | Block | Section>(item: T): T {
    this.contents.push(item);
    return item;
  }
}
