// Compresses with the browser's own zlib, away from the page's thread.
import { answerCalls } from "./calls.ts";

export interface Sizes {
  raw: number;
  gzip: number;
}

async function measure(css: string): Promise<Sizes> {
  const bytes = new TextEncoder().encode(css);
  const packed = new Response(bytes).body?.pipeThrough(new CompressionStream("gzip"));
  return { raw: bytes.length, gzip: (await new Response(packed).arrayBuffer()).byteLength };
}

const functions = { measure };
export type SizesWorker = typeof functions;
answerCalls(functions);
