// Renders a witness, the HTML that shows a verdict, in a frame that can run and request nothing.
import { el } from "../../web/view/dom.ts";

// A policy outlives the element that set it, so the witness can then have a head of its own.
const POLICY = `<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

// The witness's elements are empty, so each is drawn as a box. The layer yields to the user's CSS.
const BOXES = `@layer taut-witness {
  :root { color-scheme: light; background: #fff; color: #1a1c22; font: 12px/1.5 ui-monospace, monospace }
  body { margin: 6px }
  body * { display: block; margin: 2px 0; padding: 2px 6px; outline: 1px dashed #a9a69c; outline-offset: -1px; border-radius: 4px }
}`;

export class WitnessFrame {
  readonly element: HTMLIFrameElement;
  /** Resolves when `element` has been put in the page, and shows the witness. */
  readonly ready: Promise<Document>;

  constructor(title: string, html: string) {
    // The same origin lets this page read computed styles. Without allow-scripts nothing runs.
    this.element = el("iframe", { sandbox: "allow-same-origin", title, inert: true, tabindex: -1 });
    this.ready = new Promise((resolve) => {
      const onLoad = () => setTimeout(() => this.#fill(html, resolve));
      this.element.addEventListener("load", onLoad, { once: true });
    });
  }

  #fill(html: string, resolve: (page: Document) => void): void {
    const page = this.element.contentDocument;
    if (!page) return;
    const type = html.startsWith("<?xml") ? "application/xhtml+xml" : "text/html";
    const witness = new DOMParser().parseFromString(html, type);
    // No policy stops a hint such as rel=preconnect, nor a frame's early connection.
    for (const link of witness.querySelectorAll("link")) link.removeAttribute("href");
    for (const frame of witness.querySelectorAll("iframe, frame")) frame.removeAttribute("src");
    for (const frame of witness.querySelectorAll("iframe")) frame.removeAttribute("srcdoc");
    page.open();
    page.write(witness.compatMode === "CSS1Compat" ? `<!doctype html>${POLICY}` : POLICY);
    page.close();
    page.documentElement.replaceWith(page.importNode(witness.documentElement, true));
    resolve(page);
  }
}

/** A constructed sheet adds no element for a selector to see, and follows no @import. */
export function addStyles(page: Document, css: string, place: "first" | "last" = "last"): void {
  if (!page.defaultView) return;
  const sheet = new page.defaultView.CSSStyleSheet();
  sheet.replaceSync(css);
  const others = [...page.adoptedStyleSheets];
  page.adoptedStyleSheets = place === "first" ? [sheet, ...others] : [...others, sheet];
}

/** A selector that matches `element` alone. */
export function pathTo(element: Element): string {
  const parent = element.parentElement;
  if (!parent) return ":root";
  return `${pathTo(parent)}>:nth-child(${[...parent.children].indexOf(element) + 1})`;
}

const MOST_LABELS = 200;

/** Draws each element as a box with its name, and fits the frame to them. */
export function drawBoxes(frame: HTMLIFrameElement, page: Document): void {
  const labels = [...page.querySelectorAll("body *")].slice(0, MOST_LABELS).map((element) => {
    const classes = [...element.classList].map((name) => `.${name}`).join("");
    const name = element.localName + (element.id && `#${element.id}`) + classes;
    return `${pathTo(element)}::before { content: "${CSS.escape(name)}" }`;
  });
  addStyles(page, `${BOXES} @layer taut-witness { ${labels.join("")} }`, "first");
  frame.style.height = `${page.documentElement.scrollHeight}px`;
}
