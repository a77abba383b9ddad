// The CPU time of one request in workerd, under each plan's own budget. It needs Linux's /proc.
import { readFileSync } from "node:fs";
import { CSS, startEdge, startOrigin } from "../edge/harness.js";
import { median } from "./measure.js";
import { findChildren } from "./usage.js";

const plans = [
  { plan: "free", maxBytes: 32 << 10, limit: "10 ms", warmUps: 20, rounds: 7 },
  { plan: "paid", maxBytes: 2 << 20, limit: "30,000 ms", warmUps: 0, rounds: 1 },
];

// Requests run on the main thread. The others compile.
const cpuMsOf = (pid) =>
  Number(readFileSync(`/proc/${pid}/task/${pid}/schedstat`, "utf8").split(" ")[0]) / 1e6;

async function measurePlan({ plan, maxBytes, limit, warmUps, rounds }, sheets, timeRequest) {
  const sheet = sheets.findLast(({ css }) => css.length < maxBytes - 100);
  if (!sheet) return [];
  let serial = 0;
  const fresh = () => `${sheet.css}\n#n${serial++}{top:0px}`;
  const variables = { TAUT_PLAN: plan };
  for (let round = 0; round < warmUps; round++) await timeRequest(fresh(), variables);
  const samples = [];
  for (let round = 0; round < rounds; round++) {
    const css = fresh();
    samples.push({
      "the fast result alone": await timeRequest(fresh(), { ...variables, TAUT_TICKS: 0 }),
      "a miss with its search": await timeRequest(css, variables),
      "a hit": await timeRequest(css, variables),
    });
  }
  const subject = `Edge, ${plan} plan, ${sheet.name} (${Math.round(sheet.css.length / 1024)} KB)`;
  return Object.keys(samples[0]).map((kind) => {
    const ms = median(samples.map((sample) => sample[kind]));
    return [`${subject}: CPU for ${kind}`, `${ms.toFixed(1)} ms`, limit];
  });
}

export async function measureEdge(given) {
  if (process.platform !== "linux") return [];
  const sheets = given
    .map(({ name, path }) => ({ name, css: readFileSync(path) }))
    .sort((a, b) => a.css.length - b.css.length);
  const origin = await startOrigin();
  // Miniflare's cache would run on the measured thread, and Cloudflare's does not.
  const options = { cache: false, bindings: { TAUT_ORIGIN: origin.url } };
  const { miniflare, clients } = await startEdge(origin, [options]);
  const pid = findChildren().find((id) => /workerd/.test(readFileSync(`/proc/${id}/comm`, "utf8")));
  async function timeRequest(css, variables) {
    const path = origin.file(css, CSS);
    const start = cpuMsOf(pid);
    const { taut } = await clients[0](path, { variables, settle: true });
    if (!/^(fast|full|unchanged; no-saving)/.test(taut)) throw new Error(`The edge says: ${taut}`);
    return cpuMsOf(pid) - start;
  }
  try {
    const rows = [];
    for (const plan of plans) rows.push(...(await measurePlan(plan, sheets, timeRequest)));
    return rows;
  } finally {
    await miniflare.dispose();
    origin.close();
  }
}
