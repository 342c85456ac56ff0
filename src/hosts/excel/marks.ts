// The pane's marks, as hidden names of the workbook.
import type { Area } from "../../sheet/address";
import { isMark, markedAddress, newMark } from "../marks";
import { loadArea, rangeAt } from "./read";

export async function addMark(
  book: Excel.Workbook,
  sheet: Excel.Worksheet,
  area: Area,
  name?: string,
): Promise<string> {
  if (name) await removeMark(book, name);
  const mark = name ?? newMark();
  book.names.add(mark, rangeAt(sheet, area)).visible = false;
  await book.context.sync();
  return mark;
}

export async function locateMark(book: Excel.Workbook, mark: string): Promise<string | null | undefined> {
  const range = (await nameOf(book, mark))?.getRangeOrNullObject();
  if (!range) return undefined;
  const area = await loadArea(range);
  if (!area) return null;
  const sheet = range.worksheet.load("name");
  await book.context.sync();
  return markedAddress(sheet.name, area);
}

export async function removeMark(book: Excel.Workbook, mark: string): Promise<void> {
  (await nameOf(book, mark))?.delete();
}

/** Settings come with the file, so they are not trusted to name only Cedant's own names. */
async function nameOf(book: Excel.Workbook, mark: string): Promise<Excel.NamedItem | undefined> {
  if (!isMark(mark)) return undefined;
  const name = book.names.getItemOrNullObject(mark);
  await book.context.sync();
  return name.isNullObject ? undefined : name;
}
