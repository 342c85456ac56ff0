import http, { type RequestListener, type ServerResponse } from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import sirv from "sirv";
import { policyOf } from "./policy";
import { SITE_FOLDER } from "./site";

const LOOPBACK = "127.0.0.1";

/** Where sirv's own type would be none, or would name no character set. */
const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ".xml": "application/xml; charset=utf-8",
};

/** Excel on Windows shows no ribbon icon that it may not cache. Everything else is checked at each request. */
const ICON_CACHING = "public, max-age=86400";

function setHeaders(response: ServerResponse, path: string): void {
  const file = path.slice(1);
  if (extname(file) in TYPES) response.setHeader("Content-Type", TYPES[extname(file)]);
  response.setHeader("Cache-Control", file.startsWith("assets/") ? ICON_CACHING : "no-cache");
  // A worker takes its policy from its own response, not from the page.
  response.setHeader("Content-Security-Policy", policyOf(file));
  response.setHeader("X-Content-Type-Options", "nosniff");
  // Excel on the web fetches the metadata from its own origin.
  if (file === "functions.json") response.setHeader("Access-Control-Allow-Origin", "*");
}

export interface Site {
  readonly url: string;
  close(): Promise<unknown>;
}

interface Options {
  /** 0 is any free one. */
  readonly port?: number;
  /** A key and a certificate, for HTTPS. */
  readonly tls?: https.ServerOptions;
  readonly folder?: string;
}

/** Serves the built site on the loopback address. */
export function serveSite({ port = 0, tls, folder = SITE_FOLDER }: Options = {}): Promise<Site> {
  // With `dev`, files are looked up at each request, so that the site may be built again while it is served.
  const serve = sirv(folder, { dev: true, etag: true, extensions: ["html"], setHeaders });
  const listener: RequestListener = (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    // Nothing here is fetched in parts, and sirv throws at a range that runs backwards.
    delete request.headers.range;
    serve(request, response, () => void response.writeHead(404, { "Content-Type": TYPES[".txt"] }).end("Not found"));
  };
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, LOOPBACK, () =>
      resolve({ url: `${tls ? "https" : "http"}://${LOOPBACK}:${(server.address() as AddressInfo).port}`, close }),
    );
  });
}
