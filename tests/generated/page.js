// Functions that run in the browser. Each is sent as text, so it uses nothing from outside itself.

/**
 * For each case { before, after, earlier, later, view: { markup, quirks, width } }, the first
 * computed style that differs, or null.
 */
export function compareStyles(cases) {
  function frameFor({ quirks, width }) {
    const id = `frame-${quirks}-${width}`;
    if (document.getElementById(id)) return document.getElementById(id).contentWindow;
    const frame = Object.assign(document.createElement("iframe"), { id, width, height: 300 });
    document.body.append(frame);
    const content = frame.contentDocument;
    content.open();
    content.write(`${quirks ? "" : "<!doctype html>"}${"<style></style>".repeat(3)}<body>`);
    content.close();
    content.head.style.setProperty("display", "none", "important");
    if ((content.compatMode === "BackCompat") !== quirks) throw new Error("wrong document mode");
    return frame.contentWindow;
  }

  function addLonghands(rules, names) {
    for (const rule of rules) {
      for (const name of rule.style ?? []) names.add(name);
      addLonghands(rule.cssRules ?? [], names);
    }
  }

  function longhandsOf(texts) {
    const names = new Set(["order"]);
    const sheet = new CSSStyleSheet();
    for (const text of texts) {
      sheet.replaceSync(text.replaceAll(/\ball:/g, "display:"));
      addLonghands(sheet.cssRules, names);
    }
    return [...names];
  }

  // Browsers keep 0% and 0px apart in a position, though they are one place. Firefox keeps the
  // quotes of a font's name.
  function read(style, name) {
    const value = style.getPropertyValue(name);
    if (name === "font-family") return value.replace('"Arial"', "Arial");
    return name.startsWith("background-position") ? value.replaceAll(/\b0%/g, "0px") : value;
  }

  // Without boxes it is quicker, and layout cannot clamp two values to one. But containers and
  // animations need them. Hiding the root first ends those of the sheet before.
  function measure(view, texts, { names, pseudos, boxes }) {
    const frame = frameFor(view);
    const { head, body, documentElement } = frame.document;
    documentElement.style.setProperty("display", "none", "important");
    if (boxes) frame.getComputedStyle(documentElement).getPropertyValue("order");
    for (const [index, text] of texts.entries()) {
      if (head.children[index].textContent !== text) head.children[index].textContent = text;
    }
    if (boxes) documentElement.style.removeProperty("display");
    const elements = [documentElement, ...body.querySelectorAll("*")];
    const values = [];
    for (const element of elements) {
      for (const pseudo of pseudos) {
        const style = frame.getComputedStyle(element, pseudo);
        for (const name of names) values.push(read(style, name));
      }
    }
    return { values, elements };
  }

  return cases.map(({ before, after, earlier, later, view }) => {
    const names = longhandsOf([before, after]);
    const pseudos = ["", "::before", "::after"].filter((name) => before.includes(name.slice(1)));
    const probe = { names, pseudos, boxes: /@container|@keyframes|@starting/.test(before) };
    frameFor(view).document.body.innerHTML = view.markup;
    const first = measure(view, [earlier, before, later], probe);
    const second = measure(view, [earlier, after, later], probe);
    const index = first.values.findIndex((value, at) => value !== second.values[at]);
    if (index < 0) return null;
    const row = Math.floor(index / names.length);
    const element = second.elements[Math.floor(row / pseudos.length)].cloneNode().outerHTML;
    const where = `${element}${pseudos[row % pseudos.length]} at ${view.width}px`;
    const change = `${first.values[index]} became ${second.values[index]}`;
    return `${names[index % names.length]}: ${change} on ${where}${view.quirks ? ", quirks" : ""}`;
  });
}

/** For each case { before, after, html, property, widths }, whether the page shows a difference. */
export function showsDifference(cases) {
  function valuesOf(css, html, property, width) {
    const frame = Object.assign(document.createElement("iframe"), { width });
    document.body.append(frame);
    const content = frame.contentDocument;
    content.open();
    content.write(html);
    content.close();
    content.head.append(Object.assign(content.createElement("style"), { textContent: css }));
    const subject = content.querySelector("[data-taut-subject]");
    const values = ["", "::before", "::after"].map((pseudo) =>
      frame.contentWindow.getComputedStyle(subject, pseudo).getPropertyValue(property),
    );
    frame.remove();
    return values.join();
  }
  return cases.map(({ before, after, html, property, widths }) =>
    widths.some(
      (width) => valuesOf(before, html, property, width) !== valuesOf(after, html, property, width),
    ),
  );
}
