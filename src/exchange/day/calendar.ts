import type { Instant } from "../../market/market.ts";
import type { Price } from "../../market/price.ts";
import { oldestFirst } from "../book/order.ts";
import type { Floor } from "../floor.ts";
import { followProduct, revisitProduct, updateSeriesBands } from "../options/together.ts";
import { carrySettlements, planSettlement } from "../settlement/daily.ts";
import { followLegs } from "../strategies/follow-legs.ts";
import { planStrategies } from "../strategies/hours.ts";
import { makeRoomForStrategies } from "../strategies/listing.ts";
import { updateListing } from "./listing.ts";
import { TradingDay } from "./trading-day.ts";

/** Runs all that falls due up to and including `time`, in order. Market time never goes back. */
export function advance(floor: Floor, time: Instant): void {
  while (floor.agenda.nextAt <= time) {
    floor.now = Math.max(floor.now, floor.agenda.nextAt);
    floor.agenda.runNext();
    followLegs(floor);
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
  floor.mandates.beginDay();
  // Their last date was one without a close.
  const lapsed = [...venue.orders].filter(({ terms }) => terms.lifetime === "goodTillDate" && terms.expireDate! < date);
  for (const { id } of oldestFirst(lapsed)) floor.emit({ type: "expired", orderId: id });
  makeRoomForStrategies(floor);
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
  const { steps, earlySession } = day.timetableOf(root);
  const times = [...steps.map(({ at }) => at), earlySession?.from, earlySession?.until, day.extendedHours.until];
  planSettlement(floor, root);
  for (const at of new Set(times)) if (at !== undefined && at > now) revisitProduct(floor, root, at);
  planStrategies(floor, root);
  updateSeriesBands(floor, root);
  followProduct(floor, root);
  const ends = new Set<Instant | undefined>();
  for (const { until, contract } of venue.instrumentsOf(root)) ends.add(until).add(contract.expiresAt);
  for (const at of ends) if (at !== undefined && at > now && at < day.period.until) revisitProduct(floor, root, at);
}
