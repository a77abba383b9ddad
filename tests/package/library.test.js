// `cmake --install`, and the C example built against what it installs.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { compare } from "taut-css";
import { mergeableSheet, run, scratchFolder } from "../support/host.js";

const prefix = scratchFolder();
run("cmake", ["--install", "build/native", "--prefix", prefix]);

it("exports the functions of taut.h and nothing else", () => {
  const header = readFileSync(join(prefix, "include/taut.h"), "utf8");
  const declared = header.match(/(?<=^\w.*)\btaut_\w+(?=\()/gm);
  const exported = run("nm", ["-D", "--defined-only", "-j", join(prefix, "lib/libtaut.so")]);
  assert.deepEqual(exported.trim().split("\n").sort(), declared.sort());
});

it("builds the example, which answers queries with libz3", async () => {
  const build = join(prefix, "example");
  run("cmake", ["-GNinja", "-S", "examples/c", "-B", build, `-DCMAKE_PREFIX_PATH=${prefix}`]);
  run("cmake", ["--build", build]);
  const css = mergeableSheet(8);
  const { stdout, stderr } = spawnSync(join(build, "minify"), [css], { encoding: "utf8" });
  assert.match(stderr, /^[1-9]\d* queries, no merge is left/);
  assert.equal((await compare(css, stdout)).answer, "same");
});
