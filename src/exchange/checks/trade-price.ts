import { isInside } from "../../market/band.ts";
import type { Price } from "../../market/price.ts";
import { accepts, type Side } from "../book/order.ts";
import { because, type Reason } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import type { Check } from "./candidate.ts";
import { breachOf } from "./order-price.ts";

export const hasOppositeOrder: Check = ({ request: { side, terms }, instrument: { book, symbol } }) =>
  terms.kind === "market" && !book.facing(side).best
    ? because("NO_OPPOSITE_ORDER", `${symbol} has no ${side === "buy" ? "offer" : "bid"} for a market order to take`)
    : undefined;

export const insideY: Check = ({ request: { side, terms }, instrument, price }) =>
  terms.kind === "limit" || terms.kind === "market" ? yRefusal(instrument, side, price!) : undefined;

/** Y looks at the price of an incoming order's first trade, not at the order's own price. */
export function yRefusal(instrument: Instrument, side: Side, limit: Price): Reason<"Y_BAND"> | undefined {
  const best = instrument.phase === "CONTINUOUS" ? instrument.book.facing(side).best : undefined;
  if (!best || !accepts(side, limit, best.price) || isInside(instrument.tradable, best.price)) return undefined;
  return outsideY(instrument, best.price);
}

export function outsideY(instrument: Instrument, price: Price): Reason<"Y_BAND"> {
  return because("Y_BAND", breachOf(instrument, instrument.tradable, "a trade at", price)!);
}

/** The side whose every incoming trade Y refuses, because the best opposite order rests beyond Y on its own side. */
export function blockedSide({ phase, book, tradable }: Instrument): Side | undefined {
  if (phase !== "CONTINUOUS") return undefined;
  if ((book.buys.limits.best?.price ?? -Infinity) > tradable.high) return "sell";
  return (book.sells.limits.best?.price ?? Infinity) < tradable.low ? "buy" : undefined;
}
