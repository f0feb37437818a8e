import type { Bound } from "../firms/mandates.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import { limitsOf } from "../trading/refusals.ts";
import type { QuoteRequestType } from "./requests.ts";

export function tooManyEntries({ market: { maxQuoteEntries } }: Floor, count: number): Refusal | undefined {
  if (count <= maxQuoteEntries) return undefined;
  return because("TOO_MANY_ENTRIES", `the message has ${count} entries, above the limit of ${maxQuoteEntries}`);
}

/** Records the refusal of an entry, or of a whole message, and gives it back. */
export function refuseQuote(
  floor: Floor,
  request: QuoteRequestType,
  session: string,
  id: string,
  symbol: string | undefined,
  bounds: readonly Bound[],
  refusal: Refusal,
): Refusal {
  const instrument = floor.venue.instruments.get(symbol ?? "");
  floor.emit({
    type: "refused",
    request,
    session,
    firm: floor.mandates.session(session).mandate.firm.id,
    clOrdId: id,
    target: undefined,
    orderId: undefined,
    symbol,
    refusal,
    inForce: { phase: instrument?.phase, bands: instrument?.bands, limits: limitsOf(bounds) },
  });
  return refusal;
}
