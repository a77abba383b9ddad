// npm run bench: Taut beside its peers.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chart } from "./chart.js";
import { findSheets, install } from "./inputs.js";
import { measureTool, project, sizesOf } from "./measure.js";
import { probes } from "./probes.js";
import { markdown, summarize } from "./report.js";
import { BASELINE, tools } from "./tools.js";

const usual = Object.keys(tools).filter((name) => !tools[name].isOptional);

const HELP = `npm run bench -- [options] [folder or file]...

Prints Markdown. The stylesheets are twelve frameworks from npm, and those that you name.

  --tools a,b    only these: ${usual.join(", ")}
  --also a,b     add to the usual tools: ${Object.keys(tools)
    .filter((name) => tools[name].isOptional)
    .join(", ")}
  --match REGEX  only the stylesheets whose names match
  --no-npm       only the stylesheets that you name
  --probes a,b   other figures: ${Object.keys(probes).join(", ")}; all of them, unless the run is narrowed
  --rounds N     timed runs on each stylesheet, of which the best counts (3)
  --each         add a table of each stylesheet's sizes
  --svg FILE     draw size against time
  --json FILE    write every figure`;

function pick(list, known, kind) {
  const names = list.split(",").filter(Boolean);
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown)
    throw new Error(`No ${kind} "${unknown}". There are: ${Object.keys(known).join(", ")}`);
  return names;
}

function readArguments() {
  const text = { type: "string" };
  const flag = { type: "boolean" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{
        tools: text,
        also: text,
        match: text,
        probes: text,
        rounds: text,
        svg: text,
        json: text,
      },
      ...{ "no-npm": flag, each: flag, help: flag },
    },
  });
  const { rounds = "3", match = "", also = "" } = values;
  if (!/^[1-9]\d*$/.test(rounds)) throw new Error("--rounds needs a whole number, 1 or more");
  const isNarrowed = values.tools !== undefined || match || values["no-npm"];
  const names = new Set(pick(`${values.tools ?? usual},${also}`, tools, "tool"));
  if (values.svg && !names.has(BASELINE)) throw new Error(`--svg needs the tool ${BASELINE}`);
  return {
    ...values,
    paths: positionals,
    npm: !values["no-npm"],
    match: new RegExp(match),
    rounds,
    tools: Object.keys(tools).filter((name) => names.has(name)),
    probes: pick(values.probes ?? (isNarrowed ? "" : Object.keys(probes).join()), probes, "probe"),
  };
}

async function measure(settings) {
  const needsPeers = settings.tools.some((name) => !tools[name].isTaut);
  if (settings.npm || needsPeers || settings.probes.some((name) => /growth|merging/.test(name)))
    install();
  const sheets = findSheets(settings.paths, settings);
  if (!sheets.length) throw new Error("No stylesheet is selected");
  const runs = settings.tools.map((name) => {
    console.error(`Running ${name}`);
    return measureTool(name, sheets, settings);
  });
  const probed = [];
  for (const name of settings.probes) {
    console.error(`Probing ${name}`);
    probed.push(...(await probes[name](sheets, settings)));
  }
  const sized = sheets.map(({ name, path }) => ({ name, ...sizesOf(readFileSync(path)) }));
  return { sheets: sized, runs, probed };
}

async function main(scratch) {
  const settings = { ...readArguments(), scratch };
  if (settings.help) return console.log(HELP);
  if (!existsSync(project("dist/taut.wasm"))) throw new Error("Run `npm run build` first");
  const results = await measure(settings);
  console.log(markdown(results, settings));
  if (settings.json) writeFileSync(settings.json, `${JSON.stringify(results, null, 2)}\n`);
  const { summaries } = summarize(results);
  if (settings.svg && summaries.length) writeFileSync(settings.svg, chart(summaries));
}

const scratch = mkdtempSync(join(tmpdir(), "taut-bench-"));
try {
  await main(scratch);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
