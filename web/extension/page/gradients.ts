// Writes out what a computed gradient leaves implied, so that its spellings compare equal.
import { splitList } from "../../view/rules.ts";

interface Stop {
  colour: string;
  position: string | undefined;
}

const gradient = /^((?:-webkit-)?(?:repeating-)?(?:linear|radial|conic)-gradient)\((.*)\)$/s;
const colourAndPositions = /^((?!calc)[a-z]+\([^()]*\)|currentcolor) ?(.*)$/s;

const heads: Record<string, string> = {
  "to top": "0deg",
  "to right": "90deg",
  "to left": "270deg",
  "180deg": "",
};

const zeroAsPercent = (position: string) => (position === "0px" ? "0%" : position);

//   red 10% 20%   is   red 10%, red 20%
function stopsOf(text: string): Stop[] {
  const [, colour = text, positions = ""] = colourAndPositions.exec(text) ?? [];
  const each = positions.includes("(") ? [positions] : positions.split(" ");
  return each.map((position) => ({ colour, position: zeroAsPercent(position) || undefined }));
}

function spellStops(stops: Stop[]): string[] {
  const last = stops.length - 1;
  const evenly = (index: number) => `${Number(((100 * index) / last).toPrecision(6))}%`;
  const isEven = stops.every(({ position }, index) => !position || position === evenly(index));
  return stops.map(({ colour, position }, index) => {
    const isImplied = isEven || index === 0 || index === last;
    return `${colour} ${position ?? (isImplied ? evenly(index) : "")}`;
  });
}

function spellHead(head: string): string {
  return (heads[head] ?? head).replace(/ ?at (center|50%) (center|50%)$/, "");
}

function spellImage(image: string): string {
  const [, name, inside = ""] = gradient.exec(image) ?? [];
  if (!name) return image;
  const parts = splitList(inside);
  const head = colourAndPositions.test(parts[0] ?? "") ? "" : (parts.shift() ?? "");
  const spelled = name.startsWith("-") ? head : spellHead(head);
  return `${name}(${[spelled, ...spellStops(parts.flatMap(stopsOf))].join(", ")})`;
}

export const spellImages = (list: string) => splitList(list).map(spellImage).join(", ");
