import { isInside } from "../../market/band.ts";
import type { Price } from "../../market/price.ts";
import { accepts, oldestFirst, type Order } from "../book/order.ts";
import { outsideX } from "../checks/order-price.ts";
import { mayTradeAt, outsideY, yRefusal } from "../checks/trade-price.ts";
import { afterCancel, otherSideOf } from "../crosses/pending.ts";
import type { Floor } from "../floor.ts";
import { because, type CancelCode, type Reason } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import { impliedAhead, type ImpliedOrder } from "../strategies/implied-orders.ts";
import { tradeTriangle, triangleOf } from "../strategies/implied-trade.ts";
import { legFillsOf } from "../strategies/leg-fills.ts";

/** Takes an incoming order to its end: it trades what it can and rests, and then the stops that it reached enter. */
export function enter(floor: Floor, order: Order): void {
  const stops: Order[] = [];
  work(floor, order, stops);
  enterTriggeredStops(floor, stops);
}

/** The list grows as these stops reach further ones. */
export function enterTriggeredStops(floor: Floor, stops: Order[]): void {
  for (const stop of stops) {
    if (cancelIfYRefuses(floor, stop)) continue;
    floor.emit({ type: "stopTriggered", orderId: stop.id });
    work(floor, stop, stops);
  }
}

/** For an order that enters by itself, and so can no longer be rejected. */
export function cancelIfYRefuses(floor: Floor, order: Order): boolean {
  const refusal = yRefusal(order.instrument, order.side, order.price);
  if (refusal) cancel(floor, order, refusal);
  return refusal !== undefined;
}

export function cancel(floor: Floor, order: Order, reason: Reason<CancelCode> | undefined): void {
  // Among orders that are cancelled together, a cross's second side has gone with its first.
  if (!order.isLive) return;
  floor.emit({ type: "cancelled", orderId: order.id, clOrdId: undefined, reason });
  afterCancel(floor, order, reason);
}

function work(floor: Floor, order: Order, stops: Order[]): void {
  const { instrument, terms, filled } = order;
  if (instrument.phase === "CONTINUOUS" && (terms.kind === "limit" || terms.kind === "market")) {
    match(floor, order, stops);
  }
  if (order.isLive) placeRemainder(floor, order, order.filled > filled);
}

/** Price, then time, at the resting order's price [6375], for as long as the next lot is inside Y [6820.1]. */
function match(floor: Floor, incoming: Order, stops: Order[]): void {
  const { instrument, side, filled } = incoming;
  const facing = instrument.book.facing(side);
  while (incoming.isLive) {
    const implied = instrument.linkedSpreads.length > 0 ? impliedAhead(instrument, side) : undefined;
    if (implied) {
      if (!accepts(side, incoming.price, implied.price)) return;
      takeImplied(floor, incoming, implied, stops);
      continue;
    }
    const resting = facing.best?.first;
    if (!resting || !accepts(side, incoming.price, resting.price)) return;
    if (!mayTradeAt(instrument, resting.price)) {
      // Self-trade prevention took away the orders that let it pass the gate, or a strategy's legs cannot be priced.
      const wouldStayCrossed = incoming.filled === filled || isInside(instrument.tradable, resting.price);
      if (wouldStayCrossed) cancel(floor, incoming, outsideY(instrument, resting.price));
      return;
    }
    if (preventSelfTrade(floor, incoming, resting)) continue;
    trade(floor, incoming, resting, resting.price, Math.min(incoming.leaves, resting.shown), stops);
    refill(floor, resting);
    floor.protection.pullTripped();
  }
}

/** Trades the taker with the two orders behind an implied one, unless self-trade prevention ends one of the three. */
export function takeImplied(floor: Floor, taker: Order, implied: ImpliedOrder, stops: Order[]): void {
  const triangle = triangleOf(taker, implied);
  const { spread, legs } = triangle;
  for (const leg of legs) {
    const isLegNewer = leg.place === "incoming" || (spread.place !== "incoming" && leg.priority > spread.priority);
    if (isLegNewer ? preventSelfTrade(floor, leg, spread) : preventSelfTrade(floor, spread, leg)) return;
  }
  const made = tradeTriangle(floor, triangle);
  for (const { symbol, price, tradeId } of [...made.legs, made])
    reachStops(floor, floor.venue.instrument(symbol), price, tradeId, stops);
  for (const order of [...legs, spread]) {
    floor.protection.count(order, made.quantity);
    if (order.place === "queued") refill(floor, order);
  }
  floor.protection.pullTripped();
}

