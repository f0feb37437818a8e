import type { Price } from "../../market/price.ts";
import { oldestFirst } from "../book/order.ts";
import type { Floor } from "../floor.ts";
import { updateSeries } from "../options/listing.ts";
import { inShorthand } from "../options/shorthand.ts";
import { because } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import { goesOn, updateStrategies } from "../strategies/listing.ts";
import { cancel } from "../trading/matching.ts";
import { sharedDirections } from "./shared-directions.ts";

/** Lists today's contracts and takes the others away. `prices`, by symbol or root, only fill gaps. */
export function updateListing(floor: Floor, prices: ReadonlyMap<string, Price>): void {
  const { venue, market, day } = floor;
  const outdated = new Set(venue.instruments.values());
  for (const { root, kind, multiplier } of market.products.values()) {
    if (kind === "option") {
      for (const series of updateSeries(floor, root, prices)) outdated.delete(series);
      continue;
    }
    const directions = sharedDirections(venue, root);
    let monthBefore: Instrument | undefined;
    for (const contract of market.contractsOn(root, day.date)) {
      const { symbol } = contract;
      const known = venue.instruments.get(symbol);
      if (known?.multiplier !== multiplier || JSON.stringify(known.contract) !== JSON.stringify(contract)) {
        floor.emit({ type: "listed", contract, multiplier });
      }
      if (!known && directions) floor.emit({ type: "directed", symbol, directions });
      const instrument = venue.instrument(symbol);
      // A month that joins a trading product has never settled: it starts from the month before it.
      const inherited = known ? undefined : monthBefore?.previousSettlement;
      const price = prices.get(symbol) ?? inherited ?? prices.get(root);
      if (instrument.previousSettlement === undefined && price !== undefined) {
        floor.emit({ type: "previousSettlementSet", symbol, price });
      }
      monthBefore = known ?? monthBefore;
      outdated.delete(instrument);
    }
  }
  for (const strategy of venue.strategies) if (goesOn(floor, strategy, outdated)) outdated.delete(strategy);
  for (const instrument of outdated) endOrders(floor, instrument);
  for (const event of inShorthand(outdated, ({ symbol }) => [{ type: "delisted", symbol }])) floor.emit(event);
  updateStrategies(floor);
}

function endOrders(floor: Floor, instrument: Instrument): void {
  const { symbol, contract } = instrument;
  for (const order of oldestFirst(instrument.orders())) {
    if (floor.now >= contract.expiresAt) floor.emit({ type: "expired", orderId: order.id });
    else cancel(floor, order, because("DELISTED", `${symbol} is no longer listed`));
  }
}
