import type { InForce } from "../events.ts";
import { orderIdOf, partiesOf } from "../checks/identity.ts";
import type { Bound } from "../firms/mandates.ts";
import type { Floor } from "../floor.ts";
import type { Refusal } from "../refusal.ts";
import type { Request } from "../requests.ts";

/** Records a refusal with the limits that were in force, so that it can be explained later. */
export function refuse(floor: Floor, request: Request, refusal: Refusal): void {
  const { venue } = floor;
  const { session, clOrdId } = request;
  const sender = floor.mandates.session(session);
  const target = request.type === "massCancel" ? undefined : request.target;
  const orderId = target === undefined ? undefined : orderIdOf(venue, session, target);
  const order = orderId === undefined ? undefined : venue.orders.find(orderId);
  const instrument = order?.instrument ?? venue.instruments.get(request.symbol ?? "");

  let limits: InForce["limits"] = {};
  if (request.type === "new" || request.type === "replace") {
    const { account, client } = partiesOf(request, sender, order);
    limits = limitsOf(sender.mandate.boundsOn(account, client));
  }
  floor.emit({
    type: "refused",
    request: request.type,
    session,
    firm: sender.mandate.firm.id,
    clOrdId,
    target,
    orderId,
    symbol: instrument?.symbol ?? request.symbol,
    refusal,
    inForce: { phase: instrument?.phase, bands: instrument?.bands, limits },
  });
}

export function limitsOf(bounds: readonly Bound[]): InForce["limits"] {
  const limits: InForce["limits"] = {};
  for (const { name, limits: inForce } of bounds) {
    limits[name.account !== undefined ? "account" : name.client !== undefined ? "client" : "firm"] = inForce;
  }
  return limits;
}
