import { Block } from "./block";
import { evaluate, Failure, type Engine } from "./evaluate";
import { columnOf, down, isRefused, slice, type Area, type Cells, type Expression } from "./expression";
import type { Format } from "./formats";
import type { Chart, Column, Part } from "./parts";

export interface Progress {
  readonly task: string;
  /** From 0 to 1, where the task has steps to count. */
  readonly done?: number;
}

export interface Work {
  readonly blocks: readonly Block[];
  readonly parts: readonly Part[];
}

type Described<K extends string> = Readonly<Record<K, readonly [label: string, format: Format]>>;

/** The message of a result that holds nothing but errors. */
function requireAny(values: Cells): Cells {
  const [[first]] = values;
  if (isRefused(first) && values.every((row) => row.every(isRefused))) throw new Failure(first);
  return values;
}

/**
 * A view's work. Each step is solved as it is described, and leaves both the cells that Insert writes (`blocks`) and
 * what the pane shows (`parts`).
 */
export class Calculation implements Work {
  readonly blocks: Block[] = [];
  readonly parts: Part[] = [];
  private task = "Calculating";
  private summary?: Block;

  constructor(
    private readonly engine: Engine,
    private readonly onProgress: (progress: Progress) => void = () => {},
  ) {}

  block(title: string, isWorking = false): Block {
    const block = new Block(title, isWorking);
    this.blocks.push(block);
    return block;
  }

  show(part: Part): void {
    this.parts.push(part);
  }

  chart(chart: Chart): void {
    this.show({ kind: "chart", ...chart });
  }

  heading(text: string): void {
    this.show({ kind: "heading", text });
    this.task = text;
    this.summary = undefined;
  }

  /** A section that the rest can do without: if it fails, its message takes its place. */
  async optional(title: string, describe: () => Promise<void>): Promise<void> {
    this.heading(title);
    await this.attempt(describe);
  }

  /** The same for a part of a section. Resolves to whether it succeeded. */
  async attempt(describe: () => Promise<unknown>): Promise<boolean> {
    const [blocks, parts] = [this.blocks.length, this.parts.length];
    try {
      await describe();
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      [this.blocks.length, this.parts.length] = [blocks, parts];
      this.show({ kind: "problem", problem: error.problem });
      return false;
    }
  }

  /** The values of an expression. It fails if they are all errors. */
  async solve(expression: Expression): Promise<Cells> {
    this.onProgress({ task: this.task });
    return requireAny(await evaluate(expression, this.engine));
  }

  /** The values of several expressions, each of which may be an error so long as one is not. */
  async solveEach(expressions: readonly Expression[]): Promise<Cells[]> {
    const results: Cells[] = [];
    for (const expression of expressions) {
      this.onProgress({ task: this.task, done: results.length / expressions.length });
      results.push(await evaluate(expression, this.engine));
    }
    requireAny(results.flat());
    return results;
  }

  /** A labelled result of one cell. */
  async figure(label: string, format: Format, expression: Expression): Promise<Area> {
    return this.list([[label, format]], expression, await this.solve(expression), true);
  }

  /** A labelled cell that the pane does not show. */
  async working(label: string, format: Format, expression: Expression): Promise<Area> {
    return this.list([[label, format]], expression, await this.solve(expression), false);
  }

  /** Several fields of one report, from one formula and so from one solution. */
  async figures<K extends string>(
    fields: Described<K>,
    report: (field: Expression) => Expression,
  ): Promise<Record<K, Area>> {
    const names = Object.keys(fields) as K[];
    const expression = report(down(names));
    const area = this.list(Object.values(fields), expression, await this.solve(expression), true);
    return Object.fromEntries(names.map((name, row) => [name, slice(area, row, 0)])) as Record<K, Area>;
  }

  /**
   * A function's own table, under its own header.
   * @param shown The columns that the pane shows, if any.
   * @param room The most rows that the table can grow to.
   */
  async report<K extends string>(
    title: string,
    expression: Expression,
    columns: Described<K>,
    { shown = [], cards, room = 0 }: { shown?: readonly NoInfer<K>[]; cards?: boolean; room?: number } = {},
  ): Promise<Record<K, Area>> {
    const values = await this.solve(expression);
    const block = this.block(title, shown.length === 0);
    const formats = values[0].map((name) => columns[name as K]?.[1] ?? "plain");
    const area = block.formula(0, 0, expression, values, { across: formats, header: true });
    block.height = Math.max(block.height, room + 1);
    const indexOf = (name: string): number => values[0].indexOf(name);
    if (shown.length > 0) {
      const rows = values.slice(1).map((row) => shown.map((name) => row[indexOf(name)]));
      const heads = shown.map((name) => ({ label: columns[name][0], format: columns[name][1] }));
      this.show({ kind: "table", title, columns: heads, rows, cards });
    }
    const named = Object.keys(columns).map((name) => [name, slice(area, 1, indexOf(name), values.length - 1)]);
    return Object.fromEntries(named) as Record<K, Area>;
  }

  /** Adds columns to a table, from one formula that fills them or from a formula for each row. */
  async columns(table: Block, heads: readonly Column[], source: Expression | Expression[]): Promise<Area[]> {
    const formulas = Array.isArray(source) ? source : [source];
    const results = Array.isArray(source) ? await this.solveEach(source) : [await this.solve(source)];
    const left = table.width;
    heads.forEach(({ label }, i) =>
      table.label(0, left + i, label, "heading", heads[i].format === "plain" ? undefined : "right"),
    );
    const rows = results.flat().map((row) => heads.map((_, i) => row[i] ?? row[0]));
    const formats = heads.map(({ format }) => format);
    table.column(1, left, formulas, rows, formats);
    const area = table.area(1, left, rows);
    return heads.map((_, i) => columnOf(area, i));
  }

  async column(table: Block, label: string, format: Format, source: Expression | Expression[]): Promise<Area> {
    return (await this.columns(table, [{ label, format }], source))[0];
  }

  private list(
    heads: readonly (readonly [string, Format])[],
    formula: Expression,
    values: Cells,
    isShown: boolean,
  ): Area {
    if (!this.summary || !this.blocks.includes(this.summary)) this.summary = this.block(this.task);
    const block = this.summary;
    const top = block.height;
    heads.forEach(([label], row) => block.label(top + row, 0, label));
    if (isShown) {
      const figures = heads.map(([label, format], row) => ({ label, format, value: values[row][0] }));
      const last = this.parts.at(-1);
      if (last?.kind === "figures") this.parts.splice(-1, 1, { ...last, figures: [...last.figures, ...figures] });
      else this.show({ kind: "figures", figures });
    }
    return block.formula(top, 1, formula, values, { down: heads.map(([, format]) => format) });
  }
}
