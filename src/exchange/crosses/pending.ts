// A cross is pending while one of its orders is held. Here are the ways in which that ends early.
import type { Order } from "../book/order.ts";
import type { Check } from "../checks/candidate.ts";
import type { Floor } from "../floor.ts";
import { because, type CancelCode, type Reason } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import type { Venue } from "../state/venue.ts";

/** If it is still live. */
export function otherSideOf(venue: Venue, { cross }: Order): Order | undefined {
  return cross && "otherOrderId" in cross ? venue.orders.find(cross.otherOrderId) : undefined;
}

/** A replace would cross something other than what was exposed or agreed. */
export const notInPendingCross: Check = ({ floor, original }) =>
  original?.cross && (original.place === "held" || otherSideOf(floor.venue, original)?.place === "held")
    ? because("CROSS_PENDING", `order ${original.clOrdId} is in a pending cross; it can only be cancelled`)
    : undefined;

/** A second side may not enter once its first has been withdrawn from the market. */
export function afterCancel(floor: Floor, order: Order, reason: Reason<CancelCode> | undefined): void {
  const second = otherSideOf(floor.venue, order);
  if (second?.place !== "held") return;
  if (reason?.code === "FIRM_BLOCKED" || reason?.code === "DISCONNECTED") drop(floor, second, reason);
  else endCross(floor, second, `its first side, ${order.clOrdId}, was cancelled`);
}

/** Exposure needs continuous trading throughout. A committed order needs none, and waits until the close. */
export function afterPhaseChange(floor: Floor, { held, symbol, phase }: Instrument): void {
  for (const order of held ?? []) {
    if (order.cross?.role === "second") endCross(floor, order, `${symbol} went into ${phase} during the delay`);
    else if (phase === "CLOSED") endCross(floor, order, `${symbol} closed before its counterpart came`);
  }
}

export function endCross(floor: Floor, held: Order, why: string): void {
  drop(floor, held, because("CROSS_ENDED", why));
}

function drop(floor: Floor, { id: orderId }: Order, reason: Reason<CancelCode>): void {
  floor.emit({ type: "cancelled", orderId, clOrdId: undefined, reason });
}
