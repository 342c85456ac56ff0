import { statementsOf } from "../../src/notation/lines";
import type { Findings } from "../form/fields";
import { BESIDE, type Answer, type Beside, type Said } from "./answer";
import { Block } from "./block";
import { evaluate, Failure, type Engine } from "./evaluate";
import { columnOf, down, isRefused, slice, type Area, type Cells, type Expression } from "./expression";
import type { Format } from "./formats";
import type { Chart, Column, Drawing, Link, Part, Table } from "./parts";

export interface Progress {
  readonly task: string;
  /** From 0 to 1, where the task has steps to count. */
  readonly done?: number;
}

export interface Work {
  readonly blocks: readonly Block[];
  readonly parts: readonly Part[];
  readonly answer?: Answer;
  readonly findings?: Findings;
  /** The sentence that says which inputs are an example's. */
  readonly example?: string;
}

type Described<K extends string> = Readonly<Record<K, readonly [label: string, format: Format]>>;

interface TableOptions<K> {
  /** The columns that the pane shows, if any, and those that a report shows if they differ. */
  readonly shown?: readonly K[];
  readonly printed?: readonly K[];
  readonly cards?: boolean;
  /** The most rows that the table can grow to on the sheet, or else how many it can grow by. */
  readonly room?: number;
  readonly spare?: number;
}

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
  answer?: Answer;
  findings: Findings = {};
  example?: string;
  /** Warnings about the inputs, which come first beside any answer. */
  readonly warnings: Expression[] = [];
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

  drawing(drawing: Drawing): void {
    this.show({ kind: "drawing", ...drawing });
  }

  link(link: Link): void {
    this.show({ kind: "link", ...link });
  }

  /**
   * Gives the answer, which shows at once while the rest is calculated. Each expression is one text or a column of
   * them, of which the empty ones and "none" are left out.
   */
  async conclude(sentence: Expression, beside: Partial<Beside<Expression>> = {}): Promise<void> {
    const bare = { sentence: await this.say(sentence), details: [], warnings: [], assumptions: [] };
    this.answer = await this.extended(bare, { ...beside, warnings: [...this.warnings, ...(beside.warnings ?? [])] });
  }

  /** Adds to the answer what took longer to find, such as a range. */
  async addToAnswer(beside: Partial<Beside<Expression>>): Promise<void> {
    if (this.answer) this.answer = await this.extended(this.answer, beside);
  }

  heading(text: string): void {
    this.show({ kind: "heading", text });
    this.task = text;
    this.summary = undefined;
  }

  /** Starts a block of figures that has no heading in the pane. On the sheet it goes last, unless `isFirst`. */
  workings(task: string, title: string, { isFirst = false } = {}): void {
    this.task = task;
    this.summary = this.block(title, !isFirst);
  }

  /** Tells the form what was found out about some of its fields. */
  found(findings: Findings): void {
    this.findings = { ...this.findings, ...findings };
  }

  /** A section that the rest can do without: if it fails, its message takes its place. */
  async optional(title: string, describe: () => Promise<void>): Promise<void> {
    this.heading(title);
    await this.attempt(describe);
  }

  /** The same for a part of a section. Resolves to whether it succeeded. */
  async attempt(describe: () => Promise<unknown>): Promise<boolean> {
    const [blocks, parts, answer] = [this.blocks.length, this.parts.length, this.answer];
    try {
      await describe();
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      [this.blocks.length, this.parts.length, this.answer] = [blocks, parts, answer];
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
    return this.list([[label, format]], expression, await this.solve(expression), () => true);
  }

  /** A labelled cell that the pane does not show. */
  async working(label: string, format: Format, expression: Expression): Promise<Area> {
    return this.list([[label, format]], expression, await this.solve(expression), () => false);
  }

  /**
   * Several fields of one report, from one formula and so from one solution.
   * @param shown The fields that the pane shows, if not all.
   */
  async figures<K extends string>(
    fields: Described<K>,
    report: (field: Expression) => Expression,
    { shown }: { shown?: readonly NoInfer<K>[] } = {},
  ): Promise<Record<K, Area>> {
    const names = Object.keys(fields) as K[];
    const expression = report(down(names));
    const isShown = (row: number): boolean => shown?.includes(names[row]) ?? true;
    const area = this.list(Object.values(fields), expression, await this.solve(expression), isShown);
    return Object.fromEntries(names.map((name, row) => [name, slice(area, row, 0)])) as Record<K, Area>;
  }

  /**
   * A function's own table. On the sheet, its columns' labels stand above the names that the function gives them.
   */
  async report<K extends string>(
    title: string,
    expression: Expression,
    columns: Described<K>,
    { shown = [], printed, cards, room = 0, spare = 0 }: TableOptions<NoInfer<K>> = {},
  ): Promise<Record<K, Area>> {
    const values = await this.solve(expression);
    const block = this.block(title, shown.length === 0);
    const formats = values[0].map((name) => columns[name as K]?.[1] ?? "plain");
    values[0].forEach((name, c) => {
      const align = formats[c] === "plain" ? undefined : "right";
      block.label(0, c, columns[name as K]?.[0] ?? "", "heading", align);
    });
    block.firstRow = 2;
    if (room > 0 || spare > 0) block.room = Math.max(values.length - 1 + spare, room);
    const area = block.formula(1, 0, expression, values, { across: formats, header: "note" });
    const indexOf = (name: string): number => values[0].indexOf(name);
    const tableOf = (names: readonly K[]): Pick<Table, "columns" | "rows"> => ({
      columns: names.map((name) => ({ label: columns[name][0], format: columns[name][1] })),
      rows: values.slice(1).map((row) => names.map((name) => row[indexOf(name)])),
    });
    if (shown.length > 0)
      this.show({ kind: "table", title, ...tableOf(shown), printed: printed && tableOf(printed), cards });
    const body = { ...slice(area, 1, 0, values.length - 1, values[0].length), room: block.room };
    const named = Object.keys(columns).map((name) => [name, columnOf(body, indexOf(name))]);
    return Object.fromEntries(named) as Record<K, Area>;
  }

  /** Adds columns to a table, from one formula that fills them or from a formula for each row. */
  async columns(table: Block, heads: readonly Column[], source: Expression | Expression[]): Promise<Area[]> {
    const formulas = Array.isArray(source) ? source : [source];
    const results = Array.isArray(source) ? await this.solveEach(source) : [await this.solve(source)];
    const [top, left] = [table.firstRow, table.width];
    heads.forEach(({ label }, i) =>
      table.label(0, left + i, label, "heading", heads[i].format === "plain" ? undefined : "right"),
    );
    const rows = results.flat().map((row) => heads.map((_, i) => row[i] ?? row[0]));
    const formats = heads.map(({ format }) => format);
    table.column(top, left, formulas, rows, formats);
    const area = { ...table.area(top, left, rows), room: table.room };
    return heads.map((_, i) => columnOf(area, i));
  }

  async column(table: Block, label: string, format: Format, source: Expression | Expression[]): Promise<Area> {
    return (await this.columns(table, [{ label, format }], source))[0];
  }

  private async say(formula: Expression): Promise<Said> {
    const texts = (await this.solve(formula))
      .flat()
      .map((cell) => (isRefused(cell) ? cell.message : String(cell ?? "")));
    return { formula, statements: statementsOf(texts) };
  }

  private async extended(answer: Answer, beside: Partial<Beside<Expression>>): Promise<Answer> {
    for (const kind of BESIDE) {
      for (const each of beside[kind] ?? []) answer = { ...answer, [kind]: [...answer[kind], await this.say(each)] };
    }
    return answer;
  }

  private list(
    heads: readonly (readonly [string, Format])[],
    formula: Expression,
    values: Cells,
    isShown: (row: number) => boolean,
  ): Area {
    if (!this.summary || !this.blocks.includes(this.summary)) this.summary = this.block(this.task);
    const block = this.summary;
    const top = block.height;
    heads.forEach(([label], row) => block.label(top + row, 0, label));
    const figures = heads.flatMap(([label, format], row) =>
      isShown(row) ? [{ label, format, value: values[row][0] }] : [],
    );
    if (figures.length > 0) {
      const last = this.parts.at(-1);
      if (last?.kind === "figures") this.parts.splice(-1, 1, { ...last, figures: [...last.figures, ...figures] });
      else this.show({ kind: "figures", figures });
    }
    return block.formula(top, 1, formula, values, { down: heads.map(([, format]) => format) });
  }
}
