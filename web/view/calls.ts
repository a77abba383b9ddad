// Typed calls to functions in a Worker.
import { messageOf } from "./format.ts";

type Functions = Record<string, (...parameters: never[]) => unknown>;
type Call = { id: number; name: string; parameters: never[] };
type Reply = { id: number; value?: unknown; failure?: string };

/** The Worker's side. */
export function answerCalls(functions: Functions): void {
  addEventListener("message", async ({ data: { id, name, parameters } }: MessageEvent<Call>) => {
    try {
      postMessage({ id, value: await functions[name]?.(...parameters) } satisfies Reply);
    } catch (error) {
      postMessage({ id, failure: messageOf(error) } satisfies Reply);
    }
  });
}

/** The page's side. The Worker starts with the first call, and again after a crash. */
export function connect<Offered extends Functions>(file: string) {
  const open = new Map<number, (reply: Reply) => void>();
  let worker: Worker | undefined;
  let lastId = 0;

  function start(): Worker {
    const started = new Worker(new URL(file, import.meta.url), { type: "module" });
    started.onmessage = ({ data }: MessageEvent<Reply>) => open.get(data.id)?.(data);
    started.onerror = ({ message }) => {
      started.terminate();
      worker = undefined;
      for (const [id, settle] of open) settle({ id, failure: message || `Cannot load ${file}` });
    };
    return started;
  }

  return <Name extends keyof Offered>(name: Name, ...parameters: Parameters<Offered[Name]>) =>
    new Promise<Awaited<ReturnType<Offered[Name]>>>((resolve, reject) => {
      const id = ++lastId;
      open.set(id, ({ value, failure }) => {
        open.delete(id);
        if (failure === undefined) resolve(value as Awaited<ReturnType<Offered[Name]>>);
        else reject(new Error(failure));
      });
      worker ??= start();
      worker.postMessage({ id, name, parameters });
    });
}
