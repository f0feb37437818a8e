import { formatMoney, type Money, type Scope } from "../firms/exposure.ts";
import type { AccountRules } from "../firms/firm-rules.ts";
import type { Bound } from "../firms/mandates.ts";
import { because, type Refusal } from "../refusal.ts";
import { lotSizeOf } from "./by-leg.ts";
import type { Candidate, Check } from "./candidate.ts";

// Each check reads running totals, so it costs the same however many orders the firm has. Of a replace, only the
// difference counts, and one that lowers the risk passes even if the firm is already over a limit.

/** A message that is refused here does not count, so a firm that slows down gets through again. */
export function messageRate(bounds: readonly Bound[], nowMs: number | undefined): Refusal | undefined {
  if (nowMs === undefined) return undefined;
  for (const { meter, limits, title } of bounds) {
    if (!meter || meter.countAt(nowMs) < limits.maxMessagesPerSecond!) continue;
    return because("RATE_LIMIT", `${title} may send ${limits.maxMessagesPerSecond} messages a second`);
  }
  for (const { meter } of bounds) meter?.record();
  return undefined;
}

export const orderValue: Check = ({ bounds, request, instrument, price }) => {
  for (const { maxOrderValue, title } of bounds) {
    if (maxOrderValue === undefined) continue;
    const value = instrument.worth(price!, request.terms.quantity);
    if (value > maxOrderValue) return because("ORDER_VALUE_LIMIT", tooMuch("value", value, maxOrderValue, title));
  }
  return undefined;
};

export const openOrders: Check = (candidate) => {
  for (const bound of candidate.bounds) {
    const limit = bound.limits.maxOpenOrders;
    if (limit === undefined || bound.scope.openOrders < limit || replacedIn(candidate, bound.scope) > 0) continue;
    return because(
      "OPEN_ORDERS_LIMIT",
      `${bound.title} has ${bound.scope.openOrders} open orders; its limit is ${limit}`,
    );
  }
  return undefined;
};

export const position: Check = (candidate) => {
  const { root } = candidate.instrument;
  for (const bound of candidate.bounds) {
    const limit = bound.maxPositionIn(root);
    if (limit === undefined) continue;
    const { scope } = bound;
    const added = leavesOf(candidate) - replacedIn(candidate, scope);
    const refusal = positionRefusal(candidate, worstCase(candidate, scope), added, limit, bound.title);
    if (refusal) return refusal;
  }
  return undefined;
};

/** The product's own limit, on an owner's net position in all months, unless the account hedges [15999.10]. */
export const ownerPosition: Check = (candidate) => {
  const { product, origin, sender, floor } = candidate;
  if (product.positionLimit === undefined) return undefined;
  const hedges = (account: AccountRules | undefined): boolean => account?.hedgerFor?.includes(product.root) ?? false;
  const account = sender.mandate.accounts?.get(origin.account!);
  if (hedges(account)) return undefined;

  const owner = account?.owner ?? origin.firm;
  let held = 0;
  let added = leavesOf(candidate);
  const count = (scope: Scope | undefined, sign: number): void => {
    held += sign * worstCase(candidate, scope);
    added -= sign * replacedIn(candidate, scope);
  };
  count(floor.venue.firms.get(owner)?.whole, 1);
  for (const { firm, account } of floor.mandates.setApart) {
    if (firm.id === owner) count(firm.accounts.get(account.id), -1);
    if ((account.owner ?? firm.id) === owner && !hedges(account)) count(firm.accounts.get(account.id), 1);
  }
  return positionRefusal(candidate, held, added, product.positionLimit, `owner ${owner}`);
};

export const exposure: Check = (candidate) => {
  const { instrument, original, price } = candidate;
  for (const bound of candidate.bounds) {
    if (bound.maxExposure === undefined) continue;
    const { scope } = bound;
    let added = instrument.worth(price!, leavesOf(candidate));
    if (original) added -= instrument.worth(original.price, replacedIn(candidate, scope));
    const total = scope.exposure + added;
    if (total <= bound.maxExposure || added <= 0n) continue;
    return because("EXPOSURE_LIMIT", tooMuch("open exposure", total, bound.maxExposure, bound.title));
  }
  return undefined;
};

/** In an emergency, an account's orders on one side may together do no more than close its position [14005]. */
export const reducesPosition: Check = (candidate) => {
  const { instrument, origin, request, sender, leg } = candidate;
  if (!instrument.directions.reduceOnly && !leg?.strategy.directions.reduceOnly) return undefined;
  const scope = sender.mandate.firm.accounts.get(origin.account!);
  const tally = scope?.instruments.get(instrument.symbol);
  const added = leavesOf(candidate) - replacedIn(candidate, scope);
  if ((tally?.worstCase(request.side) ?? 0) + added <= 0) return undefined;
  const holding = `account ${origin.account} holds ${tally?.position ?? 0}`;
  return because("REDUCE_ONLY", `${instrument.symbol} takes only orders that reduce a position, and ${holding}`);
};

function leavesOf(candidate: Candidate): number {
  return (candidate.request.terms.quantity - (candidate.original?.filled ?? 0)) * lotSizeOf(candidate);
}

/** How many contracts the order being replaced has open in this scope. */
function replacedIn(candidate: Candidate, scope: Scope | undefined): number {
  const { original } = candidate;
  return scope && original?.stake.scopes.includes(scope) ? original.leaves * lotSizeOf(candidate) : 0;
}

function worstCase({ instrument, request }: Candidate, scope: Scope | undefined): number {
  return scope?.products.get(instrument.root)?.worstCase(request.side) ?? 0;
}

function positionRefusal(
  { request, instrument }: Candidate,
  held: number,
  added: number,
  limit: number,
  holder: string,
): Refusal | undefined {
  if (held + added <= limit || added <= 0) return undefined;
  const outcome = `${held + added} ${instrument.root} ${request.side === "buy" ? "long" : "short"}`;
  return because("POSITION_LIMIT", `a worst case of ${outcome} is above the limit ${limit} for ${holder}`);
}

function tooMuch(what: string, amount: Money, limit: Money, holder: string): string {
  return `${what} ${formatMoney(amount)} is above the limit ${formatMoney(limit)} for ${holder}`;
}
