import { isInside } from "../../market/band.ts";
import type { Level } from "../book/level.ts";
import { oldestFirst, waitsForAuction, type Order, type Terms } from "../book/order.ts";
import { firmsChooseHours, outsideFirmHours } from "../checks/hours.ts";
import { outsideEarlyRange, outsideX } from "../checks/order-price.ts";
import { endCross } from "../crosses/pending.ts";
import type { Floor } from "../floor.ts";
import { because, type ParkCode, type Reason } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import { cancel, cancelIfYRefuses, enter } from "./matching.ts";

/** Parks the orders that may no longer trade, then brings back, oldest first, those that may again. */
export function reviewParking(floor: Floor, instrument: Instrument): void {
  const changes = inQuestion(floor, instrument).filter((order) => reasonToPark(floor, order)?.code !== order.parkedFor);
  const returning: Order[] = [];
  for (const order of oldestFirst(changes)) {
    if (order.place === "parked" && staysParked(order, order.terms)) continue;
    const reason = reasonToPark(floor, order);
    if (reason && order.place === "held") endCross(floor, order, reason.text);
    else if (reason) floor.emit({ type: "parked", orderId: order.id, reason, again: order.place === "parked" });
    else returning.push(order);
  }
  // The trades of one may trip the protection of a quote further on.
  for (const order of returning) if (order.isLive) unpark(floor, order);
}

/** Unless a firm's hours matter, a limit order inside X and the early range stays: whole levels need no look. */
function inQuestion(floor: Floor, instrument: Instrument): Order[] {
  if (firmsChooseHours(floor, instrument)) return instrument.orders();
  const isOutside = ({ price }: Level): boolean =>
    !isInside(instrument.bands!.x, price) || outsideEarlyRange(instrument, price) !== undefined;
  const levels = [instrument.book.buys, instrument.book.sells].flatMap(({ forAuction, limits, stops }) => [
    ...forAuction.levels(),
    ...limits.levels().filter(isOutside),
    ...stops.levels(),
  ]);
  return [...levels.flatMap((level) => [...level]), ...instrument.parked, ...(instrument.held ?? [])];
}

export function unpark(floor: Floor, order: Order): void {
  if (waitsForAuction(order.terms) && order.instrument.phase === "CONTINUOUS") {
    return cancel(floor, order, because("NO_AUCTION_PRICE", "its auction ran while it was parked"));
  }
  if (order.terms.kind === "limit" && cancelIfYRefuses(floor, order)) return;
  floor.emit({ type: "unparked", orderId: order.id });
  enter(floor, order);
}

/** An order that was left outside X returns only when its price is inside both X and Y [6820.1]. */
export function staysParked({ parkedFor, instrument: { bands } }: Order, { price, lifetime }: Terms): boolean {
  // A fill-and-kill order never waits.
  if (lifetime === "fillAndKill") return false;
  if (parkedFor !== "X_BAND" || price === undefined || !bands) return false;
  return !isInside(bands.x, price) || !(bands.ySuspended || isInside(bands.y, price));
}

function reasonToPark(floor: Floor, { instrument, origin, terms }: Order): Reason<ParkCode> | undefined {
  return (
    outsideX(instrument, terms) ??
    (instrument.phase === "CLOSED" ? undefined : outsideFirmHours(floor, instrument, origin.firm)) ??
    outsideEarlyRange(instrument, terms.price)
  );
}
