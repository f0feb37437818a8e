import { isQuote, opposite, type Order } from "../../exchange/book/order.ts";
import type { Event, ImpliedTraded, Traded } from "../../exchange/events.ts";
import type { FieldWriter } from "../../fix/fields.ts";
import { Tag } from "../../fix/tags.ts";
import type { Instant } from "../../market/market.ts";
import { PRICE_DECIMALS } from "../../market/price.ts";
import { heldText } from "../crosses/held-text.ts";
import type { Desk } from "../service.ts";
import type { FirmSession } from "../sessions/application.ts";
import { ExecRestatementReason, ExecType, LastLiquidityInd, MultiLegReportingType } from "./codes.ts";
import { beginReport, isFix42, statusOf, textOf, writeOrder } from "./execution-report.ts";
import { reportLegs } from "./leg-reports.ts";

/** What a report says beyond the order's own fields. */
interface Details {
  readonly clOrdId?: string | undefined;
  readonly origClOrdId?: string | undefined;
  readonly text?: string | undefined;
  readonly restatement?: number | undefined;
}

const REPRICING_TEXTS = {
  Y_BAND: "the remainder rests at the edge of Y",
  MARKET_PRICE: "the remainder rests at the price that the market order took",
  AUCTION_PRICE: "the remainder rests at the auction price",
} as const;

/** Tells an order's recipients what has just happened to it. */
export function reportOnOrder(desk: Desk, event: Event, at: Instant): void {
  switch (event.type) {
    case "accepted":
      return report(desk, event.orderId, ExecType.New, at, event.cross && { text: heldText(event.cross, at) });
    case "traded": {
      const { orders } = desk.exchange.venue;
      const buyFirst = event.aggressor !== "sell";
      reportFill(desk, orders.get(buyFirst ? event.buyOrderId : event.sellOrderId), event, at);
      return reportFill(desk, orders.get(buyFirst ? event.sellOrderId : event.buyOrderId), event, at);
    }
    case "impliedTraded":
      return reportImpliedFill(desk, event, at);
    case "cancelled": {
      const { orderId, clOrdId, reason } = event;
      const origClOrdId = clOrdId && desk.exchange.venue.orders.get(orderId).clOrdId;
      return report(desk, orderId, ExecType.Canceled, at, { clOrdId, origClOrdId, text: reason && textOf(reason) });
    }
    case "replaced":
      return report(desk, event.orderId, ExecType.Replaced, at, { origClOrdId: event.origClOrdId });
    case "expired":
      return report(desk, event.orderId, ExecType.Expired, at);
    case "parked":
      return event.again
        ? undefined
        : report(desk, event.orderId, ExecType.Suspended, at, { text: textOf(event.reason) });
    case "repriced": {
      const text = `${event.cause}: ${REPRICING_TEXTS[event.cause]}`;
      return report(desk, event.orderId, ExecType.Restated, at, { text, restatement: ExecRestatementReason.Repricing });
    }
    case "released": {
      const details = { text: "CROSS_RELEASED", restatement: ExecRestatementReason.ExchangeOption };
      const wasDelayed = at > desk.exchange.venue.orders.get(event.orderId).postedAt;
      return wasDelayed ? report(desk, event.orderId, ExecType.Restated, at, details) : undefined;
    }
    case "stopTriggered":
    case "unparked": {
      const text = event.type === "unparked" ? "UNPARKED" : "STOP_TRIGGERED";
      return report(desk, event.orderId, ExecType.Restated, at, {
        text,
        restatement: ExecRestatementReason.ExchangeOption,
      });
    }
    default:
      return;
  }
}

function report(
  { exchange, recipients }: Desk,
  orderId: number,
  execType: string,
  at: Instant,
  details?: Details,
): void {
  const { orders, sequence } = exchange.venue;
  const order = orders.get(orderId);
  if (isQuote(order.terms) && isAcknowledged(execType, details)) return;
  for (const to of recipients.of(order.origin)) {
    const out = begin(to, order, execType, at)
      .integer(Tag.ExecID, sequence)
      .string(Tag.ClOrdID, details?.clOrdId ?? order.clOrdId);
    if (details) {
      out.string(Tag.OrigClOrdID, details.origClOrdId).integer(Tag.ExecRestatementReason, restatementFor(to, details));
      out.string(Tag.Text, details.text);
    }
    to.end();
  }
}

/** FIX 4.2 has no value for the exchange's own doing. */
function restatementFor(to: FirmSession, { restatement }: Details): number | undefined {
  const { ExchangeOption, BrokerOption } = ExecRestatementReason;
  return restatement === ExchangeOption && isFix42(to) ? BrokerOption : restatement;
}

/** What a maker does to its own quotes is answered by an acknowledgement. What the venue does to them is reported. */
function isAcknowledged(execType: string, details: Details | undefined): boolean {
  if (execType === ExecType.Canceled) return details?.text === undefined;
  return execType === ExecType.New || execType === ExecType.Replaced;
}

type Fill = Pick<Traded, "tradeId" | "price" | "quantity" | "aggressor" | "legs" | "implied">;

/** The spread's order took liquidity, unless an order in a leg came in. */
function reportImpliedFill(desk: Desk, trade: ImpliedTraded, at: Instant): void {
  const { orderId, side, incomingOrderId = orderId } = trade;
  const aggressor = incomingOrderId === orderId ? side : opposite(side);
  reportFill(desk, desk.exchange.venue.orders.get(orderId), { ...trade, aggressor }, at);
}

function reportFill({ recipients }: Desk, order: Order, trade: Fill, at: Instant): void {
  // A spread's order hears of its legs with its own fill.
  if (trade.implied?.orderId === order.id) return;
  for (const to of recipients.of(order.origin)) {
    const out = begin(to, order, ExecType.Trade, at)
      .string(Tag.ExecID, fillExecId(trade.tradeId, order.side))
      .string(Tag.ClOrdID, order.clOrdId)
      .integer(Tag.LastQty, trade.quantity)
      .scaled(Tag.LastPx, trade.price, PRICE_DECIMALS, order.instrument.decimals);
    if (!isFix42(to) && trade.aggressor) {
      out.integer(
        Tag.LastLiquidityInd,
        trade.aggressor === order.side ? LastLiquidityInd.Removed : LastLiquidityInd.Added,
      );
    }
    if (trade.legs) out.string(Tag.MultiLegReportingType, MultiLegReportingType.Strategy);
    to.end();
    if (trade.legs) reportLegs(to, order, fillExecId(trade.tradeId, order.side), trade.legs, at);
  }
}

/** The trade's number, then B or S. Other reports take the number of their event, so no two are alike. */
export function fillExecId(tradeId: number, side: Order["side"]): string {
  return `${tradeId}${side === "buy" ? "B" : "S"}`;
}

function begin(to: FirmSession, order: Order, execType: string, at: Instant): FieldWriter {
  return writeOrder(beginReport(to, order.origin, execType, statusOf(order.place, order.filled), at), to, order);
}
