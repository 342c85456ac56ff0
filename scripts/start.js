#!/usr/bin/env node
// Serves the browser workbook. PORT chooses the port; without it, a busy default gives way to a free one.
const { serveSite } = require("./server");

const DEFAULT_PORT = 3210;

async function main() {
  const site = await serveSite({ port: Number(process.env.PORT ?? DEFAULT_PORT) }).catch((error) => {
    if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
    return serveSite();
  });
  console.log(`Cedant's workbook is at ${site.url}/\nPress Ctrl+C to stop.`);
}

main().catch((error) => {
  console.error(`Cedant could not start: ${error.message}. Set PORT to a free port.`);
  process.exitCode = 1;
});
