import { pino } from "pino";
import type { Event } from "../../exchange/events.ts";
import { Exchange } from "../../exchange/exchange.ts";
import type { Observer, Venue } from "../../exchange/state/venue.ts";
import type { Objection } from "../../exchange/supervision/commands.ts";
import { loadDictionary } from "../../fix/dictionary/load.ts";
import type { FieldWriter } from "../../fix/fields.ts";
import { Message } from "../../fix/message.ts";
import type { Instant, Market } from "../../market/market.ts";
import { CommitLoop } from "../commit-loop.ts";
import { createFeeds } from "../feeds/feeds.ts";
import type { Members } from "../gateway.ts";
import { Recipients } from "../recipients.ts";
import type { Inbound } from "../records/inbound.ts";
import type { LoggedOff, Restart } from "../records/landmarks.ts";
import type { Handler, Service } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import type { SessionSettings } from "../sessions/session-settings.ts";
import { createTradingServices } from "../trading-services.ts";

export interface ReplayRules extends Members {
  readonly market: Market;
}

export class UnknownSessionError extends Error {
  constructor(readonly compId: string) {
    super(`The session ${compId} sent requests on that day, but the firms file does not have it.`);
  }
}

const ignore = (): FieldWriter => NOWHERE;
const NOWHERE: FieldWriter = {
  string: ignore,
  integer: ignore,
  scaled: ignore,
  flag: ignore,
  timestamp: ignore,
  raw: ignore,
};

/** A gateway's exchange and services, with no sockets and no journal. Whatever they answer goes nowhere. */
export class Understudy {
  /** The latest request. */
  readonly message = new Message();
  #exchange!: Exchange;
  #services: readonly Service[] = [];
  #handlers = new Map<string, Handler>();
  readonly #sessions: ReadonlyMap<string, FirmSession>;

  constructor(
    readonly venue: Venue,
    private readonly rules: ReplayRules,
    private readonly observer: Observer,
  ) {
    this.#sessions = new Map(rules.sessions.map((settings) => [settings.compId, absentSession(settings)]));
    this.#assemble();
  }

  get exchange(): Exchange {
    return this.#exchange;
  }

  receive({ at, wallMs, session: compId, bytes }: Inbound): void {
    const { message } = this;
    const session = this.#session(compId);
    message.read(bytes, 0, bytes.length);
    message.layout = loadDictionary(session.settings.fixVersion).layout(message.type);
    this.#exchange.advance(at);
    this.#handlers.get(message.type)?.(session, message, wallMs);
  }

  loggedOff({ at, session: compId }: LoggedOff): void {
    const session = this.#sessions.get(compId);
    this.#exchange.advance(at);
    if (session) for (const service of this.#services) service.loggedOff?.(session);
  }

  obey({ command, operator, reason }: Extract<Event, { type: "commanded" }>, at: Instant): Objection | undefined {
    this.#exchange.advance(at);
    if (command.type !== "reloadFirms") return this.#exchange.supervise(command, { operator, reason });
    return void this.#exchange.reloadFirms(this.rules.firms, { operator, reason });
  }

  /** All that the venue does not hold is lost, as it was with the process. */
  restart({ at, prices }: Restart): void {
    this.#assemble();
    this.#exchange.start({ now: at, prices, seed: this.venue.seed });
  }

  #assemble(): void {
    const exchange = (this.#exchange = new Exchange(this.venue, this.rules.market, this.rules.firms, this.observer));
    const recipients = new Recipients((compId) => this.#session(compId), exchange.mandates);
    const commits = new CommitLoop({ append: () => 0 }, pino({ enabled: false }));
    const desk = { exchange, recipients, commits };
    // A request to a feed may define a strategy. With no room for unsent bytes, the feeds write no list and no book.
    this.#services = [...createTradingServices(desk), ...createFeeds(desk, 0)];
    this.#handlers = new Map(this.#services.flatMap(({ handlers }) => Object.entries(handlers)));
  }

  #session(compId: string): FirmSession {
    const session = this.#sessions.get(compId);
    if (!session) throw new UnknownSessionError(compId);
    return session;
  }
}

function absentSession(settings: SessionSettings): FirmSession {
  return { settings, loggedOn: true, unsentBytes: 0, begin: ignore, end: ignore, logout: ignore, giveWay: ignore };
}
