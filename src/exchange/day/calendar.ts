import type { Instant } from "../../market/market.ts";
import type { Price } from "../../market/price.ts";
import { oldestFirst } from "../book/order.ts";
import type { Floor } from "../floor.ts";
import { carrySettlements, planSettlement } from "../settlement/daily.ts";
import { updateListing } from "./listing.ts";
import { followSchedule, revisit } from "./phases.ts";
import { TradingDay } from "./trading-day.ts";

/** Runs all that falls due up to and including `time`, in order. Market time never goes back. */
export function advance(floor: Floor, time: Instant): void {
  while (floor.agenda.nextAt <= time) {
    floor.now = Math.max(floor.now, floor.agenda.nextAt);
    floor.agenda.runNext();
  }
  if (time > floor.now) floor.now = time;
}

/** Starts the trading date that the floor's time lies in. */
export function beginDay(floor: Floor, prices: ReadonlyMap<string, Price> = new Map()): void {
  const { venue, market } = floor;
  carrySettlements(floor);
  const date = market.tradingDateAt(floor.now);
  floor.emit({ type: "dayBegan", date });
  floor.day = new TradingDay(market, venue, date);
  // Their last date was one without a close.
  const lapsed = [...venue.orders].filter(({ terms }) => terms.lifetime === "goodTillDate" && terms.expireDate! < date);
  for (const { id } of oldestFirst(lapsed)) floor.emit({ type: "expired", orderId: id });
  updateListing(floor, prices);
  planDay(floor);
}

/** Brings every instrument up to date, and puts the rest of the day on the agenda. */
export function planDay(floor: Floor): void {
  for (const root of floor.market.products.keys()) planProduct(floor, root);
  floor.agenda.add(floor.day.period.until, () => {
    // Nothing can have happened on the days that an outage covered whole.
    if (floor.outageEnd !== undefined) {
      const { market } = floor;
      floor.now = Math.max(floor.now, market.periodOf(market.tradingDateAt(floor.outageEnd)).from);
    }
    beginDay(floor);
  });
}

export function planProduct(floor: Floor, root: string): void {
  const { venue, day, now } = floor;
  const follow = (): void => venue.instrumentsOf(root).forEach((instrument) => followSchedule(floor, instrument));
  const { steps, earlySession } = day.timetableOf(root);
  const times = [...steps.map(({ at }) => at), earlySession?.from, earlySession?.until, day.extendedHours.until];
  planSettlement(floor, root);
  for (const at of new Set(times)) if (at !== undefined && at > now) floor.agenda.add(at, follow);
  follow();
  for (const instrument of venue.instrumentsOf(root)) {
    for (const at of [instrument.until, instrument.contract.expiresAt]) {
      if (at !== undefined && at > now && at < day.period.until) revisit(floor, instrument, at);
    }
  }
}
