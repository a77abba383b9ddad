// The best result that can be had at once, and the search for a better one.
import { version } from "../../package.json";
import { messageOf } from "../../wasm/errors.ts";
import { init, minify, minifySync } from "../../wasm/workerd.ts";
import { Allowance, LEASE_MS, type Lease } from "./allowance.ts";
import { type Entry, lengthOf, recall, remember } from "./recent.ts";
import type { Settings } from "./settings.ts";
import { Slot } from "./store.ts";
import { encode, hashOf } from "./text.ts";
import type { Context } from "./types.ts";

export interface Minified {
  sheets: string[];
  status: string;
}

// What is left of the 30 s that `waitUntil` grants is for the search itself.
const LONGEST_QUEUE_MS = 10_000;
const POLL_MS = 25;

// Searches take turns, because each needs many times its input in memory.
const turns = new Allowance(1);
const queuedLength = new Allowance(4 << 20);

const shorter = (result: string, fallback: string) =>
  result.length <= fallback.length ? result : fallback;

/** Synchronous, so that no two of these hold memory at once. */
const runFast = (sheets: string[], settings: Settings) =>
  sheets.map((css) => shorter(minifySync(css, { ...settings.minify, effort: "fast" }).code, css));

/** The sheets share the budget by their length. */
async function runFull(sheets: string[], settings: Settings): Promise<string[]> {
  const total = lengthOf(sheets) || 1;
  const results: string[] = [];
  for (const css of sheets) {
    const ticks = Math.floor((settings.ticks * css.length) / total);
    results.push(shorter((await minify(css, { ...settings.minify, ticks })).code, css));
  }
  return results;
}

async function awaitTurn(): Promise<Lease | undefined> {
  const deadline = Date.now() + LONGEST_QUEUE_MS;
  do {
    // Also before the first try, so that the response leaves before the search starts.
    await scheduler.wait(POLL_MS);
    const turn = turns.take(1);
    if (turn) return turn;
  } while (Date.now() < deadline);
  return undefined;
}

/** Undefined if the isolate is too busy. A later request will then try again. */
async function search(sheets: string[], fast: string[], settings: Settings) {
  const place = queuedLength.take(lengthOf(sheets));
  const turn = place && (await awaitTurn());
  try {
    return turn && (await runFull(sheets, settings));
  } catch (error) {
    // It would fail in the same way each time, so the fast result is final.
    console.warn(`Taut's search failed: ${messageOf(error)}`);
    return fast;
  } finally {
    turn?.release();
    place?.release();
  }
}

const full = (sheets: string[]): Entry => ({ sheets, isFull: true, claimedUntil: 0 });

function reuse(entry: Entry | undefined): Minified | undefined {
  if (entry?.isFull) return { sheets: entry.sheets, status: "full; memory" };
  const isClaimed = entry && entry.claimedUntil > Date.now();
  return isClaimed ? { sheets: entry.sheets, status: "fast; shared" } : undefined;
}

/** Leaves no trace in any cache. */
export async function privateResult(sheets: string[], settings: Settings): Promise<Minified> {
  if (settings.minify.targets) await init();
  return { sheets: runFast(sheets, settings), status: "fast; private" };
}

export async function publicResult(
  sheets: string[],
  settings: Settings,
  url: string,
  context: Context,
): Promise<Minified> {
  if (settings.minify.targets) await init();
  const identity = [version, settings.minify, settings.ticks, sheets.map((css) => css.length)];
  const key = await hashOf(encode(JSON.stringify(identity) + sheets.join("")));
  const recent = reuse(recall(key));
  if (recent) return recent;

  const slot = new Slot(key, url, settings.kv);
  const stored = settings.ticks ? await slot.read(sheets.length, context) : undefined;
  if (stored) {
    remember(key, full(stored.sheets));
    return { sheets: stored.sheets, status: `full; ${stored.source}` };
  }

  // Another request may have missed meanwhile. Nothing is awaited from here to the claim.
  const known = recall(key);
  const shared = reuse(known);
  if (shared) return shared;
  const fast = known?.sheets ?? runFast(sheets, settings);
  const entry = { sheets: fast, isFull: false, claimedUntil: Date.now() + LEASE_MS };
  remember(key, entry);

  async function improve() {
    const best = await search(sheets, fast, settings);
    if (best) {
      await slot.write(best);
      remember(key, full(best));
    }
    entry.claimedUntil = 0;
  }
  if (settings.ticks) context.waitUntil(improve());
  return { sheets: fast, status: "fast; miss" };
}
