/** How long the browser is given to start a download, in milliseconds. */
const DOWNLOAD_MS = 60_000;

/** Hands the user a file, named after `title` less the characters that a file's name cannot hold. */
export function saveFile(title: string, extension: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  const download = `${title.replace(/[\\/:*?"<>|\s]+/g, " ").trim()}.${extension}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  window.setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
