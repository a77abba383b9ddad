// The dictionary that all tables share. core/tables/words.c reads it.

export const BUCKETS = 1024;

function bucketOf(word: string): number {
  let hash = 0;
  for (const character of word) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return (Math.imul(hash, 0x9e3779b1) >>> 0) >>> 22;
}

/** Words lie by hash bucket, each after a byte with its length. A word's id is its offset. */
export class Dictionary {
  readonly words: string[];
  readonly starts: number[] = [];
  readonly #ids = new Map<string, number>();

  constructor(words: Iterable<string>) {
    this.words = [...new Set(words)].sort().sort((a, b) => bucketOf(a) - bucketOf(b));
    let offset = 1;
    for (const word of this.words) {
      while (this.starts.length <= bucketOf(word)) this.starts.push(offset);
      this.#ids.set(word, offset);
      offset += 1 + word.length;
    }
    while (this.starts.length <= BUCKETS) this.starts.push(offset);
    if (offset > 0xffff) throw new Error("The words no longer fit 16-bit offsets");
  }

  id(word: string): number {
    const id = this.#ids.get(word);
    if (!id) throw new Error(`"${word}" is not in the dictionary`);
    return id;
  }
}
