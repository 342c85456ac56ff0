const { readdirSync } = require("node:fs");
const { readFile } = require("node:fs/promises");
const http = require("node:http");
const https = require("node:https");
const { extname, join, sep } = require("node:path");
const { policyOf } = require("./policy");
const { SITE_FOLDER } = require("./site");

const LOOPBACK = "127.0.0.1";

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ".xml": "application/xml; charset=utf-8",
};

/** A request's path is only looked up among the site's files, and never becomes a path on disk itself. */
function findFile(folder, url) {
  const wanted = url.split("?")[0].replace(/^\/$/, "/index.html");
  return readdirSync(folder, { recursive: true }).find(
    (file) => TYPES[extname(file)] && `/${file.replaceAll(sep, "/")}` === wanted,
  );
}

async function respond(folder, request, response) {
  if (request.method !== "GET" && request.method !== "HEAD")
    return response.writeHead(405, { Allow: "GET, HEAD" }).end();
  const file = findFile(folder, request.url);
  if (!file) return response.writeHead(404, { "Content-Type": TYPES[".txt"] }).end("Not found");
  const content = await readFile(join(folder, file));
  response.writeHead(200, {
    "Content-Type": TYPES[extname(file)],
    "Cache-Control": "no-cache",
    // A worker takes its policy from its own response, not from the page.
    "Content-Security-Policy": policyOf(file),
    "X-Content-Type-Options": "nosniff",
    // Excel on the web fetches the metadata from its own origin.
    ...(file === "functions.json" && { "Access-Control-Allow-Origin": "*" }),
  });
  response.end(content);
}

/** Serves the built site on the loopback address: over HTTPS if `tls` holds a key and certificate. Port 0 is any free one. */
function serveSite({ port = 0, tls, folder = SITE_FOLDER } = {}) {
  const listener = (request, response) => respond(folder, request, response).catch(() => response.writeHead(500).end());
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, LOOPBACK, () =>
      resolve({ url: `${tls ? "https" : "http"}://${LOOPBACK}:${server.address().port}`, close }),
    );
  });
}

module.exports = { serveSite };
