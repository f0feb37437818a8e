import type { Desk, Service } from "../service.ts";
import { InstrumentList } from "./instrument-list.ts";
import { MarketData } from "./market-data.ts";
import { Pacer } from "./pacer.ts";
import { TradingStatus } from "./trading-status.ts";

/** The feeds that any session may ask for. They share one pacer, so that together they cannot swamp a session. */
export function createFeeds(desk: Desk, maxUnsentBytes: number): Service[] {
  const pacer = new Pacer(desk.commits, maxUnsentBytes);
  return [pacer, new InstrumentList(desk, pacer), new TradingStatus(desk, pacer), new MarketData(desk, pacer)];
}
