// A computed value keeps some of the author's spelling. These differ as text, but not in meaning.
import { spellImages } from "./gradients.ts";

const namedCurves: Record<string, string> = {
  "cubic-bezier(0, 0, 1, 1)": "linear",
  "cubic-bezier(0.25, 0.1, 0.25, 1)": "ease",
  "cubic-bezier(0.42, 0, 1, 1)": "ease-in",
  "cubic-bezier(0, 0, 0.58, 1)": "ease-out",
  "cubic-bezier(0.42, 0, 0.58, 1)": "ease-in-out",
};

const stringOrBlanks = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(?:\s|\/\*.*?\*\/)+/gs;
const genericFamily = /^((sans-)?serif|monospace|cursive|fantasy|math|system-ui|ui-.*)$/i;

type Respelling = [property: RegExp, respell: (value: string) => string];

const respellings: Respelling[] = [
  [/^--/, (value) => value.replace(stringOrBlanks, (_, string) => string ?? " ").trim()],
  [/-image(-source)?$|^content$/, spellImages],
  // An offset of 0% is 0px in any box.
  [/position|origin$/, (value) => value.replace(/(?<![\d.])0%/g, "0px")],
  [
    /timing-function$/,
    (value) =>
      value
        .replace(/cubic-bezier\(.*?\)/g, (curve) => namedCurves[curve] ?? curve)
        .replaceAll("jump-start", "start"),
  ],
  [
    /^font-family$/,
    (value) =>
      value.replace(/"([\w -]+)"/g, (all, name) => (genericFamily.test(name) ? all : name)),
  ],
];

/** One spelling for all that mean what `value` does. */
export function normalize(property: string, value: string): string {
  return respellings.find(([names]) => names.test(property))?.[1](value) ?? value;
}
