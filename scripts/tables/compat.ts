// Browser support, reduced to one question: since which version has it held without a break?
import browserslist from "browserslist";

const data: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

import { createRequire } from "node:module";
import type { CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data";

/** In the order of `Browser` in core/base/options.h: browserslist's name, then the data's. */
export const BROWSERS = [
  ["chrome", "chrome"],
  ["edge", "edge"],
  ["firefox", "firefox"],
  ["safari", "safari"],
  ["opera", "opera"],
  ["ie", "ie"],
  ["ios_saf", "safari_ios"],
  ["android", "webview_android"],
  ["and_chr", "chrome_android"],
  ["and_ff", "firefox_android"],
  ["samsung", "samsunginternet_android"],
  ["op_mob", "opera_android"],
] as const;

export const NEVER = 0xffff;

/** The first good version of each browser, as major * 100 + minor. */
export type Row = readonly number[];

export const NEVER_ROW: Row = BROWSERS.map(() => NEVER);

export interface Feature {
  row: Row;
  children: Map<string, Feature>;
}

function versionNumber(text: string): number {
  const match = /(\d+)(?:\.(\d+))?/.exec(text);
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : NEVER;
}

function defaultTargets(): number[] {
  const targets = browserslist("baseline widely available").map((target) => target.split(" "));
  const lowest = (name: string) =>
    Math.min(...targets.filter(([one]) => one === name).map(([, at]) => versionNumber(at ?? "")));
  return BROWSERS.map(([name]) => (Number.isFinite(lowest(name)) ? lowest(name) : 0));
}

/** The lowest version of each browser, or 0 where it is no target. */
export const DEFAULT_TARGETS = defaultTargets();

export function isWidelyAvailable(row: Row): boolean {
  return DEFAULT_TARGETS.every((lowest, browser) => !lowest || (row[browser] ?? NEVER) <= lowest);
}

export function both(...rows: Row[]): Row {
  return BROWSERS.map((_, browser) => Math.max(0, ...rows.map((row) => row[browser] ?? NEVER)));
}

export function isNever(row: Row): boolean {
  return row.every((version) => version === NEVER);
}

function since(statements: SimpleSupportStatement[]): number {
  let first = NEVER;
  for (let previous = 0; previous !== first; ) {
    previous = first;
    for (const { version_added: added, version_removed: removed } of statements) {
      const end = removed ? versionNumber(removed) : NEVER;
      if (added && end >= first) first = Math.min(first, versionNumber(added));
    }
  }
  return first;
}

function spelling(name: string, statement: SimpleSupportStatement): string {
  const spelled = statement.alternative_name?.replace(/^(:+|@)|\(\)$/g, "");
  return spelled ?? (statement.prefix ?? "") + name;
}

function statementsOf(node: Identifier): SimpleSupportStatement[][] {
  return BROWSERS.map(([, browser]) => [node.__compat?.support[browser] ?? []].flat());
}

function rowOf(node: Identifier, counts: (statement: SimpleSupportStatement) => boolean): Row {
  return statementsOf(node).map((all) => since(all.filter((one) => !one.flags && counts(one))));
}

const isPlain = (one: SimpleSupportStatement) => !one.prefix && !one.alternative_name;

function childrenOf(node: Identifier): [string, Identifier][] {
  return Object.entries(node).filter(([name]) => name !== "__compat") as [string, Identifier][];
}

function readFeatures(parent: Identifier): Map<string, Feature> {
  const features = new Map<string, Feature>();
  for (const [name, node] of childrenOf(parent)) {
    const row = rowOf(node, (one) => isPlain(one) && !one.partial_implementation);
    features.set(name.toLowerCase(), { row, children: readFeatures(node) });
  }
  for (const [name, node] of childrenOf(parent)) {
    for (const statement of statementsOf(node).flat()) {
      const other = spelling(name, statement);
      if (features.has(other.toLowerCase()) || !/^[\w-]+$/.test(other)) continue;
      const row = rowOf(
        node,
        (one) => spelling(name, one) === other && !one.partial_implementation,
      );
      features.set(other.toLowerCase(), { row, children: new Map() });
    }
  }
  return features;
}

const css = data.css as Identifier;

// This interface shipped with the rule that declarations after a nested rule keep their place.
const api = { CSSNestedDeclarations: data.api.CSSNestedDeclarations };

export const root: Feature = {
  row: NEVER_ROW,
  children: readFeatures(Object.assign({ api }, css)),
};

export function findFeature(path: string): Feature | undefined {
  let feature: Feature | undefined = root;
  for (const name of path.toLowerCase().split(".")) feature = feature?.children.get(name);
  return feature;
}

/** Throws for a missing path, so that a renamed entry cannot go unseen. */
export function featureRow(path: string): Row {
  const feature = findFeature(path);
  if (!feature) throw new Error(`The browser data has no css.${path}`);
  return feature.row;
}

/** Partial support may mean refused values, but for `outline` it means square corners. */
export function propertyRow(name: string): Row {
  const node = css.properties?.[name];
  if (node && name === "outline") return rowOf(node, isPlain);
  return findFeature(`properties.${name}`)?.row ?? NEVER_ROW;
}

/** Each property of the data, with the other names that some browser has known it by. */
export function propertySpellings(): [string, string[]][] {
  return childrenOf(css.properties ?? {}).map(([name, node]) => [
    name,
    statementsOf(node).flatMap((all) => all.flatMap((one) => one.alternative_name ?? [])),
  ]);
}
