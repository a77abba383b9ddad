// An install from a git URL, which builds the latest commit from its sources.
import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { apart, merged, run, scratchFolder } from "../support/host.js";
import { root } from "../support/shared.js";

it("installs from a git URL, with the command and the interface", () => {
  const cwd = scratchFolder({ "package.json": '{ "private": true }' });
  run("npm", ["install", "--prefer-offline", "--no-audit", `git+${pathToFileURL(root)}`], { cwd });
  const taut = join(cwd, "node_modules/.bin/taut");
  assert.equal(run(taut, ["--no-arrange"], { cwd, input: apart }), merged);
  const script = 'require("taut-css").minify("a { top: 0 }").then(({ code }) => console.log(code))';
  assert.equal(run(process.execPath, ["-e", script], { cwd }), "a{top:0}\n");
});
