import { setTimeout as pause } from "node:timers/promises";

/** Retries `check` until it passes, since cells fill some time after they are entered. */
export async function eventually(check) {
  for (let tries = 600; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await pause(100);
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
      await page.keyboard.type(text, { delay: 5 });
      if (key) await page.keyboard.press(key);
    },

    expectCells: (address, check) => eventually(async () => check(await read(address))),
  };
}
