import type { Event, Refused } from "../../exchange/events.ts";
import type { Venue } from "../../exchange/state/venue.ts";
import type { Fields, FieldWriter } from "../../fix/fields.ts";
import type { Message } from "../../fix/message.ts";
import { MsgType } from "../../fix/msg-type.ts";
import { Tag } from "../../fix/tags.ts";
import type { Instant } from "../../market/market.ts";
import { readRoute } from "../route.ts";
import type { Desk } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { ExecType, NO_ORDER, NO_SYMBOL, OrdStatus, SideCode } from "./codes.ts";
import { beginFor, beginReport, isFix42, statusOf, textOf, type Addressee } from "./execution-report.ts";
import { cxlRejReason, massCancelRejectReason, ordRejReason } from "./reject-reasons.ts";

const CxlRejResponseTo = { cancel: "1", replace: "2" } as const;
const MASS_CANCEL_REJECTED = "0";
/** The values of Side(54) that every version has. */
const COMMON_SIDE = /^[1-9]$/;

/** A message, or one side of a cross. */
type Asked = Fields & Pick<Message, "beginString">;
type MassCancelAnswer = Refused | Extract<Event, { type: "massCancelAccepted" }>;

/** The replies that belong to a request and not to an order. They repeat the request's own fields as they came. */
export function answer({ exchange, recipients }: Desk, event: Event, request: Message, at: Instant): void {
  if (event.type !== "refused" && event.type !== "massCancelAccepted") return;
  const { venue } = exchange;
  const addressee = { session: event.session, route: readRoute(request) };
  for (const to of recipients.of(event)) {
    if (event.type === "massCancelAccepted" || event.request === "massCancel") {
      if (!isFix42(to)) reportMassCancel(to, addressee, event, request, venue, at);
    } else if (event.request === "new") rejectOrder(to, addressee, event, request, venue, at);
    else rejectCancel(to, addressee, event, venue, at);
  }
}

export function rejectOrder(
  to: FirmSession,
  addressee: Addressee,
  { clOrdId, symbol, refusal }: Refused,
  request: Asked,
  venue: Venue,
  at: Instant,
): void {
  const out = beginReport(to, addressee, ExecType.Rejected, OrdStatus.Rejected, at)
    .integer(Tag.ExecID, venue.sequence)
    .string(Tag.ClOrdID, clOrdId)
    .string(Tag.Account, request.string(Tag.Account))
    .string(Tag.OrderQty, request.string(Tag.OrderQty))
    .string(Tag.Price, request.string(Tag.Price))
    .string(Tag.CrossID, isFix42(to) ? undefined : request.string(Tag.CrossID))
    .integer(Tag.OrdRejReason, ordRejReason(refusal.code, to.settings.fixVersion))
    .string(Tag.Text, textOf(refusal));
  writeNoOrder(out, to, request, symbol);
  to.end();
}

/** The required fields of a report that has no order behind it. */
export function writeNoOrder(out: FieldWriter, to: FirmSession, request: Asked, symbol: string | undefined): void {
  const side = request.string(Tag.Side);
  const canRepeatSide =
    side !== undefined && (to.settings.fixVersion === request.beginString || COMMON_SIDE.test(side));
  out
    .string(Tag.OrderID, NO_ORDER)
    .string(Tag.Symbol, symbol || NO_SYMBOL)
    .string(Tag.Side, canRepeatSide ? side : SideCode.undisclosed)
    .integer(Tag.LeavesQty, 0)
    .integer(Tag.CumQty, 0)
    .integer(Tag.AvgPx, 0);
}

function rejectCancel(to: FirmSession, addressee: Addressee, event: Refused, venue: Venue, at: Instant): void {
  const { request, clOrdId, target, orderId, refusal } = event;
  const order = venue.orders.find(orderId ?? 0);
  const place = order?.place ?? venue.finished.get(orderId ?? 0)?.ending;
  beginFor(to, MsgType.OrderCancelReject, addressee)
    .string(Tag.OrderID, orderId?.toString() ?? NO_ORDER)
    .string(Tag.ClOrdID, clOrdId)
    .string(Tag.OrigClOrdID, typeof target === "string" ? target : (order?.clOrdId ?? NO_ORDER))
    .string(Tag.OrdStatus, place ? statusOf(place, order?.filled ?? 0) : OrdStatus.Rejected)
    .timestamp(Tag.TransactTime, at)
    .string(Tag.CxlRejResponseTo, request === "cancel" ? CxlRejResponseTo.cancel : CxlRejResponseTo.replace)
    .integer(Tag.CxlRejReason, cxlRejReason(refusal.code, to.settings.fixVersion))
    .string(Tag.Text, textOf(refusal));
  to.end();
}

function reportMassCancel(
  to: FirmSession,
  addressee: Addressee,
  event: MassCancelAnswer,
  request: Message,
  venue: Venue,
  at: Instant,
): void {
  const type = request.string(Tag.MassCancelRequestType)!;
  // A copy in FIX 4.4 has no way to say the types that 5.0 added, all of which are refused.
  if (to.settings.fixVersion === "FIX.4.4" && !/^[1-7]$/.test(type)) return;
  const id = `M${venue.sequence}`;
  const out = beginFor(to, MsgType.OrderMassCancelReport, addressee)
    .string(Tag.ClOrdID, event.clOrdId)
    .string(Tag.OrderID, id)
    .string(Tag.MassActionReportID, to.settings.fixVersion === "FIXT.1.1" ? id : undefined)
    .string(Tag.MassCancelRequestType, type)
    .timestamp(Tag.TransactTime, at);
  if (event.type === "refused") {
    out.string(Tag.MassCancelResponse, MASS_CANCEL_REJECTED);
    out.integer(Tag.MassCancelRejectReason, massCancelRejectReason(event.refusal.code));
    out.string(Tag.Text, textOf(event.refusal));
  } else out.string(Tag.MassCancelResponse, type).integer(Tag.TotalAffectedOrders, event.count);
  to.end();
}
