// Ways to do less when events come faster than they can be handled.

export const sleep = (ms: number) => new Promise<void>((resume) => setTimeout(resume, ms));

/** However often the result is called, `render` runs once before the next paint. */
export function oncePerFrame(render: () => void): () => void {
  let requested = false;
  return () => {
    if (requested) return;
    requested = true;
    requestAnimationFrame(() => {
      requested = false;
      render();
    });
  };
}

/**
 * Handles one value at a time. Of those that arrive meanwhile, only the last is handled.
 * The returned promise settles when none is left.
 */
export function latestOnly<T>(handle: (value: T) => Promise<void>): (value: T) => Promise<void> {
  let waiting: { value: T } | undefined;
  let draining: Promise<void> | undefined;
  async function drain(): Promise<void> {
    try {
      while (waiting) {
        const { value } = waiting;
        waiting = undefined;
        await handle(value);
      }
    } finally {
      draining = undefined;
    }
  }
  return (value) => {
    waiting = { value };
    draining ??= drain();
    return draining;
  };
}

/** Hands out signals, each of which aborts when the next is asked for. */
export class Turns {
  #controller = new AbortController();

  next(): AbortSignal {
    this.#controller.abort();
    this.#controller = new AbortController();
    return this.#controller.signal;
  }
}
