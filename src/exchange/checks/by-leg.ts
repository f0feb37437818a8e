import { opposite } from "../book/order.ts";
import { netByProduct } from "../firms/exposure.ts";
import type { Refusal } from "../refusal.ts";
import type { Part } from "../state/instrument.ts";
import type { Candidate, Check } from "./candidate.ts";

/** A strategy's order passes the check once for each leg, as an order in that leg. */
export function byLeg(candidate: Candidate, check: Check): Refusal | undefined {
  const { instrument } = candidate;
  return instrument.isStrategy ? inEach(instrument.parts, check, candidate) : check(candidate);
}

/** A strategy's order passes the check once for each product in which its legs do not cancel out. */
export function byProduct(candidate: Candidate, check: Check): Refusal | undefined {
  const { instrument } = candidate;
  return instrument.isStrategy ? inEach(netByProduct(instrument.parts), check, candidate) : check(candidate);
}

/** How many contracts of the candidate's instrument one lot of the order stands for. */
export function lotSizeOf({ leg }: Candidate): number {
  return leg === undefined ? 1 : leg.lotSize;
}

function inEach(parts: readonly Part[], check: Check, candidate: Candidate): Refusal | undefined {
  const { floor, request } = candidate;
  for (const { instrument, ratio } of parts) {
    const refusal = check({
      ...candidate,
      instrument,
      product: floor.market.products.get(instrument.root)!,
      request: ratio > 0 ? request : { ...request, side: opposite(request.side) },
      leg: { strategy: candidate.instrument, lotSize: Math.abs(ratio) },
    });
    if (refusal) return refusal;
  }
  return undefined;
}
