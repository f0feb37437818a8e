import { admit, type Admitted } from "../checks/gate.ts";
import { tooLong } from "../checks/identity.ts";
import type { Floor } from "../floor.ts";
import { because, type Refusal } from "../refusal.ts";
import type { OrderRequest } from "../requests.ts";
import { supposingOpen } from "../state/supposing.ts";

/** The first order that failed, by its place in the list, and why. */
export interface Failure {
  readonly index: number;
  readonly refusal: Refusal;
}

/** Takes orders that stand or fall together through the gate. Each meets its limits as if the earlier ones were open. */
export function admitTogether(floor: Floor, crossId: string, requests: readonly OrderRequest[]): Admitted[] | Failure {
  const admitted: Admitted[] = [];
  for (const [index, request] of requests.entries()) {
    const verdict = supposingOpen(floor.venue, admitted, () => admit(floor, request));
    if ("code" in verdict) return { index, refusal: verdict };
    const refusal = tooLong("the CrossID", crossId) ?? repeated(request, admitted);
    if (refusal) return { index, refusal };
    admitted.push(verdict);
  }
  return admitted;
}

function repeated({ session, clOrdId }: OrderRequest, earlier: readonly Admitted[]): Refusal | undefined {
  return earlier.some(({ request }) => request.session === session && request.clOrdId === clOrdId)
    ? because("DUPLICATE_ORDER", `ClOrdID ${clOrdId} is on both sides`)
    : undefined;
}
