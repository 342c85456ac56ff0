// Serves the add-in over HTTPS at the address in its manifest, and sideloads it into desktop Excel.
const { spawn } = require("node:child_process");
const { getHttpsServerOptions } = require("office-addin-dev-certs");
const { serveSite } = require("./server");
const { DEVELOPMENT_ORIGIN, SITE_FOLDER } = require("./site");

/** Fetched on demand, since it is several hundred packages. This version reports no usage data. */
const SIDELOADER = "npx --yes office-addin-debugging@7.0.0";

const BY_HAND =
  "To load it in Excel on the web: Home > Add-ins > More Settings > Upload My Add-in, and choose dist/addin/manifest.xml.";

/** Resolves to whether the command succeeded. */
function sideloader(action) {
  const child = spawn(`${SIDELOADER} ${action}`, { cwd: SITE_FOLDER, shell: true, stdio: "inherit" });
  return new Promise((resolve) => child.on("error", () => resolve(false)).on("exit", (code) => resolve(code === 0)));
}

async function main() {
  // The first run asks the user to trust a certificate for localhost.
  const tls = await getHttpsServerOptions();
  await serveSite({ port: Number(new URL(DEVELOPMENT_ORIGIN).port), tls });
  console.log(`The add-in is served at ${DEVELOPMENT_ORIGIN}/. Press Ctrl+C to stop.`);

  const hasExcel = process.platform === "win32" || process.platform === "darwin";
  if (hasExcel && (await sideloader("start manifest.xml desktop --app excel --no-debug"))) {
    process.once("SIGINT", () => sideloader("stop manifest.xml").then(() => process.exit()));
  } else {
    console.log(`${hasExcel ? "Excel could not be started" : "This system has no desktop Excel"}. ${BY_HAND}`);
  }
}

main().catch((error) => {
  console.error(`The add-in could not be served: ${error.message}`);
  process.exitCode = 1;
});
