import type { Instant } from "../../market/market.ts";
import { isQuote, type Order } from "../book/order.ts";
import type { Protection } from "../firms/firm-rules.ts";
import type { Floor } from "../floor.ts";
import { because, type Reason } from "../refusal.ts";
import { cancel } from "../trading/matching.ts";

/** One firm's latest fills in one product. There are fewer than its limits, since reaching either clears them. */
class Window {
  fills: { readonly at: Instant; readonly quantity: number }[] = [];
  contracts = 0;
  /** The number of the event at which its quotes were last pulled. */
  pulledAt = 0;

  add(at: Instant, quantity: number, withinMs: number): void {
    while (this.fills[0] && this.fills[0].at <= at - withinMs) this.contracts -= this.fills.shift()!.quantity;
    this.fills.push({ at, quantity });
    this.contracts += quantity;
  }
}

/** Counts the fills of market makers' quotes. Like a rate limit, it starts afresh at a restart. */
export class QuoteProtection {
  readonly #windows = new Map<string, Window>();
  /** With the side whose fill reached the limit. */
  readonly #tripped = new Map<Window, { side: Order; reason: Reason<"QUOTE_PROTECTION"> }>();

  constructor(private readonly floor: Floor) {}

  /** For each order of each trade. */
  count(side: Order, quantity: number): void {
    if (!isQuote(side.terms)) return;
    const { firm } = side.origin;
    const { root } = side.instrument;
    const maker = this.floor.mandates.firms.get(firm)?.rules.marketMaker;
    const protection = maker?.protectionIn?.[root] ?? maker?.protection;
    if (!protection) return;
    let window = this.#windows.get(keyOf(firm, root));
    if (!window) this.#windows.set(keyOf(firm, root), (window = new Window()));
    window.add(this.floor.now, quantity, protection.withinMs);
    const reached = limitReached(window, protection);
    if (reached === undefined || this.#tripped.has(window)) return;
    const text = `quotes in ${root} were pulled after ${reached} within ${protection.withinMs} ms`;
    this.#tripped.set(window, { side, reason: because("QUOTE_PROTECTION", text) });
  }

  /** To be called after each trade, or after the last of several that must happen together. It works in every phase. */
  pullTripped(): void {
    if (this.#tripped.size === 0) return;
    for (const [window, { side, reason }] of this.#tripped) {
      this.#pull(side, reason);
      Object.assign(window, { fills: [], contracts: 0, pulledAt: this.floor.venue.sequence });
    }
    this.#tripped.clear();
  }

  hasPulledSince(sequence: number, firm: string, root: string): boolean {
    return this.#windows.size > 0 && (this.#windows.get(keyOf(firm, root))?.pulledAt ?? 0) > sequence;
  }

  #pull({ origin, instrument: { root } }: Order, reason: Reason<"QUOTE_PROTECTION">): void {
    const { floor } = this;
    const { firm } = origin;
    for (const session of [...floor.venue.sessions.keys()].sort()) {
      const sides = floor.venue
        .session(session)
        .quotes.sides(root)
        .filter((side) => side.origin.firm === firm);
      if (sides.length === 0 && session !== origin.session) continue;
      floor.emit({ type: "quotesPulled", session, firm, root, count: sides.length, reason });
      for (const side of sides) cancel(floor, side, reason);
    }
  }
}

function keyOf(firm: string, root: string): string {
  return `${root} ${firm}`;
}

function limitReached({ fills, contracts }: Window, limits: Protection): string | undefined {
  if (fills.length >= (limits.trades ?? Infinity)) return `${fills.length} trades`;
  return contracts >= (limits.contracts ?? Infinity) ? `${contracts} contracts` : undefined;
}
