import { opposite, type Side } from "../../exchange/book/order.ts";
import type { Event, LegFill } from "../../exchange/events.ts";
import { CAUSES } from "../../exchange/review/causes.ts";
import type { Party, Trade, TradeCorrected, TradeTakenOver } from "../../exchange/review/events.ts";
import { filledSides } from "../../exchange/review/review-changes.ts";
import type { Venue } from "../../exchange/state/venue.ts";
import type { FieldWriter } from "../../fix/fields.ts";
import { Tag } from "../../fix/tags.ts";
import type { Instant } from "../../market/market.ts";
import { MultiLegReportingType } from "../orders/codes.ts";
import { statusOf, writeOrder } from "../orders/execution-report.ts";
import { legExecId } from "../orders/leg-reports.ts";
import { fillExecId } from "../orders/order-reports.ts";
import { writeFinished } from "../orders/order-status.ts";
import type { Desk, Service } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { beginExecution, reportWithoutOrder, writeSubject, type Execution } from "./execution.ts";

/** Tells both firms, and their drop copies, what a review has done to a trade in the book. */
export class Corrections implements Service {
  readonly observes = ["tradeCorrected", "tradeTakenOver"] as const;
  readonly handlers = {};

  constructor(private readonly desk: Desk) {}

  observe(event: Event, at: Instant): void {
    if (event.type === "tradeCorrected" && event.trade.kind !== "offBook") reportCorrection(this.desk, event, at);
    else if (event.type === "tradeTakenOver") reportTakeover(this.desk, event, at);
  }
}

function reportCorrection(desk: Desk, { trade, price, legPrices, cause }: TradeCorrected, at: Instant): void {
  const change = price === undefined ? "cancel" : "correct";
  const before = desk.exchange.venue.instrument(trade.symbol).format(trade.price);
  const what = change === "cancel" ? "TRADE_CANCELLED" : "TRADE_ADJUSTED";
  const text = `${what}: trade ${trade.tradeId} at ${before}, as ${CAUSES[cause]}`;
  const legs = (trade.legs ?? []).map((leg, index) => ({ ...leg, price: legPrices?.[index] ?? leg.price }));
  for (const [side, party] of filledSides(trade)) {
    report(desk, party, { ...partIn(trade, side, party), change, price: price ?? trade.price, text }, legs, at);
  }
}

function reportTakeover(desk: Desk, { trade, side, taker }: TradeTakenOver, at: Instant): void {
  const text = `TAKEN_OVER: trade ${trade.tradeId} was linked to a cancelled trade, whose error was this firm's`;
  report(desk, taker, { ...partIn(trade, side, taker), change: "fill", price: trade.price, text }, [], at);
}

function partIn(trade: Trade, side: Side, { orderId }: Party): Omit<Execution, "change" | "price" | "text"> {
  const { tradeId, symbol, quantity, revision = 0 } = trade;
  const fillId = fillExecId(tradeId, side) + (orderId === undefined ? "T" : "");
  return { fillId, revision, symbol, side, quantity };
}

/** As with the fill, a strategy's report is followed by one for each leg. */
function report(desk: Desk, party: Party, execution: Execution, legs: readonly LegFill[], at: Instant): void {
  const order = orderOf(desk.exchange.venue, party);
  for (const to of desk.recipients.of(party)) {
    if (!order) {
      reportWithoutOrder(desk, to, party, execution, at);
      continue;
    }
    const begin = (part: Execution, type: string | undefined): FieldWriter =>
      beginExecution(desk, to, party, part, order.status, at)
        .string(Tag.ClOrdID, order.clOrdId)
        .string(Tag.MultiLegReportingType, type);
    order.write(begin(execution, legs.length > 0 ? MultiLegReportingType.Strategy : undefined), to);
    to.end();
    for (const [index, { ratio, ...leg }] of legs.entries()) {
      const side = ratio > 0 ? execution.side : opposite(execution.side);
      const part = { ...execution, ...leg, side, fillId: legExecId(execution.fillId, index) };
      writeSubject(desk, begin(part, MultiLegReportingType.Leg), to, party, part)
        .integer(Tag.OrderID, party.orderId)
        .integer(Tag.OrderQty, order.quantity * Math.abs(ratio))
        .integer(Tag.LeavesQty, order.leaves * Math.abs(ratio))
        .integer(Tag.CumQty, order.filled * Math.abs(ratio))
        .integer(Tag.AvgPx, 0);
      to.end();
    }
  }
}

/** An order after the correction, whether it is live or has ended. */
interface CorrectedOrder {
  readonly clOrdId: string | undefined;
  readonly status: string;
  readonly quantity: number;
  readonly leaves: number;
  readonly filled: number;
  write(out: FieldWriter, to: FirmSession): void;
}

function orderOf(venue: Venue, { orderId = 0, session, account }: Party): CorrectedOrder | undefined {
  const live = venue.orders.find(orderId);
  if (live) {
    const { clOrdId, place, terms, leaves, filled } = live;
    const write = (out: FieldWriter, to: FirmSession): FieldWriter => writeOrder(out, to, live);
    return { clOrdId, status: statusOf(place, filled), quantity: terms.quantity, leaves, filled, write };
  }
  const ended = venue.finished.get(orderId);
  return (
    ended && {
      clOrdId: venue.session(session).clOrdIds.latestOf(orderId),
      ...{ status: statusOf(ended.ending, ended.filled), quantity: ended.quantity, leaves: 0, filled: ended.filled },
      write: (out) => writeFinished(out, ended).string(Tag.Account, account),
    }
  );
}
