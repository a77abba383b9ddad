// The trees that can have stylesheets: documents and open shadow roots.

export type Scope = Document | ShadowRoot;

export interface Survey {
  scopes: Scope[];
  /** The addresses of frames that this document may not look into. */
  foreignFrames: string[];
}

export function survey(): Survey {
  const scopes: Scope[] = [document];
  const foreignFrames: string[] = [];
  // The list grows while it is walked.
  for (const scope of scopes) {
    for (const element of scope.querySelectorAll("*")) {
      if (element.shadowRoot) scopes.push(element.shadowRoot);
      if (element.localName !== "iframe" && element.localName !== "frame") continue;
      const { contentDocument, src } = element as HTMLIFrameElement;
      if (contentDocument) scopes.push(contentDocument);
      else foreignFrames.push(src || "about:srcdoc");
    }
  }
  return { scopes, foreignFrames };
}

// Not instanceof, which fails for the nodes of another frame.
export const isDocument = (scope: Scope): scope is Document =>
  scope.nodeType === Node.DOCUMENT_NODE;

export function nameOf(element: Element): string {
  const id = element.getAttribute("id");
  const classes = [...element.classList].slice(0, 3).map((name) => `.${name}`);
  return `${element.localName}${id ? `#${id}` : ""}${classes.join("")}`.slice(0, 120);
}
