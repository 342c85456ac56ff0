// What the recommendation does to next year, and what it would have done to past ones.
import { textOf } from "../../calculation/formats";
import { GREY, type Described, type Series } from "../../calculation/parts";
import type { Section } from "../../calculation/section";
import { addReport } from "../../calculation/tables";
import { HEADINGS } from "./headings";
import type { Particulars } from "./particulars";
import { isBlank, readRows, showText, tableOf, type Decision, type Row } from "./rows";

const COVERS = {
  no_cover: ["No cover", "money"],
  expiring: ["Expiring", "money"],
  recommended: ["Recommended", "money"],
} as const;
const CURVES_TITLE = "The year’s net cost, from common years to rare ones";

/** The pane has room for the recommendation and its baseline, so the appetite's limit stands under the measure. */
export async function showEffect(section: Section, decision: Decision, particulars: Particulars): Promise<void> {
  const { hasExpiring, isBare } = particulars;
  const rows = await readRows(section, decision("effect"));
  // With no cover recommended, the two columns would be the same.
  const { no_cover: gross, ...covered } = COVERS;
  const all: Described<string> = isBare ? { expiring: COVERS.expiring, recommended: gross } : COVERS;
  const measure = ["Measure", "plain"] as const;
  section.show({
    kind: "table",
    title: HEADINGS.effect,
    remarks: rows.map(({ appetite }) => (isBlank(appetite) ? "" : `The appetite allows ${textOf(appetite, "money")}.`)),
    ...tableOf(rows, { measure, ...(hasExpiring && !isBare ? covered : all) }),
    printed: tableOf(rows, { measure, ...all, appetite: ["Appetite allows", "money"] }),
  });
}

export async function showCurves(section: Section, decision: Decision, particulars: Particulars): Promise<void> {
  const { hasExpiring, isBare, level, rarity } = particulars;
  const curve = await addReport(section, CURVES_TITLE, decision("curve"), {
    return_period: ["Return period", "count"],
    ...COVERS,
  });
  const x = curve.return_period;
  const series: (Series | false)[] = [
    !isBare && { name: "No cover", x, y: curve.no_cover, colour: GREY, stroke: "dashed", mayRunOff: true },
    hasExpiring && { name: "Expiring", x, y: curve.expiring, colour: 1, stroke: "broad" },
    { name: isBare ? "No cover" : "Recommended", x, y: curve.recommended, colour: 0 },
  ];
  section.show({
    kind: "chart",
    title: CURVES_TITLE,
    x: { label: "Return period in years", format: "count", log: true },
    y: { label: "Net cost", format: "money" },
    series: series.filter((each) => each !== false),
    marks: [{ name: `The ${rarity} year`, axis: "x", at: 1 / (1 - level) }],
  });
}

/** The sentence names the lines. Where the years differ in them, the last year of each run says which that run has. */
export function linesOfYears(years: readonly Row[]): string[] {
  if (years.every(({ lines }) => lines === years[0].lines)) return [];
  let first = 0;
  return years.map(({ year, lines }, i) => {
    if (years[i + 1]?.lines === lines) return "";
    const run = first === i ? String(year) : `${String(years[first].year)} to ${String(year)}`;
    first = i + 1;
    return `${run}: ${String(lines)}`;
  });
}

export async function showPastYears(section: Section, decision: Decision, { isBare }: Particulars): Promise<void> {
  const rows = await readRows(section, decision("past_years"));
  // No cover pays nothing and leaves all the claims, so it needs no columns.
  const years = isBare ? rows.map((row): Row => ({ ...row, recommended_recoveries: "", recommended_net: "" })) : rows;
  if (years.length === 0) return;
  await showText(section, decision("past"));
  const inPane: Described<string> = {
    year: ["Year", "year"],
    gross: ["Claims", "money"],
    expiring_recoveries: ["Expiring pays", "money"],
    recommended_recoveries: ["Recommended pays", "money"],
  };
  const onPaper: Described<string> = {
    year: ["Year", "year"],
    gross: ["Claims", "money"],
    expiring_recoveries: ["Expiring:\nrecoveries", "money"],
    recommended_recoveries: ["Recommended:\nrecoveries", "money"],
    expiring_net: ["Expiring:\nnet cost", "money"],
    recommended_net: ["Recommended:\nnet cost", "money"],
  };
  const remarks = linesOfYears(years);
  const printed = { ...tableOf(years, onPaper), remarks };
  section.show({ kind: "table", title: HEADINGS.past, ...tableOf(years, inPane), remarks, printed });
}

export function showLines(section: Section, { lines }: Particulars): void {
  const line = ["Line", "plain"] as const;
  const amounts: Described<string> = { mean: ["Average losses", "money"], premium: ["Premium", "money"] };
  section.show({
    kind: "table",
    title: HEADINGS.lines,
    ...tableOf(lines, { line, claims_a_year: ["Large claims a year", "number"], ...amounts }),
    remarks: lines.map(({ source }) => String(source)),
    printed: tableOf(lines, { line, source: ["Its losses are from", "plain"], ...amounts }),
  });
}
