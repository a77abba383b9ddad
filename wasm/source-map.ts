// Source maps, from the core's mappings and the input's own map.
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { AnyMap, decodedMappings, type TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { messageOf, OptionError } from "./errors.ts";
import type { SourceMap } from "./types.ts";

export function readSourceMap(given: string | object): TraceMap {
  try {
    // A server may put a line before the JSON, against its inclusion as a script.
    const json = typeof given === "string" ? given : JSON.stringify(given);
    const parsed = JSON.parse(json.replace(/^\uFEFF|^\)\]\}'.*/, ""));
    if (Number(parsed?.version) !== 3) throw new Error("its version is not 3");
    if (!parsed.sections && !(Array.isArray(parsed.sources) && "mappings" in parsed)) {
      throw new Error("it lacks sources or mappings");
    }
    const map = new AnyMap(parsed);
    decodedMappings(map);
    return map;
  } catch (error) {
    throw new OptionError("inputSourceMap", `is not a source map: ${messageOf(error)}`);
  }
}

function encodeMappings(mappings: Uint32Array, inputMap?: TraceMap): string {
  const lines: SourceMapSegment[][] = [];
  for (let at = 0; at < mappings.length; at += 4) {
    const [line = 0, column = 0, sourceLine = 0, sourceColumn = 0] = mappings.subarray(at, at + 4);
    const origin: Readonly<SourceMapSegment> | null = inputMap
      ? traceSegment(inputMap, sourceLine, sourceColumn)
      : [0, 0, sourceLine, sourceColumn];
    // Without a segment of its own, text of no origin would be taken for part of what precedes it.
    const known = origin && origin.length !== 1;
    while (lines.length <= line) lines.push([]);
    lines[line]?.push(known ? [column, origin[1], origin[2], origin[3]] : [column]);
  }
  return encode(lines);
}

/** `origin` is the input's map, or else the input itself. */
export function writeSourceMap(
  mappings: Uint32Array,
  origin: TraceMap | { name: string; content: string },
): string {
  const isMap = "resolvedSources" in origin;
  const map: SourceMap = {
    version: 3,
    sources: isMap ? origin.resolvedSources : [origin.name],
    sourcesContent: isMap ? origin.sourcesContent : [origin.content],
    names: [],
    mappings: encodeMappings(mappings, isMap ? origin : undefined),
  };
  return JSON.stringify(map);
}
