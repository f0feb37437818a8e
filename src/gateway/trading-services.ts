import { CrossEntry } from "./crosses/cross-entry.ts";
import { OrderEntry } from "./orders/order-entry.ts";
import { QuoteEntry } from "./quotes/quote-entry.ts";
import type { Desk, Service } from "./service.ts";
import { Corrections } from "./trades/corrections.ts";
import { TradeCapture } from "./trades/trade-capture.ts";

/** The services that take orders and trades. A replay decides recorded requests through these and the feeds. */
export function createTradingServices(desk: Desk): Service[] {
  return [
    new OrderEntry(desk),
    new QuoteEntry(desk),
    new CrossEntry(desk),
    new Corrections(desk),
    new TradeCapture(desk),
  ];
}
