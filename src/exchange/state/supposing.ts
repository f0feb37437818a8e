import { Order } from "../book/order.ts";
import type { Admitted } from "../checks/gate.ts";
import { countOpen } from "./order-changes.ts";
import type { Venue } from "./venue.ts";

/** Answers `question` with these orders counted in their firms' totals, and leaves the totals as they were. */
export function supposingOpen<Answer>(venue: Venue, admitted: readonly Admitted[], question: () => Answer): Answer {
  const orders = admitted.map(({ instrument, request: { side, clOrdId, terms }, origin, price }) => {
    const stake = venue.firm(origin.firm).stakeIn(instrument, origin);
    const order = new Order(0, instrument, side, origin, clOrdId, terms, price, stake);
    countOpen(order, 1, order.leaves);
    return order;
  });
  const answer = question();
  for (const order of orders) countOpen(order, -1, -order.leaves);
  return answer;
}
