// What headers say about a response, and the headers of the responses that are made here.

const STATUS_HEADER = "X-Taut";
const TAG_PREFIX = '"taut-';

/** The runtime decodes these when a body is read, and encodes them again when it is sent. */
const READABLE_CODINGS = ["br", "gzip"];

/** These describe the origin's bytes. */
const STALE_HEADERS = [
  "Content-Length",
  "Content-MD5",
  "Content-Digest",
  "Repr-Digest",
  "Digest",
  "SourceMap",
  "X-SourceMap",
];

/** Thrown to have the origin's bytes served, for a reason that is no fault. */
export class Declined extends Error {}

const itemsOf = (headers: Headers, name: string): string[] =>
  (headers.get(name) ?? "").split(",").map((item) => item.trim().toLowerCase());

const hasItem = (headers: Headers, name: string, ...wanted: string[]) =>
  itemsOf(headers, name).some((item) => wanted.includes(item.split("=")[0] ?? ""));

export const mediaTypeOf = (headers: Headers): string | undefined =>
  headers.get("Content-Type")?.split(";")[0]?.trim().toLowerCase();

export function acceptedCodings(headers: Headers): string[] {
  const accepted = itemsOf(headers, "Accept-Encoding")
    .filter((item) => !/;\s*q=0(\.0*)?$/.test(item))
    .map((item) => item.split(";")[0]?.trim());
  return READABLE_CODINGS.filter((coding) => accepted.includes(coding));
}

/** Why HTTP forbids changing this response, if it does. */
export function obstacleTo(request: Request, { status, headers }: Response): string | undefined {
  if (request.method !== "GET" && request.method !== "HEAD") return "method";
  if (request.headers.has("Range")) return "range";
  if (status !== 200) return "status";
  if ([request.headers, headers].some((side) => hasItem(side, "Cache-Control", "no-transform"))) {
    return "no-transform";
  }
  if (/^\s*attachment/i.test(headers.get("Content-Disposition") ?? "")) return "attachment";
  const coding = headers.get("Content-Encoding") ?? "identity";
  return [...READABLE_CODINGS, "identity"].includes(coding) ? undefined : "content-encoding";
}

export function isPrivate(request: Request, { headers }: Response): boolean {
  const controls = ["Cache-Control", "CDN-Cache-Control", "Cloudflare-CDN-Cache-Control"];
  return (
    request.headers.has("Authorization") ||
    hasItem(request.headers, "Cache-Control", "no-store") ||
    headers.has("Set-Cookie") ||
    hasItem(headers, "Vary", "*", "cookie", "authorization") ||
    controls.some((name) => hasItem(headers, name, "private", "no-store"))
  );
}

export const isOwnTag = (tags: string | null): boolean => tags?.includes(TAG_PREFIX) ?? false;

/** A message may quote the input, which can hold anything. */
const asHeaderValue = (text: string) => text.replace(/[^ -~]+/g, "?").slice(0, 300);

export function errorResponse(status: number, problem: string): Response {
  const headers = {
    "Cache-Control": "no-store",
    [STATUS_HEADER]: asHeaderValue(`error; ${problem}`),
  };
  return new Response(`Taut: ${problem}\n`, { status, headers });
}

export function unchanged(
  upstream: Response,
  reason: string,
  body: ReadableStream | Uint8Array | null = upstream.body,
): Response {
  const response = new Response(body, upstream);
  response.headers.set(STATUS_HEADER, asHeaderValue(`unchanged; ${reason}`));
  return response;
}

export interface Replacement {
  bytes: Uint8Array;
  /** Of `bytes`. */
  hash: string;
  status: string;
  contentType?: string;
}

export function replaced(request: Request, upstream: Response, replacement: Replacement): Response {
  const headers = new Headers(upstream.headers);
  for (const name of STALE_HEADERS) headers.delete(name);
  // The tag is weak because it is the same in every content coding. No client may then ask for
  // the rest of these bytes by a range, which the origin would answer from its own.
  const tag = `${TAG_PREFIX}${replacement.hash.slice(0, 32)}"`;
  headers.set("ETag", `W/${tag}`);
  headers.set("Accept-Ranges", "none");
  headers.set(STATUS_HEADER, replacement.status);
  if (replacement.contentType) headers.set("Content-Type", replacement.contentType);
  if (headers.has("Content-Encoding") && !hasItem(headers, "Vary", "accept-encoding", "*")) {
    headers.append("Vary", "Accept-Encoding");
  }
  const known = itemsOf(request.headers, "If-None-Match").map((item) => item.replace(/^w\//, ""));
  if (!known.includes(tag) && !known.includes("*")) {
    // For HEAD, the runtime sends the body's length without the body.
    return new Response(replacement.bytes, { headers });
  }
  headers.delete("Content-Encoding");
  return new Response(null, { status: 304, headers });
}
