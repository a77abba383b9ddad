// The Web Worker in which a page's jobs run.
import { serveJobs } from "../../wasm/remote.ts";

// A message comes back at once, where a nested timer is held for 4 ms.
const channel = new MessageChannel();
const paused: (() => void)[] = [];
channel.port1.onmessage = () => paused.shift()?.();

function pause(): Promise<void> {
  channel.port2.postMessage(null);
  return new Promise((resume) => paused.push(resume));
}

const receive = serveJobs((message, transfer) => postMessage(message, { transfer }), pause);
addEventListener("message", (event) => receive(event.data));
