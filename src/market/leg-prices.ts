import type { Band } from "./band.ts";
import type { Price } from "./price.ts";

/** A leg that needs a price. */
export interface LegToPrice {
  readonly ratio: number;
  readonly range: Band;
  /** The price that it would best stay near. */
  readonly reference: Price;
  readonly tick: Price;
}

/** The prices that a leg may take: the multiples of `step` from `low` to `high`. */
interface Grid {
  readonly ratio: number;
  readonly step: number;
  readonly low: number;
  readonly high: number;
}

/** The lowest and the highest net price that legs within these bands can make. */
export function netOf(legs: readonly { readonly ratio: number; readonly range: Band }[]): Band {
  const sum = (bought: keyof Band, sold: keyof Band): Price =>
    legs.reduce((total, { ratio, range }) => total + ratio * range[ratio > 0 ? bought : sold], 0) as Price;
  return { low: sum("low", "high"), high: sum("high", "low") };
}

/**
 * Prices inside the legs' ranges that add up to `net` exactly, or nothing. They are on the legs' ticks if that can be,
 * else on the strategy's, else in millionths.
 */
export function legPricesFor(net: Price, legs: readonly LegToPrice[], strategyTick: Price): Price[] | undefined {
  const { low, high } = netOf(legs);
  if (net < low || net > high) return undefined;
  return (solve(net, legs, undefined) ?? solve(net, legs, strategyTick) ?? solve(net, legs, 1)) as Price[] | undefined;
}

/** The last leg takes as much of the difference from the references as it can, then the one before it, and so on. */
function solve(net: Price, legs: readonly LegToPrice[], commonStep: number | undefined): number[] | undefined {
  const grids = legs.map((leg) => gridOf(leg, commonStep ?? leg.tick));
  if (grids.some(({ low, high }) => low > high)) return undefined;
  const prices = grids.map((grid, index) => within(grid, Math.round(legs[index]!.reference / grid.step) * grid.step));
  let gap = grids.reduce((left: number, { ratio }, index) => left - ratio * prices[index]!, net);
  for (const [index, grid] of [...grids.entries()].reverse()) {
    const price = within(grid, prices[index]! + Math.trunc(gap / (grid.ratio * grid.step)) * grid.step);
    gap -= grid.ratio * (price - prices[index]!);
    prices[index] = price;
  }
  return closeGap(gap, prices, grids);
}

/** What no leg can take alone, as with ratios of 2 and 3, is sought in the fewest single steps. */
function closeGap(gap: number, prices: number[], grids: readonly Grid[]): number[] | undefined {
  const widest = Math.max(...grids.map(({ ratio, step }) => Math.abs(ratio) * step));
  const reached = new Map([[gap, prices]]);
  for (const [left, from] of reached) {
    if (left === 0) return from;
    for (const [index, grid] of [...grids.entries()].reverse()) {
      for (const move of [grid.step, -grid.step]) {
        const price = from[index]! + move;
        const next = left - grid.ratio * move;
        if (price !== within(grid, price) || Math.abs(next) > 2 * widest || reached.has(next)) continue;
        reached.set(next, from.with(index, price));
      }
    }
  }
  return undefined;
}

function gridOf({ ratio, range }: LegToPrice, step: number): Grid {
  return { ratio, step, low: Math.ceil(range.low / step) * step, high: Math.floor(range.high / step) * step };
}

function within({ low, high }: Grid, price: number): number {
  return Math.min(high, Math.max(low, price));
}
