// The project's folder, and the optional ../shared with its corpus, suites and oracle.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const sharedPath = (...parts) => join(root, "..", "shared", ...parts);

/** Options for a test that reads ../shared: test("name", needsShared, () => {}) */
export const needsShared = { skip: !existsSync(sharedPath("corpus")) && "../shared is absent" };

/** The paths of the corpus's stylesheets. */
export function corpusFiles(groups = ["sites", "frameworks"]) {
  return groups.flatMap((group) =>
    readdirSync(sharedPath("corpus", group))
      .filter((name) => name.endsWith(".css"))
      .sort()
      .map((name) => sharedPath("corpus", group, name)),
  );
}

export function readJsonLines(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}
