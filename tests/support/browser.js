// Chromium, and a static server on loopback.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { chromium } from "playwright-core";

export function findProgram(names) {
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find(existsSync);
}

/** For `launch` and `launchPersistentContext`. The variable CHROMIUM names another browser. */
export const chromiumOptions = {
  executablePath: process.env.CHROMIUM ?? findProgram(["chromium", "google-chrome"]),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
};

export const launchChromium = () => chromium.launch(chromiumOptions);

const contentTypes = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `folder`, which may be null, with no special headers. `routes` maps a path to its content
 * or to a request handler. Resolves with { url, requests, close }; `url` ends in a slash.
 */
export async function serve(folder, routes = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    requests.push(pathname);
    const route = routes[pathname];
    if (typeof route === "function") return route(request, response);
    const path = pathname.endsWith("/") ? `${pathname}index.html` : pathname;
    try {
      const body = route ?? (await readFile(join(folder, normalize(decodeURIComponent(path)))));
      response.setHeader("content-type", contentTypes[extname(path)] ?? "application/octet-stream");
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests, close };
}
