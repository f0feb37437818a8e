import type { AuctionKind, Instant } from "../../market/market.ts";
import { oldestFirst, outlasts, type Order } from "../book/order.ts";
import { afterPhaseChange } from "../crosses/pending.ts";
import type { Floor } from "../floor.ts";
import { isHalted } from "../options/underlying.ts";
import type { Instrument, Phase } from "../state/instrument.ts";
import { strategyStageOf, type Stage } from "../strategies/hours.ts";
import { runAuction } from "../trading/auction.ts";
import { enterTriggeredStops } from "../trading/matching.ts";
import { reviewParking } from "../trading/parking.ts";
import { updateBands } from "./bands.ts";

/** Brings an instrument in line with the time, its schedule and its directions. Doing so twice changes nothing. */
export function followSchedule(floor: Floor, instrument: Instrument): void {
  if (instrument.isStrategy) return void floor.laggingStrategies.add(instrument);
  for (const strategy of instrument.strategies) floor.laggingStrategies.add(strategy);
  enterStage(floor, instrument, floor.day.stepAt(instrument.root, floor.now));
}

/** For a strategy whose legs are up to date. */
export function catchUpWithLegs(floor: Floor, strategy: Instrument): void {
  enterStage(floor, strategy, strategyStageOf(floor, strategy));
}

function enterStage(floor: Floor, instrument: Instrument, { phase, call }: Stage): void {
  const hasExpired = floor.now >= instrument.contract.expiresAt;
  updateBands(floor, instrument);
  if (phase === "CLOSED" || hasExpired) close(floor, instrument, hasExpired);
  else if (isHalted(floor.venue, instrument)) setPhase(floor, instrument, "HALTED");
  else if (phase === "CONTINUOUS") open(floor, instrument);
  else setPhase(floor, instrument, phase, call);
  reviewParking(floor, instrument);
}

/** An outage or a halt ends through a pre-opening, so that firms can withdraw their orders. */
export function reopen(floor: Floor, instrument: Instrument): void {
  setPhase(floor, instrument, "PRE_OPEN", "opening", (floor.outageEnd ?? floor.now) + floor.market.reopeningMs);
}

export function reserve(floor: Floor, instrument: Instrument, until: Instant): void {
  setPhase(floor, instrument, "RESERVED", "opening", until);
}

/** Comes back to the instrument at `time`, if it is still listed then. */
function revisit(floor: Floor, instrument: Instrument, time: Instant): void {
  floor.agenda.add(time, () => {
    if (floor.venue.instruments.get(instrument.symbol) === instrument) followSchedule(floor, instrument);
  });
}

function open(floor: Floor, instrument: Instrument): void {
  const { phase, until } = instrument;
  if (phase === "CONTINUOUS" || (until !== undefined && floor.now < until)) return;
  const retryAt = (floor.outageEnd ?? floor.now) + floor.market.reservedRetryMs;
  if (floor.outageEnd !== undefined && phase === "RESERVED") return reserve(floor, instrument, retryAt);
  if (floor.outageEnd !== undefined || phase === "HALTED") return reopen(floor, instrument);

  const stops: Order[] = [];
  if (runAuction(floor, instrument, stops) === "outsideY") return reserve(floor, instrument, retryAt);
  setPhase(floor, instrument, "CONTINUOUS");
  enterTriggeredStops(floor, stops);
}

function close(floor: Floor, instrument: Instrument, hasExpired: boolean): void {
  if (instrument.phase === "CLOSED" && !hasExpired) return;
  // Stops that a closing auction reaches have no market to enter: they expire with the other day orders.
  if (instrument.call === "closing" && floor.outageEnd === undefined) runAuction(floor, instrument, undefined);
  setPhase(floor, instrument, "CLOSED");
  for (const { id, terms } of oldestFirst(instrument.orders())) {
    if (hasExpired || !outlasts(terms, floor.day.date)) floor.emit({ type: "expired", orderId: id });
  }
}

function setPhase(floor: Floor, instrument: Instrument, phase: Phase, call?: AuctionKind, until?: Instant): void {
  if (instrument.phase === phase && instrument.call === call && instrument.until === until) return;
  floor.emit({ type: "phaseChanged", symbol: instrument.symbol, phase, call, until });
  if (instrument.held) afterPhaseChange(floor, instrument);
  if (until !== undefined) revisit(floor, instrument, until);
}
