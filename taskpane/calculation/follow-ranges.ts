// Keeps a view's ranges on their cells. The workbook marks each range and each chosen column, and moves a mark as it moves
// the references in a formula, whether or not the pane is open. Beside a field's value, the saved inputs hold its link.
import { columnLetters, parseAddress } from "../../src/sheet/address";
import { addressIn, type Field, type Values } from "../form/fields";
import { WorkbookError, type Workbook } from "../workbook";
import { grown } from "./growth";

/** What a field holds once its cells have been deleted. As in a formula, undoing the deletion brings them back. */
export const DELETED = "#REF!";

interface Link {
  readonly mark: string;
  /** The field's value when the mark was last looked up. Any other value is a new choice by the user. */
  readonly value: string;
  /** Where the mark was then. */
  readonly address: string;
  /** Whether the range has been seen to end where its table does. Only then does it take in rows that are added. */
  readonly isWhole?: boolean;
}

const linkKey = (key: string): string => `${key}.link`;
const writeLink = ({ mark, value, address, isWhole }: Link): string =>
  JSON.stringify([mark, value, address, ...(isWhole ? ["whole"] : [])]);

function readLink(saved: Values, key: string): Link | undefined {
  try {
    const [mark, value, address, extent] = (JSON.parse(String(saved[linkKey(key)])) as unknown[]).map(String);
    return address === undefined ? undefined : { mark, value, address, isWhole: extent === "whole" };
  } catch {
    return undefined;
  }
}

/** The marks that these saved inputs are linked to. */
export function marksIn(saved: Values): string[] {
  return Object.keys(saved).flatMap((key) => readLink(saved, key.replace(/\.link$/, ""))?.mark ?? []);
}

/** The changes to the saved inputs that bring the ranges up to date, and that link those which are new. */
export async function followRanges(
  workbook: Workbook,
  fields: readonly Field[],
  values: Values,
  saved: Values,
): Promise<Values> {
  const changes: Record<string, string> = {};

  /**
   * Resolves to where the field's cells are now. A value that has no link yet is linked to the address `target`.
   * `valueAt` gives the field's value from where its cells are now.
   */
  async function follow(
    key: string,
    target: string | undefined,
    valueAt: (address: string | null, link: Link) => string,
    isInNewRange = false,
  ): Promise<string | null | undefined> {
    const [value, link] = [String(values[key]), readLink(saved, key)];
    const address = link?.value === value && !isInNewRange ? await workbook.locate(link.mark) : undefined;
    if (link && address !== undefined) {
      const now = { ...link, value: valueAt(address, link), address: address ?? DELETED };
      if (now.value !== value) changes[key] = now.value;
      if (writeLink(now) !== writeLink(link)) changes[linkKey(key)] = writeLink(now);
      return address;
    }
    if (link) changes[linkKey(key)] = "";
    const mark = target && (await workbook.mark(target).catch(unlessEditing));
    const marked = mark && (await workbook.locate(mark));
    if (!mark || !marked) return undefined;
    changes[linkKey(key)] = writeLink({ mark, value, address: marked });
    return marked;
  }

  for (const field of fields) {
    if (field.kind !== "text" || !field.range) continue;
    const typed = addressIn(field, values[field.key]);
    // An address without a sheet is still being typed. The form adds the sheet when the user leaves the field.
    const target = typed?.includes("!") && typed !== DELETED ? typed : undefined;
    const address = await follow(field.key, target, (now, link) =>
      now === link.address ? link.value : `=${now ?? DELETED}`,
    );
    if (!address) continue;
    if (field.range === "only" && field.grows)
      Object.assign(changes, await followGrowth(workbook, field.key, { ...saved, ...changes }));

    const range = columnsOf(address);
    const isNew = readLink(saved, field.key)?.mark !== readLink({ ...saved, ...changes }, field.key)?.mark;
    for (const { key } of fields.filter((each) => each.kind === "column" && each.of === field.key)) {
      const isChosen = /^\d+$/.test(String(values[key]));
      const indexAt = (now: string | null): string => {
        const index = now === null ? -1 : columnsOf(now).first - range.first;
        return index >= 0 && index < range.count ? String(index) : "none";
      };
      await follow(key, isChosen ? range.column(Number(values[key])) : undefined, indexAt, isNew);
    }
  }
  return changes;
}

/** The changes that take in the rows added under a table. A part of a table that was picked on purpose stays as it is. */
async function followGrowth(workbook: Workbook, key: string, saved: Values): Promise<Values> {
  const link = readLink(saved, key);
  if (!link) return {};
  const longer = await grown(workbook, link.address);
  if (!longer) return link.isWhole ? {} : { [linkKey(key)]: writeLink({ ...link, isWhole: true }) };
  if (!link.isWhole) return {};
  const value = `=${longer}`;
  const mark = await workbook.mark(longer);
  return {
    [key]: value,
    [linkKey(key)]: writeLink({ mark, value, address: (await workbook.locate(mark)) ?? longer, isWhole: true }),
  };
}

/** A range that cannot be marked is still read at its address. An edit in progress will end, so that is tried again. */
function unlessEditing(error: unknown): undefined {
  if (error instanceof WorkbookError && error.reason === "editing") throw error;
}

/** The columns of an address that `locate` gave, which may be whole columns ($B:$C) or whole rows ($2:$9). */
function columnsOf(address: string): { first: number; count: number; column(index: number): string } {
  const sheet = address.slice(0, address.lastIndexOf("!") + 1);
  const corners = address.slice(sheet.length).replaceAll("$", "").split(":");
  const [from, to = from] = corners.map((corner) => /^([A-Z]*)(\d*)$/.exec(corner) ?? []);
  const { column: first, lastColumn } = parseAddress(`${from[1] || "A"}1:${to[1] || "XFD"}1`);
  const column = (index: number): string => {
    const letters = columnLetters(first + index);
    return `${sheet}${letters}${from[2]}:${letters}${to[2]}`;
  };
  return { first, count: lastColumn - first + 1, column };
}
