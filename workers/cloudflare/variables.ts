import type { EdgeOptions, Env } from "./types.ts";

/** The dashboard and `wrangler --var` give text. What is not JSON is left for the checks. */
function parsed<T>(value: T | string | undefined): T | undefined {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return value as T;
  }
}

export function optionsFrom(env: Env): EdgeOptions {
  const origin = env.TAUT_ORIGIN || env.ASSETS;
  if (!origin) throw new Error("set the variable TAUT_ORIGIN, or bind assets as ASSETS");
  return {
    origin,
    kv: env.TAUT_KV,
    plan: env.TAUT_PLAN,
    ticks: parsed(env.TAUT_TICKS),
    maxBytes: parsed(env.TAUT_MAX_BYTES),
    exclude: parsed(env.TAUT_EXCLUDE),
    inlineStyles: parsed(env.TAUT_INLINE_STYLES),
    pageWaitMs: parsed(env.TAUT_PAGE_WAIT_MS),
    minify: parsed(env.TAUT_MINIFY),
  };
}
