// Finished results, in the data centre's cache and in KV. A store that fails is only a miss.
import { messageOf } from "../../wasm/errors.ts";
import type { Context, KeyValueStore } from "./types.ts";

/** Part of every key. */
const FORMAT = "v1";
const LIFETIME_SECONDS = 30 * 24 * 60 * 60;

export interface Stored {
  sheets: string[];
  source: "cache" | "kv";
}

// Not the default cache, from which a request for the key's URL could be answered.
const openCache = () => caches.open("taut");

function report(error: unknown): undefined {
  console.warn(`Taut could not use a cache: ${messageOf(error)}`);
}

function parse(json: string | null | undefined, count: number): string[] | undefined {
  const sheets: unknown = json ? JSON.parse(json) : undefined;
  const fits = Array.isArray(sheets) && sheets.length === count;
  return fits && sheets.every((sheet) => typeof sheet === "string") ? sheets : undefined;
}

/** The place of one result. */
export class Slot {
  readonly #key: string;
  readonly #url: string;
  readonly #kv: KeyValueStore | undefined;

  constructor(hash: string, requestUrl: string, kv: KeyValueStore | undefined) {
    this.#key = `taut/${FORMAT}/${hash}`;
    this.#url = new URL(`/${this.#key}`, requestUrl).href;
    this.#kv = kv;
  }

  async read(count: number, context: Context): Promise<Stored | undefined> {
    const cached = await this.#readCache(count).catch(report);
    if (cached) return { sheets: cached, source: "cache" };
    const sheets = await this.#readKv(count).catch(report);
    if (!sheets) return undefined;
    context.waitUntil(this.#writeCache(JSON.stringify(sheets)).catch(report));
    return { sheets, source: "kv" };
  }

  async write(sheets: string[]): Promise<void> {
    const json = JSON.stringify(sheets);
    await Promise.all([this.#writeCache(json).catch(report), this.#writeKv(json).catch(report)]);
  }

  async #readCache(count: number) {
    const response = await (await openCache()).match(this.#url);
    return parse(await response?.text(), count);
  }

  async #readKv(count: number) {
    return parse(await this.#kv?.get(this.#key), count);
  }

  async #writeCache(json: string) {
    const headers = { "Cache-Control": `max-age=${LIFETIME_SECONDS}` };
    await (await openCache()).put(this.#url, new Response(json, { headers }));
  }

  async #writeKv(json: string) {
    await this.#kv?.put(this.#key, json, { expirationTtl: LIFETIME_SECONDS });
  }
}
