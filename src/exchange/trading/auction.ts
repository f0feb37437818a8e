import type { BookSide } from "../book/book.ts";
import { oldestFirst, type Order } from "../book/order.ts";
import { mayTradeAt } from "../checks/trade-price.ts";
import type { Floor } from "../floor.ts";
import { because } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import { cancel, giveLimit, refill, trade } from "./matching.ts";

/** Trades all that crosses at one price [6375], unless that price is outside Y. Stops it reaches go into `stops`. */
export function runAuction(floor: Floor, instrument: Instrument, stops: Order[] | undefined): "done" | "outsideY" {
  const { buys, sells } = instrument.book;
  const uncrossing = instrument.uncrossing();
  if (uncrossing && !mayTradeAt(instrument, uncrossing.price)) return "outsideY";

  for (let left = uncrossing?.volume ?? 0; uncrossing && left > 0;) {
    const buy = nextOf(buys);
    const sell = nextOf(sells);
    const quantity = Math.min(buy.leaves, sell.leaves, left);
    trade(floor, buy, sell, uncrossing.price, quantity, stops);
    left -= quantity;
    if (left === 0) for (const order of [buy, sell]) refill(floor, order);
  }

  for (const order of oldestFirst([...(buys.forAuction.best ?? []), ...(sells.forAuction.best ?? [])])) {
    if (uncrossing) giveLimit(floor, order, uncrossing.price, "AUCTION_PRICE");
    else cancel(floor, order, because("NO_AUCTION_PRICE", `the auction of ${instrument.symbol} found no price`));
  }
  floor.protection.pullTripped();
  return "done";
}

/** On-open and on-close orders go ahead of limit orders. */
function nextOf({ forAuction, limits }: BookSide): Order {
  return (forAuction.best ?? limits.best)!.first!;
}