function placeRemainder(floor: Floor, order: Order, hasTraded: boolean): void {
  const { id: orderId, instrument, terms, side, price } = order;
  if (terms.lifetime === "fillAndKill") {
    return cancel(floor, order, because("FILL_AND_KILL", `${order.leaves} could not trade at once`));
  }
  if (terms.kind === "market") {
    giveLimit(floor, order, price, "MARKET_PRICE");
    if (order.place === "parked") return;
  } else if (hasTraded && !isInside(instrument.tradable, price)) {
    const edge = side === "buy" ? instrument.tradable.high : instrument.tradable.low;
    floor.emit({ type: "repriced", orderId, price: edge, cause: "Y_BAND" });
  }
  floor.emit({ type: "rested", orderId });
  if (instrument.linkedSpreads.length > 0)
    for (const spread of instrument.linkedSpreads) floor.crossedSpreads.add(spread);
}

/** What is left of an order without a limit takes the price of its trades. A quote may have set that outside X. */
export function giveLimit(floor: Floor, order: Order, price: Price, cause: "MARKET_PRICE" | "AUCTION_PRICE"): void {
  floor.emit({ type: "repriced", orderId: order.id, price, cause });
  const reason = outsideX(order.instrument, order.terms);
  if (reason) floor.emit({ type: "parked", orderId: order.id, reason, again: false });
}

/** `first` is the incoming order, if one of the two is. Stops that the trade reaches are added to `stops`. */
export function trade(
  floor: Floor,
  first: Order,
  second: Order,
  price: Price,
  quantity: number,
  stops: Order[] | undefined,
): void {
  const { instrument } = first;
  const { symbol } = instrument;
  const tradeId = floor.venue.nextTradeId;
  const buyOrderId = first.side === "buy" ? first.id : second.id;
  const sellOrderId = first.side === "buy" ? second.id : first.id;
  const aggressor = first.place === "incoming" ? first.side : undefined;
  const event = { type: "traded", tradeId, symbol, price, quantity, buyOrderId, sellOrderId, aggressor } as const;
  floor.emit(instrument.isStrategy ? { ...event, legs: legFillsOf(instrument, price, quantity)! } : event);
  floor.protection.count(first, quantity);
  floor.protection.count(second, quantity);
  if (stops) reachStops(floor, instrument, price, tradeId, stops);
}

function reachStops(floor: Floor, { book }: Instrument, price: Price, tradeId: number, stops: Order[]): void {
  if (!book.buys.stops.best && !book.sells.stops.best) return;
  const reached = [...book.buys.stops.reaching(price), ...book.sells.stops.reaching(price)];
  for (const stop of oldestFirst(reached)) {
    floor.emit({ type: "stopReached", orderId: stop.id, tradeId });
    stops.push(stop);
  }
}

/** Each refill of a hidden quantity goes to the back of the queue at its price. */
export function refill(floor: Floor, order: Order): void {
  if (order.isLive && order.shown === 0) floor.emit({ type: "rested", orderId: order.id });
}

function preventSelfTrade(floor: Floor, incoming: Order, resting: Order): boolean {
  const { firm } = incoming.origin;
  const mode = firm === resting.origin.firm ? floor.mandates.firms.get(firm)?.rules.selfTradePrevention : undefined;
  if (mode === undefined || otherSideOf(floor.venue, incoming) === resting) return false;
  const against = (other: Order): Reason<CancelCode> =>
    because("SELF_TRADE", `it would have traded with the firm's own order ${other.id}`);
  if (mode !== "cancelIncoming") cancel(floor, resting, against(incoming));
  if (mode !== "cancelResting") cancel(floor, incoming, against(resting));
  return true;
}
