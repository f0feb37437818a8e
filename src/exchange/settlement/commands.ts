import { Exact, formatPrice, type Price } from "../../market/price.ts";
import { offTick } from "../checks/order-price.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import { objection, type Plan } from "../supervision/commands.ts";
import { resettle } from "./daily.ts";

export type SettlementCommand =
  | { type: "overrideSettlement"; symbol: string; price: Price }
  /** `name` is an option's symbol, or a root for all its series that have none of their own. */
  | { type: "setVolatility"; name: string; percent: string };

/** Prices that were worked from this one follow it. */
export function overrideSettlement(floor: Floor, symbol: string, price: Price, reason: string | undefined): Plan {
  const { instruments, settlements } = floor.venue;
  const instrument = instruments.get(symbol);
  if (!instrument || instrument.contract.strategy)
    return objection("unknown", "symbol", `${symbol} is not a listed contract`);
  if (!reason) return objection("invalid", "reason", "an override needs a reason");
  const fault = price > 0 ? offTick(instrument, "price", price)?.text : `${formatPrice(price)} must be above zero`;
  if (fault) return objection("invalid", "price", fault);
  const { root } = instrument;
  if (!settlements.products.has(root)) return objection("conflict", "symbol", `${root} has not settled today`);
  return () => {
    const current = settlements.of(instrument);
    if (current?.basis === "supervisor" && current.price === price) return;
    floor.emit({ type: "settled", root, settlements: [{ symbol, price, basis: "supervisor" }] });
    resettle(floor, root);
  };
}

export function setVolatility(floor: Floor, name: string, percent: string): Plan {
  const root = floor.venue.instruments.get(name)?.root ?? name;
  if (floor.market.products.get(root)?.kind !== "option")
    return objection("unknown", "name", `${name} is not an option`);
  if (!/^\d{1,3}(\.\d{1,6})?$/.test(percent) || new Exact(percent).isZero()) {
    return objection("invalid", "percent", "a volatility is a yearly percentage above 0 and below 1000");
  }
  return () => {
    floor.emit({ type: "volatilitySet", name, percent });
    resettle(floor, root);
  };
}

/** A price that an operator gives once today's settlement or close is past is meant for the next trading date too. */
export function keepForNextDay(floor: Floor, { root, symbol }: Instrument, price: Price): void {
  const close = floor.day.timetableOf(root).steps.at(-1)?.at ?? -Infinity;
  if (floor.venue.settlements.products.has(root) || floor.now >= close)
    floor.emit({ type: "nextControlPriceSet", symbol, price });
}
