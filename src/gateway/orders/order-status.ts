import type { Order } from "../../exchange/book/order.ts";
import { orderIdOf } from "../../exchange/checks/identity.ts";
import { wrongPartition } from "../../exchange/partition/misdirected.ts";
import type { Target } from "../../exchange/requests.ts";
import { Use } from "../../exchange/state/cl-ord-ids.ts";
import type { FinishedOrder } from "../../exchange/state/finished-orders.ts";
import { isSelected } from "../../exchange/trading/cancels.ts";
import type { FieldWriter } from "../../fix/fields.ts";
import type { Message } from "../../fix/message.ts";
import { Tag } from "../../fix/tags.ts";
import { PRICE_DECIMALS } from "../../market/price.ts";
import { businessReject, BusinessRejectReason } from "../business-reject.ts";
import { readSymbol } from "../option-fields.ts";
import { readRoute } from "../route.ts";
import type { Desk } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { writeNoOrder } from "./answers.ts";
import { ExecType, OrdStatus, SideCode } from "./codes.ts";
import { beginReport, isFix42, statusOf, textOf, writeAveragePrice, writeOrder } from "./execution-report.ts";
import { readMassScope, readSide } from "./read-request.ts";
import { UNKNOWN_ORDER_REASON } from "./reject-reasons.ts";

/** The standard's ExecID(17) for a status, which is no new event. */
const STATUS_EXEC_ID = "0";

/** Reports on one of the session's orders: a live one, or one that ended today. */
export function reportStatus(desk: Desk, to: FirmSession, request: Message, target: Target): void {
  const { venue } = desk.exchange;
  const { compId } = to.settings;
  const clOrdId = typeof target === "string" ? target : undefined;
  const id = orderIdOf(venue, compId, target) ?? 0;
  const order = venue.orders.find(id);
  const finished = venue.finished.get(id);

  let out: FieldWriter;
  if (order) out = beginLive(desk, to, request, order);
  else if (finished) out = beginFinished(desk, to, request, finished).string(Tag.ClOrdID, clOrdId);
  else {
    const use = clOrdId === undefined ? Use.Unused : venue.session(compId).clOrdIds.useOf(clOrdId);
    out = beginNoOrder(desk, to, request).string(Tag.ClOrdID, clOrdId);
    if (use !== Use.Unused && use !== Use.NoOrder) out.string(Tag.Text, `REJECTED: order ${target} was rejected`);
    else
      out
        .integer(Tag.OrdRejReason, UNKNOWN_ORDER_REASON)
        .string(Tag.Text, whyNone(desk, request, `UNKNOWN_ORDER: this session has no order ${target}`));
  }
  if (!isFix42(to)) out.string(Tag.OrdStatusReqID, request.string(Tag.OrdStatusReqID));
  to.end();
}

/** Reports on the session's live orders, or on all of its firm's if it is a drop copy. */
export function reportMassStatus(desk: Desk, to: FirmSession, request: Message): void {
  const { venue, mandates } = desk.exchange;
  const requestId = request.string(Tag.MassStatusReqID);
  const { symbol, unsupported } = readMassScope(request, Tag.MassStatusReqType, readSymbol(request, desk.exchange));
  if (unsupported !== undefined) {
    const text = `UNSUPPORTED_ORDER: ${unsupported} are not allowed`;
    return businessReject(to, request, BusinessRejectReason.Other, text, requestId);
  }
  const { rules, mandate } = mandates.session(to.settings.compId);
  const selection = { symbol, side: readSide(request), account: request.string(Tag.Account) };
  const orders = (rules.role === "dropCopy" ? mandate.rules.sessions : [rules])
    .flatMap(({ compId }) => venue.session(compId).live())
    .filter((order) => isSelected(order, selection));

  const finish = (out: FieldWriter, isLast: boolean): void => {
    out
      .string(Tag.MassStatusReqID, requestId)
      .integer(Tag.TotNumReports, orders.length)
      .flag(Tag.LastRptRequested, isLast);
    to.end();
  };
  if (orders.length === 0)
    finish(
      beginNoOrder(desk, to, request).string(Tag.Text, whyNone(desk, request, "NO_ORDERS: no live order matches")),
      true,
    );
  for (const order of orders) finish(beginLive(desk, to, request, order), order === orders.at(-1));
}

function whyNone({ exchange }: Desk, request: Message, usual: string): string {
  const refusal = wrongPartition(exchange.market, request.string(Tag.Symbol));
  return refusal ? textOf(refusal) : usual;
}

function begin(
  { exchange }: Desk,
  to: FirmSession,
  request: Message,
  status: string,
  session = to.settings.compId,
): FieldWriter {
  const addressee = { session, route: readRoute(request) };
  return beginReport(to, addressee, ExecType.OrderStatus, status, exchange.now).string(Tag.ExecID, STATUS_EXEC_ID);
}

function beginLive(desk: Desk, to: FirmSession, request: Message, order: Order): FieldWriter {
  const out = begin(desk, to, request, statusOf(order.place, order.filled), order.origin.session);
  return writeOrder(out, to, order).string(Tag.ClOrdID, order.clOrdId);
}

function beginFinished(desk: Desk, to: FirmSession, request: Message, order: FinishedOrder): FieldWriter {
  return writeFinished(begin(desk, to, request, statusOf(order.ending, order.filled)), order);
}

/** All that is remembered of an order that has ended. */
export function writeFinished(out: FieldWriter, order: FinishedOrder): FieldWriter {
  out
    .integer(Tag.OrderID, order.id)
    .string(Tag.Symbol, order.symbol)
    .string(Tag.Side, SideCode[order.side])
    .integer(Tag.OrderQty, order.quantity)
    .scaled(Tag.Price, order.price, PRICE_DECIMALS)
    .integer(Tag.LeavesQty, 0)
    .integer(Tag.CumQty, order.filled);
  return writeAveragePrice(out, order.notional, order.filled);
}

function beginNoOrder(desk: Desk, to: FirmSession, request: Message): FieldWriter {
  const out = begin(desk, to, request, OrdStatus.Rejected);
  writeNoOrder(out, to, request, request.string(Tag.Symbol));
  return out;
}
