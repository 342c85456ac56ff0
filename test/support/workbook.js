import { setTimeout as pause } from "node:timers/promises";
import { PATIENCE } from "./session";

/** Retries `check` until it passes, since cells fill some time after they are entered. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  // Most checks pass at once. The wait grows, so that a slow one is not slowed further by being asked.
  for (let wait = 20; ; wait = Math.min(1.5 * wait, 400)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(wait);
    }
  }
}

/** Drives the browser workbook as a person does, and reads its cells. */
export function workbookOf(page) {
  const select = (address) =>
    page.evaluate((a1) => void window.univerAPI.getActiveWorkbook().getActiveSheet().getRange(a1).activate(), address);
  const read = (address) =>
    page.evaluate((a1) => window.univerAPI.getActiveWorkbook().getActiveSheet().getRange(a1).getValues(), address);
  return {
    select,
    read,

    async type(address, text, key = "Enter") {
      await select(address);
      await page.keyboard.type(text);
      if (key) await page.keyboard.press(key);
    },

    expectCells: (address, check) => eventually(async () => check(await read(address))),
  };
}
