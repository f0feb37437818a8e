import type { Event } from "../exchange/events.ts";
import { isShorthand, spellOut } from "../exchange/options/shorthand.ts";
import type { Message } from "../fix/message.ts";
import { MsgType } from "../fix/msg-type.ts";
import type { Instant } from "../market/market.ts";
import { businessReject, BusinessRejectReason } from "./business-reject.ts";
import type { MarketClock } from "./market-clock.ts";
import { writeEvent } from "./records/event-codec.ts";
import { writeInbound } from "./records/inbound.ts";
import type { Desk, Handler, Service } from "./service.ts";
import type { Application, FirmSession } from "./sessions/application.ts";

/** Passes messages from the sessions to the services, and events from the exchange to them, journalling both. */
export class Switchboard implements Application {
  readonly #services: Service[] = [];
  readonly #handlers = new Map<string, Handler>();
  /** By the type of event, as each is first met. */
  readonly #observers = new Map<Event["type"], Service[]>();
  readonly #afterHandlers: ((session: FirmSession) => void)[] = [];

  constructor(
    private readonly desk: Desk,
    private readonly clock: MarketClock,
    private readonly wallClock: () => number,
  ) {}

  add(service: Service): void {
    this.#services.push(service);
    for (const [type, handler] of Object.entries(service.handlers)) this.#handlers.set(type, handler);
    this.#observers.clear();
    if (service.handled) this.#afterHandlers.push(service.handled.bind(service));
  }

  receive(session: FirmSession, message: Message): void {
    const handler = this.#handlers.get(message.type);
    // What we do not serve is not journalled: it may hold a password.
    if (!handler) return refuseType(session, message);
    const { exchange, commits } = this.desk;
    const wallMs = this.catchUp();
    writeInbound(commits.entries, exchange.now, wallMs, session.settings.compId, message);
    handler(session, message, wallMs);
    for (const afterHandler of this.#afterHandlers) afterHandler(session);
  }

  loggedOn(session: FirmSession): void {
    this.catchUp();
    for (const service of this.#services) service.loggedOn?.(session);
  }

  loggedOff(session: FirmSession): void {
    if (this.desk.commits.accepting) this.catchUp();
    for (const service of this.#services) service.loggedOff?.(session);
  }

  publish(event: Event, at: Instant): void {
    const { commits } = this.desk;
    writeEvent(commits.entries, event, at);
    commits.request();
    if (!isShorthand(event)) return this.#tell(event, at);
    for (const plain of spellOut(this.desk.exchange.venue, event)) this.#tell(plain, at);
  }

  #tell(event: Event, at: Instant): void {
    const { type } = event;
    for (const service of this.#observers.get(type) ?? this.#findObservers(type)) service.observe!(event, at);
  }

  #findObservers(type: Event["type"]): Service[] {
    const observers = this.#services.filter(
      (service) => "observe" in service && (service.observes?.includes(type) ?? true),
    );
    this.#observers.set(type, observers);
    return observers;
  }

  /** While the journal fails the market stands still, since no firm could withdraw from an auction. */
  tick(): void {
    if (this.desk.commits.failure) return;
    const wallMs = this.catchUp();
    for (const service of this.#services) service.tick?.(wallMs);
  }

  /** Runs what has fallen due, and gives the wall time. */
  catchUp(): number {
    const wallMs = this.wallClock();
    this.desk.exchange.advance(this.clock.at(wallMs));
    return wallMs;
  }
}

function refuseType(session: FirmSession, message: Message): void {
  // Answering a reject with a reject could go on for ever.
  if (message.type === MsgType.BusinessMessageReject) return;
  const text = `UNSUPPORTED_MESSAGE: MsgType(35) ${message.type} is not served`;
  businessReject(session, message, BusinessRejectReason.UnsupportedMessageType, text);
}
