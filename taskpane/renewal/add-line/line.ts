// The calculation of a new line. Its blocks are the line's own sheet.
import { ALL_LINES } from "../../../src/cells/line-headers";
import { counted } from "../../../src/wording/amounts";
import { ask, Failure } from "../../calculation/evaluate";
import type { Area } from "../../calculation/expression";
import type { Inputs } from "../../calculation/inputs";
import type { Section } from "../../calculation/section";
import type { View } from "../../views/view";
import { keptLineNames } from "../example-rows";
import { MOST_LINES } from "../sheets/inputs";
import { isSameName } from "../table";
import { carry, type Advice, type Carried } from "./carried";
import { describeLine } from "./describe";
import { FIELDS, TABLE, type SourceKind } from "./fields";
import { fromListing } from "./from-listing";
import { fromEvents, fromProfile, fromTyped, fromYears } from "./from-models";
import { ofTreaties } from "./held";
import { settleMoney } from "./money";
import { addBusiness, addRow, checkBusiness, checkRow, type Row } from "./row";
import type { Source } from "./source";

/** All that adding a line writes, apart from its sheet. */
export interface NewLine extends Carried {
  readonly name: string;
  readonly row: Row;
  /** The tables that the decision is to read. */
  readonly tables: readonly Area[];
}

const READERS: Record<SourceKind, (body: Section, inputs: Inputs) => Promise<Source>> = {
  listing: fromListing,
  events: fromEvents,
  years: fromYears,
  profile: fromProfile,
  typed: fromTyped,
};

/**
 * @param onReady Is given the line once nothing is left to ask.
 * @param advice The quick advice that the line comes from, if it does.
 */
export function lineView(onReady: (line: NewLine) => void, advice?: Advice): View {
  return {
    id: "line",
    title: "Add a line",
    summary: "",
    sheetName: "",
    fields: FIELDS,
    async calculate(body, inputs) {
      if (inputs.renewal && keptLineNames(inputs.renewal).length >= MOST_LINES)
        throw new Failure({ message: `A renewal may have ${MOST_LINES} lines. Remove one, or join two small ones.` });
      const kind = inputs.values.source as SourceKind;
      if (kind !== "typed" && !inputs.cells[TABLE])
        throw ask(
          TABLE,
          "Where are the line’s data? Select any cell of its table, then press the button beside its field.",
        );
      checkBusiness(inputs);
      const source = await READERS[kind](body, inputs);
      const section = body.workings("Describing the line", "");
      const money = await settleMoney(section, source, inputs);
      const business = await addBusiness(section, source, money, inputs);
      await describeLine(section, source, money, business);
      const taken = body.workings("Describing the line", "");
      const tables = (await source.complete?.(body)) ?? [];
      const row = { ...business, ...(await addRow(taken, source, money)) };

      const name = checkedName(inputs);
      await checkRow(section, inputs, { name, row, tables });
      const carried = await carry(section, inputs, { name, source, money }, advice);
      const remarks = [...money.remarks, ...remarksOnTreaties(inputs), ...carried.remarks];
      const assumptions = { ...carried.assumptions, ...(money.newCurrency && { currency: money.newCurrency }) };
      onReady({ ...carried, name, row, tables, assumptions, remarks });
    },
  };
}

function checkedName({ values, renewal }: Inputs): string {
  const name = String(values.name).replace(/\s+/g, " ").trim();
  if (name === "") throw ask("name", "What is the line called?");
  const taken = renewal && keptLineNames(renewal).find((line) => isSameName(line, name));
  if (taken)
    throw new Failure({
      field: "name",
      message: `The renewal already has a line “${taken}”. Give this one another name.`,
    });
  return name;
}

function remarksOnTreaties({ renewal }: Inputs): string[] {
  const count = ofTreaties(renewal, "lines").filter((lines) => lines === "" || ALL_LINES.test(lines)).length;
  return count > 0
    ? [
        `${counted(count, "treaty on Quotes is", "treaties on Quotes are")} for all lines, and so will cover this one too. If that is wrong, name the lines there.`,
      ]
    : [];
}
