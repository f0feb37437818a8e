import type { Side } from "../../exchange/book/order.ts";
import type { Event } from "../../exchange/events.ts";
import { CAUSES } from "../../exchange/review/causes.ts";
import type { Party, Trade, TradeCorrected, TradeTakenOver } from "../../exchange/review/events.ts";
import { filledSides } from "../../exchange/review/review-changes.ts";
import { Tag } from "../../fix/tags.ts";
import type { Instant } from "../../market/market.ts";
import { statusOf, writeOrder } from "../orders/execution-report.ts";
import { fillExecId } from "../orders/order-reports.ts";
import { writeFinished } from "../orders/order-status.ts";
import type { Desk, Service } from "../service.ts";
import { beginExecution, reportWithoutOrder, type Execution } from "./execution.ts";

/** Tells both firms, and their drop copies, what a review has done to a trade in the book. */
export class Corrections implements Service {
  readonly handlers = {};

  constructor(private readonly desk: Desk) {}

  observe(event: Event, at: Instant): void {
    if (event.type === "tradeCorrected" && event.trade.kind !== "offBook") reportCorrection(this.desk, event, at);
    else if (event.type === "tradeTakenOver") reportTakeover(this.desk, event, at);
  }
}

function reportCorrection(desk: Desk, { trade, price, cause }: TradeCorrected, at: Instant): void {
  const change = price === undefined ? "cancel" : "correct";
  const before = desk.exchange.venue.instrument(trade.symbol).format(trade.price);
  const what = change === "cancel" ? "TRADE_CANCELLED" : "TRADE_ADJUSTED";
  const text = `${what}: trade ${trade.tradeId} at ${before}, as ${CAUSES[cause]}`;
  for (const [side, party] of filledSides(trade)) {
    report(desk, party, { ...partIn(trade, side, party), change, price: price ?? trade.price, text }, at);
  }
}

function reportTakeover(desk: Desk, { trade, side, taker }: TradeTakenOver, at: Instant): void {
  const text = `TAKEN_OVER: trade ${trade.tradeId} was linked to a cancelled trade, whose error was this firm's`;
  report(desk, taker, { ...partIn(trade, side, taker), change: "fill", price: trade.price, text }, at);
}

function partIn(trade: Trade, side: Side, { orderId }: Party): Omit<Execution, "change" | "price" | "text"> {
  const { tradeId, symbol, quantity, revision = 0 } = trade;
  const fillId = fillExecId(tradeId, side) + (orderId === undefined ? "T" : "");
  return { fillId, revision, symbol, side, quantity };
}

function report(desk: Desk, party: Party, execution: Execution, at: Instant): void {
  const { venue } = desk.exchange;
  const { orderId = 0 } = party;
  const order = venue.orders.find(orderId);
  const finished = venue.finished.get(orderId);
  const clOrdId = finished ? venue.session(party.session).clOrdIds.latestOf(orderId) : order?.clOrdId;
  for (const to of desk.recipients.of(party)) {
    if (order) {
      const out = beginExecution(desk, to, party, execution, statusOf(order.place, order.filled), at);
      writeOrder(out, to, order).string(Tag.ClOrdID, clOrdId);
      to.end();
    } else if (finished) {
      const out = beginExecution(desk, to, party, execution, statusOf(finished.ending, finished.filled), at);
      writeFinished(out, finished).string(Tag.ClOrdID, clOrdId).string(Tag.Account, party.account);
      to.end();
    } else reportWithoutOrder(desk, to, party, execution, at);
  }
}
