import { Decimal } from "decimal.js";
import { bandAround, widthInPoints, type Band } from "../../market/band.ts";
import { netOf } from "../../market/leg-prices.ts";
import { Exact, type Price } from "../../market/price.ts";
import type { Bands } from "../events.ts";
import type { Floor } from "../floor.ts";
import type { Instrument, Part } from "../state/instrument.ts";
import { rangeAsLeg } from "./leg-fills.ts";

/** The control price is the net of the legs', and each width the sum of theirs. Without one of them there is none. */
export function strategyBandsOf({ market }: Floor, { parts, contract, directions }: Instrument): Bands | undefined {
  const controlPrice = netPrice(parts, ({ bands }) => bands?.controlPrice);
  if (controlPrice === undefined) return undefined;

  const band = (name: "x" | "y"): Band => {
    const widths = parts.map(({ instrument: { root, directions, bands }, ratio }) => {
      const width = directions[name] ?? market.products.get(root)![name];
      return widthInPoints(width, bands!.controlPrice).times(Math.abs(ratio));
    });
    return bandAround(controlPrice, { points: Exact.sum(...widths).toFixed(6, Decimal.ROUND_FLOOR) }, contract.ticks);
  };
  const net = (rangeOf: (leg: Instrument) => Band): Band =>
    netOf(parts.map(({ instrument, ratio }) => ({ ratio, range: rangeOf(instrument) })));
  const isEarly = parts.every(({ instrument }) => instrument.bands!.earlyRange);
  return {
    controlPrice,
    x: band("x"),
    y: band("y"),
    ySuspended: directions.ySuspended === true || parts.some(({ instrument }) => instrument.bands!.ySuspended),
    earlyRange: isEarly ? net(({ bands }) => bands!.earlyRange!) : undefined,
    legRange: net(rangeAsLeg),
    legsValue: parts.reduce(
      (sum, { instrument, ratio }) => sum + Math.abs(ratio * instrument.bands!.controlPrice) * instrument.multiplier,
      0,
    ),
  };
}

export function netPrice(legs: readonly Part[], priceOf: (leg: Instrument) => Price | undefined): Price | undefined {
  const net = legs.reduce((sum, { instrument, ratio }) => sum + ratio * (priceOf(instrument) ?? NaN), 0);
  return Number.isNaN(net) ? undefined : (net as Price);
}
