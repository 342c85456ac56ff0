// What the tables' headings and the report's head need to know of a renewal.
import { oneIn } from "../../../src/wording/amounts";
import { down } from "../../calculation/expression";
import type { Section } from "../../calculation/section";
import { isBlank, readRows, type Decision, type Row } from "./rows";

const HEAD = { company: "Company", treaty_year: "Treaty year", currency: "Amounts in", author: "Prepared by" };

export interface Particulars {
  /** Such as "1-in-200". */
  readonly rarity: string;
  readonly level: number;
  readonly lines: readonly Row[];
  readonly options: readonly Row[];
  readonly hasExpiring: boolean;
  /** Whether the recommendation is to have no cover. */
  readonly isBare: boolean;
}

/** Reads them, and gives the report its head. */
export async function readParticulars(section: Section, decision: Decision): Promise<Particulars> {
  const [level, ...stated] = (await section.solve(decision(down(["level", ...Object.keys(HEAD)])))).flat();
  const figures = Object.values(HEAD)
    .map((label, i) => ({ label, format: "year" as const, value: stated[i] }))
    .filter(({ value }) => !isBlank(value) && value !== "none");
  section.show({ kind: "figures", figures, only: "report head" });
  const options = await readRows(section, decision("options"));
  return {
    rarity: oneIn(Number(level)),
    level: Number(level),
    lines: await readRows(section, decision("lines")),
    options,
    hasExpiring: options.some(({ kind }) => kind === "expiring"),
    isBare: options[0].kind === "no cover",
  };
}
