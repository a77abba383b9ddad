// One request, from the origin's response to the client's.
import { messageOf } from "../../wasm/errors.ts";
import { Allowance } from "./allowance.ts";
import { readBody } from "./body.ts";
import {
  Declined,
  errorResponse,
  isPrivate,
  mediaTypeOf,
  obstacleTo,
  replaced,
  unchanged,
} from "./http.ts";
import { bindingFor, forward } from "./origin.ts";
import { readPage } from "./page.ts";
import { privateResult, publicResult } from "./results.ts";
import { isExcluded, type Settings, settingsFrom } from "./settings.ts";
import { readStylesheet } from "./stylesheet.ts";
import { hashOf } from "./text.ts";
import type { Binding, Context, EdgeOptions } from "./types.ts";

// A browser uses no part of a stylesheet before its end, so waiting for that costs nothing.
const STYLESHEET_WAIT_MS = 20_000;

// Each byte is held a few times over: as it came, as text, and minified.
const bufferedBytes = new Allowance(8 << 20);

interface Exchange {
  request: Request;
  upstream: Response;
  settings: Settings;
  context: Context;
}

const isPage = ({ headers }: Response) => mediaTypeOf(headers) === "text/html";

function reasonToPass({ request, upstream, settings }: Exchange): string | undefined {
  const isWanted = isPage(upstream)
    ? settings.inlineStyles
    : mediaTypeOf(upstream.headers) === "text/css";
  const obstacle = obstacleTo(request, upstream);
  if (obstacle) return obstacle;
  if (!isWanted) return "content-type";
  if (isExcluded(request.url, settings)) return "excluded";
  const length = Number(upstream.headers.get("Content-Length"));
  return length > settings.maxBytes ? "too-large" : undefined;
}

async function minifyBody(bytes: Uint8Array, exchange: Exchange): Promise<Response> {
  const { request, upstream, settings, context } = exchange;
  const document = await (isPage(upstream) ? readPage : readStylesheet)(bytes, upstream.headers);
  const { sheets, status } = isPrivate(request, upstream)
    ? await privateResult(document.sheets, settings)
    : await publicResult(document.sheets, settings, request.url, context);
  const output = await document.assemble(sheets);
  if (output.length >= bytes.length) throw new Declined("no-saving");
  const { contentType } = document;
  const hash = await hashOf(output);
  return replaced(request, upstream, { bytes: output, hash, status, contentType });
}

/** Rejects only if the origin's body breaks off. */
async function transform(exchange: Exchange): Promise<Response> {
  const { upstream, settings } = exchange;
  const memory = bufferedBytes.take(0);
  if (!memory) return unchanged(upstream, "busy");
  try {
    const waitMs = isPage(upstream) ? settings.pageWaitMs : STYLESHEET_WAIT_MS;
    const body = await readBody(upstream, { maxBytes: settings.maxBytes, waitMs, memory });
    if ("stream" in body) return unchanged(upstream, body.reason, body.stream);
    return await minifyBody(body.bytes, exchange).catch((error) => {
      const reason = error instanceof Declined ? error.message : `failed: ${messageOf(error)}`;
      return unchanged(upstream, reason, body.bytes);
    });
  } finally {
    memory.release();
  }
}

async function respond(origin: Binding, request: Request, context: Context, options: EdgeOptions) {
  const upstream = await forward(origin, request);
  if (upstream.webSocket) return upstream;
  let exchange: Exchange;
  try {
    exchange = { request, upstream, context, settings: settingsFrom(options) };
  } catch (error) {
    return unchanged(upstream, `failed: ${messageOf(error)}`);
  }
  // HEAD must give the length and the tag that GET would, and those take the body.
  if (request.method === "HEAD" && !reasonToPass(exchange)) {
    exchange.upstream = await forward(origin, request, "GET");
  }
  const reason = reasonToPass(exchange);
  return reason ? unchanged(exchange.upstream, reason) : transform(exchange);
}

/** Answers a request from `options.origin`, with its CSS minified. Never rejects. */
export async function serve(
  request: Request,
  context: Context,
  options: EdgeOptions,
): Promise<Response> {
  let origin: Binding;
  try {
    origin = bindingFor(options.origin);
  } catch (error) {
    return errorResponse(500, messageOf(error));
  }
  try {
    return await respond(origin, request, context, options);
  } catch (error) {
    console.warn(`Taut's origin failed: ${messageOf(error)}`);
    return errorResponse(502, "the origin gave no whole response");
  }
}
