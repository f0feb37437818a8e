import type { Instant } from "../../market/market.ts";
import { isQuote, type Order, type Origin } from "../book/order.ts";
import type { Protection } from "../firms/firm-rules.ts";
import type { Floor } from "../floor.ts";
import { because, type Reason } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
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

interface Pull {
  /** Of the side whose fill reached the limit. */
  readonly origin: Origin;
  readonly root: string;
  readonly reason: Reason<"QUOTE_PROTECTION">;
}

/** Counts the fills of market makers' quotes. Like a rate limit, it starts afresh at a restart. */
export class QuoteProtection {
  readonly #windows = new Map<string, Window>();
  readonly #tripped = new Map<Window, Pull>();
  #lastPulledAt = 0;

  constructor(private readonly floor: Floor) {}

  /** For each order of each trade. */
  count(side: Order, quantity: number): void {
    if (!isQuote(side.terms)) return;
    for (const [root, contracts] of contractsIn(side.instrument))
      this.#countIn(root, side.origin, quantity * contracts);
  }

  #countIn(root: string, origin: Origin, quantity: number): void {
    const { firm } = origin;
    const maker = this.floor.mandates.firms.get(firm)?.rules.marketMaker;
    const protection = maker?.protectionIn?.[root] ?? maker?.protection;
    if (!protection) return;
    let window = this.#windows.get(keyOf(firm, root));
    if (!window) this.#windows.set(keyOf(firm, root), (window = new Window()));
    window.add(this.floor.now, quantity, protection.withinMs);
    const reached = limitReached(window, protection);
    if (reached === undefined || this.#tripped.has(window)) return;
    const text = `quotes in ${root} were pulled after ${reached} within ${protection.withinMs} ms`;
    this.#tripped.set(window, { origin, root, reason: because("QUOTE_PROTECTION", text) });
  }

  /** To be called after each trade, or after the last of several that must happen together. It works in every phase. */
  pullTripped(): void {
    if (this.#tripped.size === 0) return;
    for (const [window, pull] of this.#tripped) {
      this.#pull(pull);
      Object.assign(window, { fills: [], contracts: 0, pulledAt: this.floor.venue.sequence });
    }
    this.#lastPulledAt = this.floor.venue.sequence;
    this.#tripped.clear();
  }

  /** The product of the instrument, or of a leg, in which the firm's quotes have been pulled since that event. */
  pulledSince(sequence: number, firm: string, { isStrategy, root, parts }: Instrument): string | undefined {
    if (this.#lastPulledAt <= sequence) return undefined;
    const roots = isStrategy ? parts.map(({ instrument }) => instrument.root) : [root];
    return roots.find((one) => (this.#windows.get(keyOf(firm, one))?.pulledAt ?? 0) > sequence);
  }

  #pull({ origin, root, reason }: Pull): void {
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

/** How many contracts of each product one lot trades, bought or sold. */
function contractsIn({ isStrategy, root, parts }: Instrument): Iterable<readonly [root: string, contracts: number]> {
  if (!isStrategy) return [[root, 1]];
  const byRoot = new Map<string, number>();
  for (const { instrument: leg, ratio } of parts) byRoot.set(leg.root, (byRoot.get(leg.root) ?? 0) + Math.abs(ratio));
  return byRoot;
}

function keyOf(firm: string, root: string): string {
  return `${root} ${firm}`;
}

function limitReached({ fills, contracts }: Window, limits: Protection): string | undefined {
  if (fills.length >= (limits.trades ?? Infinity)) return `${fills.length} trades`;
  return contracts >= (limits.contracts ?? Infinity) ? `${contracts} contracts` : undefined;
}
