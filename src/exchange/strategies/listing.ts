import type { Contract } from "../../market/market.ts";
import { calendarSpreadsOf, strategyContract } from "../../market/strategy-contract.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";

/** A strategy stays listed for as long as all its legs are, and their products have strategies. */
export function goesOn({ market }: Floor, { parts }: Instrument, outdated: ReadonlySet<Instrument>): boolean {
  return parts.every(({ instrument }) => !outdated.has(instrument) && market.strategies.terms.has(instrument.root));
}

/** A day that would begin with no room for definitions begins without the strategies that hold no order. */
export function makeRoomForStrategies(floor: Floor): void {
  const { strategies } = floor.venue;
  if (strategies.size < floor.market.strategies.maxListed) return;
  for (const { symbol, hasOrders } of [...strategies]) if (!hasOrders) floor.emit({ type: "delisted", symbol });
}

/** Gives the strategies that go on their terms for the day, and adds the calendar spreads that are due. */
export function updateStrategies(floor: Floor): void {
  const { venue, market, day } = floor;
  for (const { contract, parts } of venue.strategies) {
    const legs = parts.map(({ instrument, ratio }) => ({ contract: instrument.contract, ratio }));
    listStrategy(floor, strategyContract(contract.strategy!.kind, legs, market.strategies));
  }
  for (const { root, kind } of market.products.values()) {
    if (kind !== "future") continue;
    const spreads = calendarSpreadsOf(root, market.contractsOn(root, day.date), market.strategies);
    for (const spread of spreads) listStrategy(floor, spread);
  }
}

export function listStrategy(floor: Floor, contract: Contract): Instrument {
  const { venue, market } = floor;
  const { multiplier } = market.products.get(contract.root)!;
  const known = venue.instruments.get(contract.symbol);
  if (known?.multiplier !== multiplier || JSON.stringify(known.contract) !== JSON.stringify(contract)) {
    floor.emit({ type: "listed", contract, multiplier });
  }
  const strategy = venue.instrument(contract.symbol);
  floor.laggingStrategies.add(strategy);
  return strategy;
}
