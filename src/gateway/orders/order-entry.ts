import type { Event } from "../../exchange/events.ts";
import { Use } from "../../exchange/state/cl-ord-ids.ts";
import type { Message } from "../../fix/message.ts";
import { MsgType } from "../../fix/msg-type.ts";
import { Tag } from "../../fix/tags.ts";
import type { Instant } from "../../market/market.ts";
import { readSymbol } from "../option-fields.ts";
import { endingTheTurn, type Desk, type Handler, type Service } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { answer } from "./answers.ts";
import { reportOnOrder } from "./order-reports.ts";
import { reportMassStatus, reportStatus } from "./order-status.ts";
import { readRequest, readTarget } from "./read-request.ts";

/** Orders, cancels and replaces in; execution reports and rejects out. */
export class OrderEntry implements Service {
  readonly handlers: Readonly<Record<string, Handler>>;
  /** The message being decided, for the replies that repeat its fields. */
  #request: Message | undefined = undefined;

  constructor(private readonly desk: Desk) {
    const decide: Handler = (session, message, wallMs) => this.#decide(session, message, wallMs);
    this.handlers = {
      [MsgType.NewOrderSingle]: decide,
      [MsgType.OrderCancelRequest]: decide,
      [MsgType.OrderCancelReplaceRequest]: decide,
      [MsgType.OrderMassCancelRequest]: endingTheTurn(decide),
      [MsgType.OrderStatusRequest]: (to, message) => reportStatus(desk, to, message, readTarget(message, Tag.ClOrdID)),
      [MsgType.OrderMassStatusRequest]: endingTheTurn((to, message) => reportMassStatus(desk, to, message)),
    };
  }

  observe(event: Event, at: Instant): void {
    reportOnOrder(this.desk, event, at);
    if (this.#request) answer(this.desk, event, this.#request, at);
  }

  loggedOff({ settings }: FirmSession): void {
    this.desk.exchange.disconnected(settings.compId);
  }

  #decide(session: FirmSession, message: Message, wallMs: number): void {
    const { exchange } = this.desk;
    const request = readRequest(session.settings.compId, message, wallMs, readSymbol(message, exchange));
    if (message.flag(Tag.PossResend) && request.type !== "massCancel") {
      const use = exchange.venue.session(request.session).clOrdIds.useOf(request.clOrdId);
      const target = use === Use.NoOrder ? request.target : undefined;
      if (use !== Use.Unused) return reportStatus(this.desk, session, message, target ?? request.clOrdId);
    }
    this.#request = message;
    exchange.handle(request);
    this.#request = undefined;
  }
}
