// The figures as Markdown.
import { availableParallelism, cpus, type } from "node:os";
import { versions } from "./inputs.js";
import { median } from "./measure.js";
import { BASELINE, timeGoals } from "./tools.js";

const SIZES = ["raw", "gzip", "brotli"];

const whole = (number) => Math.round(number).toLocaleString("en-US");
const tenths = (number) => (number < 100 ? number.toFixed(1) : whole(number));
const percent = (ratio) => `${ratio > 1 ? "+" : ""}${((ratio - 1) * 100).toFixed(1)}%`;
const total = (files, figure) => files.reduce((sum, file) => sum + file[figure], 0);

function table(title, heads, rows) {
  if (!rows.length) return [];
  const rule = heads.map((_, column) => (column ? "--:" : ":--"));
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [`## ${title}`, [heads, rule, ...rows].map(line).join("\n")];
}

/** Totals and medians over the sheets that every tool got through, so that they compare. */
export function summarize({ sheets, runs }) {
  const isCommon = (_, at) => runs.every(({ files }) => files[at].error === undefined);
  const common = sheets.filter(isCommon);
  const baseline = runs.find(({ name }) => name === BASELINE)?.files.filter(isCommon);
  const summaries = (common.length ? runs : []).map(({ name, files: all, ...memory }) => {
    const files = all.filter(isCommon);
    const totals = [...SIZES, "wallMs", "cpuMs"].map((figure) => [figure, total(files, figure)]);
    const ratio = (size) => median(files.map((file, at) => file[size] / baseline[at][size] || 1));
    const medians = baseline && Object.fromEntries(SIZES.map((size) => [size, ratio(size)]));
    return { name, ...memory, ...Object.fromEntries(totals), medians };
  });
  return { common, summaries };
}

function sizeTable(common, summaries) {
  const rows = summaries.map((summary) => [
    summary.name,
    ...SIZES.map((size) => whole(summary[size])),
    ...(summary.medians ? SIZES.map((size) => percent(summary.medians[size])) : []),
  ]);
  const against = summaries[0]?.medians ? SIZES.map((size) => `Median ${size}`) : [];
  const input = [
    "input",
    ...SIZES.map((size) => whole(total(common, size))),
    ...against.map(() => ""),
  ];
  const title = `Size: total bytes${against.length ? `, and medians against ${BASELINE}` : ""}`;
  return table(title, ["Tool", ...SIZES, ...against], rows.length ? [input, ...rows] : []);
}

function timeTable(summaries) {
  const rows = summaries.map(({ name, wallMs, cpuMs, peakBytes, idleBytes }) => [
    name,
    ...[wallMs, cpuMs].map(tenths),
    ...[peakBytes, peakBytes - idleBytes].map((bytes) => (peakBytes ? whole(bytes / 2 ** 20) : "")),
  ]);
  const heads = ["Tool", "Wall ms", "CPU ms", "Peak MB", "Peak MB over the idle process"];
  return table("Time and memory", heads, rows);
}

function goalTable(summaries) {
  const rows = timeGoals.flatMap(([name, peerName, goal]) => {
    const [own, peer] = [name, peerName].map((one) => summaries.find((run) => run.name === one));
    if (!own || !peer) return [];
    const ratios = ["wallMs", "cpuMs"].map((time) => (own[time] / peer[time]).toFixed(2));
    return [[`${name} against ${peerName}`, ...ratios, String(goal)]];
  });
  return table("Time against the peers", ["Ratio", "Wall", "CPU", "Goal, at most"], rows);
}

function sheetTable({ sheets, runs }) {
  const cell = (file) =>
    file.raw === undefined ? "failed" : `${whole(file.raw)} / ${whole(file.gzip)}`;
  const rows = sheets.map((sheet, at) => [
    sheet.name,
    cell(sheet),
    ...runs.map(({ files }) => cell(files[at])),
  ]);
  return table("Each sheet: raw / gzip", ["Sheet", "input", ...runs.map(({ name }) => name)], rows);
}

function failureTable({ sheets, runs }) {
  const rows = runs.flatMap(({ name, files }) =>
    files.flatMap(({ error }, at) =>
      error === undefined ? [] : [[sheets[at].name, name, error.split("\n")[0]]],
    ),
  );
  return table("Failures, left out of all totals", ["Sheet", "Tool", "Error"], rows);
}

export function markdown(results, { rounds, each }) {
  const { common, summaries } = summarize(results);
  const peers = results.runs.flatMap(({ name }) =>
    versions[name] ? `${name} ${versions[name]}` : [],
  );
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${type()}`;
  const setting = [
    `${common.length} stylesheets, warm, the best of up to ${rounds} runs on each.`,
    `${[machine, `Node ${process.versions.node}`, ...peers].join(", ")}.`,
  ];
  const sections = [
    setting.join("\n"),
    ...sizeTable(common, summaries),
    ...timeTable(summaries),
    ...goalTable(summaries),
    ...table("Other figures", ["What", "Measured", "Goal, at most"], results.probed),
    ...(each ? sheetTable(results) : []),
    ...failureTable(results),
  ];
  return sections.join("\n\n");
}
