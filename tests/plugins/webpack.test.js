// The recipe is taken from the manual as it stands.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { compileFunction } from "node:vm";
import webpack from "webpack";
import { root } from "../support/shared.js";
import { assertMerged, BROKEN, createProject, originOf } from "./project.js";

const manual = readFileSync(join(root, "docs/builds.md"), "utf8");
const [recipe] = /\/\/ webpack\.config\.cjs.*?(?=```)/s.exec(manual);

async function bundle(files) {
  const project = createProject(files);
  const module = {};
  const load = compileFunction(recipe, ["require", "module", "__dirname"]);
  load(createRequire(import.meta.url), module, project.folder);
  const { compilation } = await promisify(webpack)({
    ...module.exports,
    context: project.folder,
    entry: "./src/main.js",
    output: { path: project.path("dist") },
    resolveLoader: { modules: [join(root, "node_modules")] },
  });
  assert.deepEqual(compilation.errors, []);
  const name = readdirSync(project.path("dist")).find((file) => file.endsWith(".css"));
  const [css, map] = [name, `${name}.map`].map((file) => project.read("dist", file));
  return { name, css, map, warnings: compilation.warnings };
}

test("the recipe minifies, maps, and hashes the final bytes", async () => {
  const { name, css, map } = await bundle();
  assertMerged(css);
  assert.match(css, /#f003/);
  assert.match(await originOf("color:", css, map), /src\/a\.css:7:2$/);
  assert.match(await originOf("#three", css, map), /src\/b\.css:3:0$/);
  const old = await bundle({ ".browserslistrc": "ie 11" });
  assert.match(old.css, /rgba/);
  assert.notEqual(old.name, name);
});

test("a warning names its source", async () => {
  const { warnings } = await bundle({ "src/b.css": BROKEN.replace("order 5", "$order: 5") });
  assert.match(warnings.map(({ message }) => message).join(), /src\/b\.css:2:/);
});
