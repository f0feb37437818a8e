import type { Instant } from "../../market/market.ts";
import { changedBands } from "../day/bands.ts";
import { followSchedule } from "../day/phases.ts";
import type { Event } from "../events.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import { lagBehind } from "../strategies/hours.ts";
import { condense } from "./shorthand.ts";
import { isHalted } from "./underlying.ts";

export function followProduct(floor: Floor, root: string): void {
  stepTogether(floor, root, (instrument) => followSchedule(floor, instrument));
  lagBehind(floor, root);
}

export function revisitProduct(floor: Floor, root: string, time: Instant): void {
  floor.agenda.add(time, () => followProduct(floor, root));
}

/**
 * Takes each of a product's instruments through `step`. Of the series that have no orders and stand alike, only the first
 * takes it, and the others follow it into its new phase by one event.
 */
export function stepTogether(floor: Floor, root: string, step: (instrument: Instrument) => void): void {
  const instruments = floor.venue.instrumentsOf(root);
  const groups: Instrument[][] = [];
  const alone: Instrument[] = [];
  for (const instrument of instruments) {
    if (!instrument.contract.option || instrument.hasOrders) alone.push(instrument);
    else {
      const group = groups.find(([leader]) => standAlike(floor, leader!, instrument));
      if (group) group.push(instrument);
      else groups.push([instrument]);
    }
  }
  for (const group of groups) {
    const leader = group.shift()!;
    step(leader);
    if (group[0] && !shareAPhase(leader, group[0])) follow(floor, leader, group, instruments);
  }
  for (const instrument of alone) step(instrument);
}

function follow(floor: Floor, leader: Instrument, followers: Instrument[], product: readonly Instrument[]): void {
  const { root, phase, call, until } = leader;
  const allBut = followers.length > product.length / 2;
  const symbols = (allBut ? without(product, followers) : followers).map(({ symbol }) => symbol);
  floor.emit({ type: "seriesPhaseChanged", root, symbols, allBut, phase, call, until });
  if (until !== undefined) revisitProduct(floor, root, until);
}

/** `some` are in the order of `all`. */
function without(all: readonly Instrument[], some: readonly Instrument[]): Instrument[] {
  const others: Instrument[] = [];
  for (const [index, instrument] of all.entries()) {
    if (instrument !== some[index - others.length]) others.push(instrument);
  }
  return others;
}

function standAlike({ now, venue }: Floor, a: Instrument, b: Instrument): boolean {
  return (
    shareAPhase(a, b) &&
    now >= a.contract.expiresAt === now >= b.contract.expiresAt &&
    isHalted(venue, a) === isHalted(venue, b)
  );
}

function shareAPhase(a: Instrument, b: Instrument): boolean {
  return a.phase === b.phase && a.call === b.call && a.until === b.until;
}

/** Series have no early session, so their bands change only with their prices and widths. */
export function updateSeriesBands(floor: Floor, root: string, instruments = floor.venue.instrumentsOf(root)): void {
  const events: Event[] = [];
  for (const instrument of instruments) {
    const bands = instrument.contract.option && changedBands(floor, instrument);
    if (bands) events.push({ type: "bandsChanged", symbol: instrument.symbol, bands });
  }
  for (const event of condense(root, events)) floor.emit(event);
}
