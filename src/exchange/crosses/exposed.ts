import { delayMsFor } from "../../market/cross-rules.ts";
import type { Order, Side } from "../book/order.ts";
import type { Admitted } from "../checks/gate.ts";
import { orderIdOf } from "../checks/identity.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import type { CancelRequest } from "../requests.ts";
import { cancelOrder } from "../trading/cancels.ts";
import { cancel, cancelIfYRefuses, enter } from "../trading/matching.ts";
import { accept } from "../trading/orders.ts";
import { refuse } from "../trading/refusals.ts";
import { admitTogether } from "./admission.ts";
import { asCrossSide, outsideBest, termsFor, tooManyHeld } from "./checks.ts";
import { otherSideOf } from "./pending.ts";
import type { CrossRequest } from "./requests.ts";

interface Sequence {
  readonly first: Admitted;
  readonly second: Admitted;
  readonly delayMs: number;
}

/** Accepts both sides or neither. The first enters now, and the second when the delay is over [6.202, 6.205]. */
export function cross(floor: Floor, request: CrossRequest): void {
  const { id, sides, remainder } = request;
  const fault = sides[0].side === sides[1].side ? "crosses without both a buy and a sell" : undefined;
  // One message counts once toward a rate limit.
  const orders = [asCrossSide(sides[0], fault), asCrossSide({ ...sides[1], receivedAtMs: undefined }, fault)];
  const admitted = admitTogether(floor, id, orders);
  if ("refusal" in admitted) {
    const { index: failed, refusal } = admitted;
    const forOther = because(refusal.code, `the other side of the cross was refused: ${refusal.text}`);
    return orders.forEach((order, index) => refuse(floor, order, index === failed ? refusal : forOther));
  }
  const sequence = sequenceOf(admitted[0]!, admitted[1]!, request.initiator);
  if ("code" in sequence) return orders.forEach((order) => refuse(floor, order, sequence));

  const dueAt = floor.now + sequence.delayMs;
  const first = accept(floor, sequence.first, { role: "first", id, otherOrderId: floor.venue.nextOrderId + 1, dueAt });
  const held = remainder === "rests" ? sequence.second : asFillAndKill(sequence.second);
  const second = accept(floor, held, { role: "second", id, otherOrderId: first.id, dueAt });
  floor.emit({ type: "held", orderId: second.id });
  enter(floor, first);
  if (sequence.delayMs === 0) release(floor, second);
  else floor.agenda.addLast(dueAt, () => release(floor, second));
}

function sequenceOf(one: Admitted, other: Admitted, initiator: Side | undefined): Sequence | Refusal {
  const terms = termsFor(one);
  if ("code" in terms) return terms;
  const client = isClients(one) === isClients(other) ? undefined : isClients(one) ? one : other;
  const first = initiator === undefined ? (client ?? one) : initiator === one.request.side ? one : other;
  if (client && client !== first) {
    return because("CROSS_PRIORITY", `the client's order, to ${client.request.side}, must be exposed first`);
  }
  // Orders are not added up to reach a threshold, so each side must reach it alone.
  const delayMs = delayMsFor(terms, Math.min(one.request.terms.quantity, other.request.terms.quantity));
  const refusal = delayMs === 0 ? outsideBest(one.instrument, one.price, "at or between") : tooManyHeld(one);
  return refusal ?? { first, second: first === one ? other : one, delayMs };
}

function isClients({ origin: { accountType } }: Admitted): boolean {
  return accountType === "client" || accountType === "omnibus";
}

function asFillAndKill({ request, ...admitted }: Admitted): Admitted {
  return { ...admitted, request: { ...request, terms: { ...request.terms, lifetime: "fillAndKill" } } };
}

/** The second side meets the book as it is by now, like any incoming order. */
function release(floor: Floor, second: Order): void {
  if (second.place !== "held" || cancelIfYRefuses(floor, second)) return;
  floor.emit({ type: "released", orderId: second.id });
  enter(floor, second);
  const first = otherSideOf(floor.venue, second);
  if (first && second.terms.lifetime === "fillAndKill") {
    cancel(floor, first, because("FILL_AND_KILL", `${first.leaves} did not trade in the cross`));
  }
}

/** A held side goes first, so that each request has its own answer rather than the first ending the second. */
export function cancelTogether(floor: Floor, requests: readonly CancelRequest[]): void {
  const { venue } = floor;
  const isHeld = ({ session, target }: CancelRequest): boolean =>
    venue.orders.find(orderIdOf(venue, session, target) ?? 0)?.place === "held";
  for (const request of requests.toSorted((a, b) => Number(isHeld(b)) - Number(isHeld(a)))) cancelOrder(floor, request);
}
