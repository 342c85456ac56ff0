// The package's command, which the build bundles as dist/cedant.js. It needs nothing but Node and the built site.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import manifest from "../package.json";
import { serveSite } from "./server";
import { SITE_FOLDER } from "./site";
import { writeSite } from "./write-site";

const DEFAULT_PORT = 3210;
const DEFAULT_FOLDER = "cedant-site";

const USAGE = `Usage:
  cedant [--port N]              Serve the browser workbook on this machine (port ${DEFAULT_PORT}, or PORT)
  cedant site ADDRESS [FOLDER]   Write the site and Excel's manifest for an HTTPS address (to ${DEFAULT_FOLDER})
  cedant --help | --version`;

const OPTIONS = {
  port: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

async function serve(wanted: string | undefined): Promise<void> {
  if (wanted && !(/^\d+$/.test(wanted) && Number(wanted) < 65_536))
    throw new Error(`The port is "${wanted}". Give a whole number up to 65535.`);
  const site = await serveSite({ port: Number(wanted || DEFAULT_PORT) }).catch((error: NodeJS.ErrnoException) => {
    if (wanted || error.code !== "EADDRINUSE") throw new Error(`${error.message}. Choose another with --port.`);
    console.log(`Port ${DEFAULT_PORT} is busy. Work that the browser keeps for that port will not show on another.`);
    return serveSite();
  });
  console.log(`Cedant's workbook is at ${site.url}/\nPress Ctrl+C to stop.`);
}

function site(address: string, folder = DEFAULT_FOLDER): void {
  const base = writeSite(address, folder);
  console.log(`Wrote ${folder}. Publish its contents at ${base}/, then give Excel ${join(folder, "manifest.xml")}.`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command, ...args] = positionals;
  if (values.help || values.version) return console.log(values.help ? USAGE : manifest.version);
  if (!existsSync(join(SITE_FOLDER, "index.html"))) throw new Error("The site has not been built. Run npm run build.");
  if (command === undefined) return serve(values.port ?? process.env.PORT);
  if (command === "site" && (args.length === 1 || args.length === 2)) return site(args[0], args[1]);
  throw new Error(`"cedant ${positionals.join(" ")}" is not a whole command.\n${USAGE}`);
}

main().catch((error: NodeJS.ErrnoException) => {
  console.error(
    error.code?.startsWith("ERR_PARSE_ARGS") ? `${error.message.split(". ")[0]}.\n${USAGE}` : error.message,
  );
  process.exitCode = 1;
});
