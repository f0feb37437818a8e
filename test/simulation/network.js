import { Duplex } from "node:stream";

const SPLIT_CHANCE = 0.3;

/** Connections in memory. Bytes move only in `carry`, which splits them anywhere. */
export class Network {
  counts = { "packets split": 0, "links dropped": 0 };
  #random;
  #links = new Set();

  constructor(random) {
    this.#random = random;
  }

  get isQuiet() {
    return [...this.#links].flat().every(({ unsent }) => unsent.length === 0);
  }

  /** Gives the two ends of a new connection. */
  open() {
    const link = [new End(), new End()];
    this.#links.add(link);
    return link;
  }

  carry() {
    for (const link of this.#links) {
      this.#carry(link[0], link[1]);
      this.#carry(link[1], link[0]);
      if (link.every(({ destroyed }) => destroyed)) this.#links.delete(link);
    }
  }

  /** What is on the wire is lost. One end learns of it first. */
  dropOne() {
    const link = this.#random.pick([...this.#links]);
    if (!link) return;
    for (const end of link) end.unsent = Buffer.alloc(0);
    this.#random.pick(link).destroy();
    this.counts["links dropped"]++;
  }

  dropAll() {
    for (const link of this.#links) for (const end of link) end.destroy();
    this.#links.clear();
  }

  #carry(from, to) {
    const { unsent } = from;
    if (to.destroyed) return;
    if (unsent.length === 0) return from.destroyed || from.writableEnded ? to.destroy() : undefined;
    const length = this.#random.chance(SPLIT_CHANCE) ? this.#random.between(1, unsent.length) : unsent.length;
    if (length < unsent.length) this.counts["packets split"]++;
    from.unsent = unsent.subarray(length);
    to.push(Buffer.from(unsent.subarray(0, length)));
  }
}

class End extends Duplex {
  unsent = Buffer.alloc(0);

  _read() {}

  _write(bytes, _, done) {
    this.unsent = Buffer.concat([this.unsent, bytes]);
    done();
  }
}
