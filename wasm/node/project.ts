import { resolve } from "node:path";
import { messageOf, OptionError } from "../errors.ts";
import { needsBrowserslist, resolveQuery } from "../targets.ts";
import type { Targets } from "../types.ts";
import { loadBrowserslist } from "./host.ts";

/** The targets in the browserslist config that governs a file or folder, if there is one. */
export function projectTargets(fileOrFolder = "."): Targets | undefined {
  const browserslist = loadBrowserslist();
  const path = resolve(fileOrFolder);
  try {
    const query = browserslist.loadConfig({ path });
    return needsBrowserslist(query) ? resolveQuery(query, browserslist, path) : query;
  } catch (error) {
    const cause = error instanceof OptionError ? error.problem : `is broken: ${messageOf(error)}`;
    throw new Error(`The browserslist config for ${fileOrFolder} ${cause}`);
  }
}
