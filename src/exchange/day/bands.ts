import { bandAround, type Band } from "../../market/band.ts";
import type { Bands } from "../events.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import { isDuring } from "./trading-day.ts";

/** Records the instrument's bands if they have changed [6820.1]. */
export function updateBands(floor: Floor, instrument: Instrument): void {
  const bands = bandsOf(floor, instrument);
  if (bands && !areSame(bands, instrument.bands))
    floor.emit({ type: "bandsChanged", symbol: instrument.symbol, bands });
}

export function bandsOf(floor: Floor, instrument: Instrument, directions = instrument.directions): Bands | undefined {
  const { root, previousSettlement, contract } = instrument;
  const controlPrice = directions.controlPrice ?? previousSettlement;
  if (controlPrice === undefined) return undefined;
  const { x, y, earlySessionRange } = floor.market.products.get(root)!;
  const range = isDuring(floor.day.timetableOf(root).earlySession, floor.now) ? earlySessionRange : undefined;
  return {
    controlPrice,
    x: bandAround(controlPrice, directions.x ?? x, contract.ticks),
    y: bandAround(controlPrice, directions.y ?? y, contract.ticks),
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
    same(a.earlyRange, b.earlyRange)
  );
}
