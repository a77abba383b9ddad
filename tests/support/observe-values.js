// Functions that run in a page, and report what a browser makes of stylesheets.

/** For each pair of sheets with one rule for `i`, whether it is valid and what differs. */
export function compareComputed({ pairs, variables }) {
  document.body.innerHTML = `<style></style><p style="width:200px;${variables}"><i style="float:left;padding:9px">`;
  const [style, element] = document.querySelectorAll("body style, i");
  const curves = {
    "cubic-bezier(0, 0, 1, 1)": "linear",
    "cubic-bezier(0.25, 0.1, 0.25, 1)": "ease",
    "cubic-bezier(0.42, 0, 1, 1)": "ease-in",
    "cubic-bezier(0, 0, 0.58, 1)": "ease-out",
    "cubic-bezier(0.42, 0, 0.58, 1)": "ease-in-out",
  };
  const spelledOut = (name, value) => {
    if (name.endsWith("font-family"))
      return value.replace(/"((?:\\.|[^"])*)"/g, (quoted, name) =>
        /^(serif|inherit)$/.test(name) ? quoted : name,
      );
    if (/position/.test(name)) return value.replace(/(?<![\d.])0%/g, "0px");
    return value
      .replace(/cubic-bezier\(.*?\)/g, (curve) => curves[curve] ?? curve)
      .replace(/jump-(start)|, (jump-)?end/g, "$1");
  };
  const load = (css) => {
    style.textContent = css;
    return [...(style.sheet.cssRules[0]?.style ?? [])].sort();
  };
  const observe = (css) => {
    const names = load(css);
    const computed = getComputedStyle(element);
    return names
      .map((name) => `${name}:${spelledOut(name, computed.getPropertyValue(name))}`)
      .join(";");
  };
  return pairs.map((pair) => pair.map(observe));
}

/** The styles at some moments of each sheet's animation `k`. */
export function compareAnimated({ pairs, variables }) {
  document.body.innerHTML = `<style></style><p style="${variables}"><i style="float:left;padding:9px">`;
  const [style, element] = document.querySelectorAll("body style, i");
  const observe = (css) =>
    [0, 1, 4, 5, 8]
      .map((seconds) => {
        style.textContent = `${css}i{animation:k 10s -${seconds}s linear paused}`;
        const { opacity, transform } = getComputedStyle(element);
        return `${opacity} ${/none|NaN/.test(transform) ? "" : new DOMMatrix(transform).toFloat64Array()}`;
      })
      .join(";");
  return pairs.map((pair) => pair.map(observe));
}

/** Whether each sheet's one rule applies, at each of some widths. */
export function compareMatched({ pairs }) {
  document.body.innerHTML = "";
  const views = [300, 800, 1700].map((width) => {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style.cssText = `width:${width}px;height:600px;border:0`;
    return frame.contentDocument;
  });
  const observe = (css) =>
    views
      .map((view) => {
        view.body.innerHTML = `<style>${css}</style><i>`;
        return view.defaultView.getComputedStyle(view.body.lastChild).order;
      })
      .join("")
      .replace("000", "");
  return pairs.map((pair) => pair.map(observe));
}

/** The code points below U+400 that each sheet's one @font-face covers, and its sources. */
export function compareFontFaces({ pairs }) {
  const observe = (css) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    const { style } = sheet.cssRules[0];
    const covered = Array(0x400).fill("-");
    for (const range of style.getPropertyValue("unicode-range").match(/[\dA-F-]+/g) ?? []) {
      const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
      covered.fill("x", first, last + 1);
    }
    return covered.join("") + style.getPropertyValue("src").replaceAll('"', "");
  };
  return pairs.map((pair) => pair.map(observe));
}
