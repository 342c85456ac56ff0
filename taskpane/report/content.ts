// What goes into a view's report, and in what order. The page and the sheet both show this, each in its own way.
import manifest from "../../package.json";
import { statementsIn } from "../calculation/answer";
import type { Work } from "../calculation/calculation";
import { textOf } from "../calculation/formats";
import type { Part } from "../calculation/parts";
import type { Field, Values } from "../form/fields";
import { inputsFor, type Pair } from "./inputs";
import { termsIn } from "./terms";

/** The report that a view offers. The answer, the inputs, the terms used and Cedant's version are always in it. */
export interface ReportPlan {
  readonly title: string;
  /** In order: headings, for all that stands under them, or the titles of single tables and charts. */
  readonly sections: readonly string[];
  /** Whether the warnings follow the sections, with only the first beside the answer. */
  readonly hasWarningsLast?: boolean;
}

export interface Subject {
  readonly plan: ReportPlan;
  readonly work: Work;
  readonly fields: readonly Field[];
  readonly values: Values;
}

export type Item =
  | Exclude<Part, { kind: "link" }>
  | { readonly kind: "sentence" | "notice"; readonly text: string }
  | { readonly kind: "list"; readonly texts: readonly string[] }
  | { readonly kind: "pairs" | "terms"; readonly pairs: readonly Pair[] };

export interface Report {
  readonly title: string;
  readonly date: string;
  /** Whose report it is. */
  readonly head: readonly Pair[];
  readonly items: readonly Item[];
  readonly footer: string;
}

const headed = (text: string, items: readonly Item[]): Item[] =>
  items.length > 0 ? [{ kind: "heading", text }, ...items] : [];
const listOf = (title: string, texts: readonly string[]): Item[] =>
  headed(title, texts.length > 0 ? [{ kind: "list", texts }] : []);
const paragraphs = (texts: readonly string[]): Item[] => texts.map((text) => ({ kind: "text", text }));

function printed(part: Part): Item[] {
  if (part.kind === "link" || (part.only ?? "report") !== "report") return [];
  const item = part.kind === "table" ? { ...part, ...(part.printed && { remarks: undefined, ...part.printed }) } : part;
  return item.kind === "table" && item.rows.length === 0 ? [] : [item];
}

/** The parts before the next heading. */
function leading(parts: readonly Part[]): readonly Part[] {
  const end = parts.findIndex(({ kind }) => kind === "heading");
  return end < 0 ? parts : parts.slice(0, end);
}

function sectionOf(name: string, { parts }: Work): Item[] {
  const start = parts.findIndex((part) => part.kind === "heading" && part.text === name);
  if (start < 0) return parts.filter((part) => "title" in part && part.title === name).flatMap(printed);
  return headed(name, leading(parts.slice(start + 1)).flatMap(printed));
}

/** All the words of an item, for finding the terms that need defining. */
function wordsOf(item: Item): string[] {
  if ("text" in item) return [item.text];
  if (item.kind === "list") return [...item.texts];
  if ("pairs" in item) return item.pairs.flat();
  if (item.kind === "figures") return item.figures.map(({ label }) => label);
  if (item.kind === "chart") return [item.title, item.x.label, item.y.label, ...item.series.map(({ name }) => name)];
  if (item.kind === "drawing") return [item.title, item.description];
  if (item.kind !== "table") return [];
  const cells = item.rows.flat().map((cell) => textOf(cell, "plain"));
  return [item.title, ...item.columns.map(({ label }) => label), ...cells, ...(item.remarks ?? [])];
}

export function reportOf({ plan, work, fields, values }: Subject): Report {
  const { answer, example, parts } = work;
  const warnings = statementsIn(answer?.warnings ?? []);
  const notices = leading(parts).flatMap((part) => (part.kind === "note" && part.only === "report" ? [part.text] : []));
  if (plan.hasWarningsLast && warnings.length > 0) {
    const others = warnings.length > 1 ? ` All ${warnings.length} warnings are near the end.` : "";
    notices.push(`Warning: ${warnings[0]}${others}`);
  }
  const sections = plan.sections.flatMap((name) => sectionOf(name, work));
  const doubts = listOf("Warnings", warnings);
  const { pairs, tables } = inputsFor(fields, values);
  const items: Item[] = [
    ...paragraphs(example ? [example] : []),
    ...(answer ? [{ kind: "sentence", text: answer.sentence.statements.join(" ") } as const] : []),
    ...paragraphs(statementsIn(answer?.details.filter(({ only }) => !only) ?? [])),
    ...notices.map((text): Item => ({ kind: "notice", text })),
    ...(plan.hasWarningsLast ? [...sections, ...doubts] : [...doubts, ...sections]),
    ...listOf("Assumptions", statementsIn(answer?.assumptions ?? [])),
    ...headed("Inputs", [
      ...(pairs.length > 0 ? [{ kind: "pairs", pairs } as const] : []),
      ...tables.map((table): Item => ({ kind: "table", ...table })),
    ]),
  ];
  const terms = termsIn(items.flatMap(wordsOf).join("\n"));
  return {
    title: plan.title,
    date: new Date().toLocaleDateString(undefined, { dateStyle: "long" }),
    head: parts
      .flatMap((part) => (part.kind === "figures" && part.only === "report head" ? part.figures : []))
      .map(({ label, format, value }) => [label, textOf(value, format)]),
    items: [...items, ...headed("Terms", terms.length > 0 ? [{ kind: "terms", pairs: terms }] : [])],
    footer: `Calculated by Cedant ${manifest.version}. Figures are rounded.`,
  };
}
