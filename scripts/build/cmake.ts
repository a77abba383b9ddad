import { existsSync } from "node:fs";
import { run } from "../run.ts";

/** Builds a preset of CMakePresets.json, and returns its folder. */
export function buildPreset(preset: string): string {
  const folder = `build/${preset}`;
  if (!existsSync(`${folder}/build.ninja`)) run("cmake", ["--preset", preset]);
  run("cmake", ["--build", "--preset", preset]);
  return folder;
}
