import { valueOf, type Cell, type Expression } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { Fitted } from "./listing";
import { LINE_NAME, type Priced } from "./prices";
import { isTower } from "./rules";

/** Enough to keep a quote whole, and two neighbouring layers in their order. */
const PREMIUM_DIGITS = 10;

/** Offers to carry the model, the advice and its rivals to the view of quote sheets. */
export async function linkToQuoteSheet(
  section: Section,
  table: Expression,
  { cells, values }: Inputs,
  { model }: Fitted,
  priced: Priced | undefined,
): Promise<void> {
  const treaties = await section.solve(table);
  if (treaties.length === 1) return;
  const typed = (cell: Cell): string =>
    String(typeof cell === "number" ? Number(cell.toPrecision(PREMIUM_DIGITS)) : cell);
  // A design names its line.
  const name = cells.listing || isTower(values) ? LINE_NAME : "Simulated claims";
  section.show({
    kind: "link",
    label: "Add treaty terms",
    view: "book",
    values: {
      treaties: treaties.map((row) => row.map(typed).join(" | ")).join("\n"),
      question: "programmes",
      lineSource: "typed",
      lines: [[name, String(valueOf(model.arrivals)), String(valueOf(model.insured_severity)), "", ""]],
      dependence: "independent",
      ...(priced ? { principle: "curve", curve: String(valueOf(priced.curve)) } : { principle: "expected" }),
      budget: "",
      // A price that was assumed here stays empty, and so is assumed there.
      costOfCapital: values.costOfCapital,
      loading: values.loading,
      level: values.level,
    },
    examples: cells.listing ? [] : ["lines", ...(values.pricing === "level" ? ["treaties"] : [])],
  });
}
