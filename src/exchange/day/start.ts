import type { Instant } from "../../market/market.ts";
import { firstIdIn } from "../../market/partition.ts";
import type { Price } from "../../market/price.ts";
import type { Floor } from "../floor.ts";
import { followProduct, stepTogether, updateSeriesBands } from "../options/together.ts";
import { planExpiries } from "../off-book/reporting.ts";
import { followLegs } from "../strategies/follow-legs.ts";
import { cancelOnDisconnect } from "../trading/cancels.ts";
import { advance, beginDay, planDay } from "./calendar.ts";
import { updateListing } from "./listing.ts";
import { reopen } from "./phases.ts";

export interface Start {
  readonly now: Instant;
  /** Previous settlements for the trading date at `now`, by symbol or root. They only fill gaps. */
  readonly prices: ReadonlyMap<string, Price>;
  /** For a new venue: fixes its random openings. */
  readonly seed: number;
}

/** On a new venue, each instrument starts in its scheduled phase. */
export function openVenue(floor: Floor, { now, prices, seed }: Start): void {
  const firstId = firstIdIn(floor.market.division?.own);
  floor.now = now;
  floor.emit({ type: "countersSet", seed, sequence: firstId, nextOrderId: firstId, nextTradeId: firstId });
  recordPartition(floor);
  beginDay(floor, prices);
  followLegs(floor);
}

/** Goes on from the venue's latest event as if there had been no break, under this floor's configuration. */
export function carryOn(floor: Floor): void {
  updateListing(floor, new Map());
  planDay(floor);
  followLegs(floor);
  planExpiries(floor);
}

function recordPartition(floor: Floor): void {
  const own = floor.market.division?.own;
  if (own && !floor.venue.membership.partition)
    floor.emit({ type: "partitionJoined", name: own.name, number: own.number });
}

/** Takes a recovered venue through its outage: closes happen, auctions do not, and trading resumes by a pre-opening. */
export function resumeVenue(floor: Floor, { now, prices }: Start): void {
  const { market } = floor;
  const outageEnd = Math.max(now, floor.now);
  floor.outageEnd = outageEnd;
  recordPartition(floor);
  for (const session of floor.mandates.sessions.keys()) cancelOnDisconnect(floor, session);
  updateListing(floor, new Map());
  for (const root of market.products.keys()) {
    stepTogether(floor, root, (instrument) => {
      if (instrument.isStrategy) return;
      const isReopening = instrument.phase === "PRE_OPEN" && instrument.until !== undefined;
      if (instrument.phase === "CONTINUOUS" || isReopening) reopen(floor, instrument);
    });
  }
  planDay(floor);
  followLegs(floor);
  planExpiries(floor);
  advance(floor, outageEnd);
  updateListing(floor, prices);
  for (const root of market.products.keys()) {
    updateSeriesBands(floor, root);
    followProduct(floor, root);
  }
  followLegs(floor);
  floor.outageEnd = undefined;
  floor.emit({ type: "timePassed" });
}
