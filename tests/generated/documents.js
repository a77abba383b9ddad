// Random markup for the selectors of vocabulary.js to match.
import { tags } from "./vocabulary.js";

function attributes(random, assume, usedIds) {
  let classes = ["a", "b", "c", "d"].filter(() => random.chance(0.55));
  if (assume.exclusive && classes.includes("c")) classes = classes.filter((name) => name !== "d");
  if (random.chance(0.1)) classes = classes.map((name) => name.toUpperCase());
  let text = ` class="${classes.join(" ")}"`;
  const id = random.pick(["x", "y", "x", "y", "X", "", "", ""]);
  if (id && !(assume.uniqueIds && usedIds.has(id.toLowerCase()))) text += ` id=${id}`;
  usedIds.add(id.toLowerCase());
  if (random.chance(0.6)) text += ` k="${random.pick(["v", "v", "V", "v w", "v-w", ""])}"`;
  if (random.chance(0.15)) text += " dir=rtl";
  if (random.chance(0.15)) text += ` lang=${random.pick(["en", "fr", "en-GB"])}`;
  if (random.chance(0.1)) text += ' style="writing-mode:vertical-lr"';
  else if (random.chance(0.12)) text += ' style="container-type:inline-size;width:150px"';
  return text;
}

/** The contents of a body, true to the options' `assume`. */
export function randomMarkup(random, assume = {}) {
  const usedIds = new Set();
  const forest = (size) => {
    let html = "";
    for (let left = size; left > 0; ) {
      const inside = random.between(0, Math.min(left - 1, 6));
      // The HTML parser would close a p or an li early.
      const tag = inside ? random.pick(["div", "div", "span"]) : random.pick(tags);
      html += `<${tag}${attributes(random, assume, usedIds)}>${forest(inside)}</${tag}>`;
      left -= inside + 1;
    }
    return html;
  };
  return `<div style="container-type:inline-size">${forest(18)}</div>`;
}
