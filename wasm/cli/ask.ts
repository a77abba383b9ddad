// taut overlaps and taut compare. The answer is the first line of stdout.
import { createApi } from "../api.ts";
import { host } from "../node/host.ts";
import { projectTargets } from "../node/project.ts";
import type { CompareResult, OverlapResult } from "../types.ts";
import type { Command } from "./arguments.ts";
import { read, STANDARD, write } from "./files.ts";
import { sayWarnings } from "./report.ts";
import { Status } from "./status.ts";

const { overlaps, compare } = createApi(host);

function operands({ names: [command, a, b, ...rest] }: Command, what: string): [string, string] {
  if (a === undefined || b === undefined || rest.length) {
    throw new Error(`${command} takes two ${what}. See taut --help.`);
  }
  return [a, b];
}

function print(result: OverlapResult | CompareResult, { flags }: Command): Promise<void> {
  if (!flags.quiet) sayWarnings(result.warnings ?? []);
  const property = "property" in result && `property: ${result.property}`;
  const lines = [result.answer, property, result.reason, result.html?.trimEnd()].filter(Boolean);
  return write(flags.output ?? STANDARD, `${lines.join("\n")}\n`);
}

export async function askOverlaps(command: Command): Promise<number> {
  const [a, b] = operands(command, "selectors, each in quotes");
  const { targets = projectTargets() } = command.options;
  await print(await overlaps(a, b, { ...command.options, targets }), command);
  return Status.done;
}

export async function askCompare(command: Command): Promise<number> {
  const [before, after] = operands(command, "files");
  if (before === STANDARD && after === STANDARD) throw new Error("Only one file can be stdin");
  const { targets = projectTargets(before) } = command.options;
  const options = { ...command.options, targets };
  const result = await compare(await read(before), await read(after), options);
  await print(result, command);
  return result.answer === "same" ? Status.done : Status[result.answer];
}
