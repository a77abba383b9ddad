export const examples = {
  paper: { title: "The paper's example", filename: "paper.css" },
  bootstrap: { title: "Bootstrap 5", filename: "bootstrap.css" },
};

export type ExampleName = keyof typeof examples;

export const isExample = (name: unknown): name is ExampleName =>
  typeof name === "string" && Object.hasOwn(examples, name);

export async function fetchExample(name: ExampleName): Promise<string> {
  const { filename } = examples[name];
  const response = await fetch(new URL(`./examples/${filename}`, import.meta.url));
  if (!response.ok) throw new Error(`Cannot load ${filename} (${response.status}).`);
  return response.text();
}

export const selectorExamples: Record<string, [string, string]> = {
  Positions: ["ul > li:nth-child(4)", ".menu :nth-child(n+3)"],
  "Odd and fourth": ["li:nth-child(4)", ":nth-child(2n+3)"],
  Attributes: ['a[href^="/docs/"]', 'nav > [href$=".pdf"]'],
  Siblings: ["h2 + p", "h3 + p"],
  Negation: [".tab:not(.open)", ":is(.tab, .row) > .open"],
};

export const comparisonExample: [string, string] = [
  ".ripe { color: gold }\n.berry { color: orchid }\n.sale { color: gold }\n",
  ".ripe, .sale { color: gold }\n.berry { color: orchid }\n",
];
