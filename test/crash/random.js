import { createHash } from "node:crypto";

/** Seeded choices. Each `name` has a stream of its own, so one party's draws do not shift another's. */
export class Random {
  #state;

  constructor(seed, name) {
    this.#state = createHash("sha256").update(`${seed} ${name}`).digest().readInt32LE() || 1;
  }

  /** From 0 up to, but not including, 1. A 32-bit xorshift. */
  fraction() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** One of the rows, in proportion to its `weight`. */
  weighted(rows) {
    let rest = this.fraction() * rows.reduce((total, { weight }) => total + weight, 0);
    return rows.find(({ weight }) => (rest -= weight) < 0);
  }
}
