import type { Order } from "../book/order.ts";
import { readOnlySession } from "../checks/access.ts";
import { phaseRefusal } from "../checks/hours.ts";
import { unknownSymbol } from "../checks/identity.ts";
import { notOffered } from "../checks/order-terms.ts";
import type { Floor } from "../floor.ts";
import { optionProductsOn } from "../options/underlying.ts";
import type { Refusal } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import { cancel } from "../trading/matching.ts";
import { refuseQuote, tooManyEntries } from "./refusals.ts";
import type { QuoteCancelRequest } from "./requests.ts";
import { sidesOf, type StandingQuotes } from "./standing-quotes.ts";

/** Withdraws all that it can. A refusal names the first thing that it could not: an unknown name, or a phase. */
export function cancelQuotes(floor: Floor, request: QuoteCancelRequest): Refusal | undefined {
  const { session, quoteId, names, unsupported } = request;
  const refusal =
    readOnlySession(floor.mandates.session(session).rules) ??
    notOffered(unsupported) ??
    tooManyEntries(floor, names.length) ??
    withdraw(floor, request);
  return refusal && refuseQuote(floor, "quoteCancel", session, quoteId, undefined, [], refusal);
}

function withdraw(floor: Floor, { session, scope, names }: QuoteCancelRequest): Refusal | undefined {
  const { quotes } = floor.venue.session(session);
  if (scope === "all") return cancelSides(floor, quotes.sides());
  let refusal = names.length === 0 ? unknownSymbol(floor.market, "") : undefined;
  for (const name of new Set(names)) {
    const sides = scope === "symbols" ? sidesNamed(floor, quotes, name) : sidesOnUnderlying(floor, quotes, name);
    const left = sides ? cancelSides(floor, sides) : unknownSymbol(floor.market, name);
    refusal ??= left;
  }
  return refusal;
}

function cancelSides(floor: Floor, sides: readonly Order[]): Refusal | undefined {
  let first: Refusal | undefined;
  for (const side of sides) {
    const refusal = phaseRefusal(floor, side.instrument, "cancel");
    if (refusal) first ??= refusal;
    else cancel(floor, side, undefined);
  }
  return first;
}

function sidesNamed({ venue, market }: Floor, quotes: StandingQuotes, name: string): Order[] | undefined {
  const instrument = venue.instruments.get(name);
  if (instrument) return sidesOf(quotes.in(instrument));
  return market.products.has(name) ? quotes.sides(name) : undefined;
}

/** As in a mass cancel of orders, a product's root also serves as its underlying. */
function sidesOnUnderlying(floor: Floor, quotes: StandingQuotes, name: string): Order[] | undefined {
  const future = floor.venue.instruments.get(name);
  if (future) {
    const sides = optionProductsOn(floor, future.root).flatMap(({ root }) => quotes.sides(root));
    return sides.filter(({ instrument }) => isOptionOn(name, instrument));
  }
  const products = [...floor.market.products.values()].filter(({ root, underlying }) =>
    [root, underlying].includes(name),
  );
  return products.length === 0 ? undefined : products.flatMap(({ root }) => quotes.sides(root));
}

/** Whether it, or a leg of it, is. */
function isOptionOn(future: string, { contract, parts }: Instrument): boolean {
  return contract.option?.underlying === future || parts.some(({ instrument }) => isOptionOn(future, instrument));
}
