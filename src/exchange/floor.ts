import type { Instant, Market } from "../market/market.ts";
import { Agenda } from "./day/agenda.ts";
import { TradingDay } from "./day/trading-day.ts";
import type { Event } from "./events.ts";
import type { FirmRules } from "./firms/firm-rules.ts";
import { Mandates } from "./firms/mandates.ts";
import { QuoteProtection } from "./quotes/protection.ts";
import type { Instrument } from "./state/instrument.ts";
import type { Observer, Venue } from "./state/venue.ts";

/** What every decision needs: the state, the rules, the time, and the one way to make something happen. */
export class Floor {
  readonly mandates: Mandates;
  readonly agenda = new Agenda();
  readonly protection: QuoteProtection = new QuoteProtection(this);
  /** Strategies that have yet to follow a change in their legs or in the time. */
  readonly laggingStrategies = new Set<Instrument>();
  /** Spreads with a resting order that may reach the net of their legs' best prices. */
  readonly crossedSpreads = new Set<Instrument>();
  day: TradingDay;
  /** While the time of an outage is being caught up, when that outage ended. Nothing trades meanwhile. */
  outageEnd: Instant | undefined = undefined;

  constructor(
    readonly venue: Venue,
    readonly market: Market,
    firms: readonly FirmRules[],
    /** Market time. */
    public now: Instant,
    private readonly observer: Observer,
  ) {
    this.mandates = new Mandates(venue, firms);
    this.day = new TradingDay(market, venue, venue.date ?? market.tradingDateAt(now));
  }

  emit(event: Event): void {
    this.venue.apply(event, this.now, this.observer);
  }
}
