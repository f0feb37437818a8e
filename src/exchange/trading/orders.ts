import type { Order, Origin, Terms } from "../book/order.ts";
import { admit, type Admitted } from "../checks/gate.ts";
import type { CrossPart } from "../crosses/part.ts";
import type { Floor } from "../floor.ts";
import type { OrderRequest } from "../requests.ts";
import { isSameOrigin } from "../state/session-orders.ts";
import { enter } from "./matching.ts";
import { staysParked, unpark } from "./parking.ts";
import { refuse } from "./refusals.ts";

/** A new order or a replace: through the gate, then into the market. */
export function submit(floor: Floor, request: OrderRequest): void {
  const verdict = admit(floor, request);
  if ("code" in verdict) refuse(floor, request, verdict);
  else if (verdict.original) replace(floor, verdict.original, verdict);
  else enter(floor, accept(floor, verdict));
}

export function accept(floor: Floor, { request, origin, instrument, price }: Admitted, cross?: CrossPart): Order {
  const { clOrdId, side, terms } = request;
  const orderId = floor.venue.nextOrderId;
  floor.emit({ type: "accepted", orderId, origin, clOrdId, symbol: instrument.symbol, side, terms, price, cross });
  return floor.venue.orders.get(orderId);
}

function replace(floor: Floor, order: Order, { request: { clOrdId, terms }, origin, price: admitted }: Admitted): void {
  const keepsPlace = onlyLowersQuantity(order, terms, origin);
  const price = keepsPlace ? order.price : admitted;
  const origClOrdId = order.clOrdId;
  floor.emit({ type: "replaced", orderId: order.id, origin, clOrdId, origClOrdId, terms, price, keepsPlace });
  if (order.place === "incoming") enter(floor, order);
  else if (order.place === "parked" && !staysParked(order, terms)) unpark(floor, order);
}

function onlyLowersQuantity({ terms: before, origin: owner }: Order, after: Terms, origin: Origin): boolean {
  return (
    after.quantity < before.quantity &&
    after.kind === before.kind &&
    after.lifetime === before.lifetime &&
    after.price === before.price &&
    after.stopPrice === before.stopPrice &&
    after.disclosed === before.disclosed &&
    after.expireDate === before.expireDate &&
    isSameOrigin(owner, origin)
  );
}
