// The step that every view of a listing starts with: it reads the listing through CLAIMS, tells the form what was found,
// asks where the listing can be read in two ways, and writes the user's choices as a `basis` block.
import { FARTHEST_CAP } from "../../../src/cells/listing/units";
import { shortAmount } from "../../../src/wording/amounts";
import { Block } from "../../calculation/block";
import { Failure } from "../../calculation/evaluate";
import { call, down, isRefused, type Area, type Cell, type Expression } from "../../calculation/expression";
import { showNumber } from "../../calculation/formats";
import type { Section } from "../../calculation/section";
import { choicesIn, ROLES, STATED_UNIT, valuesOf, without, type FoundReading } from "../../form/basis/choices";
import type { BasisField, Entry, Rows, TextField, Values } from "../../form/fields";
import { readTextEntry } from "../../form/typed-numbers";

/** The inserted formulas read this many empty rows under a listing, for claims that are added later. */
export const LISTING_ROOM = 500;

export const RETIRED_AMOUNT: TextField = {
  kind: "text",
  key: "amount",
  label: "Column of amounts",
  initial: "",
  optional: true,
  isRetired: true,
};

/** The field that holds the choices for the range in the field `listing`. */
export function basisField(rest: Partial<BasisField>): BasisField {
  return {
    kind: "basis",
    key: "basis",
    label: "How the listing is read",
    of: "listing",
    initial: [],
    picked: [["unit", STATED_UNIT]],
    ...rest,
  };
}

/** Every setting has a row on the sheet, with a note beside it, so that it can be filled in there. */
const SETTINGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(ROLES).map(([name, role]) => [name, `${role}: a header, or none`])),
  amount: "Amount: a header, or a sum such as Paid + Reserve. An empty cell leaves a setting to Cedant.",
  ignore: "A header that is to have no role",
  where: "Only some rows, such as Class = Motor",
  by: "claim, or event to add up the claims of each event",
  rows: "What the rows under one claim number are: valuations or parts",
  as_at: "The valuation date",
  unit: "What an amount of 1 is in the currency, such as 1000",
};

function writeBasis(block: Block, field: BasisField, choices: Rows): Area {
  const rows = Object.keys(SETTINGS).flatMap((name) => {
    const given = valuesOf(choices, name).map((value) => (name === "as_at" ? readTextEntry(String(value)) : value));
    return (given.length > 0 ? given : [""]).map((value): Entry[] => [name, value]);
  });
  rows.forEach(([name], row) => {
    block.label(row, 0, String(name));
    block.label(row, 2, SETTINGS[name], "note");
  });
  const { values } = block.inputs(
    0,
    1,
    rows.map(([, value]) => [value]),
    ["plain"],
  );
  const cells = values.map(([value], row) => [rows[row][0], value]);
  return { ...block.area(0, 0, cells), input: { key: field.key, label: field.label, headings: 0 } };
}

const FIGURES = ["question", "asks_for", "amount", "unit", "rows", "as_at", "count", "total", "largest"] as const;

/** Resolves to the cells of the `basis` block. */
export async function readListing(section: Section, listing: Area, field: BasisField, values: Values): Promise<Area> {
  const choices = choicesIn(field, values);
  const draft = (rows: Rows) => (name: Expression) =>
    call("CLAIMS", listing, name, writeBasis(new Block(""), field, rows));
  const unitless = draft(without(choices, "unit"));
  const columns = (await section.solve(unitless("columns"))).slice(1).map(([header, use, number, example]) => ({
    header: String(header),
    use: String(use),
    number: Number(number),
    example: example as Entry,
  }));
  const cells = await section.solve(unitless(down(FIGURES)));
  const found = Object.fromEntries(FIGURES.map((name, row) => [name, cells[row][0]])) as Record<
    (typeof FIGURES)[number],
    Cell
  >;
  const known = (cell: Cell): string | undefined => (isRefused(cell) || cell === "none" ? undefined : String(cell));
  const reading: FoundReading = {
    columns,
    asksFor: known(found.asks_for),
    amount: known(found.amount),
    unit: Number(known(found.unit) ?? 1),
    rows: known(found.rows),
    asAt: known(found.as_at),
  };
  if (isRefused(found.count)) {
    section.shared.found({ [field.key]: { reading } });
    if (!reading.asksFor) throw new Failure({ ...found.count, field: found.count.field ?? field.of });
    throw new Failure({ field: field.key, isQuestion: true, message: String(found.question) });
  }

  const [chosen = 1] = valuesOf(choices, "unit");
  const unit = chosen === STATED_UNIT ? (reading.unit ?? 1) : Number(chosen);
  const settled =
    unit === 1 && reading.unit === 1 ? without(choices, "unit") : [...without(choices, "unit"), ["unit", unit]];
  const total = shortAmount((Number(found.total) * unit) / (reading.unit ?? 1));
  const noun = valuesOf(choices, "by")[0] === "event" ? "event" : "claim";
  const count =
    found.count === 1
      ? `1 ${noun} was read, of`
      : `${showNumber(Number(found.count), "count")} ${noun}s were read, which total`;
  const sample = await section.solve(draft(settled)("sample"));
  const shown = { ...reading, sample, summary: `${count} ${total}. The largest:` };
  const largest = Number(found.largest);
  const isInDoubt = chosen === STATED_UNIT && unit === 1 && Number(values.maxClaim) > FARTHEST_CAP * largest;
  section.shared.found({ [field.key]: { reading: isInDoubt ? { ...shown, asksFor: "unit" } : shown } });
  if (isInDoubt) {
    const message = `Are the amounts in thousands or millions? The largest listed is ${shortAmount(largest)}, and you gave ${shortAmount(Number(values.maxClaim))} for the largest possible claim.`;
    throw new Failure({ field: field.key, isQuestion: true, message });
  }
  return writeBasis(section.block("Basis: how the listing is read"), field, settled);
}
