// The tools under test. `load` gives a function from bytes to minified text or bytes.
// Licence comments are off everywhere, and no tool is given targets.
const text = (bytes) => bytes.toString();

const taut = (options, method = "minify") => ({
  isTaut: true,
  async load() {
    const api = await import("../../dist/node.js");
    return async (css) => (await api[method](css, { comments: "none", ...options })).code;
  },
});

const lightningcss = (name) => ({
  async load() {
    const { transform } = await import(name);
    return (code) =>
      transform({ filename: "in.css", code, minify: true, errorRecovery: true }).code;
  },
});

export const tools = {
  "taut-native-fast": { isTaut: true, nativeOptions: ["effort", "fast", "comments", "none"] },
  "taut-fast": taut({ effort: "fast" }, "minifySync"),
  "taut-no-arrange": taut({ arrange: false }),
  taut: taut({}),
  "taut-nest": { ...taut({ nest: true }), isOptional: true },
  "taut-max-gzip": { ...taut({ effort: "max", objective: "gzip" }), isOptional: true },
  lightningcss: lightningcss("lightningcss"),
  "lightningcss-wasm": lightningcss("lightningcss-wasm"),
  esbuild: {
    async load() {
      const { transform } = await import("esbuild");
      const options = { loader: "css", minify: true, legalComments: "none", logLevel: "silent" };
      return async (css) => (await transform(css, options)).code;
    },
  },
  csso: {
    async load() {
      const { minify } = await import("csso");
      return (css) => minify(text(css), { comments: false }).css;
    },
  },
  "clean-css": {
    async load() {
      const { default: CleanCss } = await import("clean-css");
      const options = { inline: false, level: { 1: { specialComments: 0 }, 2: {} } };
      return (css) => new CleanCss(options).minify(text(css)).styles;
    },
  },
  cssnano: {
    async load() {
      const { default: postcss } = await import("postcss");
      const { default: cssnano } = await import("cssnano");
      const preset = ["default", { discardComments: { removeAll: true } }];
      const processor = postcss([cssnano({ preset })]);
      return async (css) =>
        (await processor.process(text(css), { from: undefined, map: false })).css;
    },
  },
};

/** Sizes are given against this tool's. */
export const BASELINE = "lightningcss";

/** Taut's goals: a tool, its peer, and the most that it may take of the peer's time. */
export const timeGoals = [
  ["taut-fast", "lightningcss-wasm", 0.5],
  ["taut-native-fast", "lightningcss", 0.7],
  ["taut-no-arrange", "csso", 0.5],
  ["taut", "cssnano", 1],
];
