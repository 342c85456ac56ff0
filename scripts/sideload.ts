// Loads the add-in into desktop Excel with Microsoft's tool, and says how to do the same by hand.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { DEVELOPMENT_ORIGIN, ROOT, SITE_FOLDER } from "./site";

/** Fetched on demand, since it is several hundred packages. This version reports no usage data. */
const SIDELOADER = "npx --yes office-addin-debugging@7.0.0";

/** From the project's root, so that a space in the project's own path needs no quoting. */
const MANIFEST = "dist/addin/manifest.xml";

const BY_HAND = `To load the add-in by hand, use ${join(SITE_FOLDER, "manifest.xml")}:
  Excel on the web  Home > Add-ins > More Settings > Upload My Add-in. If the browser asks whether Excel may reach
                    your local network (Local Network Access, from Chrome and Edge 142), allow it.
  Windows           Put it in a shared folder. Add the folder under File > Options > Trust Center > Trust Center
                    Settings > Trusted Add-in Catalogs, tick Show in Menu, and restart Excel. Then choose
                    Home > Add-ins > Advanced > Shared Folder.
  Mac               Copy it to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef, restart Excel, and choose
                    Home > Add-ins.`;

interface Options {
  readonly platform?: NodeJS.Platform;
  readonly sideloader?: string;
  readonly print?: (text: string) => void;
}

/** Opens desktop Excel with the add-in, where there is one. Resolves to a function that takes the add-in out again. */
export async function sideload({
  platform = process.platform,
  sideloader = SIDELOADER,
  print = console.log,
}: Options = {}): Promise<() => Promise<void>> {
  // The tool reads the package.json of the folder that it runs in.
  const run = (action: string): Promise<void> => {
    const child = spawn(`${sideloader} ${action}`, { cwd: ROOT, shell: true, stdio: "inherit" });
    return new Promise((resolve) => child.on("error", () => resolve()).on("exit", () => resolve()));
  };
  print(`The add-in is served at ${DEVELOPMENT_ORIGIN}/. Press Ctrl+C to stop.\n\n${BY_HAND}\n`);
  if (platform !== "win32" && platform !== "darwin") {
    print("This system has no desktop Excel, so use Excel on the web.");
    return async () => {};
  }
  await run(`start ${MANIFEST} desktop --app excel --no-debug`);
  // The tool exits with 0 after a failure too, so nothing here can tell whether Excel opened.
  print("If Excel has not opened with Cedant on its Home tab, follow the steps above.");
  return () => run(`stop ${MANIFEST}`);
}
