// The stylesheets: those of npm packages, and the user's.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (...parts) => join(fileURLToPath(new URL(".", import.meta.url)), ...parts);

const frameworks = {
  "animate.css": "animate.css/animate.css",
  "bootstrap.css": "bootstrap/dist/css/bootstrap.css",
  "bulma.css": "bulma/css/bulma.css",
  "daisyui.css": "daisyui/daisyui.css",
  "github-markdown.css": "github-markdown-css/github-markdown.css",
  "katex.css": "katex/dist/katex.css",
  "mantine.css": "@mantine/core/styles.layer.css",
  "materialize.css": "materialize-css/dist/css/materialize.css",
  "normalize.css": "normalize.css/normalize.css",
  "pico.css": "@picocss/pico/css/pico.css",
  "semantic.css": "semantic-ui-css/semantic.css",
  "tachyons.css": "tachyons/css/tachyons.css",
};

export const tailwindPath = here("node_modules/tailwindcss/dist/tailwind.css");

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export const versions = readJson(here("package.json")).dependencies;

export function install() {
  const isInstalled = ([name, version]) => {
    const manifest = here("node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === version;
  };
  if (Object.entries(versions).every(isInstalled)) return;
  console.error("Installing the peers and the stylesheets into tests/bench/node_modules");
  const options = { cwd: here(), stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  execFileSync("npm", ["ci", "--no-audit", "--no-fund", "--loglevel=error"], options);
}

function sheetsAt(path) {
  if (!statSync(path).isDirectory()) return [{ name: basename(path), path }];
  const names = readdirSync(path, { recursive: true }).filter(
    (name) => name.endsWith(".css") && statSync(join(path, name)).isFile(),
  );
  if (!names.length) throw new Error(`${path} holds no .css file`);
  return names.sort().map((name) => ({ name, path: join(path, name) }));
}

/** A sheet that is there twice counts once, and an empty one not at all. */
export function findSheets(paths, { npm, match }) {
  const packaged = Object.entries(npm ? frameworks : {}).map(([name, path]) => ({
    name,
    path: here("node_modules", path),
  }));
  const byContent = new Map();
  for (const sheet of [...packaged, ...paths.flatMap(sheetsAt)]) {
    const content = match.test(sheet.name) && readFileSync(sheet.path, "latin1");
    if (content && !byContent.has(content)) byContent.set(content, sheet);
  }
  return [...byContent.values()];
}

/** The whole rules that make up the first tenth of a sheet. */
export async function firstTenth(css) {
  const { parse } = await import("postcss");
  const next = parse(css).nodes.find(({ source }) => source.start.offset >= css.length / 10);
  return css.slice(0, next?.source.start.offset);
}
