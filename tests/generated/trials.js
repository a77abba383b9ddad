// A trial is all that follows from one seed: a sheet, options, and a document to try it on.
import { compare, minifySync } from "taut-css";
import { randomMarkup } from "./documents.js";
import { compareStyles, showsDifference } from "./page.js";
import { randomSource } from "./random.js";
import { edited, print, randomSheets, smaller } from "./sheets.js";

// Both test browsers are among each of these.
const targetChoices = [
  undefined,
  undefined,
  { chrome: 135, firefox: 135 },
  { chrome: 120, firefox: 117, safari: 17.2 },
  { chrome: 60, firefox: 60, ie: 11 },
];
const widths = [300, 499, 500, 800];

function randomOptions(random) {
  const options = { targets: random.pick(targetChoices) };
  if (random.chance(0.2)) options.iterations = random.between(0, 12);
  else if (random.chance(0.8)) options.ticks = random.between(1, 40) ** 3;
  for (const stage of ["values", "merge", "arrange"]) {
    if (random.chance(0.1)) options[stage] = false;
  }
  if (options.targets?.chrome >= 120 && random.chance(0.6)) options.nest = true;
  if (random.chance(0.2)) options.objective = "gzip";
  if (random.chance(0.03)) options.effort = "fast";
  if (random.chance(0.1)) options.assume = { uniqueIds: true };
  else if (random.chance(0.12)) options.assume = { exclusive: [[".c", ".d"]] };
  return options;
}

export function makeTrial(seed) {
  const random = randomSource(seed);
  const options = randomOptions(random);
  const view = {
    quirks: random.chance(0.3),
    width: random.pick(widths),
    markup: randomMarkup(random, options.assume),
  };
  return { seed, options, view, ...randomSheets(random) };
}

function minified(trial) {
  const before = print(trial.sheet);
  try {
    const { code, warnings } = minifySync(before, trial.options);
    const objection = warnings.find(({ message }) => /\breport\b/.test(message));
    return { before, after: code, fault: objection?.message };
  } catch (error) {
    return { before, after: before, fault: `threw: ${error.message}` };
  }
}

async function addStyleFaults(page, trials, outcomes, wanted = () => true) {
  const open = [...outcomes.keys()].filter((at) => !outcomes[at].fault && wanted(outcomes[at]));
  const cases = open.map((at) => {
    const [{ before, after }, { earlier, later, view }] = [outcomes[at], trials[at]];
    return { before, after, earlier, later, view };
  });
  const faults = await page.evaluate(compareStyles, cases);
  for (const [index, at] of open.entries()) outcomes[at].fault = faults[index];
}

/** Minifies each sheet. An outcome has a `fault` if the checker objects or a style changes. */
export async function runMinifyTrials(page, trials) {
  const outcomes = trials.map(minified);
  if (page) await addStyleFaults(page, trials, outcomes);
  return outcomes;
}

/** Edits each sheet at random, and holds what compare() says of that against the browser. */
export async function runCompareTrials(page, trials) {
  const outcomes = [];
  for (const { seed, sheet, options } of trials) {
    const [before, after] = [print(sheet), print(edited(randomSource(seed), sheet))];
    const { targets, assume } = options;
    const verdict = await compare(before, after, { targets, assume, solver: "off" });
    outcomes.push({ before, after, ...verdict });
  }
  await addStyleFaults(page, trials, outcomes, ({ answer }) => answer === "same");
  // A page may name a state, such as :hover, that this cannot bring about.
  const shown = outcomes.filter(({ html }) => html && !html.includes("data-taut-state"));
  const cases = shown.map((outcome) => ({
    ...outcome,
    widths: outcome.reason.includes("@media") ? widths : [800],
  }));
  for (const [index, shows] of (await page.evaluate(showsDifference, cases)).entries()) {
    const { reason, html } = shown[index];
    if (!shows && !reason.includes("print")) shown[index].fault = `not shown: ${reason} in ${html}`;
  }
  return outcomes;
}

/** Makes a failing trial as small as it can be while it still fails. */
export async function shrink(run, page, trial) {
  const simpler = (from) => [
    ...["earlier", "later"].filter((key) => from[key]).map((key) => ({ ...from, [key]: "" })),
    ...Object.keys(from.options)
      .filter((key) => from.options[key] !== undefined)
      .filter((key) => key !== "targets" || !from.options.nest)
      .map((key) => ({ ...from, options: { ...from.options, [key]: undefined } })),
    ...Array.from(smaller(from.sheet), (sheet) => ({ ...from, sheet })),
  ];
  let best = { trial, outcome: (await run(page, [trial]))[0] };
  for (let candidates = simpler(trial); candidates.length; ) {
    const batch = candidates.splice(0, 4);
    const outcomes = await run(page, batch);
    const index = outcomes.findIndex((outcome) => outcome.fault);
    if (index < 0) continue;
    best = { trial: batch[index], outcome: outcomes[index] };
    candidates = simpler(best.trial);
  }
  return best;
}

export function describeFailure({ trial, outcome }) {
  const lines = {
    seed: trial.seed,
    fault: outcome.fault ?? "did not happen again",
    options: JSON.stringify(trial.options),
    earlier: trial.earlier,
    before: outcome.before,
    after: outcome.after,
    later: trial.later,
  };
  return Object.entries(lines)
    .filter(([, text]) => text !== "")
    .map(([name, text]) => `${name.padEnd(8)}${text}`)
    .join("\n");
}

/** Runs `count` seeds from `first`. Yields each batch's outcomes, and its failures shrunk. */
export async function* runSeeds(run, page, first, count) {
  const batchSize = 100;
  for (let done = 0; done < count; done += batchSize) {
    const length = Math.min(batchSize, count - done);
    const trials = Array.from({ length }, (_, index) => makeTrial(first + done + index));
    const outcomes = await run(page, trials);
    const failed = trials.filter((_, index) => outcomes[index].fault);
    const failures = [];
    for (const trial of failed.slice(0, 3)) {
      failures.push(describeFailure(await shrink(run, page, trial)));
    }
    yield { outcomes, failures };
  }
}
