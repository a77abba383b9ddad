// CPU time and peak memory of this process. On Linux they include its children, where esbuild works.
import { existsSync, readdirSync, readFileSync } from "node:fs";

const hasProc = existsSync("/proc/self/status");

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function readThreads(pid, file) {
  return readdirSync(`/proc/${pid}/task`).map((thread) => {
    try {
      return readFileSync(`/proc/${pid}/task/${thread}/${file}`, "utf8");
    } catch {
      return "";
    }
  });
}

export const findChildren = () =>
  hasProc ? readThreads("self", "children").join(" ").split(/\s+/).filter(Boolean) : [];

export const childrenCpuMs = (children) =>
  sum(children.flatMap((pid) => readThreads(pid, "schedstat").map((row) => +row.split(" ")[0]))) /
  1e6;

export function ownCpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function peakBytes(children = []) {
  // On Linux, maxRSS starts at the size of the process that forked this one.
  if (!hasProc) return process.resourceUsage().maxRSS * 1024;
  const peakOf = (pid) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];
  return sum(["self", ...children].map((pid) => peakOf(pid) * 1024));
}
