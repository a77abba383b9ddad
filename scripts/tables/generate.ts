// Writes core/tables/generated.c, whose layout core/tables/generated.h describes.
//   npx bun scripts/tables/generate.ts
import { writeFileSync } from "node:fs";
import browserslist from "browserslist";
import { BROWSERS, type Feature, isNever, NEVER, type Row, root, versionNumber } from "./compat.ts";
import { readProperties } from "./properties.ts";
import { Dictionary } from "./words.ts";

const OUTPUT = new URL("../../core/tables/generated.c", import.meta.url);

function wrap(items: (string | number)[], separator: string): string {
  const lines = [""];
  for (const item of items) {
    if (`${lines.at(-1)}${item}`.length > 97) lines.push("");
    lines[lines.length - 1] += `${item}${separator}`;
  }
  return lines.map((line) => `  ${line.trimEnd()}`).join("\n");
}

function array(declaration: string, items: (string | number)[]): string {
  return `const ${declaration} = {\n${wrap(items, ",")}\n};\n`;
}

function defaultTargets(): number[] {
  const targets = browserslist("baseline widely available").map((target) => target.split(" "));
  const lowest = (name: string) =>
    Math.min(...targets.filter(([one]) => one === name).map(([, at]) => versionNumber(at ?? "")));
  return BROWSERS.map(([name]) => (Number.isFinite(lowest(name)) ? lowest(name) : 0));
}

const rows = new Map<string, { id: number; row: Row }>();

function rowId(row: Row): number {
  const known = rows.get(row.join()) ?? { id: rows.size, row };
  rows.set(row.join(), known);
  return known.id;
}

function printRows(): string {
  const all = [...rows.values()].map(({ row }) => row);
  const versions = BROWSERS.map((_, browser) =>
    [...new Set(all.map((row) => row[browser] ?? NEVER))].sort((a, b) => a - b),
  );
  if (versions.some((list) => list.length > 256)) throw new Error("Too many versions for a byte");
  const starts = versions.map((_, browser) => versions.slice(0, browser).flat().length);
  const bytes = all.flatMap((row) => row.map((at, browser) => versions[browser]?.indexOf(at) ?? 0));
  return [
    array("uint16_t table_versions[]", versions.flat()),
    array("uint16_t table_version_starts[]", starts),
    array("uint8_t table_rows[]", bytes),
    `const uint16_t table_row_count = ${all.length};\n`,
  ].join("\n");
}

// A feature that no browser has reads the same as one that is missing.
function isUseful(feature: Feature): boolean {
  return !isNever(feature.row) || [...feature.children.values()].some(isUseful);
}

function usefulChildren(feature: Feature): [string, Feature][] {
  return [...feature.children].filter(([, child]) => isUseful(child));
}

function featureWords(feature: Feature): string[] {
  return usefulChildren(feature).flatMap(([name, child]) => [name, ...featureWords(child)]);
}

function printFeatures(dictionary: Dictionary): string {
  const queue: [number, Feature][] = [[0, root]];
  const firsts: number[] = [];
  for (const [, feature] of queue) {
    firsts.push(queue.length);
    const children = usefulChildren(feature).map(([name, child]): [number, Feature] => [
      dictionary.id(name),
      child,
    ]);
    queue.push(...children.sort(([a], [b]) => a - b));
  }
  const words = queue.map(([word]) => word);
  const rowIds = queue.map(([, feature]) => rowId(feature.row));
  return [
    array("uint16_t table_feature_words[]", words),
    array("uint16_t table_feature_rows[]", rowIds),
    array("uint16_t table_feature_children[]", [...firsts, queue.length]),
  ].join("\n");
}

const properties = readProperties();

function printProperties(dictionary: Dictionary): string {
  properties.sort((a, b) => dictionary.id(a.name) - dictionary.id(b.name));
  const ids = new Map(properties.map(({ name }, index) => [name, index + 1]));
  const idOf = (name: string) => {
    const id = ids.get(name);
    if (!id) throw new Error(`"${name}" is not a property`);
    return id;
  };
  const links: number[] = [];
  const entries = properties.map((property) => {
    const { name, sets, touches } = property;
    const fields = [rowId(property.row), rowId(property.whole), idOf(property.group), links.length];
    const family = property.family ? `FAMILY_${property.family.toUpperCase()}` : 0;
    if (sets[0] !== name || touches.length) links.push(...[...sets, ...touches].map(idOf));
    fields.push(sets.length, touches.length, Number(property.logical), Number(sets[0] === name));
    return `{${fields},${family}}`;
  });
  const names = properties.map(({ name }) => dictionary.id(name));
  return [
    array("uint16_t table_property_words[]", [0, ...names]),
    array("Property table_properties[]", ["{0}", ...entries]),
    `const uint16_t table_property_count = ${entries.length + 1};\n`,
    array("uint16_t table_links[]", links),
  ].join("\n");
}

function printWords({ words, starts }: Dictionary): string {
  const literals = words.map((word) => `"\\${word.length.toString(8).padStart(3, "0")}${word}"`);
  return [
    `const char table_words[] =\n${wrap(['"\\000"', ...literals], " ")};\n`,
    array("uint16_t table_word_buckets[]", starts),
  ].join("\n");
}

const dictionary = new Dictionary([...featureWords(root), ...properties.map(({ name }) => name)]);

const sections = [
  `// Generated by scripts/tables/generate.ts from @webref/css (MIT), @mdn/browser-compat-data (CC0)
// and browserslist. Do not edit.
// clang-format off
#include "tables/generated.h"
`,
  `const Targets table_default_targets = {{${defaultTargets().join(", ")}}};\n`,
  printWords(dictionary),
  printFeatures(dictionary),
  printProperties(dictionary),
  printRows(),
];
writeFileSync(OUTPUT, sections.join("\n"));
