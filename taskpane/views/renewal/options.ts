// Every option beside the recommendation, and how each fares under other models.
import type { Part } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { HEADINGS } from "./headings";
import type { Particulars } from "./particulars";
import { readRows, showText, stacked, tableOf, type Decision, type Row } from "./rows";

function optionsTable(options: readonly Row[], { rarity }: Particulars): Part {
  const inPane = options.map((row) => ({
    ...row,
    option: stacked(row.option, `(${String(row.verdict).toLowerCase()})`),
  }));
  const onPaper = options.map((row) => ({ ...row, option: stacked(row.option, row.covers) }));
  return {
    kind: "table",
    title: HEADINGS.options,
    ...tableOf(inPane, {
      option: ["Option", "plain"],
      premium: ["Premium", "money"],
      var: [`${rarity} year`, "money"],
      saving: ["Saving", "money"],
    }),
    printed: tableOf(onPaper, {
      option: ["Option", "plain"],
      verdict: ["Verdict", "plain"],
      premium: ["Premium", "money"],
      var: [`Net cost, ${rarity}`, "money"],
      cost: ["Cost with capital", "money"],
      saving: ["Saving", "money"],
    }),
  };
}

/** Returns a function that adds the designed programme to the table, unless it is there as the recommendation. */
export function showOptions(section: Section, particulars: Particulars): (designed: readonly Row[]) => void {
  const { options, hasExpiring } = particulars;
  // With nothing beside it, the recommendation needs no table.
  if (options.length < 2) return () => {};
  const table = optionsTable(options, particulars);
  section.show(table);
  const baseline = hasExpiring ? "under the expiring programme" : "with no cover";
  section.show({
    kind: "note",
    text: `The saving is by how much a year’s cost with capital is less than ${baseline}. A negative one is an extra cost.`,
  });
  return (designed) => {
    if (options.some(({ kind }) => kind === "designed")) return;
    section.replace(table, optionsTable([...options, ...designed], particulars));
  };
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
