import { delayMsFor } from "../../market/cross-rules.ts";
import type { Order } from "../book/order.ts";
import type { Admitted } from "../checks/gate.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import { enterTriggeredStops, trade } from "../trading/matching.ts";
import { accept } from "../trading/orders.ts";
import { refuse } from "../trading/refusals.ts";
import { admitTogether } from "./admission.ts";
import { asCrossSide, outsideBest, termsFor, tooManyHeld } from "./checks.ts";
import type { CommittedRequest } from "./requests.ts";

/** A committed order never enters the book: it trades whole with its counterpart, or waits for it [6.202, 6.205]. */
export function commit(floor: Floor, { id, order: request, counterparty = "" }: CommittedRequest): void {
  const fault = counterparty === "" ? "crosses of one side that name no contra firm" : undefined;
  const verdict = admitTogether(floor, id, [asCrossSide(request, fault)]);
  if ("refusal" in verdict) return refuse(floor, request, verdict.refusal);
  const admitted = verdict[0]!;
  const { instrument, price } = admitted;
  const waiting = [...(instrument.held ?? [])].find((held) => isCounterpart(held, admitted, counterparty));
  const refusal =
    notAllowed(admitted, counterparty) ??
    (waiting ? outsideBest(instrument, price, "strictly between") : tooManyHeld(admitted));
  if (refusal) return refuse(floor, request, refusal);

  const order = accept(floor, admitted, { role: "committed", id, counterparty });
  if (!waiting) return floor.emit({ type: "held", orderId: order.id });
  const stops: Order[] = [];
  trade(floor, order, waiting, price, order.leaves, stops);
  enterTriggeredStops(floor, stops);
}

function notAllowed(admitted: Admitted, counterparty: string): Refusal | undefined {
  const { floor, instrument, request } = admitted;
  const terms = termsFor(admitted);
  if ("code" in terms) return terms;
  if (delayMsFor(terms, request.terms.quantity) > 0) {
    const least = terms.noDelayFrom === undefined ? "" : ` of fewer than ${terms.noDelayFrom} contracts`;
    return because("CROSS_NOT_ALLOWED", `${instrument.symbol} takes no committed orders${least}`);
  }
  if (floor.mandates.firms.has(counterparty)) return undefined;
  return because("CROSS_NOT_ALLOWED", "the contra firm is not a firm of this venue");
}

function isCounterpart(held: Order, { request, origin, price }: Admitted, counterparty: string): boolean {
  return (
    held.cross?.role === "committed" &&
    held.cross.counterparty === origin.firm &&
    held.origin.firm === counterparty &&
    held.side !== request.side &&
    held.price === price &&
    held.leaves === request.terms.quantity
  );
}
