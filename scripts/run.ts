import { spawnSync } from "node:child_process";

/** Runs a program, and ends this process if it fails. What it prints is shown only then. */
export function run(program: string, args: string[]): void {
  const { error, status, stdout, stderr } = spawnSync(program, args, { maxBuffer: 1 << 28 });
  if (status === 0) return;
  const advice = "scripts/setup.sh installs the tools that docs/development.md lists.";
  console.error(
    error ? `Cannot run ${program} (${error.message}). ${advice}` : `${stdout}${stderr}`,
  );
  process.exit(1);
}
