import type { Product } from "../../market/market.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import type { Venue } from "../state/venue.ts";

/** An option on a future is halted for as long as that future is, whatever its own directions say. */
export function isHalted(venue: Venue, { directions, contract: { option } }: Instrument): boolean {
  return Boolean(directions.halted || (option && venue.instruments.get(option.underlying)?.directions.halted));
}

/** `underlying` is a share, an index, a currency, or the root of a future. */
export function optionProductsOn({ market }: Floor, underlying: string): Product[] {
  return [...market.products.values()].filter(
    (product) => product.kind === "option" && product.underlying === underlying,
  );
}

export function seriesOnFuture(floor: Floor, { root, symbol, contract }: Instrument): Instrument[] {
  if (contract.option) return [];
  return optionProductsOn(floor, root)
    .flatMap((product) => floor.venue.instrumentsOf(product.root))
    .filter(({ contract }) => contract.option?.underlying === symbol);
}
