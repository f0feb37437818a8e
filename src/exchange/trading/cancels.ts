import { isQuote, type Order } from "../book/order.ts";
import { readOnlySession } from "../checks/access.ts";
import { phaseRefusal } from "../checks/hours.ts";
import { findTarget, newClOrdId, unknownSymbol } from "../checks/identity.ts";
import { notOffered } from "../checks/order-terms.ts";
import { afterCancel } from "../crosses/pending.ts";
import type { Floor } from "../floor.ts";
import { because } from "../refusal.ts";
import type { CancelRequest, MassCancelRequest } from "../requests.ts";
import { cancel } from "./matching.ts";
import { refuse } from "./refusals.ts";

/** No limit and no kill switch refuses a cancel: only the phase can. */
export function cancelOrder(floor: Floor, request: CancelRequest): void {
  const order = newClOrdId(floor.venue, request) ?? findTarget(floor, request, request.target);
  if ("code" in order) return refuse(floor, request, order);
  const refusal = phaseRefusal(floor, order.instrument, "cancel");
  if (refusal) return refuse(floor, request, refusal);
  floor.emit({ type: "cancelled", orderId: order.id, clOrdId: request.clOrdId, reason: undefined });
  afterCancel(floor, order, undefined);
}

/** Orders whose phase allows no cancel stay. If that is all of them, the request is refused with the reason. */
export function massCancel(floor: Floor, request: MassCancelRequest): void {
  const { venue, market } = floor;
  const { session, clOrdId, symbol, unsupported } = request;
  const sender = floor.mandates.session(session);
  const isKnown = symbol === undefined || venue.instruments.has(symbol) || market.products.has(symbol);
  const refusal =
    newClOrdId(venue, request) ??
    (isKnown ? undefined : unknownSymbol(market, symbol)) ??
    readOnlySession(sender.rules) ??
    notOffered(unsupported);
  if (refusal) return refuse(floor, request, refusal);

  const live = venue.session(session).live();
  const selected = live.filter((order) => !isQuote(order.terms) && isSelected(order, request));
  const orders = selected.filter((order) => !phaseRefusal(floor, order.instrument, "cancel"));
  if (selected[0] && !orders[0]) return refuse(floor, request, phaseRefusal(floor, selected[0].instrument, "cancel")!);
  floor.emit({ type: "massCancelAccepted", session, firm: sender.mandate.firm.id, clOrdId, count: orders.length });
  for (const order of orders) cancel(floor, order, undefined);
}

/** Works in every phase. */
export function cancelOnDisconnect(floor: Floor, session: string): void {
  if (!floor.mandates.sessions.get(session)?.rules.cancelOnDisconnect) return;
  const reason = because("DISCONNECTED", `session ${session} cancels its orders on a disconnect`);
  for (const order of floor.venue.session(session).live()) cancel(floor, order, reason);
}

export function isSelected(
  order: Order,
  { symbol, side, account }: Pick<MassCancelRequest, "symbol" | "side" | "account">,
): boolean {
  return (
    (symbol === undefined || symbol === order.instrument.symbol || order.instrument.isIn(symbol)) &&
    (side === undefined || side === order.side) &&
    (account === undefined || account === order.origin.account)
  );
}
