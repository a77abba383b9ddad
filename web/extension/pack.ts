// npm run extension. Builds the DevTools extension as a folder to load, and as a zip.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";
import { buildApp } from "../view/build.ts";
import { formatBytes } from "../view/format.ts";

const FOLDER = "build/extension";
const ZIP = "build/taut-devtools.zip";

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

await buildApp({
  folder: FOLDER,
  entries: {
    devtools: "web/extension/devtools.ts",
    panel: "web/extension/panel.ts",
    agent: "web/extension/page/agent.ts",
    style: "web/extension/style.css",
  },
  copies: {
    "devtools.html": "web/extension/devtools.html",
    "panel.html": "web/extension/panel.html",
    "icon.png": "web/extension/icon.png",
  },
});

// A manifest's version has numbers only.
const version = readJson("package.json").version.replace(/[-+].*/, "");
const manifest = { ...readJson("web/extension/manifest.json"), version };
writeFileSync(join(FOLDER, "manifest.json"), JSON.stringify(manifest, null, 2));

const files = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((name) => statSync(join(FOLDER, name)).isFile())
  .sort()
  .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(FOLDER, name))]);
// A fixed date, so that the same sources give the same zip.
const zip = zipSync(Object.fromEntries(files), { level: 4, mtime: new Date(2000, 0, 1) });
writeFileSync(ZIP, zip);
console.log(`Built ${FOLDER}/ and ${ZIP} (${formatBytes(zip.length)}).`);
