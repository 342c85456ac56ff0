// A line of the renewal as a paper's view sees it: its model, and the terms that stand in for the fields left empty.
import { sentence, type Beside } from "../../calculation/answer";
import { Failure } from "../../calculation/evaluate";
import { below, valueOf, when, type Area, type Expression } from "../../calculation/expression";
import { addFigure, addFigures } from "../../calculation/figures";
import { showNumber } from "../../calculation/formats";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { NumberField } from "../../form/fields";
import { lineField, type RenewalCells } from "../../renewal/cells";

const FACTS = {
  claims_a_year: ["Claims a year", "number"],
  arrivals: ["Arrivals", "plain"],
  severity: ["Size of a claim", "plain"],
  threshold: ["Reporting threshold", "money"],
  retention: ["Expiring retention", "money"],
  limit: ["Expiring limit", "money"],
  expiring_premium: ["Expiring premium", "money"],
  tower_premium: ["The tower’s premium", "money"],
  tower_recoveries: ["The tower’s expected recoveries", "money"],
  tower_loading: ["Loading that they imply", "percent"],
} as const;

/** Where a figure comes from while its field is empty. */
export interface Source {
  readonly value: Expression;
  /** A few words for under the field. */
  readonly hint: string;
  /** The statement beside the answer. */
  said(cell: Area): Expression;
}

export const isNumber = (cell: Area): boolean => typeof valueOf(cell) === "number";
export const isPositive = (cell: Area): boolean => isNumber(cell) && Number(valueOf(cell)) > 0;

export class Line {
  /** Each derivation and adaptation so far, in words. */
  readonly assumptions: Expression[] = [];

  private constructor(
    readonly section: Section,
    readonly inputs: Inputs,
    readonly facts: Readonly<Record<keyof typeof FACTS, Area>>,
  ) {}

  /** @param needsClaims Whether the view needs single claims, which a line with only an attritional loss lacks. */
  static async read(body: Section, inputs: Inputs, { needsClaims = true } = {}): Promise<Line> {
    const section = body.section("From the renewal");
    const facts = await addFigures(section, FACTS, (name) => fieldOf(inputs, name), { shown: ["claims_a_year"] });
    if (needsClaims && !isPositive(facts.claims_a_year)) {
      const message = "This line has no arrivals and severity, and this view needs single claims. Choose another line.";
      throw new Failure({ message, field: "line" });
    }
    return new Line(section, inputs, facts);
  }

  get name(): Area {
    return this.inputs.cells.line;
  }

  /** A field of RENEWAL_LINE. */
  field(name: Expression): Expression {
    return fieldOf(this.inputs, name);
  }

  /** What the user typed in a field, or else its source. With neither, the view asks the question. */
  async term(field: NumberField, source: Source | undefined, question = `Give “${field.label}”.`): Promise<Area> {
    const { key, label, format } = field;
    const typed = this.inputs.cells[key];
    if (typed) return typed;
    if (!source) throw new Failure({ message: question, field: key, isQuestion: true });
    const cell = await addFigure(this.section, label, format, source.value);
    const placeholder = showNumber(Number(valueOf(cell)), format).replace(/\s*%$/, "");
    this.section.shared.found({ [key]: { placeholder, hint: source.hint } });
    this.assumptions.push(source.said(cell));
    return { ...cell, input: { key, label } };
  }

  /** A warning for cover that starts where the line's model has no claims. */
  belowThreshold(attachment: Expression): Expression[] {
    const { threshold } = this.facts;
    if (!isPositive(threshold)) return [];
    const text = "The model lacks the claims below {money}, so cover that starts lower would cost more than is shown.";
    return [when(below(attachment, threshold), sentence(text, threshold), "none")];
  }

  /** What stands beside the view's answer: its own texts, with the line's warnings and the derivations. */
  beside({ details = [], warnings = [], assumptions = [] }: Partial<Beside<Expression>>): Beside<Expression> {
    return {
      details,
      warnings: [...warnings, this.field("warning")],
      assumptions: [...assumptions, ...this.assumptions],
    };
  }
}

function fieldOf({ renewal, cells }: Inputs, name: Expression): Expression {
  return lineField(renewal as RenewalCells, cells.line, name);
}
