import type { Order } from "../book/order.ts";
import { catchUpWithLegs } from "../day/phases.ts";
import type { Floor } from "../floor.ts";
import { enterTriggeredStops } from "../trading/matching.ts";
import { uncrossSpreads } from "./uncrossing.ts";

/**
 * Ends every request, command and moment of the agenda. Strategies wait for it so that they never follow half of a
 * change, such as the first of two new control prices.
 */
export function followLegs(floor: Floor): void {
  if (floor.laggingStrategies.size > 0) catchUp(floor);
  if (floor.crossedSpreads.size > 0) uncross(floor);
}

/** In the order of their listing. */
function catchUp(floor: Floor): void {
  const lagging = [...floor.venue.strategies].filter((strategy) => floor.laggingStrategies.has(strategy));
  floor.laggingStrategies.clear();
  for (const strategy of lagging) {
    catchUpWithLegs(floor, strategy);
    if (strategy.implies) floor.crossedSpreads.add(strategy);
  }
}

function uncross(floor: Floor): void {
  const stops: Order[] = [];
  do {
    stops.length = 0;
    uncrossSpreads(floor, stops);
    enterTriggeredStops(floor, stops);
  } while (stops.length > 0);
}
