import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { DEVELOPMENT_ORIGIN, SITE_FOLDER } from "./site";

const read = (folder: string, file: string): string => readFileSync(join(folder, file), "utf8");
const idIn = (folder: string) =>
  existsSync(join(folder, "manifest.xml")) && /<Id>.*?</.exec(read(folder, "manifest.xml"))?.[0];

/** Copies the built site to `folder`, with its manifest and help links at `address`. Returns the address as written. */
export function writeSite(address: string, folder: string): string {
  const base = baseOf(address);
  if ((resolve(folder) + sep).startsWith(SITE_FOLDER + sep))
    throw new Error(`${folder} is Cedant's own copy of the site. Name another folder.`);
  if (existsSync(folder) && readdirSync(folder).length > 0 && idIn(folder) !== idIn(SITE_FOLDER))
    throw new Error(`${folder} holds other files. Name a new or empty folder, or one that this command wrote.`);

  cpSync(SITE_FOLDER, folder, { recursive: true });
  const addresses = { "manifest.xml": base.replaceAll("&", "&amp;"), "functions.json": base };
  for (const [file, written] of Object.entries(addresses))
    writeFileSync(join(folder, file), read(SITE_FOLDER, file).split(DEVELOPMENT_ORIGIN).join(written));
  return base;
}

function baseOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "https:" || url.username || url.search || url.hash || /\.(html|xml)$/.test(url.pathname)) {
    throw new Error(
      `"${address}" is not the HTTPS address of a folder, which Excel needs. Write it as https://example.com/cedant.`,
    );
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}
