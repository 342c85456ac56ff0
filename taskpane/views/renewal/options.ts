// Every option beside the recommendation, and how each fares under other models.
import { counted } from "../../../src/wording/amounts";
import type { Part } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { HEADINGS } from "./headings";
import type { Particulars } from "./particulars";
import { readRows, readStatements, showText, tableOf, type Decision, type Row } from "./rows";

function optionsTable(options: readonly Row[], { rarity }: Particulars): Part {
  // The table of layers has the recommended and the expiring covers.
  const covers = options.map((row, i) => (i === 0 || row.kind === "expiring" ? "" : String(row.covers)));
  return {
    kind: "table",
    title: HEADINGS.options,
    ...tableOf(options, {
      option: ["Option", "plain"],
      premium: ["Premium", "money"],
      var: [`${rarity} year`, "money"],
      saving: ["Saving", "money"],
    }),
    remarks: options.map(({ verdict }) => String(verdict)),
    printed: {
      remarks: covers,
      ...tableOf(options, {
        option: ["Option", "plain"],
        verdict: ["Verdict", "plain"],
        premium: ["Premium", "money"],
        var: [`Net cost,\n${rarity}`, "money"],
        cost: ["Cost with capital", "money"],
        saving: ["Saving", "money"],
      }),
    },
  };
}

/** Returns a function that adds the designed programme to the table, unless it is there as the recommendation. */
export function showOptions(section: Section, particulars: Particulars): (designed: readonly Row[]) => void {
  const { options, hasExpiring } = particulars;
  // With nothing beside it, the recommendation needs no table.
  if (options.length < 2) return () => {};
  const table = optionsTable(options, particulars);
  section.show(table);
  const baseline = hasExpiring ? "the expiring programme" : "no cover";
  section.show({
    kind: "note",
    text: `The saving is the fall in a year’s cost with capital, beside ${baseline}. Below 0 it is an extra cost.`,
  });
  return (designed) => {
    if (options.some(({ kind }) => kind === "designed")) return;
    section.replace(table, optionsTable([...options, ...designed], particulars));
  };
}

/** The remarks on a design are for whoever takes it to the market, so a report only counts them. */
export async function showDesign(section: Section, decision: Decision): Promise<void> {
  const [text, ...remarks] = await readStatements(section, decision("design"));
  section.show({ kind: "text", text });
  for (const remark of remarks) section.show({ kind: "note", text: remark, only: "pane" });
  if (remarks.length === 0) return;
  const count = counted(remarks.length, "caution", "cautions");
  section.show({ kind: "note", text: `The workbook has ${count} on this design.`, only: "report" });
}

/** The report has the range's sentence beside the answer, and does without its table. */
export async function showRange(section: Section, decision: Decision): Promise<void> {
  await showText(section, decision("range"), "pane");
  const rows = await readRows(section, decision("range_table"));
  if (rows.length === 0) return;
  const table = tableOf(rows, {
    option: ["Option", "plain"],
    mean_loss: ["Lost a year", "money"],
    best_in: ["Best or close in", "percent"],
    keeps_appetite: ["Keeps appetite in", "percent"],
  });
  section.show({ kind: "table", title: "The options under other plausible models", ...table, only: "pane" });
}
