import type { Instant, Market } from "../market/market.ts";
import { commit } from "./crosses/committed.ts";
import { cancelTogether, cross } from "./crosses/exposed.ts";
import type { CommittedRequest, CrossRequest } from "./crosses/requests.ts";
import { advance } from "./day/calendar.ts";
import { carryOn, openVenue, resumeVenue, type Start } from "./day/start.ts";
import type { TradingDay } from "./day/trading-day.ts";
import type { FirmRules } from "./firms/firm-rules.ts";
import type { Mandates } from "./firms/mandates.ts";
import { Floor } from "./floor.ts";
import { handleOffBook, type OffBookRequest } from "./off-book/reporting.ts";
import type { SwitchThrow } from "./partition/membership.ts";
import { followThrow, holdBlock } from "./partition/shared-switch.ts";
import { massQuote } from "./quotes/mass-quote.ts";
import { cancelQuotes } from "./quotes/quote-cancel.ts";
import type { MassQuoteRequest, QuoteCancelRequest } from "./quotes/requests.ts";
import type { Refusal } from "./refusal.ts";
import type { CancelRequest, Request } from "./requests.ts";
import { previewReview } from "./review/commands.ts";
import type { Review } from "./review/events.ts";
import type { Instrument } from "./state/instrument.ts";
import type { Observer, Venue } from "./state/venue.ts";
import { defineStrategy, type DefinitionRequest } from "./strategies/definition.ts";
import { followLegs } from "./strategies/follow-legs.ts";
import type { Authority, Command, Objection } from "./supervision/commands.ts";
import { supervise } from "./supervision/supervise.ts";
import { cancelOnDisconnect, cancelOrder, massCancel } from "./trading/cancels.ts";
import { submit } from "./trading/orders.ts";
import { reviewParking } from "./trading/parking.ts";

/** The venue at work: requests, commands and time go in, and events come out through the observer. */
export class Exchange {
  readonly #floor: Floor;

  /** `venue` is empty, or recovered from the events of an earlier run. Nothing happens until `start`. */
  constructor(
    readonly venue: Venue,
    readonly market: Market,
    firms: readonly FirmRules[],
    observer: Observer,
  ) {
    this.#floor = new Floor(venue, market, firms, venue.time, observer);
  }

  /** Market time. */
  get now(): Instant {
    return this.#floor.now;
  }

  get day(): TradingDay {
    return this.#floor.day;
  }

  get mandates(): Mandates {
    return this.#floor.mandates;
  }

  start(start: Start): void {
    if (this.venue.date === undefined) openVenue(this.#floor, start);
    else resumeVenue(this.#floor, start);
  }

  /** In place of `start`, for a replay: there was no outage. */
  carryOn(): void {
    carryOn(this.#floor);
  }

  advance(time: Instant): void {
    advance(this.#floor, time);
  }

  /** Records the time, so that a restart does not go back before it. */
  markTime(): void {
    if (this.now > this.venue.time) this.#floor.emit({ type: "timePassed" });
  }

  handle(request: Request): void {
    this.#decide(request);
    followLegs(this.#floor);
  }

  defineStrategy(request: DefinitionRequest): Instrument | Refusal {
    const outcome = defineStrategy(this.#floor, request);
    followLegs(this.#floor);
    return outcome;
  }

  #decide(request: Request): void {
    switch (request.type) {
      case "new":
      case "replace":
        return submit(this.#floor, request);
      case "cancel":
        return cancelOrder(this.#floor, request);
      case "massCancel":
        return massCancel(this.#floor, request);
    }
  }

  reportOffBook(request: OffBookRequest): void {
    handleOffBook(this.#floor, request);
  }

  /** The review that a report of the trade would open now. */
  previewReview(tradeId: number): Review | Objection {
    return previewReview(this.#floor, tradeId);
  }

  /** Gives the refusal of the whole message, or else that of each entry. */
  quote(request: MassQuoteRequest): Refusal | (Refusal | undefined)[] {
    const outcome = massQuote(this.#floor, request);
    followLegs(this.#floor);
    return outcome;
  }

  cancelQuotes(request: QuoteCancelRequest): Refusal | undefined {
    const refusal = cancelQuotes(this.#floor, request);
    followLegs(this.#floor);
    return refusal;
  }

  cross(request: CrossRequest): void {
    cross(this.#floor, request);
    followLegs(this.#floor);
  }

  commit(request: CommittedRequest): void {
    commit(this.#floor, request);
    followLegs(this.#floor);
  }

  cancelTogether(requests: readonly CancelRequest[]): void {
    cancelTogether(this.#floor, requests);
    followLegs(this.#floor);
  }

  disconnected(session: string): void {
    cancelOnDisconnect(this.#floor, session);
    followLegs(this.#floor);
  }

  supervise(command: Command, authority: Authority): Objection | undefined {
    const objection = supervise(this.#floor, command, authority);
    followLegs(this.#floor);
    return objection;
  }

  holdBlock(block: SwitchThrow): void {
    holdBlock(this.#floor, block);
    followLegs(this.#floor);
  }

  followThrow(thrown: SwitchThrow): void {
    followThrow(this.#floor, thrown);
    followLegs(this.#floor);
  }

  /** Resting orders stay, but follow their firm's new choice of hours. */
  reloadFirms(firms: readonly FirmRules[], authority: Authority): void {
    this.supervise({ type: "reloadFirms" }, authority);
    this.mandates.load(firms);
    for (const instrument of this.venue.instruments.values()) reviewParking(this.#floor, instrument);
    followLegs(this.#floor);
  }
}
