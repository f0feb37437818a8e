import { Decimal } from "decimal.js";
import { Exact, fromDecimal, toDecimal, type Price } from "./price.ts";
import { tickAtOrAbove, tickAtOrBelow, type TickTable } from "./ticks.ts";

/** How far a band reaches on each side, as decimal text. With both `points` and `percent`, the wider counts. */
export interface Width {
  readonly points?: string;
  readonly percent?: string;
  /** Takes this part of the result, as numerator and denominator: [2, 3] is two thirds. */
  readonly fraction?: readonly [number, number];
}

/** Both edges are inside. */
export interface Band {
  readonly low: Price;
  readonly high: Price;
}

export function widthInPoints({ points = "0", percent = "0", fraction = [1, 1] }: Width, centre: Price): Decimal {
  const relative = toDecimal(centre).abs().times(percent).dividedBy(100);
  return Exact.max(points, relative).times(fraction[0]).dividedBy(fraction[1]);
}

/** An edge that falls between ticks moves inward [6820.1]. */
export function bandAround(centre: Price, width: Width, ticks: TickTable): Band {
  const reach = fromDecimal(widthInPoints(width, centre), Decimal.ROUND_FLOOR);
  return {
    low: tickAtOrAbove(ticks, (centre - reach) as Price),
    high: tickAtOrBelow(ticks, (centre + reach) as Price),
  };
}

export function isInside(band: Band, price: Price): boolean {
  return price >= band.low && price <= band.high;
}
