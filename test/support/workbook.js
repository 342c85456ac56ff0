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

    /** Retries `check` on a range's values until it passes, since cells fill some time after they are entered. */
    async expectCells(address, check) {
      for (let tries = 300; ; tries--) {
        try {
          return check(await read(address));
        } catch (error) {
          if (tries === 0) throw error;
          await page.waitForTimeout(100);
        }
      }
    },
  };
}
