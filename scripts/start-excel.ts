// Serves the add-in over HTTPS at the address in its manifest, and sideloads it into desktop Excel.
import { getHttpsServerOptions } from "office-addin-dev-certs";
import { serveSite } from "./server";
import { sideload } from "./sideload";
import { DEVELOPMENT_ORIGIN } from "./site";

async function main(): Promise<void> {
  // The first run asks the user to trust a certificate for localhost.
  const tls = await getHttpsServerOptions();
  await serveSite({ port: Number(new URL(DEVELOPMENT_ORIGIN).port), tls });
  const unload = await sideload();
  // Ctrl+C reaches this process from the terminal, and again from npm.
  let unloading: Promise<void> | undefined;
  process.on("SIGINT", () => (unloading ??= unload().then(() => process.exit())));
}

main().catch((error: Error) => {
  console.error(`The add-in could not be served: ${error.message}`);
  process.exitCode = 1;
});
