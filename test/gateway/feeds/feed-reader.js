// A firm's side of the feeds: the requests, and a book rebuilt from the answers.
import { expect } from "vitest";

export const [BID, OFFER, TRADE, INDICATIVE] = ["0", "1", "2", "4"];

/** The fields of a MarketDataRequest, in the order of the wire. */
export function dataRequest(id, options = {}) {
  const { symbols = ["CGBZ17"], types = [BID, OFFER, TRADE, INDICATIVE], type = 1, depth = 0, updates = 1 } = options;
  const group = (count, tag, values) => [`${count}=${values.length}`, ...values.map((value) => `${tag}=${value}`)];
  const terms = [`262=${id}`, `263=${type}`, `264=${depth}`, `265=${updates}`, ...(options.more ?? [])];
  return [...terms, ...group(267, 269, types), ...group(146, 55, symbols)];
}

/** The entries of the group that ends a message, each beginning with `firstTag`. */
export function groupOf(message, firstTag) {
  const entries = [];
  for (const [tag, value] of message.pairs.slice(0, -1)) {
    if (tag === String(firstTag)) entries.push({});
    if (entries.length > 0) entries.at(-1)[tag] = value;
  }
  return entries;
}

export const entriesOf = (message) => groupOf(message, message.type === "W" ? 269 : 279);

/** Fails on an update that does not fit what came before. */
export class RebuiltBook {
  trades = [];
  #entries = new Map();

  apply(message) {
    if (message.type === "W") this.#entries.clear();
    for (const { 279: action = "0", 269: type, 270: price, 271: size } of entriesOf(message)) {
      if (type === TRADE) {
        if (size !== undefined) this.trades.push(`${size}@${price}`);
        continue;
      }
      const key = type === INDICATIVE ? type : `${type} ${price}`;
      if (this.#entries.has(key) !== (action !== "0")) expect.unreachable(`out of step: ${message.text}`);
      if (action === "2") this.#entries.delete(key);
      else this.#entries.set(key, { type, price, size });
    }
  }

  /** As `quantity@price`, best first. */
  get shown() {
    const of = (wanted, direction) =>
      [...this.#entries.values()]
        .filter(({ type }) => type === wanted)
        .sort((a, b) => (a.price - b.price) * direction)
        .map(({ price, size }) => `${size}@${price}`);
    return { bids: of(BID, -1), offers: of(OFFER, 1), indicative: of(INDICATIVE, 1)[0] };
  }
}
