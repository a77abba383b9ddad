/** The runtime ends a request's work at most this long after its response. */
export const LEASE_MS = 30_000;

export interface Lease {
  /** Takes more, if there is more. */
  grow(amount: number): boolean;
  release(): void;
}

/**
 * A quantity that the requests of one isolate share. The runtime drops a cancelled request without
 * running its `finally` blocks, so what is never released lapses.
 */
export class Allowance {
  readonly #capacity: number;
  readonly #held = new Set<{ amount: number; until: number }>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  take(amount: number): Lease | undefined {
    if (amount > this.#left()) return undefined;
    const holding = { amount, until: Date.now() + LEASE_MS };
    this.#held.add(holding);
    return {
      grow: (more) => {
        if (more > this.#left()) return false;
        holding.amount += more;
        return true;
      },
      release: () => void this.#held.delete(holding),
    };
  }

  #left(): number {
    const now = Date.now();
    let left = this.#capacity;
    for (const holding of this.#held) {
      if (holding.until <= now) this.#held.delete(holding);
      else left -= holding.amount;
    }
    return left;
  }
}
