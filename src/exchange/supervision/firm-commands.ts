import { allRootsOf } from "../../market/partition.ts";
import type { LimitChanges, ScopeName } from "../events.ts";
import type { Floor } from "../floor.ts";
import { because } from "../refusal.ts";
import { cancel } from "../trading/matching.ts";
import { objection, type Objection, type Plan, type Position } from "./commands.ts";

export function cancelOrder(floor: Floor, orderId: number): Plan {
  const order = floor.venue.orders.find(orderId);
  if (order) return () => cancel(floor, order, because("SUPERVISOR", "a supervisor cancelled the order"));
  const ending = floor.venue.finished.get(orderId)?.ending;
  if (ending) return objection("conflict", "id", `order ${orderId} is already ${ending}`);
  return objection("unknown", "id", `there is no order ${orderId}`);
}

/** The kill switch. It works in every phase, and on a firm that has left the configuration but still has orders. */
export function blockFirm(floor: Floor, firm: string, blocked: boolean): Plan {
  if (!floor.venue.firms.has(firm)) return objection("unknown", "firm", `there is no firm ${firm}`);
  return () => setBlocked(floor, firm, blocked);
}

export function setBlocked(floor: Floor, firm: string, blocked: boolean): void {
  floor.emit({ type: "firmBlocked", firm, blocked });
  if (!blocked) return;
  const reason = because("FIRM_BLOCKED", `the kill switch of ${firm} is on`);
  const orders = [...floor.venue.orders].filter(({ origin }) => origin.firm === firm).sort((a, b) => a.id - b.id);
  for (const order of orders) cancel(floor, order, reason);
}

export function changeLimits(floor: Floor, scope: ScopeName, changes: LimitChanges | undefined): Plan {
  const perProduct = typeof changes?.maxPosition === "object" ? Object.keys(changes.maxPosition ?? {}) : [];
  const stranger = perProduct.find((root) => !allRootsOf(floor.market).has(root));
  if (stranger !== undefined) return objection("invalid", "maxPosition", `${stranger} is not a product`);
  return (
    unknownScope(floor, scope) ??
    (() => {
      const earlier = floor.venue.firm(scope.firm).scope(scope).limitChanges;
      floor.emit({ type: "limitsChanged", scope, changes: changes ? { ...earlier, ...changes } : {} });
      floor.mandates.load();
    })
  );
}

/** Each row gives what an account holds now. Other positions stay as they are. */
export function setPositions(floor: Floor, positions: readonly Position[]): Plan {
  for (const { firm, account, symbol } of positions) {
    const stranger = unknownScope(floor, { firm, account });
    if (stranger) return { ...stranger, problem: "invalid" };
    const instrument = floor.venue.instruments.get(symbol);
    if (!instrument) return objection("invalid", "symbol", `${symbol} is not listed`);
    if (instrument.isStrategy)
      return objection("invalid", "symbol", `${symbol} is a strategy: positions are held in its legs`);
  }
  return () => {
    for (const { firm, account, symbol, quantity } of positions) {
      floor.emit({ type: "positionSet", scope: { firm, account }, symbol, quantity });
    }
  };
}

function unknownScope(floor: Floor, { firm, account, client }: ScopeName): Objection | undefined {
  const mandate = floor.mandates.firms.get(firm);
  if (!mandate) return objection("unknown", "firm", `there is no firm ${firm}`);
  if (account !== undefined && mandate.accounts?.has(account) === false) {
    return objection("unknown", "account", `${account} is not an account of ${firm}`);
  }
  if (client !== undefined && mandate.clients?.has(client) === false) {
    return objection("unknown", "client", `${client} is not a direct-access client of ${firm}`);
  }
  return undefined;
}
