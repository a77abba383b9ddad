// The caller's side of Z3's thread: it starts on first need, and answers one query at a time.
import type { Solve } from "../request.ts";
import type { Spawn, Thread } from "../thread.ts";
import type { FromZ3, ToZ3 } from "./z3.ts";

// Z3 cannot be interrupted, only ended, and starting it again takes a second. So a query that
// nobody waits for any more gets this long to end by itself.
const ABANDONED_MS = 200;

interface Query {
  text: string;
  hooks: Parameters<Solve>[1];
  resolve(answer: string): void;
  reject(error: unknown): void;
}

export class Solver {
  readonly #spawn: Spawn<ToZ3, FromZ3>;
  readonly #locate: () => { script: string; wasm: string };
  #thread: Thread<ToZ3> | undefined;
  #ready = false;
  #waiting: Query[] = [];
  #running: Query | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(spawn: Spawn<ToZ3, FromZ3>, locate: () => { script: string; wasm: string }) {
    this.#spawn = spawn;
    this.#locate = locate;
  }

  readonly solve: Solve = (text, hooks) => {
    let withdraw: () => void;
    const answer = new Promise<string>((resolve, reject) => {
      const query = { text, hooks, resolve, reject };
      withdraw = () => this.#withdraw(query);
      hooks.signal.addEventListener("abort", withdraw);
      this.#waiting.push(query);
      this.#advance();
    });
    return answer.finally(() => hooks.signal.removeEventListener("abort", withdraw));
  };

  #withdraw(query: Query): void {
    query.reject(query.hooks.signal.reason);
    this.#waiting = this.#waiting.filter((other) => other !== query);
    if (query === this.#running) this.#timer = setTimeout(() => this.#restart(), ABANDONED_MS);
    this.#advance();
  }

  #advance(): void {
    if (!this.#thread && this.#waiting.length) this.#start();
    if (this.#ready && !this.#running) {
      this.#running = this.#waiting.shift();
      if (this.#running) this.#thread?.post({ type: "query", text: this.#running.text });
    }
    this.#thread?.keepAlive?.(Boolean(this.#running ?? this.#waiting.length));
  }

  #start(): void {
    try {
      const files = this.#locate();
      const thread = this.#spawn(
        (message) => thread === this.#thread && this.#receive(message),
        (error) => thread === this.#thread && this.#fail(error),
      );
      this.#thread = thread;
      thread.post({ type: "load", ...files });
    } catch (error) {
      this.#fail(error);
    }
  }

  #receive(message: FromZ3): void {
    if (message.type === "failed") {
      this.#fail(new Error(message.reason));
    } else if (message.type === "progress") {
      for (const { hooks } of this.#waiting) hooks.onSolverProgress?.(message.progress);
    } else {
      if (message.type === "answer") this.#running?.resolve(message.text);
      clearTimeout(this.#timer);
      this.#ready = true;
      this.#running = undefined;
      this.#advance();
    }
  }

  /** A crash fails the query that caused it. A failure to load fails them all. */
  #fail(error: unknown): void {
    for (const query of this.#running ? [this.#running] : this.#waiting.splice(0)) {
      query.reject(error);
    }
    this.#restart();
  }

  #restart(): void {
    clearTimeout(this.#timer);
    this.#thread?.stop();
    this.#thread = undefined;
    this.#running = undefined;
    this.#ready = false;
    this.#advance();
  }
}
