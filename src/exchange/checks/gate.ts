import type { Price } from "../../market/price.ts";
import type { Origin } from "../book/order.ts";
import { notInPendingCross } from "../crosses/pending.ts";
import type { Floor } from "../floor.ts";
import type { Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import type { Instrument } from "../state/instrument.ts";
import { bestPriceFor } from "../strategies/implied-orders.ts";
import { entitled, firmNotBlocked, hasAccount, hasClientId } from "./access.ts";
import { byLeg, byProduct } from "./by-leg.ts";
import type { Candidate } from "./candidate.ts";
import { firmHours, phaseTakesOrders } from "./hours.ts";
import { findInstrument, findTarget, newClOrdId, partiesOf, shortIdentifiers } from "./identity.ts";
import { exposure, messageRate, openOrders, orderValue, ownerPosition, position, reducesPosition } from "./limits.ts";
import { hasControlPrice, insideEarlyRange, insideX, onTick, usablePrices } from "./order-price.ts";
import { expireDate, kindFitsPhase, maxQuantity, supportedKind, usableQuantity } from "./order-terms.ts";
import { hasOppositeOrder, insideY } from "./trade-price.ts";

/** Every way into the book passes these, in this order. The first that fails gives the code. */
function firstRefusal(order: Candidate): Refusal | undefined {
  return (
    // Who may trade [6366]
    firmNotBlocked(order) ??
    byLeg(order, entitled) ??
    hasAccount(order) ??
    hasClientId(order) ??
    // When [6368]
    phaseTakesOrders(order) ??
    firmHours(order) ??
    // What kind of order [6369]
    supportedKind(order) ??
    notInPendingCross(order) ??
    kindFitsPhase(order) ??
    expireDate(order) ??
    usableQuantity(order) ??
    byLeg(order, maxQuantity) ??
    // At what price [6820.1]
    usablePrices(order) ??
    onTick(order) ??
    hasControlPrice(order) ??
    insideX(order) ??
    insideEarlyRange(order) ??
    // Within the firm's limits [6366]
    orderValue(order) ??
    openOrders(order) ??
    byProduct(order, position) ??
    byProduct(order, ownerPosition) ??
    exposure(order) ??
    byLeg(order, reducesPosition) ??
    // Against the book [6820.1]
    hasOppositeOrder(order) ??
    insideY(order)
  );
}

/** A candidate that has passed, and so has an account and a price. */
export interface Admitted extends Candidate {
  readonly origin: Origin;
  readonly price: Price;
}

export function admit(floor: Floor, request: OrderRequest): Admitted | Refusal {
  const candidate = identify(floor, request);
  return "code" in candidate ? candidate : pass(candidate);
}

export function pass(candidate: Candidate): Admitted | Refusal {
  return firstRefusal(candidate) ?? (candidate as Admitted);
}

/** Finds out whose order this is and what it is for, which the other checks need to know. */
function identify(floor: Floor, request: OrderRequest): Candidate | Refusal {
  const { venue } = floor;
  const sender = floor.mandates.session(request.session);
  const target = request.target === undefined ? undefined : findTarget(floor, request, request.target);
  const original = target && "code" in target ? undefined : target;
  const origin = partiesOf(request, sender, original);
  const bounds = sender.mandate.boundsOn(origin.account, origin.client);

  const refusal = messageRate(bounds, request.receivedAtMs) ?? shortIdentifiers(origin) ?? newClOrdId(venue, request);
  if (refusal) return refusal;
  if (target && "code" in target) return target;
  const instrument = findInstrument(floor, request.symbol);
  if ("code" in instrument) return instrument;

  const product = floor.market.products.get(instrument.root)!;
  return { floor, request, sender, origin, bounds, instrument, product, original, price: priceOf(request, instrument) };
}

function priceOf({ side, terms }: OrderRequest, instrument: Instrument): Price | undefined {
  return (
    terms.price ??
    (terms.kind === "market" ? bestPriceFor(instrument, side) : undefined) ??
    instrument.bands?.controlPrice
  );
}
