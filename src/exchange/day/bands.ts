import { bandAround, bandFor, type Band } from "../../market/band.ts";
import type { Bands } from "../events.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import { strategyBandsOf } from "../strategies/bands.ts";
import { isDuring } from "./trading-day.ts";

/** Records the instrument's bands if they have changed [6820.1]. */
export function updateBands(floor: Floor, instrument: Instrument): void {
  const bands = changedBands(floor, instrument);
  if (bands) floor.emit({ type: "bandsChanged", symbol: instrument.symbol, bands });
}

export function changedBands(floor: Floor, instrument: Instrument): Bands | undefined {
  const bands = bandsOf(floor, instrument);
  return bands && !areSame(bands, instrument.bands) ? bands : undefined;
}

export function bandsOf(floor: Floor, instrument: Instrument, directions = instrument.directions): Bands | undefined {
  if (instrument.isStrategy) return strategyBandsOf(floor, instrument);
  const { root, previousSettlement, contract } = instrument;
  const controlPrice = directions.controlPrice ?? previousSettlement;
  if (controlPrice === undefined) return undefined;
  const { x, y, earlySessionRange } = floor.market.products.get(root)!;
  const range = isDuring(floor.day.timetableOf(root).earlySession, floor.now) ? earlySessionRange : undefined;
  return {
    controlPrice,
    x: bandFor(contract, controlPrice, directions.x ?? x),
    y: bandFor(contract, controlPrice, directions.y ?? y),
    ySuspended: directions.ySuspended ?? false,
    earlyRange: range && bandAround(previousSettlement ?? controlPrice, range, contract.ticks),
  };
}

function areSame(a: Bands, b: Bands | undefined): boolean {
  const same = (one: Band | undefined, other: Band | undefined): boolean =>
    one?.low === other?.low && one?.high === other?.high;
  return (
    a.controlPrice === b?.controlPrice &&
    a.ySuspended === b.ySuspended &&
    same(a.x, b.x) &&
    same(a.y, b.y) &&
    same(a.earlyRange, b.earlyRange) &&
    same(a.legRange, b.legRange) &&
    a.legsValue === b.legsValue
  );
}
