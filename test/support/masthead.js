// The browser workbook's buttons and files, as a person uses them.
import { bytesOf } from "./session";

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const shows = (page, text) => page.locator(".notice, #kept").filter({ hasText: text, visible: true }).waitFor();

/** Presses a button that asks for a file, and gives it this one. */
export async function choose(page, button, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

/** Presses a button that gives a file, which may first wait for a long calculation. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download", { timeout: 170_000 }), press(page, button)]);
  return { name: file.suggestedFilename(), bytes: await bytesOf(file) };
}

/** Opens a file in place of the workbook, and discards any work in that. */
export async function open(page, name, content) {
  await choose(page, "Open…", name, content);
  const stem = name.replace(/\.\w+$/, "");
  const isOpen = (stem) => {
    document.querySelector("dialog.question button[value='1']")?.click();
    return document.getElementById("name").value === stem;
  };
  await page.waitForFunction(isOpen, stem, { polling: 100 });
}
